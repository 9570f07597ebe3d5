/* A run's time limit, descriptions, swept parameters and names of jobs. For runs.c only. */
#ifndef STORE_DESIGN_H
#define STORE_DESIGN_H

#include "store/runs.h"

void design_add(struct store *store, int64_t run, const struct plan *plan);
/* After the run's heuristics and cases. A run of format 1 is left as it is. */
void design_load(struct store *store, struct run *run, struct arena *arena);

#endif
