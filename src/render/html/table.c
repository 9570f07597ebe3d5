#include "render/html/table.h"

#include "render/html/page.h"

/* A browser takes some seconds over the first, and a noticeable time over the second. */
enum { MOST_CELLS = 60000, MANY_CELLS = 5000 };

struct layout {
    const struct table *table;
    size_t *intervals; /* the length of each column's longest */
    size_t rows;       /* that are shown, apart from the foot */
    struct buffer *out;
};

static void write_groups(const struct layout *layout, size_t level)
{
    const struct table *table = layout->table;
    struct buffer *out = layout->out;
    buffer_put(out, "<tr>");
    buffer_repeat(out, "<td></td>", table->stub_count);
    for (size_t first = 0, end = 0; first < table->column_count; first = end) {
        const struct label *path = table->columns[first].path;
        while (end < table->column_count &&
               table_shared(path, table->columns[end].path, table->depth) > level)
            end++;
        buffer_format(out, "<th scope=\"colgroup\" colspan=\"%zu\">", end - first);
        html_label(out, path[level]);
        buffer_put(out, "</th>");
    }
    buffer_put(out, "</tr>\n");
}

static void write_heading(struct buffer *out, struct label label, bool words)
{
    buffer_put(out, words ? "<th scope=\"col\" class=\"words\">" : "<th scope=\"col\">");
    html_label(out, label);
    buffer_put(out, "</th>");
}

static void write_head(const struct layout *layout)
{
    const struct table *table = layout->table;
    buffer_put(layout->out, "<thead>\n");
    for (size_t level = 0; level + 1 < table->depth; level++)
        write_groups(layout, level);
    buffer_put(layout->out, "<tr>");
    for (size_t s = 0; s < table->stub_count; s++)
        write_heading(layout->out, table->stub_headings[s], true);
    for (size_t c = 0; c < table->column_count; c++)
        write_heading(layout->out, table->columns[c].path[table->depth - 1],
                      table->columns[c].left);
    buffer_put(layout->out, "</tr>\n</thead>\n");
}

/* Numbers are flush right, so a short interval is padded to keep the decimals in line. */
static void write_cell(const struct layout *layout, const struct cell *cell, size_t column)
{
    struct buffer *out = layout->out;
    const char *text = cell->text ? cell->text : "–";
    const bool negative = cell->number && *text == '-';
    buffer_put(out, layout->table->columns[column].left ? "<td class=\"words\">" : "<td>");
    buffer_put(out, cell->bold ? "<b>" : "");
    buffer_put(out, negative ? "−" : "");
    html_text(out, text + negative);
    buffer_put(out, cell->bold ? "</b>" : "");
    if (cell->interval) {
        const size_t lacking = layout->intervals[column] - strlen(cell->interval);
        buffer_put(out, "<span> ± ");
        if (lacking)
            buffer_format(out, "</span><span style=\"margin-left: %zuch\">", lacking);
        buffer_format(out, "%s</span>", cell->interval);
    }
    if (cell->mark)
        buffer_format(out, "<sup>%s</sup>", cell->mark);
    buffer_put(out, "</td>");
}

/* What repeats the row above is there but unseen, for when the rows are sorted. */
static void write_rows(const struct layout *layout, const char *part, size_t first, size_t end)
{
    const struct table *table = layout->table;
    struct buffer *out = layout->out;
    buffer_format(out, "<%s>\n", part);
    for (size_t r = first; r < end; r++) {
        const size_t repeated = table_repeated(table, r);
        buffer_put(out, table_starts_group(table, r) ? "<tr class=\"group\">" : "<tr>");
        for (size_t s = 0; s < table->stub_count; s++) {
            buffer_put(out,
                       s < repeated ? "<th scope=\"row\" class=\"same\">" : "<th scope=\"row\">");
            html_label(out, table->rows[r].stub[s]);
            buffer_put(out, "</th>");
        }
        for (size_t c = 0; c < table->column_count; c++)
            write_cell(layout, &table->rows[r].cells[c], c);
        buffer_put(out, "</tr>\n");
    }
    buffer_format(out, "</%s>\n", part);
}

void html_write_table(const struct table *table, struct buffer *out)
{
    struct arena arena = {0};
    const size_t most = table->whole
                            ? table->row_count
                            : size_max(1, MOST_CELLS / (table->stub_count + table->column_count));
    const size_t body = table->row_count - table->foot_rows;
    const struct layout layout = {table, NEW(&arena, size_t, table->column_count),
                                  size_min(body, most), out};
    const size_t foot = size_min(table->foot_rows, most);
    /* On paper, the style sheet makes the type small enough for so many. */
    size_t characters = table_stub_characters(table);
    for (size_t c = 0; c < table->column_count; c++) {
        const struct column_shape shape = table_measure_column(table, c);
        layout.intervals[c] = shape.interval;
        characters += shape.characters;
    }
    buffer_format(
        out,
        "<div class=\"scroll%s\" tabindex=\"0\" style=\"--rows: %zu; --characters: %zu\"><table>\n",
        layout.rows * table->column_count > MANY_CELLS ? " large" : "",
        layout.rows + foot + table->depth, characters);
    write_head(&layout);
    write_rows(&layout, "tbody", 0, layout.rows);
    if (foot)
        write_rows(&layout, "tfoot", body, body + foot);
    buffer_put(out, "</table></div>\n");
    const char *note = table->note;
    if (layout.rows + foot < table->row_count)
        note = arena_format(&arena, "Only %zu of the %zu rows are shown; %s.csv has all. %s",
                            layout.rows + foot, table->row_count, table->name, note);
    if (*note)
        html_element(out, "p class=\"note\"", note);
    arena_destroy(&arena);
}
