/* `reference: best-known`: the published values that come with flowlab, in data/best-known.yaml. */
#ifndef EXPERIMENT_REFERENCE_BEST_KNOWN_H
#define EXPERIMENT_REFERENCE_BEST_KNOWN_H

#include "experiment/plan.h"

/* Fills plan->best_known, and adds the sources to the descriptions. An instance is known by its
 * times. */
bool best_known_attach(struct plan *plan, struct place place, struct error *error);

#endif
