#include "plugin/call/batch.h"

#include <math.h>

/* A batch holds up to 16 MiB of times, and 48 MiB of other draws: room for setups, due dates and
 * weights that are all uncertain, so that only larger tables make it narrower. */
enum { VECTOR = 8, MOST_DRAWS = 1 << 21, MOST_OTHER_DRAWS = 3 * MOST_DRAWS };

size_t batch_size(const flowlab_instance *instance, size_t wanted)
{
    size_t other = 0;
    for (size_t i = 0; i < instance->data_count; i++)
        if (instance->data[i]->lower != instance->data[i]->upper)
            other += instance->data[i]->jobs * instance->data[i]->columns;
    size_t count = size_min(size_min(wanted, BATCH_WIDEST),
                            MOST_DRAWS / (instance->jobs * instance->machines));
    if (other)
        count = size_min(count, MOST_OTHER_DRAWS / other);
    return count < VECTOR ? 1 : count / VECTOR * VECTOR;
}

size_t batch_singles(const flowlab_instance *instance, size_t wanted)
{
    return batch_size(instance, wanted) == 1 ? wanted : wanted % VECTOR;
}

struct batch *batch_create(struct arena *arena, const flowlab_instance *instance, size_t capacity)
{
    struct batch *batch = NEW(arena, struct batch, 1);
    for (size_t t = 0; t <= instance->data_count; t++) {
        const flowlab_bounds table = instance_table(instance, t);
        if (t == 0 || table.lower != table.upper)
            batch->tables[t] =
                arena_vector(arena, capacity, table.jobs * table.columns * sizeof(double));
    }
    batch->view = (flowlab_scenarios){sizeof batch->view, instance, capacity, batch->tables[0],
                                      (const double *const *)batch->tables + 1};
    return batch;
}

struct batch *batch_fix(struct arena *arena, const flowlab_instance *instance, double position)
{
    struct batch *batch = batch_create(arena, instance, 1);
    for (size_t t = 0; t <= instance->data_count; t++) {
        const flowlab_bounds table = instance_table(instance, t);
        for (size_t i = 0; batch->tables[t] && i < table.jobs * table.columns; i++) {
            const double value = (1 - position) * table.lower[i] + position * table.upper[i];
            batch->tables[t][i] = fmin(fmax(value, table.lower[i]), table.upper[i]);
        }
    }
    return batch;
}

void batch_insert(struct batch *batch, size_t realization, const struct batch *single)
{
    const size_t count = batch->view.count;
    for (size_t t = 0; t <= batch->view.instance->data_count; t++) {
        const flowlab_bounds table = instance_table(batch->view.instance, t);
        const size_t intervals = batch->tables[t] ? table.jobs * table.columns : 0;
#pragma GCC unroll 4
        for (size_t i = 0; i < intervals; i++)
            batch->tables[t][i * count + realization] = single->tables[t][i];
    }
}

void batch_take(struct batch *single, const struct batch *batch, size_t realization)
{
    for (size_t t = 0; t <= batch->view.instance->data_count; t++) {
        const flowlab_bounds table = instance_table(batch->view.instance, t);
        for (size_t i = 0; batch->tables[t] && i < table.jobs * table.columns; i++)
            single->tables[t][i] = batch->tables[t][i * batch->view.count + realization];
    }
}

struct instance *batch_extract(struct arena *arena, const struct batch *batch, size_t realization)
{
    struct instance *instance = instance_copy(arena, batch->view.instance);
    for (size_t t = 0; t <= instance->view.data_count; t++) {
        const flowlab_draft *draft = t ? instance->drafts[t - 1] : &instance->times;
        for (size_t i = 0; batch->tables[t] && i < draft->jobs * draft->columns; i++) {
            draft->lower[i] = batch->tables[t][i * batch->view.count + realization];
            draft->upper[i] = draft->lower[i];
        }
    }
    return instance;
}
