#include "experiment/reference/values_file.h"

#include "base/caveat.h"
#include "base/system/file.h"
#include "experiment/reference/best_known.h"
#include "experiment/reference/value_columns.h"
#include "sheet/pages.h"
#include "sheet/sheet.h"

struct values_file {
    struct plan *plan;
    const struct node *node;
    struct sheet sheet;
    struct column *names;
    struct index instances;
    size_t *rows; /* of each of those */
    struct error *error;
};

static struct column *find_names(const struct sheet *sheet)
{
    static const char *const words[] = {"instance", "instances", "name", "problem"};
    FOR_EACH_COLUMN (column, sheet)
        if (text_find(column->heading, words, COUNT(words)) != NOT_FOUND)
            return column;
    return sheet->columns;
}

static bool choose_columns(struct values_file *file, size_t *columns)
{
    struct sheet *sheet = &file->sheet;
    struct plan *plan = file->plan;
    const char **headings = NEW(&sheet->arena, const char *, sheet->width);
    file->names = find_names(sheet);
    file->names->role = ROLE_NAMES;
    for (size_t i = 0; i < sheet->width; i++)
        headings[i] = &sheet->columns[i] == file->names ? "" : sheet->columns[i].heading;
    if (!value_columns_choose(
            plan,
            (struct value_headings){headings, sheet->width,
                                    grid_place(&sheet->grid, sheet->columns->cell)},
            node_get(file->node, "column"), columns, file->error))
        return false;
    for (size_t v = 0; v < plan->objectives.count; v++) {
        sheet->columns[columns[v]].role = ROLE_REFERENCE;
        description_add(
            &plan->descriptions,
            description_of_text("reference", arena_text(&plan->arena, headings[columns[v]])),
            &plan->arena);
    }
    sheet_settle_marks(sheet);
    return true;
}

/* A row without a name, such as one of means, is passed over. */
static bool list_instances(struct values_file *file)
{
    struct sheet *sheet = &file->sheet;
    for (size_t row = 0, count = 0; row < sheet->count; row++) {
        const char *name = sheet_text(sheet, row, file->names);
        if (!*name)
            continue;
        if (index_add_copy(&file->instances, &sheet->arena, name) < count)
            return REFUSE_AT(file->error, sheet_place(sheet, row, file->names),
                             "the instance '%s' is listed twice", name);
        *PUSH(&sheet->arena, file->rows, count) = row;
    }
    return true;
}

static bool take_values(struct values_file *file, const size_t *columns)
{
    struct plan *plan = file->plan;
    for (size_t g = 0; g < plan->group_count; g++) {
        const struct group group = plan_group(plan, g);
        struct column *column =
            &file->sheet.columns[columns[group.objective - plan->objectives.items]];
        size_t found = text_find(group.source->name, file->instances.texts, file->instances.count);
        if (found == NOT_FOUND)
            found = text_find(best_known_usual_name(group.source->name, &file->sheet.arena),
                              file->instances.texts, file->instances.count);
        if (found == NOT_FOUND || !*sheet_text(&file->sheet, file->rows[found], column))
            return REFUSE_AT(file->error, file->node->place,
                             "%s has no value for the instance '%s'", plan->study.reference_label,
                             group.source->name);
        if (!sheet_check_number(&file->sheet, file->rows[found], column, file->error))
            return false;
        plan->best_known[g] = column->values[file->rows[found]];
    }
    if (!plan->study.known_times && !plan_scores_once(plan, 0))
        caveat_tell(
            "The times vary between realizations, but %s has one value for each instance, so "
            "an error also holds the luck of the times.",
            plan->study.reference_label);
    return true;
}

static bool read_page(struct values_file *file, const struct page *page)
{
    const struct header header = header_find(page);
    size_t *columns = NEW(&file->plan->arena, size_t, file->plan->objectives.count);
    if (!header.score)
        return REFUSE(file->error, "%s:1:1: no header such as instance,value was found",
                      page->file);
    return sheet_open(&file->sheet, page, header, file->error) && choose_columns(file, columns) &&
           list_instances(file) && take_values(file, columns);
}

bool values_file_attach(struct plan *plan, const struct node *node, const char *directory,
                        struct error *error)
{
    const char *path = file_join(&plan->arena, directory, plan->study.reference_label);
    const struct input input = {.purpose = FOR_RESULTS,
                                .in_yaml = true,
                                .encoding = plan->input.encoding,
                                .decimal = plan->input.decimal};
    struct account account = {.arena = &plan->arena};
    struct account of_rows = {.arena = &plan->arena}; /* one that is missed is refused */
    struct values_file file = {plan, node, {.input = &input, .account = &of_rows}, .error = error};
    struct pages pages;
    if (!pages_load(path, &input, &pages, &account, error)) {
        error_locate(error, node_get(node, "values")->place);
        return false;
    }
    account_tell(&account, pages.items->file, NULL);
    const bool read = read_page(&file, pages.items);
    sheet_destroy(&file.sheet);
    return read;
}
