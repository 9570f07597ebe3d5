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

/* "size" alone may be that of a population, unless the instances are only numbered. */
bool is_size(struct sheet *sheet, struct column *column)
{
    struct column *names = sheet_find(sheet, ROLE_NAMES);
    return (!text_alike(column->heading, "size") || !names || sheet_is_numeric(names)) &&
           is_shared(sheet, column);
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
    return levels.count + (column->role == ROLE_NAMES ? 2 : coded) * sheet->count;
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
        if (other == column || !(other->role == ROLE_NAMES ||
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

bool is_best_known(struct sheet *sheet, struct column *column)
{
    return words_are(&column->words, WORD_REFERENCE, WORD_BEST | WORD_VALUE) &&
           can_refer(sheet, column, words_include(&column->words, "known bks optimum"));
}

bool is_best_found(struct sheet *sheet, struct column *column)
{
    return words_are(&column->words, WORD_BEST, WORD_VALUE) && can_refer(sheet, column, false);
}

/* "UB" or "upper bound". "upper" alone may be the rule that sorts by it. */
static bool is_bound(struct sheet *sheet, struct column *column, bool upper)
{
    return words_are(&column->words, upper ? WORD_UPPER : WORD_LOWER,
                     WORD_FILLER | WORD_BEST | WORD_REFERENCE | WORD_VALUE) &&
           words_include(&column->words, "ub lb bound") && can_refer(sheet, column, false);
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

/* It is never beaten; and its heading hints at a bound, or it stands before several others. */
bool may_be_bound(struct sheet *sheet, struct column *column)
{
    const double sign = sheet->input->maximize ? -1 : 1;
    const bool hinted = column->words.any & (WORD_BOUND | WORD_REFERENCE | WORD_BEST);
    size_t others = 0;
    if (!is_open(column) || !column->values || sheet->count < 2 ||
        !(hinted || leads_numbers(sheet, column)))
        return false;
    FOR_EACH_COLUMN (other, sheet) {
        if (other == column || !is_open(other) || !other->values)
            continue;
        others++;
        for (size_t row = 0; row < sheet->count; row++)
            if (sign * other->values[row] < sign * column->values[row])
                return false;
    }
    return others > (hinted ? 0 : 2);
}

static bool has_namesake(struct sheet *sheet, struct column *column)
{
    FOR_EACH_COLUMN (other, sheet)
        if (other != column && is_open(other) &&
            text_equal(guess_stem(sheet, other), guess_stem(sheet, column)))
            return true;
    return false;
}

/* "Time (s)", "cpu" or "NEH time" beside "NEH"; but not "flow time", nor "time limit". */
bool is_seconds(struct sheet *sheet, struct column *column)
{
    const struct words *words = &column->words;
    const bool sure = words->any & WORD_CPU || words_unit(words) > 0;
    const bool timed = words->any & WORD_TIME && !(words->any & WORD_MACHINE) &&
                       !words_include(words, "p processing") && strlen(column->heading) > 1;
    if (!(sure || timed) || !sheet_is_numeric(column) || words->any & (WORD_VALUE | WORD_GAP) ||
        words_include(words, "flow completion limit budget") || is_chosen_metric(sheet, column))
        return false;
    if (!*guess_stem(sheet, column))
        return true;
    return sheet_find(sheet, ROLE_HEURISTIC)
               ? !is_shared(sheet, column)
               : sure || words->any & WORD_RUN || has_namesake(sheet, column);
}

bool is_chosen_metric(struct sheet *sheet, struct column *column)
{
    const char *metric = sheet->input->metric;
    if (!metric || sheet_find(sheet, ROLE_METRIC))
        return false;
    return text_alike(column->heading, metric) ||
           (!sheet_find(sheet, ROLE_HEURISTIC) && words_include(&column->words, metric));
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

/* Of "GA best", "GA avg" and "GA sd" the mean is compared, unless the user chooses another. */
static bool outranks(struct sheet *sheet, struct column *other, struct column *column)
{
    const meanings theirs = other->words.any;
    const meanings ours = column->words.any;
    if (is_chosen_metric(sheet, other) != is_chosen_metric(sheet, column))
        return is_chosen_metric(sheet, other);
    if ((theirs ^ ours) & WORD_DEVIATION)
        return ours & WORD_DEVIATION;
    if ((theirs ^ ours) & WORD_GAP)
        return ours & WORD_GAP;
    if (theirs & WORD_MEAN && ours & (WORD_BEST | WORD_STATISTIC))
        return stays_on_one_side(sheet, other, column);
    return theirs & ours & WORD_VALUE && !((theirs ^ ours) & WORD_SUMMARY) && other < column;
}

bool is_other_figure(struct sheet *sheet, struct column *column)
{
    const char *stem = guess_stem(sheet, column);
    FOR_EACH_COLUMN (other, sheet)
        if (*stem && is_open(column) && other != column &&
            (is_open(other) || other->role == ROLE_VALUE) &&
            text_equal(guess_stem(sheet, other), stem) && outranks(sheet, other, column))
            return true;
    return false;
}

/* Texts that repeat or stand before the numbers; a setting such as "10%" or "delta" counts as text.
 */
bool is_text_axis(struct sheet *sheet, struct column *column)
{
    if (text_alike(column->heading, "delta") || text_alike(column->heading, "spread"))
        return true;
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
