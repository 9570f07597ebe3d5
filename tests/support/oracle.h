/* Robust values by their definitions, for a few jobs. None of this shares code with the plugins. */
#ifndef SUPPORT_ORACLE_H
#define SUPPORT_ORACLE_H

#include "support/lab.h"

/* With zeros, ties, known times and real ones, by turns. */
const flowlab_instance *oracle_instance(size_t trial, size_t jobs, size_t machines);
/* The makespan, or the total completion time. */
double oracle_value(const flowlab_instance *instance, const double *times, const flowlab_job *order,
                    bool total);
/* Over all orders, and all scenarios with each time at one of so many even steps: 1 for the
 * corners. */
double oracle_regret(const flowlab_instance *instance, const flowlab_job *order, bool total,
                     size_t steps);
/* Over all sets of risen times: at most allowed[machine] on each, and `overall` in all. */
double oracle_budget(const flowlab_instance *instance, const flowlab_job *order, double nominal,
                     const size_t *allowed, size_t overall);
/* Checked to be within the bounds, and to have the values that it claims. */
flowlab_worst_case oracle_worst_case(const flowlab_instance *instance, const flowlab_job *order,
                                     bool total);
double oracle_bound(const flowlab_instance *instance);

#endif
