#include "results/import/columns.h"

#include "experiment/study.h"
#include "experiment/sweep.h"
#include "sheet/guess/guess.h"

static struct place place_of(const struct sheet *sheet, const struct column *column)
{
    return grid_place(&sheet->grid, column->cell);
}

const char *import_columns_axis_name(const struct column *column)
{
    if (column->role == ROLE_METRIC && study_reserves(column->heading))
        return "metric";
    return *column->heading ? column->heading : "group";
}

/* Metrics differ in scale and in direction, so a mean over them means nothing. */
static bool keep_one_metric(struct sheet *sheet, struct column *column, struct error *error)
{
    const struct levels metrics = sheet_levels(sheet, column);
    const char *wanted = sheet->input->metric;
    const size_t chosen = wanted ? text_find(wanted, metrics.texts, metrics.count) : 0;
    if (!wanted && metrics.count > 1)
        return REFUSE_AT(
            error, place_of(sheet, column),
            "'%s' names %zu metrics, %s, and a report is about one; choose as in %s, and "
            "add %s if higher is better",
            column->heading, metrics.count,
            account_list(sheet->account, metrics.texts, metrics.count),
            input_advise(sheet->input, "metric", metrics.texts[0], &sheet->arena),
            input_advise(sheet->input, "maximize", NULL, &sheet->arena));
    if (chosen == NOT_FOUND) {
        error_set(error, STATUS_BAD_INPUT, "there is no metric '%s'", wanted);
        error_suggest(error, wanted, metrics.texts, metrics.count);
        error_locate(error, place_of(sheet, column));
        return false;
    }
    bool *kept = NEW(&sheet->arena, bool, sheet->count);
    for (size_t row = 0; row < sheet->count; row++)
        kept[row] = metrics.of[row] == chosen;
    for (size_t m = 0; m < metrics.count; m++)
        if (m != chosen)
            account_omit(sheet->account, "one metric at a time", "the rows of '%s'",
                         metrics.texts[m]);
    sheet_keep_rows(sheet, kept);
    return true;
}

/* Without a column of metrics, the user's choice must be in the headings of the values. */
static bool check_metric(struct sheet *sheet, const struct import_columns *columns,
                         struct error *error)
{
    const char *wanted = sheet->input->metric;
    for (size_t v = 0; wanted && v < columns->value_count; v++)
        if (guess_has_metric(sheet, columns->values[v].value))
            return true;
    return !wanted || sheet_find(sheet, ROLE_METRIC) ||
           REFUSE_AT(
               error, place_of(sheet, sheet->columns),
               "no heading has the metric '%s'; if a column names the metrics, say which with %s",
               wanted,
               input_advise_role(sheet->input, "column", "metric", "HEADING", &sheet->arena));
}

/* "GA" for "GA avg", if other columns are about GA too. */
static const char *label_of(struct sheet *sheet, struct column *column)
{
    const char *stem = guess_stem(sheet, column);
    bool shared = *stem && sheet->input->metric && guess_has_metric(sheet, column);
    FOR_EACH_COLUMN (other, sheet) {
        if (other == column || !*stem || !text_equal(guess_stem(sheet, other), stem))
            continue;
        if (other->role == ROLE_VALUE)
            return column->heading;
        shared = true;
    }
    return shared             ? guess_name(sheet, column)
           : *column->heading ? column->heading
                              : sheet_describe(sheet, column);
}

/* A column of times goes with the heuristic that it names; or the k-th with the k-th. */
static void find_times(struct sheet *sheet, struct import_columns *columns)
{
    size_t count = 0;
    size_t number = 0;
    FOR_EACH_COLUMN (column, sheet)
        count += column->role == ROLE_TIME;
    FOR_EACH_COLUMN (column, sheet) {
        if (column->role != ROLE_TIME)
            continue;
        const char *stem = guess_stem(sheet, column);
        struct value_columns *owner = NULL;
        for (size_t v = 0; !owner && *stem && v < columns->value_count; v++)
            if (text_equal(guess_stem(sheet, columns->values[v].value), stem))
                owner = &columns->values[v];
        if (!owner &&
            (columns->heuristic || (count == columns->value_count && (!*stem || column->told))))
            owner = &columns->values[columns->heuristic ? 0 : number];
        number++;
        if (owner && !owner->time)
            owner->time = column;
        else
            sheet_omit(sheet, column, owner ? "a second time" : "times, but not of one heuristic");
    }
}

static bool check_unique(struct sheet *sheet, struct index *names, const char *name,
                         const struct column *column, struct error *error)
{
    const size_t before = names->count;
    return index_add(names, &sheet->arena, name) == before ||
           REFUSE_AT(error, place_of(sheet, column),
                     "two columns are named '%s'; %s leaves out the repeats", name,
                     sheet_advise_repeats(sheet, column));
}

static bool add_axis(struct sheet *sheet, struct column *column, struct import_columns *columns,
                     struct index *names, struct error *error)
{
    const char *name = import_columns_axis_name(column);
    if (column->role == ROLE_RUN && sheet->input->runs != RUNS_EACH)
        return true;
    if (study_reserves(name))
        return REFUSE_AT(
            error, place_of(sheet, column),
            "the column '%s' would be an axis, and summary.csv has another use for that "
            "name; rename it, or say %s",
            name, sheet_advise(sheet, "ignore", column));
    *PUSH(&sheet->arena, columns->axes, columns->axis_count) = column;
    return check_unique(sheet, names, name, column, error);
}

/* With no other values, it is the times that are compared. */
static void promote_times(struct sheet *sheet)
{
    const bool long_form = sheet_find(sheet, ROLE_HEURISTIC);
    FOR_EACH_COLUMN (column, sheet)
        if (column->role == ROLE_VALUE ||
            (long_form && column->role == ROLE_IGNORE && !column->told && sheet_is_numeric(column)))
            return;
    FOR_EACH_COLUMN (column, sheet)
        if (column->role == ROLE_TIME)
            column->role = ROLE_VALUE;
    sheet_settle_marks(sheet);
}

static bool check_values(struct sheet *sheet, const struct import_columns *columns,
                         struct error *error)
{
    if (columns->value_count == 1 || (columns->value_count && !columns->heuristic))
        return true;
    const char **candidates = NULL;
    const struct column *example = NULL;
    size_t count = 0;
    FOR_EACH_COLUMN (column, sheet) {
        if (sheet_is_numeric(column) &&
            (column->role == ROLE_IGNORE || column->role == ROLE_VALUE) && *column->heading) {
            *PUSH(&sheet->arena, candidates, count) = column->heading;
            example = example ? example : column;
        }
    }
    if (!example)
        return REFUSE_AT(error, place_of(sheet, sheet->columns),
                         "no column holds a heuristic's values; results need a table with a header "
                         "such as instance,NAME,NAME, and one number in each cell");
    return REFUSE_AT(
        error, place_of(sheet, example), "which of %s holds the values? Name one, as in %s",
        account_list(sheet->account, candidates, count), sheet_advise(sheet, "value", example));
}

/* Of the cells, or alone in brackets; the "10 s" of "IG (10 s)" is a limit. */
static double unit_of(const struct column *column)
{
    const struct words *words = &column->words;
    const struct word *last = words->items + words->count - (words->count > 0);
    const bool alone =
        words->count > 1 && last->aside && !last[-1].aside && last->meanings & WORD_UNIT;
    return column->unit > 0 ? column->unit
           : alone          ? amount_unit(last->text, strlen(last->text))
                            : 0;
}

double import_columns_scale(const struct import_columns *columns, const struct column *column)
{
    return columns->unit > 0 && unit_of(column) > 0 ? unit_of(column) / columns->unit : 1;
}

static void find_unit(struct sheet *sheet, struct import_columns *columns)
{
    double least = INFINITY;
    double greatest = 0;
    bool all = true;
    FOR_EACH_COLUMN (column, sheet) {
        const bool compared = column->role == ROLE_VALUE || column->role == ROLE_REFERENCE;
        all &= column->role != ROLE_VALUE || unit_of(column) > 0;
        least = compared && unit_of(column) > 0 ? fmin(least, unit_of(column)) : least;
        greatest = compared ? fmax(greatest, unit_of(column)) : greatest;
    }
    columns->unit = greatest > least ? least : 0;
    if (greatest > least)
        account_note(sheet->account, "The values have different units, and are converted to %s.",
                     amount_unit_name(least));
    if (greatest > 0 && !all)
        account_note(sheet->account, "Values that name no unit are taken as %s.",
                     amount_unit_name(least));
}

bool import_columns_read(struct sheet *sheet, struct import_columns *columns, struct error *error)
{
    struct column *metric = sheet_find(sheet, ROLE_METRIC);
    struct index names = {0};
    *columns = (struct import_columns){.names = sheet_find(sheet, ROLE_NAMES),
                                       .heuristic = sheet_find(sheet, ROLE_HEURISTIC),
                                       .reference = sheet_find(sheet, ROLE_REFERENCE)};
    if (!sheet->count)
        return REFUSE_AT(error, place_of(sheet, sheet->columns),
                         "the file has a header, but no results");
    if (metric && !keep_one_metric(sheet, metric, error))
        return false;
    promote_times(sheet);
    FOR_EACH_COLUMN (column, sheet) {
        const struct column *first = sheet_find(sheet, column->role);
        if (column != first && (column->role == ROLE_HEURISTIC || column->role == ROLE_REFERENCE ||
                                column->role == ROLE_METRIC))
            return REFUSE_AT(error, place_of(sheet, column),
                             "'%s' and '%s' cannot both have this role", first->heading,
                             column->heading);
        if (column->role >= ROLE_AXIS && !add_axis(sheet, column, columns, &names, error))
            return false;
        if (column->role != ROLE_VALUE)
            continue;
        if (columns->value_count == MOST_LABELS)
            return REFUSE_AT(error, place_of(sheet, column), "more than the limit of %d heuristics",
                             MOST_LABELS);
        const char *label = label_of(sheet, column);
        *PUSH(&sheet->arena, columns->values, columns->value_count) =
            (struct value_columns){label, column, NULL};
        if (!check_unique(sheet, &names, label, column, error))
            return false;
    }
    if (!check_values(sheet, columns, error) || !check_metric(sheet, columns, error))
        return false;
    find_times(sheet, columns);
    find_unit(sheet, columns);
    return true;
}
