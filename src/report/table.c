#include "report/table.h"

#include <math.h>

void table_add_stub(struct table *table, struct label heading, struct arena *arena)
{
    *PUSH(arena, table->stub_headings, table->stub_count) = heading;
}

struct column *table_add_column(struct table *table, struct label heading, struct arena *arena)
{
    struct column *column = PUSH(arena, table->columns, table->column_count);
    column->path = NEW(arena, struct label, 1);
    column->path[0] = heading;
    table->depth = 1;
    return column;
}

struct row *table_add_row(struct table *table, struct arena *arena)
{
    struct row *row = PUSH(arena, table->rows, table->row_count);
    row->stub = NEW(arena, struct label, table->stub_count);
    row->cells = NEW(arena, struct cell, table->column_count);
    return row;
}

void table_add_note(struct table *table, const char *sentence, struct arena *arena)
{
    if (!strstr(table->note, sentence))
        table->note = arena_format(arena, "%s%s%s", table->note, *table->note ? " " : "", sentence);
}

struct cell table_number(double value, int decimals, struct arena *arena)
{
    if (!isfinite(value))
        return (struct cell){0};
    return (struct cell){.text = arena_text(arena, text_fixed(value, decimals).text),
                         .number = true};
}

struct cell table_estimate(double value, double interval, int decimals, struct arena *arena)
{
    struct cell cell = table_number(value, decimals, arena);
    cell.interval = cell.text ? table_number(interval, decimals, arena).text : NULL;
    return cell;
}

size_t table_shared(const struct label *a, const struct label *b, size_t depth)
{
    size_t shared = 0;
    while (shared < depth && text_equal(a[shared].text, b[shared].text))
        shared++;
    return shared;
}

size_t table_repeated(const struct table *table, size_t row)
{
    if (!row || table->plain_stub || !table->stub_count || table_has_rule_above(table, row))
        return 0;
    return table_shared(table->rows[row - 1].stub, table->rows[row].stub, table->stub_count - 1);
}

bool table_column_has_intervals(const struct table *table, size_t column)
{
    for (size_t r = 0; r < table->row_count; r++)
        if (table->rows[r].cells[column].interval)
            return true;
    return false;
}

bool table_column_has_marks(const struct table *table, size_t column)
{
    for (size_t r = 0; r < table->row_count; r++)
        if (table->rows[r].cells[column].mark)
            return true;
    return false;
}

bool table_starts_group(const struct table *table, size_t row)
{
    return row && !table_repeated(table, row) &&
           (table_repeated(table, row - 1) ||
            (row + 1 < table->row_count && table_repeated(table, row + 1)));
}

struct column_shape table_measure_column(const struct table *table, size_t column)
{
    struct column_shape shape = {.marks = table_column_has_marks(table, column)};
    for (size_t r = 0; r < table->row_count; r++) {
        const struct cell *cell = &table->rows[r].cells[column];
        shape.characters = size_max(shape.characters, cell->text ? text_width(cell->text) : 1);
        shape.interval = size_max(shape.interval, cell->interval ? strlen(cell->interval) : 0);
    }
    shape.characters += shape.interval ? shape.interval + 3 : 0;
    shape.characters =
        2 + shape.marks +
        size_max(shape.characters, text_width(table->columns[column].path[table->depth - 1].text));
    return shape;
}

size_t table_stub_characters(const struct table *table)
{
    size_t total = 0;
    for (size_t s = 0; s < table->stub_count; s++) {
        size_t widest = text_width(table->stub_headings[s].text);
        for (size_t r = 0; r < table->row_count; r++)
            widest = size_max(widest, text_width(table->rows[r].stub[s].text));
        total += widest + 2;
    }
    return total;
}
