/* An exhibit's factors as a full factorial design, with the instances as blocks. */
#ifndef RESULTS_FACTORIAL_H
#define RESULTS_FACTORIAL_H

#include "results/slice.h"
#include "stats/anova.h"

struct factorial {
    struct axes factors; /* those with more than one level */
    size_t *levels;      /* how many each has */
    struct slices cells; /* the last factor varies fastest */
    const char *unit;    /* "instance" or "run" */
    struct anova anova;  /* of the errors, which are NaN where a heuristic failed */
};

/* Needs only the study, so that a design can be refused before it is run. */
bool factorial_lay_out(const struct view *view, struct factorial *factorial, struct error *error);
void factorial_analyse(const struct view *view, struct factorial *factorial);

#endif
