#include "results/import/values.h"

#include "experiment/sweep.h"

enum { MOST_CELLS = 100000000 };

struct gatherer {
    struct sheet *sheet;
    struct import_columns *columns;
    struct import_values *values;
    struct levels heuristics; /* one level in wide form */
    uint32_t *counts;         /* of the runs behind each value */
    bool dropped;             /* this is the second reading, without what had gaps */
    struct error *error;
};

static bool check_labels(const struct gatherer *gatherer, struct column *column)
{
    struct sheet *sheet = gatherer->sheet;
    if (!column)
        return true;
    if (!*sheet_levels(sheet, column).texts[0])
        return REFUSE_AT(gatherer->error, sheet_place(sheet, 0, column),
                         "the first row has no name in %s; %s leaves the column out",
                         sheet_describe(sheet, column), sheet_advise(sheet, "ignore", column));
    for (size_t row = 0; column->filled < sheet->count && row < sheet->count; row++) {
        if (!*sheet_text(sheet, row, column)) {
            account_note(sheet->account, "An empty cell under '%s' stands for the one above.",
                         column->heading);
            break;
        }
    }
    return true;
}

/* "'ta001' (n=20)" */
static const char *describe_block(const struct gatherer *gatherer, size_t row)
{
    struct sheet *sheet = gatherer->sheet;
    const struct import_columns *columns = gatherer->columns;
    struct buffer text = {0};
    if (columns->names)
        buffer_format(&text, "'%s'", sheet_level(sheet, row, columns->names));
    else
        buffer_format(&text, "number %u", gatherer->values->units.of[row] + 1);
    for (size_t a = 0; a < columns->axis_count; a++)
        buffer_format(&text, "%s%s=%s%s", a ? ", " : " (", columns->axes[a]->heading,
                      sheet_level(sheet, row, columns->axes[a]),
                      a + 1 == columns->axis_count ? ")" : "");
    return buffer_finish(&text, &sheet->arena);
}

/* A row with no name, or with no numbers, may be a summary or start another table. */
static bool advise_stopping(const struct gatherer *gatherer, size_t row)
{
    struct sheet *sheet = gatherer->sheet;
    const struct column *names = gatherer->columns->names;
    bool numbers = false;
    FOR_EACH_COLUMN (column, sheet)
        numbers |= sheet_has_number(column, row);
    if (row && !sheet->transposed && (!numbers || (names && !*sheet_text(sheet, row, names))))
        error_append(gatherer->error, "; %s stops before this line",
                     input_advise(sheet->input, "lines",
                                  arena_format(&sheet->arena, "%zu-%zu",
                                               size_max(1, sheet->input->first_line),
                                               sheet_place(sheet, row, sheet->columns).line - 1),
                                  &sheet->arena));
    return false;
}

static bool refuse_repeat(const struct gatherer *gatherer, struct levels pairs, struct levels runs)
{
    struct sheet *sheet = gatherer->sheet;
    size_t row = 0;
    while (!runs.of[row])
        row++;
    const struct column *value = gatherer->columns->values->value;
    return REFUSE_AT(
               gatherer->error, sheet_place(sheet, row, value),
               "'%s' on the instance %s is repeated, first on line %zu; if these are several runs, "
               "number them in a column, or say %s",
               gatherer->values->labels[gatherer->heuristics.of[row]],
               describe_block(gatherer, row),
               sheet_place(sheet, levels_first_rows(pairs, &sheet->arena)[pairs.of[row]], value)
                   .line,
               input_advise(sheet->input, "merge", "mean", &sheet->arena)) ||
           advise_stopping(gatherer, row);
}

/* Without names, the k-th row of a case and heuristic is the k-th instance of its size. With names,
 * rows that all repeat equally often are runs. */
static bool find_blocks(const struct gatherer *gatherer)
{
    struct sheet *sheet = gatherer->sheet;
    struct arena *arena = &sheet->arena;
    const struct import_columns *columns = gatherer->columns;
    struct import_values *values = gatherer->values;
    struct levels all_axes = values->cases = levels_single(sheet->count, arena);
    values->units = columns->names ? sheet_levels(sheet, columns->names) : values->cases;
    FOR_EACH_COLUMN (column, sheet) {
        if (column->role == ROLE_SIZE)
            values->units = levels_join(values->units, sheet_levels(sheet, column), arena);
        if (column->role >= ROLE_AXIS && !columns->names)
            all_axes = levels_join(all_axes, sheet_levels(sheet, column), arena);
    }
    for (size_t a = 0; a < columns->axis_count; a++)
        values->cases = levels_join(values->cases, sheet_levels(sheet, columns->axes[a]), arena);
    if (!columns->names)
        values->units = levels_join(
            values->units,
            levels_occurrences(levels_join(all_axes, gatherer->heuristics, arena), arena), arena);
    values->blocks = levels_join(values->cases, values->units, arena);
    const struct levels pairs = levels_join(values->blocks, gatherer->heuristics, arena);
    if (pairs.count == sheet->count && sheet->input->runs != RUNS_EACH && !gatherer->dropped &&
        !sheet_find(sheet, ROLE_RUN))
        return input_reject(sheet->input, "merge", sheet->grid.page.file,
                            "no instance has several runs", sheet->account, gatherer->error);
    if (pairs.count == sheet->count || sheet->input->runs != RUNS_EACH)
        return true;
    values->runs = levels_occurrences(pairs, arena);
    if (pairs.count * values->runs.count != sheet->count || sheet_find(sheet, ROLE_RUN))
        return refuse_repeat(gatherer, pairs, values->runs);
    values->cases = levels_join(values->cases, values->runs, arena);
    values->blocks = levels_join(values->blocks, values->runs, arena);
    return true;
}

/* Leaves NaN where the user lets a value be missing. */
static bool read_value(const struct gatherer *gatherer, size_t row, const struct column *column,
                       double *value)
{
    struct sheet *sheet = gatherer->sheet;
    const char *text = sheet_text(sheet, row, column);
    const bool missing = !sheet_has_number(column, row) &&
                         (amount_is_missing(text) || !strpbrk(text, "=0123456789"));
    *value = NAN;
    if (missing && sheet->input->missing != MISSING_REFUSE)
        return true;
    if (sheet_check_number(sheet, row, column, gatherer->error)) {
        *value = column->values[row] * import_columns_scale(gatherer->columns, column);
        return true;
    }
    if (missing)
        error_append(
            gatherer->error, "; %s leaves out such instances, and %s",
            input_advise(sheet->input, "missing", "drop-rows", &sheet->arena),
            arena_format(&sheet->arena,
                         column->role == ROLE_REFERENCE ? "%s the column" : "%s such heuristics",
                         input_advise(sheet->input, "missing", "drop-columns", &sheet->arena)));
    else if (!sheet_has_number(column, row))
        error_append(gatherer->error, "; if it holds no results, say %s",
                     sheet_advise(sheet, "ignore", column));
    return advise_stopping(gatherer, row);
}

static bool read_seconds(const struct gatherer *gatherer, size_t row, const struct column *column,
                         double *seconds)
{
    *seconds = NAN;
    if (!column || !sheet_has_number(column, row))
        return true;
    *seconds = sheet_unit(column) > 0 ? column->values[row] * sheet_unit(column) / SECOND
                                      : column->values[row];
    return sheet_check_number(gatherer->sheet, row, column, gatherer->error);
}

/* Runs that are merged keep a running mean, or the best; their time is the mean. */
static bool gather(const struct gatherer *gatherer, size_t row, const struct value_columns *source,
                   size_t at)
{
    const struct input *input = gatherer->sheet->input;
    struct import_values *values = gatherer->values;
    double value;
    double seconds;
    if (input->runs != RUNS_EACH && !*sheet_text(gatherer->sheet, row, source->value))
        return true;
    if (!read_value(gatherer, row, source->value, &value) ||
        !read_seconds(gatherer, row, source->time, &seconds))
        return false;
    const double count = ++gatherer->counts[at];
    double *kept = &values->values[at];
    if (count == 1 || isnan(value) ||
        (input->runs == RUNS_BEST && (input->maximize ? value > *kept : value < *kept)))
        *kept = value;
    else if (input->runs == RUNS_MEAN)
        *kept += (value - *kept) / count;
    if (values->seconds)
        values->seconds[at] += (seconds - values->seconds[at]) / count;
    return true;
}

static bool gather_reference(const struct gatherer *gatherer, size_t row)
{
    struct sheet *sheet = gatherer->sheet;
    const struct column *column = gatherer->columns->reference;
    const size_t block = gatherer->values->blocks.of[row];
    double *kept = &gatherer->values->references[block];
    double value;
    if (!isnan(*kept) && !*sheet_text(sheet, row, column))
        return true;
    if (!read_value(gatherer, row, column, &value))
        return false;
    if (!isnan(*kept) && value != *kept)
        return REFUSE_AT(gatherer->error, sheet_place(sheet, row, column),
                         "the instance %s has another '%s' above; if this is no reference, say %s",
                         describe_block(gatherer, row), column->heading,
                         sheet_advise(sheet, "ignore", column));
    *kept = value;
    return true;
}

static double *new_unknowns(size_t count, struct arena *arena)
{
    double *numbers = NEW_VECTOR(arena, double, count);
    for (size_t i = 0; i < count; i++)
        numbers[i] = NAN;
    return numbers;
}

static bool gather_all(struct gatherer *gatherer)
{
    struct sheet *sheet = gatherer->sheet;
    struct arena *arena = &sheet->arena;
    const struct import_columns *columns = gatherer->columns;
    struct import_values *values = gatherer->values;
    const size_t cells = values->blocks.count * values->heuristics;
    if (values->heuristics > MOST_LABELS || cells > MOST_CELLS)
        return REFUSE_AT(gatherer->error, sheet_place(sheet, 0, sheet->columns),
                         "more than the limit of %d heuristics or %d values", MOST_LABELS,
                         MOST_CELLS);
    values->first_rows = levels_first_rows(values->blocks, arena);
    values->values = new_unknowns(cells, arena);
    values->references = columns->reference ? new_unknowns(values->blocks.count, arena) : NULL;
    gatherer->counts = NEW(arena, uint32_t, cells);
    for (size_t v = 0; v < columns->value_count && !values->seconds; v++)
        values->seconds = columns->values[v].time ? NEW(arena, double, cells) : NULL;
    for (size_t row = 0; row < sheet->count; row++) {
        const size_t first =
            values->blocks.of[row] * values->heuristics + gatherer->heuristics.of[row];
        for (size_t v = 0; v < columns->value_count; v++)
            if (!gather(gatherer, row, &columns->values[v], first + v))
                return false;
        if (columns->reference && !gather_reference(gatherer, row))
            return false;
    }
    return true;
}

static bool read_all(struct gatherer *gatherer)
{
    struct sheet *sheet = gatherer->sheet;
    const struct import_columns *columns = gatherer->columns;
    struct import_values *values = gatherer->values;
    if (!sheet->count || !columns->value_count)
        return REFUSE(gatherer->error,
                      "%s: nothing is left once what has a missing value is dropped",
                      sheet->grid.page.file);
    bool read =
        check_labels(gatherer, columns->names) && check_labels(gatherer, columns->heuristic);
    for (size_t a = 0; read && a < columns->axis_count; a++)
        read = check_labels(gatherer, columns->axes[a]);
    gatherer->heuristics = columns->heuristic ? sheet_levels(sheet, columns->heuristic)
                                              : levels_single(sheet->count, &sheet->arena);
    *values = (struct import_values){.labels = gatherer->heuristics.texts,
                                     .heuristics = gatherer->heuristics.count};
    if (!columns->heuristic) {
        values->heuristics = columns->value_count;
        values->labels = NEW(&sheet->arena, const char *, values->heuristics);
        for (size_t h = 0; h < values->heuristics; h++)
            values->labels[h] = columns->values[h].label;
    }
    return read && find_blocks(gatherer) && gather_all(gatherer);
}

/* Where values are missing. */
struct gaps {
    bool *in_block;
    bool *of_heuristic;
    bool of_reference;
    size_t count;
    size_t first;
};

static struct gaps find_gaps(const struct import_values *values, struct arena *arena)
{
    struct gaps gaps = {.in_block = NEW(arena, bool, values->blocks.count),
                        .of_heuristic = NEW(arena, bool, values->heuristics)};
    for (size_t i = 0; i < values->blocks.count * values->heuristics; i++) {
        if (!isnan(values->values[i]))
            continue;
        gaps.in_block[i / values->heuristics] = gaps.of_heuristic[i % values->heuristics] = true;
        gaps.first = gaps.count++ ? gaps.first : i;
    }
    for (size_t block = 0; values->references && block < values->blocks.count; block++)
        if (isnan(values->references[block]))
            gaps.in_block[block] = gaps.of_reference = true;
    return gaps;
}

static bool refuse_gaps(const struct gatherer *gatherer, struct gaps gaps)
{
    struct sheet *sheet = gatherer->sheet;
    const struct import_values *values = gatherer->values;
    const size_t row = values->first_rows[gaps.first / values->heuristics];
    return REFUSE_AT(
        gatherer->error, sheet_place(sheet, row, sheet->columns),
        "the instance %s has no value for '%s' (%zu missing in all), and paired tests need "
        "every pair; %s leaves out such instances, and %s such heuristics%s%s",
        describe_block(gatherer, row), values->labels[gaps.first % values->heuristics], gaps.count,
        input_advise(sheet->input, "missing", "drop-rows", &sheet->arena),
        input_advise(sheet->input, "missing", "drop-columns", &sheet->arena),
        sheet_find(sheet, ROLE_RUN) && sheet->input->runs == RUNS_EACH ? "; or merge the runs with "
                                                                       : "",
        sheet_find(sheet, ROLE_RUN) && sheet->input->runs == RUNS_EACH
            ? input_advise(sheet->input, "merge", "mean", &sheet->arena)
            : "");
}

static void drop_blocks(const struct gatherer *gatherer, struct gaps gaps, bool *kept)
{
    const struct import_values *values = gatherer->values;
    for (size_t block = 0; block < values->blocks.count; block++)
        if (gaps.in_block[block])
            account_omit(gatherer->sheet->account, "a value is missing", "instance %s",
                         describe_block(gatherer, values->first_rows[block]));
    for (size_t row = 0; row < gatherer->sheet->count; row++)
        kept[row] = !gaps.in_block[values->blocks.of[row]];
}

static void drop_heuristics(const struct gatherer *gatherer, struct gaps gaps, bool *kept)
{
    struct sheet *sheet = gatherer->sheet;
    struct import_columns *columns = gatherer->columns;
    size_t count = 0;
    for (size_t h = 0; h < gatherer->values->heuristics; h++) {
        if (gaps.of_heuristic[h])
            account_omit(sheet->account, "a value is missing", "heuristic '%s'",
                         gatherer->values->labels[h]);
        else if (!columns->heuristic)
            columns->values[count++] = columns->values[h];
    }
    columns->value_count = columns->heuristic ? 1 : count;
    if (gaps.of_reference) {
        account_omit(sheet->account, "a value is missing", "%s",
                     sheet_describe(sheet, columns->reference));
        columns->reference = NULL;
    }
    for (size_t row = 0; row < sheet->count; row++)
        kept[row] = !columns->heuristic || !gaps.of_heuristic[gatherer->heuristics.of[row]];
}

bool import_values_read(struct sheet *sheet, struct import_columns *columns,
                        struct import_values *values, struct error *error)
{
    struct gatherer gatherer = {
        .sheet = sheet, .columns = columns, .values = values, .error = error};
    for (; read_all(&gatherer); gatherer.dropped = true) {
        const struct gaps gaps = find_gaps(values, &sheet->arena);
        if (!gaps.count && !gaps.of_reference)
            return true;
        if (gatherer.dropped || sheet->input->missing == MISSING_REFUSE)
            return refuse_gaps(&gatherer, gaps);
        bool *kept = NEW(&sheet->arena, bool, sheet->count);
        (sheet->input->missing == MISSING_DROP_ROWS ? drop_blocks : drop_heuristics)(&gatherer,
                                                                                     gaps, kept);
        sheet_keep_rows(sheet, kept);
    }
    return false;
}
