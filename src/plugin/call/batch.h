/* Scenarios with room for their draws. */
#ifndef PLUGIN_CALL_BATCH_H
#define PLUGIN_CALL_BATCH_H

#include "jobs/instance.h"

struct batch {
    flowlab_scenarios view;
    double *tables[1 + MOST_DATA]; /* as instance_table numbers them; NULL for known data */
};

enum { BATCH_WIDEST = 32 };

/* How many of the `wanted` realizations to draw next: whole vectors while they last and fit in
 * memory, and then one at a time. This decides which draw goes where, so results depend on it. */
size_t batch_size(const flowlab_instance *instance, size_t wanted);
/* How many of them will be drawn one at a time. */
size_t batch_singles(const flowlab_instance *instance, size_t wanted);
struct batch *batch_create(struct arena *arena, const flowlab_instance *instance, size_t capacity);
/* A single scenario with every interval at `position`: 0 lower bound, 1 upper. */
struct batch *batch_fix(struct arena *arena, const flowlab_instance *instance, double position);
/* Copies a single scenario into a realization of the batch. */
void batch_insert(struct batch *batch, size_t realization, const struct batch *single);
/* The reverse. */
void batch_take(struct batch *single, const struct batch *batch, size_t realization);
/* One realization as an instance whose bounds coincide. */
struct instance *batch_extract(struct arena *arena, const struct batch *batch, size_t realization);

#endif
