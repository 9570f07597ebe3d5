/* A row for each job, under a header. */
#include "jobs/job_file.h"

#include "base/index.h"
#include "jobs/columns.h"

#include <math.h>

struct table {
    const struct job_reader *reader;
    struct sheet *sheet;
    struct columns columns;
    size_t *slots; /* for each column, its place in a row of `values` */
    size_t stride;
    struct buffer values; /* doubles */
    size_t jobs;
    struct index names;
    struct buffer lines; /* of the jobs, as size_t */
};

static const double *row_of(const struct table *table, size_t job)
{
    return (const double *)table->values.bytes + job * table->stride;
}

static bool holds_numbers(const struct table *table, size_t column)
{
    return table->columns.used[column] && column != table->columns.name;
}

static bool check_order(const struct table *table, const double *row, struct column_pair pair)
{
    const struct sheet *sheet = table->sheet;
    return pair.lower == NOT_FOUND ||
           row[table->slots[pair.lower]] <= row[table->slots[pair.upper]] ||
           REFUSE_AT(table->reader->error, sheet->fields[pair.lower].place,
                     "the lower bound %s ('%s') is above the upper bound %s ('%s')",
                     sheet->fields[pair.lower].text, sheet->headings[pair.lower],
                     sheet->fields[pair.upper].text, sheet->headings[pair.upper]);
}

/* A number where none is read is worth a word: it may be a misspelt machine, or a slipped row. */
static bool check_unused(const struct table *table, size_t column)
{
    const struct sheet *sheet = table->sheet;
    if (column == table->columns.name || !sheet_looks_numeric(sheet->fields[column].text))
        return true;
    if (column + 1 == sheet->width && sheet->count > sheet->width && sheet->delimiter == ',')
        return REFUSE_AT(table->reader->error, sheet->fields[column].place,
                         "this row is wider than the header; is a decimal comma not quoted?");
    if (!table->jobs)
        error_notice("%s:%zu:%zu: ignoring the column '%s'", sheet->place.file,
                     sheet->fields[column].place.line, sheet->fields[column].place.column,
                     sheet->headings[column]);
    return true;
}

static bool read_numbers(struct table *table, double *row)
{
    struct sheet *sheet = table->sheet;
    struct error *error = table->reader->error;
    for (size_t column = 0; column < sheet->width; column++) {
        double *value = &row[table->slots[column]];
        if (!holds_numbers(table, column)) {
            if (!check_unused(table, column))
                return false;
        } else if (!sheet_number(sheet, column, value, error)) {
            return false;
        } else if (*value < 0 && column != table->columns.due) {
            return REFUSE_AT(error, sheet->fields[column].place, "'%s' is negative: %s",
                             sheet->headings[column], sheet->fields[column].text);
        }
    }
    for (size_t m = 0; m < table->columns.machine_count; m++)
        if (!check_order(table, row, table->columns.machines[m].time) ||
            !check_order(table, row, table->columns.machines[m].setup))
            return false;
    return true;
}

static bool read_name(struct table *table)
{
    const struct field *field = &table->sheet->fields[table->columns.name];
    if (!*field->text)
        return REFUSE_AT(table->reader->error, field->place, "the job has no name");
    const size_t first = index_add_copy(&table->names, table->reader->arena, field->text);
    buffer_pack_size(&table->lines, field->place.line);
    return first == table->jobs ||
           REFUSE_AT(table->reader->error, field->place, "duplicate job '%s', first on line %zu",
                     field->text, ((const size_t *)table->lines.bytes)[first]);
}

/* A spreadsheet's last rows are often its sums or means. */
static bool is_total(const struct table *table, const double *row)
{
    if (!table->jobs || table->columns.name == NOT_FOUND)
        return false;
    const char *name = table->sheet->fields[table->columns.name].text;
    if (*name && !sheet_names_summary(name))
        return false;
    const size_t slot = table->slots[table->columns.machines[0].time.upper];
    double sum = 0;
    for (size_t job = 0; job < table->jobs; job++)
        sum += row_of(table, job)[slot];
    /* A sum is seldom rounded, and a mean often to two or three digits. */
    static const double sum_slack = 1e-3;
    static const double mean_slack = 0.02;
    return fabs(sum - row[slot]) <= sum_slack * sum ||
           (*name && fabs(sum - row[slot] * (double)table->jobs) <= mean_slack * sum);
}

static bool read_rows(struct table *table)
{
    struct sheet *sheet = table->sheet;
    struct error *error = table->reader->error;
    const size_t bytes = table->stride * sizeof(double);
    while (sheet_next(sheet, error)) {
        double *row = (double *)buffer_extend(&table->values, bytes);
        if (!read_numbers(table, row))
            return false;
        if (is_total(table, row)) {
            error_notice("%s:%zu: ignoring a row of totals or means", sheet->place.file,
                         sheet->fields[0].place.line);
            buffer_truncate(&table->values, table->values.length - bytes);
            continue;
        }
        if (!instance_size_fits(table->jobs + 1, table->columns.machine_count, error)) {
            error_locate(error, sheet->fields[0].place);
            return false;
        }
        if (table->columns.name != NOT_FOUND && !read_name(table))
            return false;
        table->jobs++;
    }
    return !sheet->broken &&
           (table->jobs || REFUSE_AT(error, sheet->place, "the table has a header, but no jobs"));
}

static void copy_column(const struct table *table, struct column_pair pair,
                        const flowlab_draft *draft, size_t column)
{
    for (size_t job = 0; pair.lower != NOT_FOUND && job < table->jobs; job++) {
        draft->lower[job * draft->columns + column] = row_of(table, job)[table->slots[pair.lower]];
        draft->upper[job * draft->columns + column] = row_of(table, job)[table->slots[pair.upper]];
    }
}

static void build(const struct table *table)
{
    const struct job_reader *reader = table->reader;
    const struct columns *columns = &table->columns;
    struct instance *instance = instance_create(reader->arena, reader->name, table->jobs,
                                                columns->machine_count, reader->error);
    const flowlab_draft *setups =
        columns->setups ? instance_add_data(reader->arena, instance, "setup",
                                            columns->machine_count, true, reader->error)
                        : NULL;
    for (size_t m = 0; m < columns->machine_count; m++) {
        copy_column(table, columns->machines[m].time, &instance->times, m);
        if (setups)
            copy_column(table, columns->machines[m].setup, setups, m);
    }
    if (columns->weight != NOT_FOUND)
        copy_column(table, (struct column_pair){columns->weight, columns->weight},
                    instance_add_data(reader->arena, instance, "weight", 1, false, reader->error),
                    0);
    if (columns->due != NOT_FOUND)
        copy_column(table, (struct column_pair){columns->due, columns->due},
                    instance_add_data(reader->arena, instance, "due", 1, false, reader->error), 0);
    instance->job_names = table->names.texts;
    *PUSH(reader->arena, reader->instances->items, reader->instances->count) = instance;
}

bool job_table_parse(const struct job_reader *reader, struct sheet *sheet)
{
    struct table table = {
        .reader = reader, .sheet = sheet, .slots = NEW(reader->arena, size_t, sheet->width)};
    if (!columns_read(sheet, &table.columns, reader->arena, reader->error))
        return false;
    for (size_t column = 0; column < sheet->width; column++)
        if (holds_numbers(&table, column))
            table.slots[column] = table.stride++;
    const bool read = read_rows(&table);
    if (read)
        build(&table);
    buffer_destroy(&table.values);
    buffer_destroy(&table.lines);
    return read;
}
