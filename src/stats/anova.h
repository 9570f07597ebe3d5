/* Repeated-measures analysis of variance of a full factorial design, in which every block meets
 * every combination of levels. docs/statistics.md has the formulas. What does not exist is NaN. */
#ifndef STATS_ANOVA_H
#define STATS_ANOVA_H

#include "stats/repeated.h"
#include "stats/sample.h"

struct anova {
    /* A sample for each combination of levels, the last factor varying fastest. Each has a value
     * for each block. */
    const struct sample *cells;
    const size_t *levels;
    size_t factors;
};

/* The interaction of two factors, or the main effect if both are the same one. */
struct repeated anova_term(const struct anova *anova, size_t first, size_t second);
/* Half of Tukey's honestly significant difference among the means of a factor's levels, or of all
 * combinations of two factors. Two means differ if intervals of this half-width do not overlap. */
double anova_tukey_reach(const struct anova *anova, size_t first, size_t second,
                         double significance);

#endif
