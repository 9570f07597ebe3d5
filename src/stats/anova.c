/* The design is balanced, so a term follows from each block's means over the other factors. */
#include "stats/anova.h"

#include "base/memory.h"
#include "stats/range.h"

#include <math.h>
#include <stdlib.h>

/* Each block's means at the levels of one or two factors. */
struct margins {
    double *means; /* [(row * columns + column) * blocks + block] */
    size_t rows;
    size_t columns;
    size_t blocks;
    double weight;   /* the cells behind each mean */
    double rounding; /* a sum of squares that is no more than the rounding of the values */
};

static size_t level_of(const struct anova *anova, size_t cell, size_t factor)
{
    for (size_t later = factor + 1; later < anova->factors; later++)
        cell /= anova->levels[later];
    return cell % anova->levels[factor];
}

static struct margins find_margins(const struct anova *anova, size_t first, size_t second)
{
    static const double negligible = 1e-22; /* the square of a value's relative rounding */
    struct margins margins = {.rows = anova->levels[first],
                              .columns = first == second ? 1 : anova->levels[second],
                              .blocks = anova->cells->count};
    size_t cells = 1;
    for (size_t factor = 0; factor < anova->factors; factor++)
        cells *= anova->levels[factor];
    margins.weight = (double)cells / (double)(margins.rows * margins.columns);
    margins.means = memory_new(margins.rows * margins.columns * margins.blocks, sizeof(double));
    for (size_t cell = 0; cell < cells; cell++) {
        double *means = margins.means + (level_of(anova, cell, first) * margins.columns +
                                         level_of(anova, cell, second) % margins.columns) *
                                            margins.blocks;
        for (size_t block = 0; block < margins.blocks; block++) {
            const double value = anova->cells[cell].values[block];
            means[block] += value / margins.weight;
            margins.rounding += negligible * value * value / margins.weight;
        }
    }
    return margins;
}

/* Subtracts their mean from `count` values that are `stride` apart. */
static void centre(double *values, size_t count, size_t stride)
{
    double mean = 0;
    for (size_t i = 0; i < count; i++)
        mean += values[i * stride] / (double)count;
    for (size_t i = 0; i < count; i++)
        values[i * stride] -= mean;
}

/* The interaction of the rows and columns, or all that differs between the means. It consumes the
 * margins. */
static struct repeated test_margins(struct margins margins, bool interaction)
{
    const size_t cells = margins.rows * margins.columns;
    const size_t rows = interaction ? margins.rows : cells;
    const size_t width = cells / rows * margins.blocks;
    for (size_t i = 0; i < width; i++)
        centre(margins.means + i, rows, width);
    for (size_t i = 0; interaction && i < rows * margins.blocks; i++)
        centre(margins.means + i / margins.blocks * width + i % margins.blocks, margins.columns,
               margins.blocks);
    const size_t freedom = (rows - 1) * (interaction ? margins.columns - 1 : 1);
    const struct repeated test =
        repeated_test(margins.means, cells, margins.blocks, (double)freedom, margins.rounding);
    free(margins.means);
    return test;
}

struct repeated anova_term(const struct anova *anova, size_t first, size_t second)
{
    const struct margins margins = find_margins(anova, first, second);
    struct repeated term = test_margins(margins, first != second);
    term.squares *= margins.weight;
    term.error_squares *= margins.weight;
    return term;
}

/* The correction counts the means as fewer independent ones, which share the same error. */
double anova_tukey_reach(const struct anova *anova, size_t first, size_t second,
                         double significance)
{
    const struct repeated test = test_margins(find_margins(anova, first, second), false);
    const double freedom = test.epsilon * test.error_freedom;
    if (isnan(test.p))
        return NAN;
    return range_critical_value(1 + test.epsilon * test.freedom, freedom, significance) / 2 *
           sqrt(test.error_squares / freedom / (double)anova->cells->count);
}
