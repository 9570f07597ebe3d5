#include "sheet/header/row.h"

#include "sheet/amount.h"

size_t row_count_numbers(struct grid_row row)
{
    size_t numbers = 0;
    for (size_t i = 0; i < row.count; i++)
        numbers += amount_is_number(row.cells[i]);
    return numbers;
}

size_t row_count_filled(struct grid_row row)
{
    size_t filled = 0;
    for (size_t i = 0; i < row.count; i++)
        filled += *row.cells[i] != '\0';
    return filled;
}

bool row_cell_is_unit(const char *cell)
{
    struct words words;
    words_read(&words, cell);
    if (!words.count || words.count > 1 + (size_t)((words.items[0].meanings & WORD_FILLER) != 0))
        return false;
    const char *last = words.items[words.count - 1].text;
    return amount_unit(last, strlen(last)) > 0;
}

bool row_holds_units(struct grid_row row)
{
    size_t units = 0;
    size_t dashes = 0; /* for "no unit" */
    for (size_t i = 0; i < row.count; i++) {
        if (amount_is_number(row.cells[i]) || words_text_is(row.cells[i], WORD_UPPER | WORD_END, 0))
            return false;
        units += row_cell_is_unit(row.cells[i]);
        dashes += text_equal(row.cells[i], "-") || text_equal(row.cells[i], "[-]");
    }
    const size_t filled = row_count_filled(row);
    return dashes == filled || 2 * units > filled - dashes -
                                               (*row.cells[0] && *row.cells[0] != '-' &&
                                                filled > dashes && !row_cell_is_unit(row.cells[0]));
}

struct grid_row row_align(const struct grid *grid, struct grid_row header, struct grid_row data,
                          size_t *shift)
{
    const bool quoted =
        !grid->page.of_workbook && grid->page.text[header.cells[0] - grid->copy] == '"';
    *shift = data.count == header.count + 1 &&
             (grid->delimiter == ' ' || (grid->delimiter == '\t' && quoted)) &&
             *data.cells[data.count - 1] &&
             (words_text_is(header.cells[0], CORNER | WORD_ITEM, WORD_LABEL)
                  ? amount_is_number(data.cells[0]) && !amount_is_number(data.cells[1])
                  : !amount_is_number(data.cells[0]) || text_equal(data.cells[0], "1"));
    if (grid->delimiter == ' ' && header.count == data.count + 1 &&
        text_equal(header.cells[0], "#"))
        return (struct grid_row){header.cells + 1, header.count - 1};
    return header;
}

bool row_numbers_are_headings(struct grid_row row)
{
    struct amount first;
    struct amount next;
    if (words_text_is(row.cells[0], CORNER, WORD_LABEL))
        return true;
    if (row.count < 3 || strpbrk(row.cells[0], "0123456789") || strlen(row.cells[0]) == 1 ||
        !amount_read(row.cells[1], 0, &first) || first.value > 1)
        return false;
    for (size_t i = 2; i < row.count; i++)
        if (amount_read(row.cells[i], 0, &next) ? next.value != first.value + (double)(i - 1)
                                                : i == 2)
            return false;
    return true;
}

size_t row_find_data(const struct grid *grid, size_t row)
{
    for (size_t below = row + 1; below < grid->count && below <= row + NUMBERS_WITHIN; below++)
        if (row_count_numbers(grid->rows[below]))
            return below;
    return NOT_FOUND;
}
