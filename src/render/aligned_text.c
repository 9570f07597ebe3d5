#include "render/aligned_text.h"

enum { LINE_WIDTH = 80 };

struct grid {
    const struct table *table;
    bool markdown;
    size_t width;       /* in fields */
    const char **texts; /* [line * width + field]; line 0 is the heading */
    size_t *widths;
    struct arena arena;
};

static const char *escape(struct grid *grid, const char *text)
{
    struct buffer out = {0};
    for (; *text; text++) {
        if (grid->markdown && strchr("\\`*_[]<>|#&~$", *text))
            buffer_put_char(&out, '\\');
        buffer_put_char(&out, (char)((unsigned char)*text < ' ' ? ' ' : *text));
    }
    return buffer_finish(&out, &grid->arena);
}

static const char *heading_of(struct grid *grid, size_t column)
{
    struct buffer out = {0};
    for (size_t level = 0; level < grid->table->depth; level++) {
        const char *text = grid->table->columns[column].path[level].text;
        buffer_format(&out, "%s%s", out.length && *text ? ", " : "", text);
    }
    return escape(grid, buffer_finish(&out, &grid->arena));
}

static void fill_column(struct grid *grid, size_t column)
{
    const struct table *table = grid->table;
    const char **texts = grid->texts + table->stub_count + column;
    const char *unmarked = table_column_has_marks(table, column) ? " " : "";
    size_t widest = 0;
    for (size_t r = 0; r < table->row_count; r++)
        if (table->rows[r].cells[column].interval)
            widest = size_max(widest, strlen(table->rows[r].cells[column].interval));
    texts[0] = heading_of(grid, column);
    for (size_t r = 0; r < table->row_count; r++) {
        const struct cell *cell = &table->rows[r].cells[column];
        const char *bold = cell->bold && grid->markdown ? "**" : "";
        const char *interval =
            cell->interval ? arena_format(&grid->arena, " ± %*s", (int)widest, cell->interval) : "";
        texts[(r + 1) * grid->width] = arena_format(
            &grid->arena, "%s%s%s%s%s", bold, escape(grid, cell->text ? cell->text : "–"), bold,
            interval, cell->mark ? cell->mark : unmarked);
    }
}

static void fill(struct grid *grid)
{
    const struct table *table = grid->table;
    grid->width = table->stub_count + table->column_count;
    grid->texts = NEW(&grid->arena, const char *, (table->row_count + 1) * grid->width);
    grid->widths = NEW(&grid->arena, size_t, grid->width);
    for (size_t s = 0; s < table->stub_count; s++) {
        grid->texts[s] = escape(grid, table->stub_headings[s].text);
        for (size_t r = 0; r < table->row_count; r++)
            grid->texts[(r + 1) * grid->width + s] =
                s < table_repeated(table, r) ? "" : escape(grid, table->rows[r].stub[s].text);
    }
    for (size_t c = 0; c < table->column_count; c++)
        fill_column(grid, c);
    for (size_t i = 0; i < (table->row_count + 1) * grid->width; i++)
        grid->widths[i % grid->width] =
            size_max(grid->widths[i % grid->width], text_width(grid->texts[i]));
}

static bool is_left(const struct table *table, size_t field)
{
    return field < table->stub_count || table->columns[field - table->stub_count].left;
}

static void end_line(struct buffer *out)
{
    while (out->length && out->bytes[out->length - 1] == ' ')
        buffer_truncate(out, out->length - 1);
    buffer_put_char(out, '\n');
}

static void write_line(const struct grid *grid, size_t line, struct buffer *out)
{
    buffer_put(out, grid->markdown ? "| " : "");
    for (size_t field = 0; field < grid->width; field++) {
        const char *text = grid->texts[line * grid->width + field];
        const size_t padding = grid->widths[field] - text_width(text);
        const bool left = is_left(grid->table, field);
        buffer_repeat(out, " ", left ? 0 : padding);
        buffer_put(out, text);
        buffer_repeat(out, " ", left ? padding : 0);
        buffer_put(out, grid->markdown ? " | " : "  ");
    }
    end_line(out);
}

static void write_wrapped(const char *text, struct buffer *out, struct arena *arena)
{
    size_t count;
    size_t used = 0;
    const char **words = text_split(arena, text, ' ', &count);
    for (size_t i = 0; *text && i < count; i++) {
        if (used && used + text_width(words[i]) > LINE_WIDTH) {
            end_line(out);
            used = 0;
        }
        buffer_format(out, "%s ", words[i]);
        used += text_width(words[i]) + 1;
    }
    if (used)
        end_line(out);
}

void aligned_text_write(const struct table *table, struct buffer *out)
{
    struct grid grid = {.table = table};
    fill(&grid);
    write_wrapped(escape(&grid, table->caption.text), out, &grid.arena);
    buffer_put(out, "\n");
    for (size_t line = 0; line <= table->row_count; line++)
        write_line(&grid, line, out);
    buffer_put(out, *table->note ? "\n" : "");
    write_wrapped(escape(&grid, table->note), out, &grid.arena);
    arena_destroy(&grid.arena);
}

void aligned_text_write_markdown(const struct table *table, struct buffer *out)
{
    struct grid grid = {.table = table, .markdown = true};
    fill(&grid);
    buffer_format(out, "Table: %s\n\n", escape(&grid, table->caption.text));
    write_line(&grid, 0, out);
    for (size_t field = 0; field < grid.width; field++) {
        buffer_put(out, "| ");
        buffer_repeat(out, "-", size_max(grid.widths[field], 3) - 1);
        buffer_put(out, is_left(table, field) ? "- " : ": ");
    }
    buffer_put(out, "|\n");
    for (size_t line = 1; line <= table->row_count; line++)
        write_line(&grid, line, out);
    if (*table->note)
        buffer_format(out, "\n%s\n", escape(&grid, table->note));
    arena_destroy(&grid.arena);
}
