/* Analysis of variance of a full factorial design in complete blocks: main effects and two-way
 * interactions. docs/statistics.md has the formulas. What does not exist is NaN. */
#ifndef STATS_ANOVA_H
#define STATS_ANOVA_H

#include "base/memory.h"
#include "stats/sample.h"

struct anova_term {
    size_t first; /* the factors, which are the same one for a main effect */
    size_t second;
    double freedom;
    double squares;
    double f;
    double p;
};

struct anova {
    struct anova_term *terms; /* the main effects, and then the interactions */
    size_t term_count;
    struct anova_term blocks;
    struct anova_term residual;
    double observations;
};

/* `cells` has a sample for each combination of levels, the last factor varying fastest, and each
 * sample has a value for each block. */
struct anova anova_fit(const struct sample *cells, const size_t *levels, size_t factors,
                       struct arena *arena);
/* Half of Tukey's honestly significant difference among so many means, which share the observations
 * equally. Two of them differ if intervals of this half-width do not overlap. */
double anova_tukey_reach(const struct anova *anova, size_t means, double significance);

#endif
