/* The `reference` key: what errors are measured against. */
#ifndef EXPERIMENT_REFERENCE_REFERENCE_H
#define EXPERIMENT_REFERENCE_REFERENCE_H

#include "experiment/plan.h"

/* `node` may be NULL. The plan's heuristics are known by now. */
bool reference_read(struct plan *plan, const struct node *node, const struct sweep_reader *reader);
/* Gives each group its best known value, if those are the reference. */
bool reference_attach_values(struct plan *plan, const struct node *node,
                             const struct sweep_reader *reader);
/* The forms that are a single word: `best`, `lower-bound`, `best-known` or a heuristic's label,
 * whose position goes to *heuristic. */
bool reference_read_word(struct study *study, const struct node *node, size_t *heuristic,
                         struct arena *arena, struct error *error);

#endif
