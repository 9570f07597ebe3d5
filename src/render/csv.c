#include "render/csv.h"

#include <stdio.h>
#include <stdlib.h>

void csv_text(struct buffer *out, const char *text)
{
    double number;
    const char first = text[strspn(text, " ")];
    const bool formula = first && strchr("=+-@\t\r", first) && !text_to_real(text, &number);
    const bool quoted = strpbrk(text, ",\"\r\n") != NULL;
    buffer_put(out, quoted ? "\"" : "");
    buffer_put(out, formula ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            buffer_put_char(out, '"');
        buffer_put_char(out, *text);
    }
    buffer_put(out, quoted ? "\"," : ",");
}

void csv_number(struct buffer *out, double value)
{
    buffer_put(out, text_result(value).text);
    buffer_put_char(out, ',');
}

void csv_end_row(struct buffer *out)
{
    buffer_truncate(out, out->length - 1);
    buffer_put(out, "\r\n");
}

static const char *key_of(struct label label)
{
    return label.key ? label.key : label.text;
}

static void write_heading(const struct table *table, size_t column, const char *suffix,
                          struct buffer *out)
{
    struct buffer heading = {0};
    for (size_t level = 0; level < table->depth; level++) {
        const char *key = key_of(table->columns[column].path[level]);
        buffer_format(&heading, "%s%s", heading.length && *key ? " " : "", key);
    }
    buffer_put(&heading, suffix);
    csv_text(out, heading.bytes);
    buffer_destroy(&heading);
}

void csv_write_table(const struct table *table, struct buffer *out)
{
    bool *intervals = memory_new(table->column_count, sizeof *intervals);
    struct number suffix;
    snprintf(suffix.text, sizeof suffix.text, " ci%g", 100 * table->confidence);
    for (size_t s = 0; s < table->stub_count; s++)
        csv_text(out, key_of(table->stub_headings[s]));
    for (size_t c = 0; c < table->column_count; c++) {
        intervals[c] = table_column_has_intervals(table, c);
        write_heading(table, c, "", out);
        if (intervals[c])
            write_heading(table, c, suffix.text, out);
    }
    csv_end_row(out);
    for (const struct row *row = table->rows; row < table->rows + table->row_count; row++) {
        for (size_t s = 0; s < table->stub_count; s++)
            csv_text(out, row->stub[s].text);
        for (size_t c = 0; c < table->column_count; c++) {
            csv_text(out, row->cells[c].text ? row->cells[c].text : "");
            if (intervals[c])
                csv_text(out, row->cells[c].interval ? row->cells[c].interval : "");
        }
        csv_end_row(out);
    }
    free(intervals);
}
