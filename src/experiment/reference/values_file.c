#include "experiment/reference/values_file.h"

#include <ctype.h>

static struct column *find_names(const struct sheet *sheet)
{
    static const char *const words[] = {"instance", "instances", "name", "problem"};
    FOR_EACH_COLUMN (column, sheet)
        if (text_find(column->heading, words, COUNT(words)) != NOT_FOUND)
            return column;
    return sheet->columns;
}

/* Only its letters and digits, in lower case. */
static const char *squeezed(const char *text, struct arena *arena)
{
    struct buffer out = {0};
    for (; *text; text++)
        if (isalnum((unsigned char)*text))
            buffer_put_char(&out, (char)tolower((unsigned char)*text));
    return buffer_finish(&out, arena);
}

static struct column *find_values(struct sheet *sheet, const char *heading, const char *objective,
                                  struct error *error)
{
    struct arena *arena = &sheet->arena;
    const char *name = squeezed(objective, arena);
    const char *const wanted[] = {arena_format(arena, "best%s", name), name, "bestknown", "best",
                                  "value"};
    const char **headings = NEW(arena, const char *, sheet->width);
    const char **keys = NEW(arena, const char *, sheet->width);
    size_t others = 0;
    size_t other = NOT_FOUND;
    for (size_t i = 0; i < sheet->width; i++) {
        headings[i] = sheet->columns[i].heading;
        keys[i] = squeezed(headings[i], arena);
        if (*headings[i] && &sheet->columns[i] != find_names(sheet)) {
            others++;
            other = i;
        }
    }
    size_t found = heading ? text_find(heading, headings, sheet->width) : NOT_FOUND;
    for (size_t w = 0; !heading && found == NOT_FOUND && w < COUNT(wanted); w++)
        found = text_find(wanted[w], keys, sheet->width);
    if (!heading && found == NOT_FOUND && others == 1)
        found = other;
    if (found != NOT_FOUND)
        return &sheet->columns[found];
    error_set(error, STATUS_BAD_INPUT, "no column is named '%s'; say which to use with 'column'",
              heading ? heading : objective);
    error_suggest(error, heading ? heading : "", headings, sheet->width);
    error_locate(error, grid_place(&sheet->grid, sheet->columns->cell));
    return NULL;
}

static bool read_rows(struct sheet *sheet, struct column *values, struct named_values *known,
                      struct arena *arena, struct error *error)
{
    struct column *names = find_names(sheet);
    names->role = ROLE_NAMES;
    values->role = ROLE_REFERENCE;
    sheet_settle_marks(sheet);
    for (size_t row = 0, count = 0; row < sheet->count; row++) {
        const char *name = sheet_text(sheet, row, names);
        if (!*name) /* such as a row of means */
            continue;
        if (index_add_copy(&known->names, arena, name) < count)
            return REFUSE_AT(error, sheet_place(sheet, row, names),
                             "the instance '%s' is listed twice", name);
        const bool given = *sheet_text(sheet, row, values);
        if (given && !sheet_check_number(sheet, row, values, error))
            return false;
        *PUSH(arena, known->values, count) = given ? values->values[row] : NAN;
    }
    return true;
}

bool values_file_parse(const struct page *page, const struct input *input, const char *column,
                       const char *objective, struct named_values *known, struct arena *arena,
                       struct error *error)
{
    struct sheet sheet = {.input = input};
    struct account unused = {.arena = &sheet.arena};
    const struct header header = header_find(page);
    *known = (struct named_values){0};
    sheet.account = &unused;
    if (!header.score)
        return REFUSE(error, "%s:1:1: no header such as instance,value was found", page->file);
    struct column *values = sheet_open(&sheet, page, header, error)
                                ? find_values(&sheet, column, objective, error)
                                : NULL;
    const bool parsed = values && read_rows(&sheet, values, known, arena, error);
    sheet_destroy(&sheet);
    return parsed;
}
