/* The names of random streams and of stored work: each is the digest of all that determines it. */
#ifndef EXPERIMENT_KEYS_H
#define EXPERIMENT_KEYS_H

#include "experiment/plan.h"

/* Streams. The instance's index picks one of the streams of a key. They depend on no label, no
 * position in a list and no plugin's content. */
struct digest keys_generator_stream(const struct plan *plan, const struct source *source);
struct digest keys_heuristic_stream(const struct plan *plan, const struct source *source,
                                    const struct variant *heuristic);
/* One for all distributions, so that they are compared on common random numbers. */
struct digest keys_realization_stream(const struct plan *plan, const struct source *source);

/* A slot is a place in a group where a sequence is needed: first each heuristic, and then the
 * hindsight heuristic under each distribution. */
size_t keys_slot_count(const struct plan *plan);
struct digest keys_sequence(const struct plan *plan, size_t group, size_t slot);
/* The results of a group's instances. */
struct digest keys_block(const struct plan *plan, size_t group);

#endif
