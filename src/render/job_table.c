#include "render/job_table.h"

#include "render/csv.h"

/* The headings are PREFIX lowerN, PREFIX upperN; or PREFIX N for known values; or just PREFIX. */
struct columns_of_table {
    flowlab_bounds table;
    const char *prefix;
    bool intervals;
    bool numbered;
};

static bool can_be_read(const flowlab_instance *instance, const flowlab_bounds *table)
{
    if (text_equal(table->name, "due"))
        return table->columns == 1 && table->lower == table->upper;
    for (size_t i = 0; i < table->jobs * table->columns; i++)
        if (table->lower[i] < 0)
            return false;
    if (text_equal(table->name, "weight"))
        return table->columns == 1 && table->lower == table->upper;
    return text_equal(table->name, "setup") && table->columns == instance->machines;
}

static void write_headings(const struct columns_of_table *columns, struct buffer *out)
{
    for (size_t c = 1; c <= columns->table.columns; c++) {
        if (columns->intervals)
            buffer_format(out, "%slower%zu,%supper%zu,", columns->prefix, c, columns->prefix, c);
        else if (columns->numbered)
            buffer_format(out, "%s%zu,", columns->prefix, c);
        else
            buffer_format(out, "%s,", columns->prefix);
    }
}

static void write_values(const struct columns_of_table *columns, size_t job, struct buffer *out)
{
    const flowlab_bounds *table = &columns->table;
    for (size_t i = job * table->columns; i < (job + 1) * table->columns; i++) {
        buffer_format(out, "%s,", text_exact(table->lower[i]).text);
        if (columns->intervals)
            buffer_format(out, "%s,", text_exact(table->upper[i]).text);
    }
}

const char *job_table_write(const flowlab_instance *instance, bool known, struct buffer *out)
{
    struct columns_of_table all[1 + MOST_DATA] = {
        {instance_table(instance, 0), known ? "p" : "", !known, true}};
    size_t count = 1;
    const char *left_out = NULL;
    for (size_t t = 1; t <= instance->data_count; t++) {
        const flowlab_bounds table = instance_table(instance, t);
        const bool setup = text_equal(table.name, "setup");
        if (can_be_read(instance, &table))
            all[count++] = (struct columns_of_table){table, setup && !known ? "setup " : table.name,
                                                     setup && !known, setup};
        else
            left_out = table.name;
    }
    csv_text(out, "job");
    for (size_t t = 0; t < count; t++)
        write_headings(&all[t], out);
    csv_end_row(out);
    for (size_t job = 0; job < instance->jobs; job++) {
        buffer_format(out, "%zu,", job + 1);
        for (size_t t = 0; t < count; t++)
            write_values(&all[t], job, out);
        csv_end_row(out);
    }
    return left_out;
}
