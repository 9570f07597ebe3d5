/* The methods for the plain flowshop. Each improves the result of a solver that has begun. */
#ifndef HEURISTICS_AUTO_METHODS_H
#define HEURISTICS_AUTO_METHODS_H

#include "solver.h"

struct method {
    /* The best that can be done for the mean times, until that progress. False, with nothing done,
     * if the instance is too large for the time or its times too far apart for the lanes. */
    bool (*solve)(struct solver *solver, double until);
    /* With intervals: the share of the time for that, and the rest on scenarios. */
    double (*first_share)(const struct solver *solver);
    void (*refine)(struct solver *solver, double until);
    /* The beam alone. */
    void (*beam)(struct solver *solver, double width);
    /* A rule that is optimal for known times on up to so many machines. */
    const char *rule;
    size_t rule_machines;
    enum deed rule_deed;
};

extern const struct method method_for_total;
extern const struct method method_for_makespan;

/* Iterated greedy for the makespan, from the best sequence and until that progress. False if the
 * times do not fit its lanes. */
bool lane_greedy(struct solver *solver, double until);

/* In the folder robust: the objectives of plugins/robust. */
bool robust_applies(const flowlab_traits *traits);
void robust_solve(struct solver *solver, double until, flowlab_job *sequence);

#endif
