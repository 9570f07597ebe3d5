/* booktabs tables. A long or wide one becomes several floats, since longtable does not work in two
 * columns. All numbers of a column have the same decimals, so flush right aligns them. */
#include "render/latex/table.h"

#include "render/latex/escape.h"
#include "render/latex/float.h"

/* What fits across a page at the size of a table, and the pages of a table that anyone would read.
 */
enum { PAGE_CHARACTERS = 112, MOST_PARTS = 100 };
/* A table up to this width is shrunk, and not split. */
enum { WHOLE_CHARACTERS = 150 };

struct span {
    size_t first;
    size_t end;
};

struct layout {
    const struct table *table;
    struct column_shape *shapes;
    size_t characters; /* of the whole width */
    struct buffer *out;
};

static size_t shared_heading(const struct table *table, size_t column)
{
    return table_shared(table->columns[column - 1].path, table->columns[column].path,
                        table->depth - 1);
}

/* Ends the page at the last boundary of the outermost kind that leaves it at least half full. */
static size_t break_at(const struct table *table, size_t (*shared)(const struct table *, size_t),
                       size_t first, size_t end)
{
    size_t best = end;
    for (size_t cut = end - 1; 2 * cut > first + end; cut--)
        if (shared(table, cut) < shared(table, best))
            best = cut;
    return best;
}

/* Where the rest, from `end` on, would be only the means: ends the page a group earlier. */
static size_t leave_company(const struct table *table,
                            size_t (*shared)(const struct table *, size_t), size_t first,
                            size_t end, size_t means)
{
    if (end < means || means <= first + 1)
        return end;
    return break_at(table, shared, first, means - 1);
}

static size_t end_of_columns(const struct layout *layout, size_t first)
{
    const struct table *table = layout->table;
    if (layout->characters <= WHOLE_CHARACTERS)
        return table->column_count;
    size_t used = size_min(table_stub_characters(table), PAGE_CHARACTERS / 2) +
                  layout->shapes[first].characters;
    size_t end = first + 1;
    for (; end < table->column_count && used + layout->shapes[end].characters <= PAGE_CHARACTERS;
         end++)
        used += layout->shapes[end].characters;
    if (end == table->column_count)
        return end;
    return leave_company(table, shared_heading, first, break_at(table, shared_heading, first, end),
                         table->column_count - table->mean_columns);
}

static size_t end_of_rows(const struct table *table, size_t first)
{
    const size_t left = table->row_count - first;
    const size_t pages = (left + table->page_rows - 1) / table->page_rows;
    if (pages <= 1)
        return table->row_count;
    const size_t even = (left + pages - 1) / pages;
    const size_t end =
        break_at(table, table_repeated, first,
                 first + (table->plain_stub || table->stub_count < 2 ? even : table->page_rows));
    return leave_company(table, table_repeated, first, end, table->row_count - table->foot_rows);
}

static void write_groups(const struct layout *layout, struct span columns, size_t level)
{
    const struct table *table = layout->table;
    struct buffer *out = layout->out;
    struct buffer rules = {0};
    buffer_repeat(out, "& ", table->stub_count);
    for (size_t first = columns.first, end = first; first < columns.end; first = end) {
        do
            end++;
        while (end < columns.end && shared_heading(table, end) > level);
        const struct label label = table->columns[first].path[level];
        const size_t position = table->stub_count + first - columns.first + 1;
        buffer_format(out, "\\multicolumn{%zu}{c}{", end - first);
        latex_label(out, label);
        buffer_put(out, end < columns.end ? "} & " : "} \\\\\n");
        if (*label.text)
            buffer_format(&rules, "\\cmidrule(l%s){%zu-%zu}", end < columns.end ? "r" : "",
                          position, position + end - first - 1);
    }
    buffer_format(out, "%s\n", buffer_text(&rules));
    buffer_destroy(&rules);
}

static void write_head(const struct layout *layout, struct span columns)
{
    const struct table *table = layout->table;
    struct buffer *out = layout->out;
    buffer_put(out, "\\setlength{\\tabcolsep}{4.5pt}%\n\\begin{tabular}{@{}");
    buffer_repeat(out, "l", table->stub_count);
    for (size_t c = columns.first; c < columns.end; c++)
        buffer_put(out, table->columns[c].left ? "l" : "r");
    buffer_put(out, layout->shapes[columns.end - 1].marks ? "}\n\\toprule\n" : "@{}}\n\\toprule\n");
    for (size_t level = 0; level + 1 < table->depth; level++)
        write_groups(layout, columns, level);
    for (size_t s = 0; s < table->stub_count; s++) {
        latex_label(out, table->stub_headings[s]);
        buffer_put(out, " & ");
    }
    for (size_t c = columns.first; c < columns.end; c++) {
        latex_label(out, table->columns[c].path[table->depth - 1]);
        buffer_put(out, c + 1 < columns.end ? " & " : " \\\\\n\\midrule\n");
    }
}

/* The bold series `b` has digits as wide as the regular ones, which keeps the decimals in line. */
static void write_cell(struct buffer *out, const struct cell *cell,
                       const struct column_shape *shape)
{
    buffer_put(out, cell->bold ? "{\\fontseries{b}\\selectfont " : "");
    latex_label(out, table_label(cell->text ? cell->text : "–"));
    buffer_put(out, cell->bold ? "}" : "");
    if (cell->interval) {
        buffer_put(out, "\\,$\\pm$\\,");
        buffer_repeat(out, "\\phantom{0}", shape->interval - strlen(cell->interval));
        buffer_put(out, cell->interval);
    }
    if (cell->mark)
        buffer_format(out, "\\rlap{$^\\%s$}",
                      text_equal(cell->mark, TABLE_WORSE) ? "dagger" : "ddagger");
}

static void write_row(const struct layout *layout, size_t r, bool top, struct span columns)
{
    const struct table *table = layout->table;
    const struct row *row = &table->rows[r];
    struct buffer *out = layout->out;
    const size_t repeated = top ? 0 : table_repeated(table, r);
    if (!top && table_has_rule_above(table, r))
        buffer_put(out, "\\midrule\n");
    else if (!top && table_starts_group(table, r))
        buffer_put(out, "\\addlinespace\n");
    for (size_t s = 0; s < table->stub_count; s++) {
        if (s >= repeated)
            latex_label(out, row->stub[s]);
        buffer_put(out, " & ");
    }
    for (size_t c = columns.first; c < columns.end; c++) {
        write_cell(out, &row->cells[c], &layout->shapes[c]);
        buffer_put(out, c + 1 < columns.end ? " & " : " \\\\\n");
    }
}

static void write_tabular(const struct layout *layout, struct span rows, struct span columns)
{
    write_head(layout, columns);
    for (size_t r = rows.first; r < rows.end; r++)
        write_row(layout, r, r == rows.first, columns);
    buffer_put(layout->out, "\\bottomrule\n\\end{tabular}%\n");
}

/* The columns of a float. A table of few rows has several runs of them, one below the other. */
static struct span take_columns(const struct layout *layout, size_t first)
{
    enum { RULES = 2 }; /* take about as much height as rows */
    const struct table *table = layout->table;
    const size_t height = table->depth + table->row_count + RULES;
    struct span columns = {first, end_of_columns(layout, first)};
    for (size_t used = 2 * height; columns.end < table->column_count && used <= table->page_rows;
         used += height)
        columns.end = end_of_columns(layout, columns.end);
    return columns;
}

static void write_part(const struct layout *layout, struct span rows, struct span columns,
                       size_t *parts)
{
    struct table table = *layout->table;
    const bool complete = rows.end == table.row_count && columns.end == table.column_count;
    const bool cut = !complete && *parts + 1 == MOST_PARTS;
    const bool stacked = end_of_columns(layout, columns.first) < columns.end;
    struct arena arena = {0};
    latex_open_float(layout->out);
    buffer_put(layout->out, stacked ? "\\begin{tabular}{@{}l@{}}\n" : "");
    for (struct span run = {0, columns.first}; run.end < columns.end;) {
        run = (struct span){run.end, end_of_columns(layout, run.end)};
        write_tabular(layout, rows, run);
        buffer_put(layout->out, run.end < columns.end ? "\\\\\\noalign{\\medskip}\n" : "");
    }
    buffer_put(layout->out, stacked ? "\\end{tabular}%\n" : "");
    if (cut)
        table.note =
            arena_format(&arena, "Only the first %d parts are set; %s.csv has the whole table. %s",
                         MOST_PARTS, table.name, table.note);
    latex_close_float(layout->out, &table, false, *parts, complete || cut);
    latex_add_load(layout->out, parts, 1, complete || cut);
    arena_destroy(&arena);
}

size_t latex_write_table(const struct table *table, struct buffer *out)
{
    struct arena arena = {0};
    struct layout layout = {table, NEW(&arena, struct column_shape, table->column_count),
                            table_stub_characters(table), out};
    for (size_t c = 0; c < table->column_count; c++) {
        layout.shapes[c] = table_measure_column(table, c);
        layout.characters += layout.shapes[c].characters;
    }
    buffer_put(out, "% Needs \\usepackage{booktabs,graphicx}\n");
    size_t parts = 0;
    for (struct span columns = {0}; columns.end < table->column_count && parts < MOST_PARTS;) {
        columns = take_columns(&layout, columns.end);
        struct span rows = {0};
        do {
            rows = (struct span){rows.end, end_of_rows(table, rows.end)};
            write_part(&layout, rows, columns, &parts);
        } while (rows.end < table->row_count && parts < MOST_PARTS);
    }
    arena_destroy(&arena);
    return parts;
}
