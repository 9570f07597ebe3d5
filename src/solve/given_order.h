/* The order of `--sequence`. */
#ifndef SOLVE_GIVEN_ORDER_H
#define SOLVE_GIVEN_ORDER_H

#include "jobs/instance.h"

/* The names or numbers of all jobs, between commas or spaces; or between spaces and each perhaps in
 * double quotes, as in sequences.csv. */
bool given_order_read(const char *text, const struct instance *instance, flowlab_job *sequence,
                      struct arena *arena, struct error *error);

#endif
