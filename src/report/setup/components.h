/* The set-up's sentences on the components of a run. */
#ifndef REPORT_SETUP_COMPONENTS_H
#define REPORT_SETUP_COMPONENTS_H

#include "report/setup/prose.h"
#include "store/runs.h"

/* Each writes whole sentences. */
void components_describe_heuristics(struct prose *prose, const struct run *run);
void components_describe_objective(struct prose *prose, const struct run *run);
void components_describe_generator(struct prose *prose, const struct run *run);
/* "the normal distribution with width = 6", or a list of several. */
void components_name_distributions(struct prose *prose, const struct run *run);
/* Cites all that have the role. */
void components_cite(struct prose *prose, const struct run *run, const char *role);

#endif
