/* The heuristics over all cases of a view: in order, tested pair by pair, and by Friedman. */
#ifndef RESULTS_RANKING_H
#define RESULTS_RANKING_H

#include "results/comparison.h"

struct ranking {
    enum quantity quantity; /* the error or the objective */
    struct slices heuristics;
    struct comparison comparison;
    double *ranks; /* Friedman's, in the comparison's order */
    struct friedman friedman;
};

struct ranking ranking_make(const struct view *view, enum quantity quantity);
/* Nemenyi's, for two heuristics or more. */
double ranking_critical_difference(const struct ranking *ranking);
/* Whether that test finds the first better. As in Demšar's procedure, it needs Friedman's test to
 * find a difference first: alone it passes its level where variances are unequal. */
bool ranking_nemenyi_beats(const struct ranking *ranking, double critical, size_t first,
                           size_t second);

#endif
