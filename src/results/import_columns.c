#include "results/import_columns.h"

#include "experiment/study.h"

#include <ctype.h>
#include <stdio.h>

#define INSTANCE "|instance|instances|instance name|instance id|problem|dataset|"
#define HEURISTIC "|heuristic|algorithm|method|solver|rule|"
#define VALUE "|value|objective|objective value|result|cost|makespan|score|"
#define BEST_KNOWN "|best known|best known value|bks|optimum|"
#define SIZE_OR_RUN "|n|m|jobs|machines|size|delta|spread|run|seed|repeat|replicate|"
#define IGNORED "||note|notes|comment|comments|remark|remarks|time|seconds|cpu|cpu time|runtime|"

static bool is_among(const char *heading, const char *list)
{
    char word[32];
    if (strlen(heading) + 3 > sizeof word || strchr(heading, '|'))
        return false;
    snprintf(word, sizeof word, "|%s|", heading);
    for (char *next = word; *next; next++)
        *next = (char)(*next == '_' || *next == '-' ? ' ' : tolower((unsigned char)*next));
    return strstr(list, word) != NULL;
}

static size_t find(const struct sheet *sheet, const char *list)
{
    for (size_t i = 0; i < sheet->count; i++)
        if (is_among(sheet->fields[i].text, list))
            return i;
    return NOT_FOUND;
}

size_t import_columns_header_score(const struct sheet *sheet)
{
    const size_t found = 2 * (size_t)(find(sheet, INSTANCE) != NOT_FOUND) +
                         (find(sheet, HEURISTIC) != NOT_FOUND) + (find(sheet, VALUE) != NOT_FOUND);
    return find(sheet, INSTANCE) == NOT_FOUND || sheet->count < 2 ? 0
           : sheet->delimiter == ' '                              ? 1
                                                                  : found;
}

/* Which columns have a number in any row. */
static const bool *find_numbers(const struct sheet *sheet, struct arena *arena)
{
    struct sheet rest = sheet_fork(sheet);
    struct error unused;
    bool *numeric = NEW(arena, bool, sheet->width);
    while (sheet_next(&rest, &unused))
        for (size_t i = 0; i < sheet->width; i++)
            numeric[i] |= sheet_looks_numeric(rest.fields[i].text);
    sheet_destroy(&rest);
    return numeric;
}

static bool check_heading(const struct sheet *sheet, size_t column, bool axis, struct error *error)
{
    const char *heading = sheet->headings[column];
    if (text_find(heading, sheet->headings, column) != NOT_FOUND)
        return REFUSE_AT(error, sheet->fields[column].place, "two columns are named '%s'", heading);
    return !axis || !study_reserves(heading) ||
           REFUSE_AT(error, sheet->fields[column].place,
                     "the column '%s' would be an axis, and summary.csv has another use for that "
                     "name; rename or remove it",
                     heading);
}

bool import_columns_read(const struct sheet *sheet, struct import_columns *columns,
                         struct arena *arena, struct error *error)
{
    *columns = (struct import_columns){.instance = find(sheet, INSTANCE),
                                       .heuristic = find(sheet, HEURISTIC),
                                       .best_known = find(sheet, BEST_KNOWN)};
    const bool wide = columns->heuristic == NOT_FOUND;
    const size_t value =
        find(sheet, "|value|") != NOT_FOUND ? find(sheet, "|value|") : find(sheet, VALUE);
    const bool *numeric = find_numbers(sheet, arena);
    for (size_t i = 0; i < sheet->width; i++) {
        const char *heading = sheet->headings[i];
        if (i == columns->instance || i == columns->heuristic || i == columns->best_known)
            continue;
        if (is_among(heading, IGNORED)) {
            if (numeric[i])
                error_notice("%s:%zu:%zu: ignoring the column '%s'", sheet->place.file,
                             sheet->fields[i].place.line, sheet->fields[i].place.column, heading);
            continue;
        }
        const bool axis = wide ? !numeric[i] || is_among(heading, SIZE_OR_RUN) : i != value;
        if (!check_heading(sheet, i, axis, error))
            return false;
        if (axis)
            *PUSH(arena, columns->axes, columns->axis_count) = i;
        else
            *PUSH(arena, columns->values, columns->value_count) = i;
        if (axis && wide)
            error_notice("%s: taking the column '%s' as an axis, not as a heuristic",
                         sheet->place.file, heading);
    }
    return columns->value_count ||
           REFUSE_AT(error, sheet->fields[0].place, "%s",
                     wide ? "no column holds a heuristic's values" : "no column is named 'value'");
}
