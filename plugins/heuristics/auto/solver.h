/* What the parts of `auto` and `beam` share. docs/heuristics.md describes the methods. */
#ifndef HEURISTICS_AUTO_SOLVER_H
#define HEURISTICS_AUTO_SOLVER_H

#include "heuristics/search/search.h"

/* The constants of these files were tuned on instances of other seeds than Taillard's. They are
 * part of what the heuristics return.
 *
 * Kernels are loops over a fixed number of lanes, of whole numbers or with no sum across them, so
 * every instruction set gives the same sequence. They only propose: the record is kept by the
 * objective's own values. */

/* What a heuristic's own arrays may take, beside a few copies of the instance. */
enum { SOLVER_MOST_BYTES = 256 << 20 };

struct solver {
    struct search search;
    size_t jobs;
    size_t machines;
    flowlab_job *trial; /* room for a sequence */

    /* The mean times, as multiples of `unit`. */
    double unit;
    double *times;
    bool whole;
    double mean_time;
    double usual_time;  /* the mean of the median job, among those that take any */
    double longest_job; /* on all machines together */
    double deviation;   /* the root of their mean variance in the final scenarios */

    struct scenario_set means;
    struct record best; /* on those */
    bool exhausted;     /* nothing is better there, but for rounding */
    bool proven;        /* nothing at all */

    struct scenario_set final; /* what is minimized in the end; it may be the means */
    struct record result;

    /* Progress is in seconds: by the CPU clock, or else by the work done, at about the pace of one
     * core with AVX-512. */
    bool timed;
    double started;
    double work; /* in nanoseconds at that pace */
};

/* After search_begin, for a plain flowshop. The sequence is judged on so many scenarios; a single
 * one is the midpoints. */
void solver_begin(struct solver *solver, size_t scenarios, double risk, flowlab_job *sequence);
/* Offers the best of the simple rules. */
void solver_start(struct solver *solver);
/* Infinite after a failure, and once a time limit is reached. */
double solver_progress(const struct solver *solver);
/* The progress after a share of what is left until then. */
double solver_part(const struct solver *solver, double share, double until);
/* Gives its final value. */
double solver_offer(struct solver *solver, const flowlab_job *sequence);
/* The best value on the means, in their unit. */
double solver_best(const struct solver *solver);
/* Anneals the best sequence on the means, as `search` does, unless it cannot be bettered. */
void solver_anneal(struct solver *solver, double until);
/* From -1 to 1. */
double solver_jitter(struct solver *solver);

/* The times in 16 bits, on a scale where `range` is the greatest number. */
struct narrow {
    uint16_t *times;
    double scale;
    bool exact;
};

struct narrow solver_narrow(const struct solver *solver, double range, double largest_whole_scale);
/* Whether the times would keep enough digits to tell good sequences from bad. */
bool solver_can_narrow(const struct solver *solver, double range);

FLOWLAB_INLINE uint16_t narrow_later(uint16_t a, uint16_t b)
{
    return a > b ? a : b;
}

/* The factor is in 65,536ths. */
FLOWLAB_INLINE uint16_t narrow_part(uint16_t value, uint16_t factor)
{
    return (uint16_t)((uint32_t)value * factor >> 16);
}

#endif
