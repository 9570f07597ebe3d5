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

#endif
