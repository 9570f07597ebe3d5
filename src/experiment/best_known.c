#include "experiment/best_known.h"

#include <ctype.h>
#include <math.h>

static size_t find_names(const struct sheet *sheet)
{
    static const char *const words[] = {"instance", "instances", "name", "problem"};
    for (size_t i = 0; i < sheet->count; i++)
        if (text_find(sheet->fields[i].text, words, COUNT(words)) != NOT_FOUND)
            return i;
    return NOT_FOUND;
}

static size_t header_score(const struct sheet *sheet)
{
    return find_names(sheet) != NOT_FOUND && sheet->count > 1 ? (sheet->delimiter == ' ' ? 1 : 2)
                                                              : 0;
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

static size_t find_values(const struct sheet *sheet, const char *column, const char *objective,
                          struct arena *arena)
{
    if (column)
        return text_find(column, sheet->headings, sheet->width);
    const char *name = squeezed(objective, arena);
    const char *const wanted[] = {arena_format(arena, "best%s", name), name, "bestknown", "best",
                                  "value"};
    const char **headings = NEW(arena, const char *, sheet->width);
    size_t others = 0;
    size_t other = NOT_FOUND;
    for (size_t i = 0; i < sheet->width; i++) {
        headings[i] = squeezed(sheet->headings[i], arena);
        if (*headings[i] && i != find_names(sheet)) {
            others++;
            other = i;
        }
    }
    for (size_t w = 0; w < COUNT(wanted); w++)
        if (text_find(wanted[w], headings, sheet->width) != NOT_FOUND)
            return text_find(wanted[w], headings, sheet->width);
    return others == 1 ? other : NOT_FOUND;
}

static bool read_rows(struct sheet *sheet, size_t names, size_t values, struct best_known *known,
                      struct arena *arena, struct error *error)
{
    for (size_t count = 0; sheet_next(sheet, error);) {
        const struct field *name = &sheet->fields[names];
        if (!*name->text) /* such as a row of means */
            continue;
        if (index_add_copy(&known->names, arena, name->text) < count)
            return REFUSE_AT(error, name->place, "the instance '%s' is listed twice", name->text);
        double *value = PUSH(arena, known->values, count);
        *value = NAN;
        if (*sheet->fields[values].text && !sheet_number(sheet, values, value, error))
            return false;
    }
    return !sheet->broken;
}

bool best_known_parse(const char *text, const char *file, const char *column, const char *objective,
                      struct best_known *known, struct arena *arena, struct error *error)
{
    struct sheet sheet;
    *known = (struct best_known){0};
    bool parsed = sheet_start(&sheet, text, file, header_score, arena) ||
                  REFUSE(error, "%s:1:1: no header such as instance,value was found", file);
    const size_t values = parsed ? find_values(&sheet, column, objective, arena) : 0;
    if (values == NOT_FOUND) {
        parsed = REFUSE_AT(error, sheet.fields[0].place,
                           "no column is named '%s'; say which to use with 'column'",
                           column ? column : objective);
        error_suggest(error, column ? column : "", sheet.headings, sheet.width);
    }
    parsed = parsed && read_rows(&sheet, find_names(&sheet), values, known, arena, error);
    sheet_destroy(&sheet);
    return parsed;
}
