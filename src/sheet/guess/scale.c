/* A column of results whose numbers are on another scale than the rest is no heuristic. */
#include "sheet/guess/evidence.h"

enum {
    SAMPLE_ROWS = 1000,
    ALIKE = 2,         /* heuristics are within this factor of each other */
    FAR_BELOW = 4,     /* no heuristic is this much better in every row, */
    FAR_ABOVE = 100,   /* or this much worse; */
    LEAST_TYPICAL = 50 /* but deviations and tardiness, which are smaller, can be */
};

static size_t sample_rows(const struct sheet *sheet)
{
    return size_min(sheet->count, SAMPLE_ROWS);
}

static bool is_heuristic(const struct column *column)
{
    return column->values && (is_open(column) || column->role == ROLE_VALUE);
}

/* The least and the greatest of |a / b|, over the rows that have both. */
struct ratios {
    double least;
    double greatest;
};

static struct ratios ratios_of(const struct sheet *sheet, const struct column *a,
                               const struct column *b)
{
    struct ratios ratios = {INFINITY, 0};
    for (size_t row = 0; row < sample_rows(sheet); row++) {
        const double ratio = fabs(a->values[row] / b->values[row]);
        ratios.least = ratio < ratios.least ? ratio : ratios.least;
        ratios.greatest = ratio > ratios.greatest ? ratio : ratios.greatest;
    }
    return ratios;
}

static double typical_of(const struct sheet *sheet, const struct column *column)
{
    double sum = 0;
    double count = 0;
    for (size_t row = 0; row < sample_rows(sheet); row++) {
        sum += sheet_has_number(column, row) ? fabs(column->values[row]) : 0;
        count += sheet_has_number(column, row);
    }
    return count > 0 ? sum / count : 0;
}

/* The column that most others are like. Of two such, that with the larger numbers. */
struct crowd {
    const struct column *leader;
    size_t count;
};

static struct crowd find_crowd(const struct sheet *sheet, const struct column *own)
{
    enum { MOST_TRIED = 12 };
    struct crowd crowd = {own, 0};
    size_t tried = 0;
    for (const struct column *column = sheet->columns + sheet->width; column-- > sheet->columns;) {
        if (!is_heuristic(column) || tried++ >= MOST_TRIED)
            continue;
        size_t count = 0;
        size_t compared = 0;
        FOR_EACH_COLUMN (other, sheet) {
            if (!is_heuristic(other) || compared++ >= 2 * MOST_TRIED)
                continue;
            const struct ratios ratios = ratios_of(sheet, other, column);
            count += ratios.greatest <= ALIKE && ratios.least * ALIKE >= 1;
        }
        if (tried == 1 || count > crowd.count ||
            (count == crowd.count && typical_of(sheet, column) > typical_of(sheet, crowd.leader)))
            crowd = (struct crowd){column, count};
    }
    return crowd;
}

enum distance { NEAR, DOUBTFUL, FAR };

static enum distance distance_of(const struct sheet *sheet, const struct column *column)
{
    if (!is_heuristic(column) || sheet->input->deviations || column->words.any & WORD_GAP)
        return NEAR;
    const struct crowd crowd = find_crowd(sheet, column);
    const struct ratios ratios = ratios_of(sheet, column, crowd.leader);
    const bool below = ratios.greatest * FAR_BELOW <= 1;
    if (ratios.least > ratios.greatest || (!below && ratios.least < FAR_BELOW))
        return NEAR;
    const bool sure =
        below ? typical_of(sheet, crowd.leader) >= LEAST_TYPICAL : ratios.least >= FAR_ABOVE;
    return sure && crowd.count > 1 ? FAR : DOUBTFUL;
}

bool is_off_scale(struct sheet *sheet, struct column *column)
{
    return distance_of(sheet, column) == FAR;
}

/* A size or a setting: numbers that repeat, before the values. If they are whole and repeat often,
 * they need not be far below. */
bool is_off_scale_axis(struct sheet *sheet, struct column *column)
{
    if (!is_heuristic(column) || column->numbers < sheet->count || !leads_numbers(sheet, column) ||
        is_distinct(sheet, column))
        return false;
    const struct crowd crowd = find_crowd(sheet, column);
    const struct ratios ratios = ratios_of(sheet, column, crowd.leader);
    return is_off_scale(sheet, column) ||
           (!column->fractions && !sheet->input->deviations &&
            2 * sheet_levels(sheet, column).count <= sheet->count && crowd.count > 1 &&
            ratios.least > 0 && ratios.greatest * ALIKE < 1);
}

bool may_be_off_scale(struct sheet *sheet, struct column *column)
{
    return distance_of(sheet, column) == DOUBTFUL;
}
