#include "support/shell.h"

#include <stdlib.h>

struct csv csv_parse(const char *text)
{
    struct csv sheet = {0};
    struct buffer cell = {0};
    size_t count = 0;
    for (bool quoted = false; *text; text++) {
        if (quoted && text[0] == '"' && text[1] == '"') {
            buffer_put_char(&cell, *text++);
        } else if (*text == '"') {
            quoted = !quoted;
        } else if (!quoted && (*text == ',' || *text == '\n')) {
            *PUSH(&test_arena, sheet.cells, count) = buffer_finish(&cell, &test_arena);
            if (*text == '\n' && !sheet.width)
                sheet.width = count;
        } else if (quoted || *text != '\r') {
            buffer_put_char(&cell, *text);
        }
    }
    buffer_destroy(&cell);
    cr_assert(sheet.width && count % sheet.width == 0, "the rows are not of one length");
    sheet.rows = count / size_max(1, sheet.width) - 1;
    return sheet;
}

struct csv csv_load(const char *name)
{
    return csv_parse(get_file(name));
}

const char *csv_cell(struct csv sheet, size_t row, const char *column)
{
    const size_t position = text_find(column, sheet.cells, sheet.width);
    if (position == NOT_FOUND || row >= sheet.rows)
        cr_assert_fail("no column '%s' or no row %zu", column, row);
    return sheet.cells[(row + 1) * sheet.width + position];
}

double csv_value(struct csv sheet, size_t row, const char *column)
{
    double number = 0;
    if (!text_to_real(csv_cell(sheet, row, column), &number))
        cr_assert_fail("'%s' in row %zu is '%s'", column, row, csv_cell(sheet, row, column));
    return number;
}

static size_t *matching(struct csv sheet, const char *filter, size_t *count)
{
    size_t terms;
    const char **term = text_split(&test_arena, filter, ',', &terms);
    size_t *rows = NULL;
    for (size_t t = 0; t < terms; t++)
        *strchr(term[t], '=') = '\0';
    *count = 0;
    for (size_t row = 0; row < sheet.rows; row++) {
        size_t t = 0;
        while (t < terms && text_equal(csv_cell(sheet, row, term[t]), strchr(term[t], '\0') + 1))
            t++;
        if (t == terms)
            *PUSH(&test_arena, rows, *count) = row;
    }
    cr_assert_gt(*count, 0, "no row has %s", filter);
    return rows;
}

size_t csv_find(struct csv sheet, const char *filter)
{
    size_t count;
    const size_t *rows = matching(sheet, filter, &count);
    cr_assert_eq(count, 1, "%zu rows have %s", count, filter);
    return rows ? rows[0] : 0;
}

double csv_mean(struct csv sheet, const char *filter, const char *column)
{
    size_t count;
    const size_t *rows = matching(sheet, filter, &count);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += csv_value(sheet, rows[i], column);
    return sum / count;
}
