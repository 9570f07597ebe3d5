/* What can be seen of a column in a table of results. */
#include "sheet/guess/evidence.h"

#define FIGURES (WORD_SUMMARY | WORD_VALUE | WORD_GAP)

/* Texts, or a few codes that repeat. */
bool names_heuristics(struct sheet *sheet, struct column *column)
{
    if (is_text(sheet, column))
        return true;
    const size_t count = sheet_levels(sheet, column).count;
    return !column->fractions && 2 * count <= sheet->count &&
           (column->words.any & WORD_HEURISTIC || leads_numbers(sheet, column));
}

/* The rows by all that is known so far to tell instances and runs apart. */
static struct levels find_blocks(struct sheet *sheet)
{
    struct levels blocks = levels_single(sheet->count, &sheet->arena);
    FOR_EACH_COLUMN (column, sheet)
        if (column->role == ROLE_NAMES || column->role >= ROLE_AXIS)
            blocks = levels_join(blocks, sheet_levels(sheet, column), &sheet->arena);
    return blocks;
}

/* It is the same throughout each block; or it divides the blocks, and most heuristics have each
 * part. In wide form there is no evidence against either. */
bool is_shared(struct sheet *sheet, struct column *column)
{
    static const double most = 0.75;
    struct column *names = sheet_find(sheet, ROLE_HEURISTIC);
    if (!names)
        return true;
    const struct levels heuristics = sheet_levels(sheet, names);
    const struct levels levels = sheet_levels(sheet, column);
    if (!*levels.texts[0])
        return false;
    const struct levels blocks = find_blocks(sheet);
    const struct levels parts = levels_join(blocks, levels, &sheet->arena);
    if (parts.count == blocks.count)
        return true;
    const size_t before = levels_join(blocks, heuristics, &sheet->arena).count;
    const size_t after = levels_join(parts, heuristics, &sheet->arena).count;
    return after > before &&
           (double)after / (double)parts.count >= most * (double)before / (double)blocks.count;
}

/* Beside heuristics, numbers must also repeat, count, be on another scale, or stand for names. */
static bool can_be_axis(struct sheet *sheet, struct column *column)
{
    if (sheet_find(sheet, ROLE_HEURISTIC))
        return is_shared(sheet, column);
    return !is_distinct(sheet, column) || counts_up(sheet, column) || is_off_scale(sheet, column) ||
           !sheet_is_numeric(column) || column == sheet->columns ||
           (column->words.any & (WORD_JOB | WORD_MACHINE) && strlen(column->heading) > 1);
}

bool is_run(struct sheet *sheet, struct column *column)
{
    return !column->fractions && can_be_axis(sheet, column);
}

/* "size" alone may be that of a population, unless the instances are only numbered. */
bool is_size(struct sheet *sheet, struct column *column)
{
    struct column *names = sheet_find(sheet, ROLE_NAMES);
    return (!text_alike(column->heading, "size") || !names || sheet_is_numeric(names)) &&
           can_be_axis(sheet, column);
}

static bool is_value_candidate(const struct sheet *sheet, const struct column *column)
{
    return is_open(column) && !counts_up(sheet, column) &&
           !words_are(&column->words, WORD_LABEL | WORD_RUN, 0);
}

bool is_only_number(struct sheet *sheet, struct column *column)
{
    FOR_EACH_COLUMN (other, sheet)
        if (other != column && is_value_candidate(sheet, other))
            return false;
    return is_open(column) && !words_are(&column->words, WORD_LABEL | WORD_RUN, 0);
}

/* Instances have codes more often than heuristics do, and there are more of them. */
static size_t likeness_to_instances(struct sheet *sheet, struct column *column)
{
    const struct levels levels = sheet_levels(sheet, column);
    const bool coded = strpbrk(levels.texts[0], "0123456789") &&
                       strpbrk(levels.texts[levels.count - 1], "0123456789");
    return levels.count + (column->role == ROLE_UNDECIDED ? coded : 2) * sheet->count;
}

/* Long form under other words: there is one column of values, and this text crosses another. */
bool crosses_instances(struct sheet *sheet, struct column *column)
{
    static const double most = 0.8;
    bool valued = false;
    bool crossed = false;
    if (!is_text(sheet, column))
        return false;
    FOR_EACH_COLUMN (other, sheet)
        valued |= is_open(other) &&
                  (words_are(&other->words, WORD_VALUE, 0) || is_only_number(sheet, other));
    if (!valued || sheet_find(sheet, ROLE_VALUE) || is_distinct(sheet, column))
        return false;
    const struct levels levels = sheet_levels(sheet, column);
    FOR_EACH_COLUMN (other, sheet) {
        if (other == column ||
            !(other->role == (sheet_find(sheet, ROLE_NAMES) ? ROLE_NAMES : ROLE_SIZE) ||
              (other->role == ROLE_UNDECIDED && is_text(sheet, other))))
            continue;
        const struct levels across = sheet_levels(sheet, other);
        if (levels.count < 2 || across.count < 2 ||
            (double)levels_join(levels, across, &sheet->arena).count <
                most * (double)(levels.count * across.count))
            continue;
        if (likeness_to_instances(sheet, other) < likeness_to_instances(sheet, column) ||
            (likeness_to_instances(sheet, other) == likeness_to_instances(sheet, column) &&
             other > column))
            return false;
        crossed = true;
    }
    return crossed;
}

static bool could_name_instances(struct sheet *sheet, struct column *column)
{
    const bool numbered = sheet_is_numeric(column) &&
                          (words_are(&column->words, WORD_LABEL, 0) || counts_up(sheet, column) ||
                           (column == sheet->columns && !column->fractions &&
                            (!*column->heading || sheet_find(sheet, ROLE_HEURISTIC))));
    return column->role == ROLE_UNDECIDED && !(column->words.any & (WORD_RUN | FIGURES)) &&
           (is_text(sheet, column) || numbered) &&
           (sheet_find(sheet, ROLE_HEURISTIC) ? is_shared(sheet, column)
                                              : leads_numbers(sheet, column));
}

/* Of the columns that could, the one with most names. */
bool names_instances(struct sheet *sheet, struct column *column)
{
    if (!could_name_instances(sheet, column))
        return false;
    FOR_EACH_COLUMN (other, sheet)
        if (other != column && could_name_instances(sheet, other) &&
            sheet_levels(sheet, other).count > sheet_levels(sheet, column).count)
            return false;
    return true;
}

/* In long form a reference is the same for all heuristics, of which there must be two to tell. */
static bool can_refer(struct sheet *sheet, struct column *column, bool sure)
{
    struct column *names = sheet_find(sheet, ROLE_HEURISTIC);
    if (!sheet_is_numeric(column))
        return false;
    if (!names)
        return sheet->width > 2;
    return sure || (sheet_levels(sheet, names).count > 1 && is_shared(sheet, column));
}

/* In how many rows another column is better, and in how many the best of them is equal. */
struct record {
    size_t others;
    size_t beaten;
    size_t met;
};

static struct record record_of(struct sheet *sheet, struct column *column)
{
    const double sign = sheet->input->maximize ? -1 : 1;
    struct record record = {0};
    double *best = NEW(&sheet->arena, double, sheet->count);
    FOR_EACH_COLUMN (other, sheet) {
        if (other == column || !other->values || !(is_open(other) || other->role == ROLE_VALUE) ||
            is_flag(sheet, other) || is_no_value(sheet, other) || is_setting(sheet, other))
            continue;
        for (size_t row = 0; row < sheet->count; row++)
            best[row] = fmin(record.others ? best[row] : INFINITY, sign * other->values[row]);
        record.others++;
    }
    for (size_t row = 0; column->values && record.others && row < sheet->count; row++) {
        record.beaten += best[row] < sign * column->values[row];
        record.met += best[row] == sign * column->values[row];
    }
    return record;
}

/* "Optimal" over noughts and ones says whether a value is, and not what. */
bool is_flag(struct sheet *sheet, struct column *column)
{
    bool larger = false;
    FOR_EACH_COLUMN (other, sheet)
        larger |= is_open(other) && other->least > 1;
    return words_include(&column->words, "optimal opt feasible solved proven") && column->values &&
           !column->fractions && column->least >= 0 && column->greatest == 1 && larger;
}

bool is_best_known(struct sheet *sheet, struct column *column)
{
    return words_are(&column->words, WORD_REFERENCE, WORD_BEST | WORD_VALUE) &&
           can_refer(sheet, column,
                     column->words.count > 1 || words_include(&column->words, "known bks optimum"));
}

/* A heuristic may be called "Best", but the others do not then meet it time after time. */
bool is_best_found(struct sheet *sheet, struct column *column)
{
    if (!words_are(&column->words, WORD_BEST, WORD_VALUE) || !can_refer(sheet, column, false))
        return false;
    const struct record record = record_of(sheet, column);
    return sheet_find(sheet, ROLE_HEURISTIC) ||
           (!record.beaten && record.met > 1 && 2 * record.met >= sheet->count);
}

/* "UB" or "upper bound". "upper" alone may be the rule that sorts by it, and so may an "LB" that is
 * mostly beaten. */
static bool is_bound(struct sheet *sheet, struct column *column, bool upper)
{
    return words_are(&column->words, upper ? WORD_UPPER : WORD_LOWER,
                     WORD_FILLER | WORD_BEST | WORD_REFERENCE | WORD_VALUE) &&
           words_include(&column->words, "ub lb bound") && can_refer(sheet, column, false) &&
           (upper != sheet->input->maximize || sheet_find(sheet, ROLE_HEURISTIC) ||
            2 * record_of(sheet, column).beaten <= sheet->count ||
            sheet_find(sheet, ROLE_REFERENCE));
}

/* The one that a solution has reached. */
bool is_tight_bound(struct sheet *sheet, struct column *column)
{
    return is_bound(sheet, column, !sheet->input->maximize);
}

bool is_loose_bound(struct sheet *sheet, struct column *column)
{
    return is_bound(sheet, column, sheet->input->maximize);
}

bool is_any_bound(struct sheet *sheet, struct column *column)
{
    return is_best_known(sheet, column) || is_best_found(sheet, column) ||
           is_bound(sheet, column, true) || is_bound(sheet, column, false);
}

/* Its heading says so; or it is never beaten, and stands before several others. */
bool may_be_bound(struct sheet *sheet, struct column *column)
{
    const bool hinted = column->words.any & (WORD_BOUND | WORD_REFERENCE | WORD_BEST) ||
                        words_include(&column->words, "bound");
    if (!is_open(column) || sheet->count < 2 || !(hinted || leads_numbers(sheet, column)))
        return false;
    const struct record record = record_of(sheet, column);
    return words_are(&column->words, WORD_BEST, WORD_VALUE) ||
           (!record.beaten && record.others > (hinted ? 0 : 2));
}

/* "Time", "cpu" or "NEH (s)"; but not "flow time", "time limit", "IG (10 s)" or "Min-Min". */
bool says_seconds(struct sheet *sheet, struct column *column)
{
    const struct words *words = &column->words;
    bool unit = false;
    for (const struct word *word = words->items; word < words->items + words->count; word++)
        unit |= word->meanings & WORD_UNIT && (word->aside || !(word->meanings & WORD_LOWER)) &&
                (word == words->items || !(word[-1].meanings & WORD_DIGITS) ||
                 word[-1].aside != word->aside);
    const bool timed = words->any & WORD_TIME && !(words->any & WORD_MACHINE) &&
                       !words_include(words, "p processing") &&
                       (strlen(column->heading) > 1 || !sheet_find(sheet, ROLE_HEURISTIC)) &&
                       !(words->any & WORD_BOUND && words_include(words, "t"));
    return (unit || timed || words->any & WORD_CPU) && sheet_is_numeric(column) &&
           !(words->any & (WORD_VALUE | WORD_GAP)) &&
           !words_include(words, "flow completion limit budget") &&
           !guess_has_metric(sheet, column);
}

bool is_seconds(struct sheet *sheet, struct column *column)
{
    if (!says_seconds(sheet, column))
        return false;
    return sheet_find(sheet, ROLE_HEURISTIC)
               ? !*guess_stem(sheet, column) || !is_shared(sheet, column)
               : is_unlike(sheet, column);
}

/* Each of the words is in the heading, unless it is in `beside`. */
static bool has_words(const struct column *column, const struct words *words,
                      const struct words *beside)
{
    for (const struct word *word = words->items; word < words->items + words->count; word++)
        if (!words_include(&column->words, word->text) &&
            !(beside && words_include(beside, word->text)))
            return false;
    return true;
}

bool guess_has_metric(struct sheet *sheet, struct column *column)
{
    if (!sheet->input->metric || sheet_find(sheet, ROLE_METRIC))
        return sheet->input->deviations && column->words.any & WORD_GAP && sheet_is_numeric(column);
    return text_alike(column->heading, sheet->input->metric) ||
           (!sheet_find(sheet, ROLE_HEURISTIC) && sheet->metric.count &&
            has_words(column, &sheet->metric, NULL));
}

/* "Spread A", where the user has chosen "IGD A". */
bool is_other_metric(struct sheet *sheet, struct column *column)
{
    if (!(sheet->input->metric || sheet->input->deviations) || !is_open(column) ||
        guess_has_metric(sheet, column))
        return false;
    FOR_EACH_COLUMN (other, sheet)
        if (guess_has_metric(sheet, other) &&
            (sheet->input->metric
                 ? has_words(column, &other->words, &sheet->metric)
                 : text_equal(guess_stem(sheet, column), guess_stem(sheet, other))))
            return true;
    return false;
}

static bool stays_on_one_side(const struct sheet *sheet, const struct column *a,
                              const struct column *b)
{
    bool above = false;
    bool below = false;
    for (size_t row = 0; a->values && b->values && row < sheet->count; row++) {
        above |= a->values[row] > b->values[row];
        below |= a->values[row] < b->values[row];
    }
    return !above || !below;
}

/* Of "GA best" and "GA avg" the mean is compared, and of "GA makespan" and "GA flowtime" the first.
 */
bool is_other_figure(struct sheet *sheet, struct column *column)
{
    const char *stem = guess_stem(sheet, column);
    const meanings ours = column->words.any;
    if (!*stem || !is_open(column) || guess_has_metric(sheet, column))
        return false;
    FOR_EACH_COLUMN (other, sheet) {
        const meanings theirs = other->words.any;
        if (other == column || !(is_open(other) || other->role == ROLE_VALUE) ||
            !text_equal(guess_stem(sheet, other), stem))
            continue;
        if (((theirs & WORD_MEAN && ours & (WORD_BEST | WORD_STATISTIC)) ||
             (theirs & ours & WORD_VALUE && !((theirs ^ ours) & WORD_SUMMARY) && other < column)) &&
            stays_on_one_side(sheet, other, column))
            return true;
    }
    return false;
}

/* Texts that repeat or stand before the numbers; a setting such as "10%" or "delta" counts as text.
 */
bool is_text_axis(struct sheet *sheet, struct column *column)
{
    if (text_alike(column->heading, "delta") || text_alike(column->heading, "spread"))
        return can_be_axis(sheet, column);
    const bool leads = leads_numbers(sheet, column);
    if (is_text(sheet, column))
        return leads ? *sheet_text(sheet, 0, column) != '\0'
                     : column->filled == sheet->count && !column->numbers &&
                           !is_distinct(sheet, column);
    const unsigned unusual = column->marks & (AMOUNT_PERCENT | AMOUNT_UNIT);
    bool plain_others = false;
    FOR_EACH_COLUMN (other, sheet)
        plain_others |= is_open(other) && !(other->marks & unusual);
    return unusual && plain_others && leads && !is_distinct(sheet, column);
}
