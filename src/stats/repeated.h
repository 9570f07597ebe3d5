/* The F test of repeated measures: an effect against its own variation from one block to the next.
 * docs/statistics.md has the formulas. */
#ifndef STATS_REPEATED_H
#define STATS_REPEATED_H

#include <stddef.h>

struct repeated {
    double freedom;
    double squares;
    double error_freedom;
    double error_squares;
    /* Greenhouse and Geisser's factor on both degrees of freedom. It is 1 if all differences
     * between cells vary alike, and falls to 1 / freedom as one of them outweighs the others. */
    double epsilon;
    double f; /* NaN, like p, if the effect is the same in every block */
    double p;
};

/* effects[cell * blocks + block] is what the effect adds to a cell in a block, and is overwritten.
 * A sum of squares up to `rounding` counts as 0. */
struct repeated repeated_test(double *effects, size_t cells, size_t blocks, double freedom,
                              double rounding);

#endif
