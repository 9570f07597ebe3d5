#include "sheet/choices.h"

#include "sheet/guess/evidence.h"

#include <fnmatch.h>

struct chosen {
    struct column **columns;
    size_t count;
};

static void choose_matching(struct sheet *sheet, const char *which, bool pattern,
                            struct chosen *chosen)
{
    FOR_EACH_COLUMN (column, sheet)
        if (pattern ? fnmatch(which, column->heading, FNM_CASEFOLD) == 0
                    : text_equal(which, column->heading))
            *PUSH(&sheet->arena, chosen->columns, chosen->count) = column;
}

/* "3" or "2-5". */
static void choose_numbered(struct sheet *sheet, const char *which, struct chosen *chosen)
{
    size_t count;
    int64_t first;
    int64_t last;
    const char **ends = text_split(&sheet->arena, which, '-', &count);
    if (count <= 2 && text_to_integer(ends[0], &first) && text_to_integer(ends[count - 1], &last))
        for (int64_t i = first; first >= 1 && i <= last && last <= (int64_t)sheet->width; i++)
            *PUSH(&sheet->arena, chosen->columns, chosen->count) = &sheet->columns[i - 1];
}

/* By heading, or else by number, or else by pattern. False if none is found. */
static bool choose(struct sheet *sheet, const char *which, struct chosen *chosen)
{
    const size_t before = chosen->count;
    choose_matching(sheet, which, false, chosen);
    if (chosen->count == before)
        choose_numbered(sheet, which, chosen);
    if (chosen->count == before)
        choose_matching(sheet, which, true, chosen);
    return chosen->count > before;
}

/* What is no column as a whole may be a list between commas. */
static bool find_columns(struct sheet *sheet, const struct selection *selection,
                         struct chosen *chosen, struct error *error)
{
    size_t count;
    if (choose(sheet, selection->which, chosen))
        return true;
    const char **parts = text_split(&sheet->arena, selection->which, ',', &count);
    for (size_t i = 0; i < count; i++) {
        if (choose(sheet, parts[i], chosen))
            continue;
        const char **headings = NEW(&sheet->arena, const char *, sheet->width);
        for (size_t c = 0; c < sheet->width; c++)
            headings[c] = sheet->columns[c].heading;
        error_set(error, STATUS_BAD_INPUT, "%s has no column '%s'", sheet->grid.page.file,
                  parts[i]);
        error_suggest(error, parts[i], headings, sheet->width);
        error_locate(error, selection->place);
        return false;
    }
    return true;
}

/* A column of numbers that is called a heuristic holds one's values, unless they are few codes. A
 * second column of instances' names tells apart those of one name. */
static enum role settle_role(struct sheet *sheet, struct column *column, enum role role)
{
    if (role == ROLE_HEURISTIC && !names_heuristics(sheet, column))
        return ROLE_VALUE;
    const struct column *names = sheet_find(sheet, ROLE_NAMES);
    return role == ROLE_NAMES && names && names != column && sheet->input->purpose == FOR_RESULTS
               ? ROLE_SIZE
               : role;
}

bool choices_apply_to_columns(struct sheet *sheet, struct error *error)
{
    const struct input *input = sheet->input;
    struct chosen bounds[2] = {{0}}; /* lower and upper */
    words_read(&sheet->metric, input->metric ? input->metric : "");
    FOR_EACH_COLUMN (column, sheet)
        for (size_t i = 0; i < column->words.count; i++)
            if (words_include(&sheet->metric, column->words.items[i].text))
                words_teach(&column->words, i, column->words.items[i].meanings | WORD_VALUE);
    for (size_t s = 0; s < input->column_count; s++) {
        const struct selection *selection = &input->columns[s];
        struct chosen chosen = {0};
        if (!find_columns(sheet, selection, &chosen, error))
            return false;
        for (size_t i = 0; i < chosen.count; i++) {
            struct column *column = chosen.columns[i];
            enum role role = settle_role(sheet, column, selection->role);
            if (role == ROLE_BOUNDS)
                role = bounds[0].count > bounds[1].count ? ROLE_UPPER : ROLE_LOWER;
            if (role == ROLE_LOWER || role == ROLE_UPPER)
                *PUSH(&sheet->arena, bounds[role == ROLE_UPPER].columns,
                      bounds[role == ROLE_UPPER].count) = column;
            column->role = role;
            column->told = true;
            column->reason = role == ROLE_IGNORE ? "as asked" : NULL;
        }
    }
    for (size_t i = 0; i < size_min(bounds[0].count, bounds[1].count); i++)
        pair_bounds(bounds[0].columns[i], bounds[1].columns[i]);
    return true;
}

/* By its name or any text; or, if no row is found so, by the number of a run or the like. */
static bool is_selected(const struct sheet *sheet, size_t row, const char *which, bool by_number)
{
    FOR_EACH_COLUMN (column, sheet) {
        const char *text = sheet_text(sheet, row, column);
        const bool names = column->role == ROLE_NAMES || column->role == ROLE_HEURISTIC ||
                           (by_number && (column == sheet->columns || column->role == ROLE_RUN));
        if ((names || !sheet_has_number(column, row)) && *text &&
            (text_equal(text, which) || fnmatch(which, text, 0) == 0))
            return true;
    }
    return false;
}

const enum role *choices_of_rows(struct sheet *sheet, struct error *error)
{
    enum role *roles = NEW(&sheet->arena, enum role, sheet->count + 1);
    for (size_t i = 0; i < sheet->input->row_count; i++) {
        const struct selection *choice = &sheet->input->rows[i];
        bool found = false;
        for (size_t by_number = 0; by_number < 2 && !found; by_number++) {
            for (size_t row = 0; row < sheet->count; row++) {
                if (!is_selected(sheet, row, choice->which, by_number))
                    continue;
                found = true;
                roles[row] = roles[row] == ROLE_IGNORE ? ROLE_IGNORE : choice->role;
            }
        }
        if (!found) {
            error_set(error, STATUS_BAD_INPUT, "%s has no row '%s'", sheet->grid.page.file,
                      choice->which);
            error_locate(error, choice->place);
            return NULL;
        }
    }
    return roles;
}
