/* The values of all insertions of a job. Without setups, the makespan of the plain, the blocking
 * and the no-wait flowshop takes O(nm). Other criteria on the plain one take O(n²m), but start each
 * place from the jobs before it, and have the places in vector lanes. */
#include "shop.h"

#include "common/acceleration.h"

#include <math.h>

/* Lane q is the sequence with the job in place q, as far as it has got. */
struct lanes {
    struct criterion criterion;
    const double *times; /* of one scenario, `stride` apart */
    size_t stride;
    size_t machines;
    const double *dues; /* NULL where the criterion has none, as are the weights */
    const double *weights;
    size_t count;
    double *free_at; /* [machine * count + lane] */
    double *values;
};

FLOWLAB_INLINE void append(const struct lanes *lanes, size_t first, size_t end, flowlab_job job)
{
    const struct criterion kind = lanes->criterion;
    const double *times = lanes->times + job * lanes->machines * lanes->stride;
    const double due = lanes->dues ? lanes->dues[job] : 0;
    const double weight = lanes->weights ? lanes->weights[job] : 1;
    double *row = lanes->free_at;
    for (size_t q = first; q < end; q++)
        row[q] += times[0];
    for (size_t machine = 1; machine < lanes->machines; machine++, row += lanes->count) {
        const double time = times[machine * lanes->stride];
        double *next = row + lanes->count;
#pragma omp simd
        for (size_t q = first; q < end; q++)
            next[q] = times_later(row[q], next[q]) + time;
    }
    double *values = lanes->values;
#pragma omp simd
    for (size_t q = first; q < end; q++) {
        const double cost = weight * cost_of(kind.cost, row[q], due);
        values[q] = kind.maximum ? times_later(values[q], cost) : values[q] + cost;
    }
}

/* At each step, the lanes that have the job already all take the same one next. */
FLOWLAB_KERNEL(fill_lanes,
               (const struct lanes *lanes, const flowlab_job *sequence, flowlab_job job),
               (lanes, sequence, job))
{
    for (size_t machine = 0; machine < lanes->machines; machine++)
        lanes->free_at[machine * lanes->count] = 0;
    lanes->values[0] = lanes->criterion.maximum ? -INFINITY : 0;
    for (size_t place = 0; place + 1 < lanes->count; place++) {
        for (size_t i = place; i < lanes->machines * lanes->count; i += lanes->count)
            lanes->free_at[i + 1] = lanes->free_at[i];
        lanes->values[place + 1] = lanes->values[place];
        append(lanes, place, place + 1, job);
        append(lanes, 0, place + 2, sequence[place]);
    }
    append(lanes, lanes->count - 1, lanes->count, job);
}

static void score_in_lanes(const struct criterion *criterion, const struct passage *passage,
                           flowlab_job job, double *values)
{
    const flowlab_scenarios *scenarios = passage->scenarios;
    const flowlab_instance *instance = scenarios->instance;
    const size_t places = passage->length + 1;
    struct lanes lanes = {
        .criterion = *criterion,
        .stride = scenarios->count,
        .machines = instance->machines,
        .dues = criterion->cost == COMPLETION ? NULL : flowlab_data(instance, "due")->lower,
        .weights = criterion->weighted ? flowlab_data(instance, "weight")->lower : NULL,
        .count = places,
        .free_at = FLOWLAB_SCRATCH(passage->call, double, (instance->machines * places)),
        .values = FLOWLAB_SCRATCH(passage->call, double, places),
    };
    for (size_t r = 0; r < scenarios->count; r++) {
        lanes.times = scenarios->times + r;
        fill_lanes[passage->call->instruction_set](&lanes, passage->sequence, job);
        for (size_t place = 0; place < places; place++)
            values[place * scenarios->count + r] = lanes.values[place];
    }
}

FLOWLAB_INLINE void accelerate(enum passing passing, const struct passage *passage, flowlab_job job,
                               double *values)
{
    const flowlab_scenarios *scenarios = passage->scenarios;
    const size_t machines = scenarios->instance->machines;
    double *space =
        FLOWLAB_SCRATCH(passage->call, double, acceleration_space(passage->length, machines));
    for (size_t r = 0; r < scenarios->count; r++)
        acceleration_makespans(
            passing, (struct acceleration){scenarios->times + r, scenarios->count, machines, space},
            passage->sequence, passage->length, job, values + r);
}

int shop_score_insertions(const struct shop *shop, const struct criterion *criterion,
                          const struct passage *passage, flowlab_job job, double *values)
{
    const bool makespan = criterion->maximum && criterion->cost == COMPLETION;
    const bool plain = shop->rule == SHOP_FLOW && shop->buffer == SHOP_UNLIMITED;
    if (shop->setups || shop->parallel > 1)
        return FLOWLAB_DECLINED;
    if (plain && makespan)
        accelerate(PASSING_BUFFERED, passage, job, values);
    else if (plain)
        score_in_lanes(criterion, passage, job, values);
    else if (makespan && shop->rule == SHOP_NO_WAIT)
        accelerate(PASSING_NO_WAIT, passage, job, values);
    else if (makespan && shop->buffer == 0)
        accelerate(PASSING_BLOCKING, passage, job, values);
    else
        return FLOWLAB_DECLINED;
    return FLOWLAB_OK;
}
