/* The `second` section, and what follows from the traits of an experiment's objectives. */
#ifndef EXPERIMENT_OBJECTIVES_H
#define EXPERIMENT_OBJECTIVES_H

#include "experiment/plan.h"

/* Reads `heuristics` too, since the section may add to them. `second` may be NULL. */
bool objectives_read_second(struct plan *plan, const struct node *second,
                            const struct node *heuristics, const struct sweep_reader *reader);
/* After the preflight: settles the distributions, the realizations, the measure and the cases of a
 * group, and refuses a reference that does not go with the objectives. */
bool objectives_settle(struct plan *plan, const struct node *root, struct error *error);

#endif
