/* The steps of planning that need the generator's own word. */
#ifndef EXPERIMENT_PREFLIGHT_H
#define EXPERIMENT_PREFLIGHT_H

#include "experiment/plan.h"

/* Finds the plan's sources, and offers an instance of each to every component, so that whatever
 * will be refused is refused before any work. The plugins run in a child. */
bool preflight_run(struct plan *plan, struct error *error);

#endif
