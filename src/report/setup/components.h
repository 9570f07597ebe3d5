/* The set-up's sentences on the components of a run. */
#ifndef REPORT_SETUP_COMPONENTS_H
#define REPORT_SETUP_COMPONENTS_H

#include "report/setup/prose.h"
#include "results/results.h"

/* Each writes whole sentences. */
void components_describe_heuristics(struct prose *prose, const struct run *run);
void components_describe_deeds(struct prose *prose, const struct results *results);
void components_describe_objective(struct prose *prose, const struct run *run);
void components_describe_generator(struct prose *prose, const struct run *run);
/* "the normal distribution with width = 6", or a list of several. */
void components_name_distributions(struct prose *prose, const struct run *run);
/* The phrases of those that have the role, and how many they are. */
size_t components_list(const struct prose *prose, const struct run *run, const char *role,
                       const char ***phrases);
/* Cites all that have the role. */
void components_cite(struct prose *prose, const struct run *run, const char *role);

#endif
