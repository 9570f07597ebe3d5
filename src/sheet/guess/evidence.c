/* What can be seen of a column in any table. */
#include "sheet/guess/evidence.h"

#include "sheet/guess/summary.h"

#include <stdlib.h>

/* In fewer, a column may count the rows or equal the sum of others and still be one of times. */
enum { SURE_ROWS = 9 };

bool is_text(struct sheet *sheet, struct column *column)
{
    (void)sheet;
    return column->filled && !sheet_is_numeric(column);
}

bool is_number(struct sheet *sheet, struct column *column)
{
    (void)sheet;
    return sheet_is_numeric(column);
}

bool has_numbers(struct sheet *sheet, struct column *column)
{
    (void)sheet;
    return column->numbers || column->formulas;
}

bool is_empty(struct sheet *sheet, struct column *column)
{
    (void)sheet;
    return !column->filled;
}

/* A name may be one that otherwise stands for "missing". */
bool is_filled(struct sheet *sheet, struct column *column)
{
    return column->filled || (sheet->count && *sheet_text(sheet, 0, column));
}

/* As "Job/Machine" is. */
bool is_corner(struct sheet *sheet, struct column *column)
{
    return column == sheet->columns && column->words.any & WORD_MACHINE;
}

bool is_unnamed(struct sheet *sheet, struct column *column)
{
    (void)sheet;
    return !*column->heading;
}

bool has_dates(struct sheet *sheet, struct column *column)
{
    return is_text(sheet, column) && column->dates;
}

bool is_distinct(struct sheet *sheet, struct column *column)
{
    return sheet_levels(sheet, column).count == sheet->count;
}

/* The names of the rows repeat, as they do in long form. */
bool is_repeated(struct sheet *sheet, struct column *column)
{
    struct column *names = sheet_find(sheet, ROLE_NAMES);
    return names && !is_distinct(sheet, names) && sheet_levels(sheet, column).count > 1;
}

/* Past an empty column; and shorter than the table, or under a heading that it has. */
bool is_beside_table(struct sheet *sheet, struct column *column)
{
    bool numbers = false;
    bool repeated = false;
    for (const struct column *left = sheet->columns; left < column; left++) {
        if (numbers && !left->filled && !*left->heading)
            return repeated || 2 * column->filled <= sheet->count;
        numbers |= sheet_is_numeric(left);
        repeated |= text_equal(left->heading, column->heading);
    }
    return false;
}

bool counts_up(const struct sheet *sheet, const struct column *column)
{
    double next = NAN;
    if (column->numbers < 2 || !sheet_is_numeric(column) || column->marks)
        return false;
    for (size_t row = 0; row < sheet->count; row++) {
        const double value = column->values[row];
        if (isnan(value))
            continue;
        if (isnan(next) ? value != 0 && value != 1 : value != next)
            return false;
        next = value + 1;
    }
    return true;
}

bool leads_numbers(const struct sheet *sheet, const struct column *column)
{
    for (const struct column *left = sheet->columns; left < column; left++)
        if (left->role == ROLE_VALUE || (is_open(left) && !counts_up(sheet, left)))
            return false;
    return true;
}

bool is_first_distinct_text(struct sheet *sheet, struct column *column)
{
    return is_text(sheet, column) && !column->dates && leads_numbers(sheet, column) &&
           !(sheet->input->purpose == FOR_JOBS && says_time(sheet, column)) &&
           is_distinct(sheet, column);
}

bool may_be_index(struct sheet *sheet, struct column *column)
{
    return counts_up(sheet, column) && !(column->words.any & WORD_VALUE) &&
           !(sheet->input->purpose == FOR_JOBS &&
             (says_time(sheet, column) || column->words.any & (WORD_BOUND | WORD_DIGITS)));
}

bool is_index(struct sheet *sheet, struct column *column)
{
    const struct column *names = sheet_find(sheet, ROLE_NAMES);
    return may_be_index(sheet, column) &&
           (sheet->count >= SURE_ROWS || !*column->heading || column->words.any & WORD_LABEL ||
            (names && column < names));
}

/* In each row it is one figure of some others, and that is not just because all are equal. */
static bool sums_up(const struct sheet *sheet, const struct column *column,
                    struct column *const *others, size_t count, size_t stride, enum figure last)
{
    struct summary_trial trial = {0};
    struct summary_verdict verdict = {0};
    double *values = memory_new(count, sizeof *values);
    for (size_t row = 0; row < sheet->count && (!trial.cells || verdict.whole); row++) {
        struct amount amount;
        size_t found = 0;
        for (size_t i = 0; i < count; i += stride)
            if (sheet_has_number(others[i], row))
                values[found++] = others[i]->values[row];
        if (!amount_read(sheet_text(sheet, row, column), sheet->input->decimal, &amount))
            continue;
        const struct figures figures = summary_figures(values, found);
        summary_try(&trial, &figures, column->values[row], amount.step);
        verdict = summary_judge(&trial, last);
    }
    free(values);
    return verdict.whole && (sheet->count < SURE_ROWS || verdict.surprise >= SUMMARY_SURE);
}

static bool names_summary(const struct sheet *sheet, const struct column *column)
{
    return sheet->input->purpose == FOR_JOBS
               ? column->words.any & (WORD_TOTAL | WORD_MEAN)
               : words_are(&column->words, WORD_SUMMARY, WORD_VALUE | WORD_FILLER);
}

/* One of the last columns, against a run of those before it; or every second, as bounds stand. */
bool may_be_summary_column(struct sheet *sheet, struct column *column)
{
    enum { AMONG_LAST = 6, LATEST_START = 4 };
    const enum figure last = names_summary(sheet, column)                   ? FIGURE_GREATEST
                             : column->words.any & (WORD_TIME | WORD_BOUND) ? FIGURE_SUM
                                                                            : FIGURE_MEAN;
    size_t behind = 0;
    for (const struct column *next = column;
         behind <= AMONG_LAST && next < sheet->columns + sheet->width; next++)
        behind += is_open(next);
    if (!is_open(column) || !column->values || behind > AMONG_LAST ||
        column->words.any & WORD_DIGITS)
        return false;
    struct column **others = NULL;
    size_t count = 0;
    for (struct column *left = sheet->columns; left < column; left++)
        if (is_open(left))
            *PUSH(&sheet->arena, others, count) = left;
    for (size_t start = 0; start < LATEST_START; start++)
        for (size_t stride = 1; stride <= 2 && start + stride < count; stride++)
            if (sums_up(sheet, column, others + start, count - start, stride,
                        start || stride > 1 ? size_min(last, FIGURE_MEAN) : last))
                return true;
    return false;
}

bool is_summary_column(struct sheet *sheet, struct column *column)
{
    return (sheet->count >= SURE_ROWS || names_summary(sheet, column)) &&
           may_be_summary_column(sheet, column);
}

static meanings figure_words(const struct sheet *sheet, const struct column *column)
{
    if (sheet->input->purpose == FOR_RESULTS)
        return WORD_SUMMARY | WORD_VALUE | WORD_GAP | WORD_CPU | WORD_UNIT |
               (column->words.any & WORD_MACHINE ? 0 : WORD_TIME);
    return WORD_TIME | WORD_SETUP | WORD_FILLER | WORD_UNIT | WORD_BOUND | WORD_MEAN | WORD_MARGIN |
           WORD_DEVIATION;
}

/* Of two words such as "low" and "max" only one names the bound, as in "Low oven max". */
static struct words without_other_bounds(const struct column *column)
{
    struct words words = column->words;
    const size_t bound = words_find_bound(&words);
    for (size_t i = 0; !column->partner && i < words.count; i++)
        if (i != bound)
            words.items[i].meanings &= ~(meanings)WORD_BOUND;
    return words;
}

const char *guess_stem(struct sheet *sheet, struct column *column)
{
    if (column->stem)
        return column->stem;
    const struct words words = without_other_bounds(column);
    const bool numbered = sheet->input->purpose == FOR_JOBS && words.any & WORD_DIGITS;
    column->stem = words_without(
        &words, figure_words(sheet, column) | (numbered ? WORD_MACHINE : 0), &sheet->arena);
    return column->stem;
}

const char *guess_name(struct sheet *sheet, const struct column *column)
{
    const struct words words = without_other_bounds(column);
    return words_trim(&words, figure_words(sheet, column), &sheet->arena);
}
