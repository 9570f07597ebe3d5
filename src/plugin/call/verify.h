/* Whether what a plugin wrote is valid. The messages are predicates, as those of invoke.h are. */
#ifndef PLUGIN_CALL_VERIFY_H
#define PLUGIN_CALL_VERIFY_H

#include "base/error.h"
#include "base/memory.h"

/* It has each of `jobs` jobs once. */
bool verify_sequence(const flowlab_job *sequence, size_t jobs, struct arena *scratch,
                     struct error *error);
/* The `count` draws of each interval lie within it. */
bool verify_draws(const flowlab_bounds *table, size_t count, const double *draws,
                  struct error *error);
/* All are finite. */
bool verify_values(const double *values, size_t count, struct error *error);

#endif
