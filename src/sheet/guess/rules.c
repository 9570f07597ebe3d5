/* Every guess about a column, in the order in which they are made. */
#include "sheet/guess/evidence.h"

/* The tables that a rule is for. Results are long if a column names the heuristics. */
enum { JOBS = 1, WIDE = 2, LONG = 4, RESULTS = WIDE | LONG, ALL = JOBS | RESULTS };

#define ANY UINT32_MAX

/* It holds if the heading has the words, and the column passes the test. Any part may be left out.
 */
struct rule {
    unsigned tables;
    enum role role;     /* ROLE_UNDECIDED for a doubt, which decides nothing */
    meanings needed;    /* one word must mean this, */
    meanings allowed;   /* and the others this */
    const char *listed; /* one of these words must be there */
    evidence *test;
    const char *reason; /* for the user, where a column is not read */
};

/* Each is tried in turn on the columns that have no role yet, from the left. */
static const struct rule rules[] = {
    /* Headings that say what the rows are. */
    {JOBS, ROLE_NAMES, .needed = WORD_JOB, .allowed = WORD_LABEL, .test = is_filled},
    {JOBS, ROLE_NAMES, .needed = WORD_JOB, .allowed = WORD_MACHINE, .test = is_corner},
    {JOBS, ROLE_NAMES, .needed = WORD_ITEM, .allowed = WORD_LABEL, .test = is_distinct},
    {RESULTS, ROLE_NAMES, .needed = WORD_INSTANCE, .allowed = WORD_LABEL, .test = is_filled},
    {RESULTS, ROLE_HEURISTIC, .needed = WORD_HEURISTIC, .allowed = WORD_LABEL,
     .test = names_heuristics},
    {RESULTS, ROLE_METRIC, .needed = WORD_METRIC, .allowed = WORD_LABEL, .test = is_text},
    {RESULTS, ROLE_METRIC, .listed = "objective", .test = is_text},
    {LONG, ROLE_METRIC, .listed = "variable statistic kpi", .test = is_text},
    {ALL, ROLE_IGNORE, .test = is_beside_table, .reason = "beside the table"},

    /* What else is known of a job. */
    {JOBS, ROLE_IGNORE, .needed = WORD_DUE, .allowed = WORD_JOB | WORD_TIME | WORD_UNIT,
     .test = has_dates,
     .reason = "calendar dates; a due date is read only as a time from the start"},
    {JOBS, ROLE_DUE, .needed = WORD_DUE, .allowed = WORD_JOB | WORD_TIME | WORD_UNIT},
    {JOBS, ROLE_WEIGHT, .needed = WORD_WEIGHT, .allowed = WORD_JOB},
    {JOBS, ROLE_IGNORE, .needed = WORD_RELEASE, .allowed = WORD_JOB | WORD_TIME | WORD_UNIT,
     .reason = "release dates are not used: all jobs are ready at the start"},
    {JOBS, ROLE_IGNORE, .needed = WORD_OTHER, .allowed = WORD_JOB | WORD_TOTAL,
     .reason = "by its heading, no time"},
    {JOBS, ROLE_MARGIN, .needed = WORD_MARGIN, .allowed = ANY, .test = is_deviation},
    {JOBS, ROLE_MARGIN, .listed = "deviation", .test = follows_nominal},
    {JOBS, ROLE_DEVIATION, .needed = WORD_DEVIATION, .allowed = ANY, .test = is_deviation},

    /* What else is known of an instance or a run. */
    {RESULTS, ROLE_IGNORE, .needed = WORD_OTHER,
     .listed = "note notes comment comments remark remarks", .reason = "notes"},
    {RESULTS, ROLE_SIZE, .needed = WORD_SIZE, .allowed = WORD_LABEL | WORD_FILLER | WORD_INSTANCE,
     .test = is_size},
    {RESULTS, ROLE_AXIS, .needed = WORD_SIZE, .allowed = WORD_LABEL | WORD_FILLER | WORD_INSTANCE,
     .test = is_shared},
    {WIDE, ROLE_RUN, .needed = WORD_RUN, .allowed = WORD_LABEL},
    {RESULTS, ROLE_TIME, .test = is_seconds},

    /* Names, where no heading says so. */
    {WIDE, ROLE_HEURISTIC, .test = crosses_instances},
    {JOBS | WIDE, ROLE_NAMES, .test = is_first_distinct_text},
    {JOBS, ROLE_NAMES, .needed = WORD_ITEM, .allowed = WORD_LABEL, .test = is_filled},
    {JOBS, ROLE_NAMES, .test = names_jobs},
    {RESULTS, ROLE_NAMES, .test = names_instances},
    {JOBS, ROLE_MACHINE, .needed = WORD_MACHINE, .allowed = WORD_LABEL, .test = is_repeated},
    {JOBS, ROLE_MACHINE, .test = names_machines},
    {LONG, ROLE_RUN, .needed = WORD_RUN, .allowed = WORD_LABEL, .test = is_shared},
    {ALL, ROLE_IGNORE, .test = is_index, .reason = "it only counts the rows"},
    {JOBS, ROLE_IGNORE, .test = repeats_machines, .reason = "it only counts the steps"},
    {JOBS, ROLE_IGNORE, .needed = WORD_JOB | WORD_ITEM | WORD_LABEL, .reason = "another name"},
    {JOBS, ROLE_IGNORE, .needed = WORD_MACHINE, .allowed = WORD_LABEL, .test = is_text,
     .reason = "text"},

    /* The reference: the tightest of those that are there. */
    {RESULTS, ROLE_REFERENCE, .test = is_best_known},
    {RESULTS, ROLE_REFERENCE, .test = is_tight_bound},
    {RESULTS, ROLE_REFERENCE, .test = is_best_found},
    {RESULTS, ROLE_REFERENCE, .test = is_loose_bound},
    {RESULTS, ROLE_IGNORE, .test = is_best_known, .reason = "a second reference"},
    {RESULTS, ROLE_IGNORE, .test = is_tight_bound, .reason = "a bound, not a heuristic"},
    {RESULTS, ROLE_IGNORE, .test = is_best_found, .reason = "a second reference"},
    {RESULTS, ROLE_IGNORE, .test = is_loose_bound, .reason = "a bound, not a heuristic"},

    /* Summaries of other columns. */
    {JOBS | WIDE, ROLE_IGNORE, .test = is_summary_column,
     .reason = "a sum, mean or the like of the others"},
    {JOBS | WIDE, ROLE_IGNORE, .needed = WORD_TOTAL, .allowed = ANY, .test = has_other_numbers,
     .reason = "by its heading, a total"},
    {JOBS, ROLE_IGNORE, .needed = WORD_MEAN, .test = has_other_numbers,
     .reason = "by its heading, a mean"},
    {JOBS | WIDE, ROLE_UNDECIDED, .test = may_be_summary_column,
     .reason = "equals the sum or mean of the others, which may be chance"},

    /* Times. */
    {JOBS, ROLE_LOWER, .test = starts_bounds},
    {JOBS, ROLE_LOWER, .test = starts_merged_bounds},
    {JOBS, ROLE_UPPER, .test = ends_bounds},
    {JOBS, ROLE_DEVIATION, .test = follows_mean},
    {JOBS, ROLE_UPPER, .test = says_upper},
    {JOBS, ROLE_LOWER, .test = says_lower},
    {JOBS, ROLE_IGNORE, .test = is_percentage, .reason = "percentages"},
    {JOBS, ROLE_IGNORE, .test = is_beside_bounds, .reason = "one number, beside bounds"},
    {JOBS, ROLE_IGNORE, .test = is_beside_numbered, .reason = "not one of the numbered machines"},
    {JOBS, ROLE_UNDECIDED, .test = may_start_bounds,
     .reason = "is never above the next, so the two could be bounds"},
    {JOBS, ROLE_UNDECIDED, .test = shares_machine, .reason = "names the same machine as another"},
    {JOBS, ROLE_VALUE, .test = says_time},
    {JOBS, ROLE_VALUE, .test = is_among_named_machines},

    /* In long form one column holds the values, and those that all heuristics share are axes. */
    {LONG, ROLE_VALUE, .test = is_chosen_metric},
    {LONG, ROLE_VALUE, .needed = WORD_VALUE, .listed = "value"},
    {LONG, ROLE_VALUE, .needed = WORD_VALUE, .allowed = WORD_MEAN | WORD_METRIC | WORD_TOTAL,
     .test = is_number},
    {LONG, ROLE_VALUE, .needed = WORD_MEAN, .test = is_number},
    {LONG, ROLE_VALUE, .needed = WORD_VALUE, .allowed = ANY, .test = is_number},
    {LONG, ROLE_VALUE, .listed = "flow completion", .test = is_number},
    {LONG, ROLE_VALUE, .needed = WORD_BEST, .test = is_number},
    {LONG, ROLE_VALUE, .needed = WORD_GAP, .allowed = ANY, .test = is_number},
    {LONG, ROLE_VALUE, .test = is_only_number},
    {ALL, ROLE_IGNORE, .test = is_empty, .reason = "empty"},
    {ALL, ROLE_IGNORE, .test = is_unnamed, .reason = "no heading"},
    {LONG, ROLE_AXIS, .test = is_shared},
    {LONG, ROLE_VALUE, .test = is_only_number},
    {LONG, ROLE_IGNORE, .reason = "neither the value nor the same for all heuristics"},

    /* In wide form each column of numbers is a heuristic, unless it is something else. */
    {WIDE, ROLE_AXIS, .test = is_text_axis},
    {WIDE, ROLE_IGNORE, .test = is_other_figure, .reason = "another figure of the same heuristic"},
    {WIDE, ROLE_IGNORE, .needed = WORD_GAP | WORD_DEVIATION, .allowed = WORD_MEAN,
     .test = has_other_numbers, .reason = "by its heading, no heuristic"},
    {WIDE, ROLE_IGNORE, .listed = "iterations evaluations nodes generations", .test = is_one_word,
     .reason = "by its heading, no heuristic"},
    {WIDE, ROLE_AXIS, .test = is_off_scale_axis},
    {WIDE, ROLE_IGNORE, .test = is_off_scale, .reason = "on another scale than the heuristics"},
    {WIDE, ROLE_UNDECIDED, .test = may_be_bound,
     .reason = "is never beaten, so it could be a bound"},
    {WIDE, ROLE_UNDECIDED, .test = may_be_off_scale, .reason = "is on another scale than the rest"},
    {WIDE, ROLE_VALUE, .test = has_numbers},

    {ALL, ROLE_IGNORE, .test = is_text, .reason = "text"},
    {ALL, ROLE_IGNORE, .reason = "its heading is unlike those of the times"},
};

static unsigned kind_of(const struct sheet *sheet)
{
    if (sheet->input->purpose == FOR_JOBS)
        return JOBS;
    return sheet_find(sheet, ROLE_HEURISTIC) ? LONG : WIDE;
}

static bool is_taken(const struct sheet *sheet, enum role role)
{
    const bool single = role == ROLE_NAMES || role == ROLE_MACHINE || role == ROLE_HEURISTIC ||
                        role == ROLE_METRIC || role == ROLE_REFERENCE ||
                        (kind_of(sheet) == LONG && role == ROLE_VALUE);
    const struct column *holder = sheet_find(sheet, role);
    return holder && (single || (holder->told && (role == ROLE_DUE || role == ROLE_WEIGHT)));
}

static bool holds(const struct rule *rule, struct sheet *sheet, struct column *column)
{
    const struct words *words = &column->words;
    if (rule->needed && !(rule->allowed == ANY ? words->any & rule->needed
                                               : words_are(words, rule->needed, rule->allowed)))
        return false;
    return (!rule->listed || words_include(words, rule->listed)) &&
           (!rule->test || rule->test(sheet, column));
}

static void apply(const struct rule *rule, struct sheet *sheet)
{
    bool open = rule->tables & kind_of(sheet) && !is_taken(sheet, rule->role);
    FOR_EACH_COLUMN (column, sheet) {
        if (!open || column->role != ROLE_UNDECIDED || !holds(rule, sheet, column))
            continue;
        column->role = rule->role;
        /* A doubt stands as long as the column is read for its numbers. */
        if (rule->reason || rule->role >= ROLE_AXIS)
            column->reason = rule->reason;
        open = !is_taken(sheet, rule->role);
    }
}

static void apply_rules(struct sheet *sheet)
{
    FOR_EACH_COLUMN (column, sheet) {
        if (column->told)
            continue;
        column->role = ROLE_UNDECIDED;
        column->reason = NULL;
    }
    for (size_t i = 0; i < COUNT(rules); i++)
        apply(&rules[i], sheet);
}

static void account_for_columns(struct sheet *sheet)
{
    bool numbers = false;
    FOR_EACH_COLUMN (column, sheet) {
        if (column->role == ROLE_IGNORE && (column->filled || *column->heading)) {
            account_omit(sheet->account, column->reason, "%s", sheet_describe(sheet, column));
            numbers |= sheet_is_numeric(column) && !column->told;
        } else if (column->reason && column->role != ROLE_IGNORE) {
            account_note(sheet->account, "The %s is read, but it %s.",
                         sheet_describe(sheet, column), column->reason);
            numbers = true;
        }
    }
    if (numbers)
        sheet->account->advice = arena_format(
            sheet->account->arena, "Say what a column is with %s.",
            input_advise_role(sheet->input, "column", "ROLE", "HEADING", &sheet->arena));
}

/* A row of totals can hide what a column is, so the rules are tried again without it. */
bool guess_sheet(struct sheet *sheet, struct error *error)
{
    bool dropped = false;
    if (!guess_apply_choices(sheet, error))
        return false;
    apply_rules(sheet);
    if (!guess_rows(sheet, &dropped, error))
        return false;
    if (dropped) {
        sheet_measure(sheet);
        apply_rules(sheet);
    }
    sheet_settle_marks(sheet);
    account_for_columns(sheet);
    guess_doubt_turning(sheet);
    return true;
}
