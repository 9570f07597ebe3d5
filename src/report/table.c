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
    if (!row || table->plain_stub || !table->stub_count || table->rows[row].rule_above)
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
