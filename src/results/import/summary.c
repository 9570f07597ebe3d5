#include "results/import/summary.h"

/* Objective values of one instance are seldom a multiple of each other, and deviations often are.
 */
static bool look_like_deviations(const struct import_values *values)
{
    enum { MANY_FOLD = 2, LARGEST = 100 };
    size_t wide = 0;
    for (size_t block = 0; block < values->blocks.count; block++) {
        double least = INFINITY;
        double greatest = 0;
        for (size_t h = 0; h < values->heuristics; h++) {
            least = fmin(least, values->values[block * values->heuristics + h]);
            greatest = fmax(greatest, values->values[block * values->heuristics + h]);
        }
        if (greatest > LARGEST)
            return false;
        wide += greatest >= MANY_FOLD * least;
    }
    return 3 * wide >= values->blocks.count;
}

static void note_direction(struct sheet *sheet, const struct import_columns *columns)
{
    struct column *metric = sheet_find(sheet, ROLE_METRIC);
    const char *name = metric ? sheet_level(sheet, 0, metric) : columns->values->value->heading;
    struct words words;
    words_read(&words, name);
    if (!sheet->input->maximize &&
        words_include(&words, "accuracy acc auc precision recall hv hypervolume profit reward "
                              "score throughput success utilization"))
        account_note(sheet->account,
                     "The lowest '%s' is ranked first, though that is usually the higher the "
                     "better; if it is, say %s.",
                     name, input_advise(sheet->input, "maximize", NULL, &sheet->arena));
}

static void note_values(struct sheet *sheet, const struct import_columns *columns,
                        const struct import_values *values, const struct study *study)
{
    const struct input *input = sheet->input;
    unsigned marks = 0;
    bool timed = false;
    bool gaps = true;
    bool runs = !columns->heuristic && columns->value_count > 1;
    for (const struct value_columns *source = columns->values;
         source < columns->values + columns->value_count; source++) {
        marks |= source->value->marks;
        timed |= source->value->unit > 0 || source->value->words.any & WORD_CPU;
        gaps &= (source->value->words.any & WORD_GAP) != 0;
        runs &= words_are(&source->value->words, WORD_RUN, WORD_DIGITS);
        if (source->time && sheet_unit(source->time) == 0)
            account_note(sheet->account, "Times that name no unit are taken as seconds.");
        if (source->time && source->time->marks & AMOUNT_CLOCK && source->time->unit == MINUTE)
            account_note(sheet->account, "A time such as 1:30 is taken as hours and minutes, "
                                         "unless its heading says mm:ss.");
    }
    if (runs)
        account_note(sheet->account,
                     "The columns are ranked as heuristics, but are named as runs of one; a column "
                     "each of heuristics, runs and values would say so.");
    if (gaps && input->maximize)
        account_note(sheet->account,
                     "The values are named as gaps, but when maximizing they are taken as plain "
                     "values, so the errors are percentages of gaps.");
    if (marks & (AMOUNT_STARRED | AMOUNT_MARGIN | AMOUNT_REMARK))
        account_note(sheet->account, "Stars and second numbers within a cell are not read.");
    if (study->reference != REFERENCE_NONE && study->measure == MEASURE_PERCENT &&
        !input->maximize && (marks & AMOUNT_PERCENT || (!timed && look_like_deviations(values))))
        account_note(
            sheet->account,
            "The values look like deviations or percentages already. If they are, a percentage "
            "of them means nothing: say %s.",
            input_advise(input, "deviations", NULL, &sheet->arena));
}

/* A few may be records. A failed run that is entered as 0 is none. */
static void note_reference(struct sheet *sheet, const struct import_columns *columns,
                           const struct import_values *values, const struct study *study)
{
    const double sign = study->maximize ? -1 : 1;
    const size_t cells = values->blocks.count * values->heuristics;
    size_t better = 0;
    size_t worse = 0;
    size_t first = 0;
    if (columns->reference && study->reference == REFERENCE_NONE)
        sheet_omit(sheet, columns->reference, "deviations need no reference");
    if (study->reference != REFERENCE_VALUES && study->reference != REFERENCE_LOWER_BOUND)
        return;
    for (size_t i = 0; i < cells; i++) {
        const double lead = sign * (values->references[i / values->heuristics] - values->values[i]);
        first = lead > 0 && !better++ ? i : first;
        worse += lead < 0;
    }
    if (better)
        account_note(
            sheet->account,
            "%zu of the %zu values %s better than the reference, first that of '%s' on line %zu.%s",
            better, cells, better > 1 ? "are" : "is", values->labels[first % values->heuristics],
            sheet_place(sheet, values->first_rows[first / values->heuristics], sheet->columns).line,
            worse             ? ""
            : study->maximize ? " None is worse: should the lowest be the best?"
                              : " None is worse: should the highest be the best?");
}

static void note_repeats(struct sheet *sheet, const struct import_columns *columns,
                         const struct import_values *values)
{
    if (values->runs.of)
        account_note(sheet->account,
                     "Each instance comes %zu times, and those are taken as its runs.",
                     values->runs.count);
    for (size_t a = 0; columns->names && a < columns->axis_count; a++) {
        struct column *axis = columns->axes[a];
        const struct levels names = sheet_levels(sheet, columns->names);
        if (axis->role == ROLE_RUN ||
            levels_join(names, sheet_levels(sheet, axis), &sheet->arena).count == names.count)
            continue;
        if (axis->role == ROLE_SIZE)
            account_note(sheet->account,
                         "Rows with one name and another '%s' are different instances.",
                         axis->heading);
        else if (levels_join(values->units, sheet_levels(sheet, axis), &sheet->arena).count >
                 values->units.count)
            account_note(sheet->account,
                         "Rows with one name are one instance, whatever their '%s'; if they "
                         "differ, say %s%s%s.",
                         axis->heading, sheet_advise(sheet, "size", axis),
                         columns->heuristic ? ", and if they are metrics, " : "",
                         columns->heuristic ? sheet_advise(sheet, "metric", axis) : "");
    }
}

static const char *describe_reference(struct sheet *sheet, const struct import_columns *columns,
                                      const struct study *study)
{
    if (study->reference == REFERENCE_NONE)
        return "The values are deviations already";
    if (study->reference == REFERENCE_BEST && !study->pools_runs && study_has_axis_of_runs(study))
        return arena_format(
            &sheet->arena,
            "The reference is the best in each run (if all runs had the same times, say %s)",
            input_advise(sheet->input, "best-of-runs", NULL, &sheet->arena));
    if (study->reference == REFERENCE_BEST)
        return study->pools_runs ? "The reference is the best of all runs on each instance"
                                 : "The reference is the best on each instance";
    return arena_format(&sheet->arena, "The reference is %s",
                        study->reference == REFERENCE_HEURISTIC
                            ? study->reference_label
                            : sheet_describe(sheet, columns->reference));
}

const char *import_summarize(struct sheet *sheet, const struct import_columns *columns,
                             const struct import_values *values, const struct study *study)
{
    const struct input *input = sheet->input;
    const struct account *account = sheet->account;
    const char **axes = NEW(&sheet->arena, const char *, study->axis_count);
    struct buffer text = {0};
    note_values(sheet, columns, values, study);
    note_direction(sheet, columns);
    note_reference(sheet, columns, values, study);
    note_repeats(sheet, columns, values);
    for (size_t a = 0; a < study->axis_count; a++)
        axes[a] = study->axes[a].name;
    buffer_format(&text, "%zu instance%s", study->unit_count, text_plural(study->unit_count));
    if (columns->names && !sheet->transposed)
        buffer_format(&text, ", named in %s,", sheet_describe(sheet, columns->names));
    buffer_format(&text, " and %zu heuristic%s: %s", values->heuristics,
                  text_plural(values->heuristics),
                  account_list(account, values->labels, values->heuristics));
    if (columns->heuristic)
        buffer_format(&text, "; values in %s", sheet_describe(sheet, columns->values->value));
    if (input->runs != RUNS_EACH)
        buffer_format(&text, "; the %s of the runs", input->runs == RUNS_MEAN ? "mean" : "best");
    if (study->axis_count)
        buffer_format(&text, "; %s: %s", study->axis_count > 1 ? "axes" : "axis",
                      account_list(account, axes, study->axis_count));
    buffer_format(&text, "%s. %s. ", values->seconds ? "; with times" : "",
                  describe_reference(sheet, columns, study));
    if (input->maximize)
        buffer_put(&text, "Higher is better.");
    else
        buffer_format(&text, "Lower is better (if not, say %s).",
                      input_advise(input, "maximize", NULL, &sheet->arena));
    return buffer_finish(&text, account->arena);
}
