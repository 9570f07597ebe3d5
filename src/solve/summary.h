/* A solution in words, for the terminal and for the planner's page. */
#ifndef SOLVE_SUMMARY_H
#define SOLVE_SUMMARY_H

#include "solve/solve.h"

struct summary {
    const char *problem; /* "8 jobs, 3 machines, makespan, auto" */
    struct fact {
        const char *name; /* NULL for a sentence of its own */
        const char *text;
    } * facts;
    size_t fact_count;
    struct arena *arena;
};

/* In the solver's arena. */
struct summary summary_make(const struct solver *solver, const struct solution *solution);
/* Two decimals, or more to show four digits; and none that are zero. */
struct number summary_number(double value);

#endif
