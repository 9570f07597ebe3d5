/* Shortest processing time first, on a weighted sum of a job's four bounds. */
#include "common/citations.h"
#include "common/halves.h"

#include <flowlab/plugin.h>
#include <flowlab/simd.h>

struct weights {
    double l1;
    double u1;
    double l2;
    double u2;
};

FLOWLAB_INLINE void weigh_jobs(const flowlab_instance *instance, size_t machines,
                               struct weights weights, double *restrict keys)
{
    for (size_t job = 0; job < instance->jobs; job++) {
        const struct halves lower = halves_of(instance->lower + job * machines, machines);
        const struct halves upper = halves_of(instance->upper + job * machines, machines);
        keys[job] = weights.l1 * lower.first + weights.u1 * upper.first +
                    weights.l2 * lower.second + weights.u2 * upper.second;
    }
}

FLOWLAB_KERNEL(weigh, (const flowlab_instance *instance, struct weights weights, double *keys),
               (instance, weights, keys))
{
    if (instance->machines == 2)
        weigh_jobs(instance, 2, weights, keys);
    else
        weigh_jobs(instance, instance->machines, weights, keys);
}

static int sort(const flowlab_call *call, const flowlab_instance *instance, struct weights weights,
                flowlab_job *sequence)
{
    double *keys = FLOWLAB_SCRATCH(call, double, instance->jobs);
    weigh[call->instruction_set](instance, weights, keys);
    return call->host->argsort(call, keys, instance->jobs, sequence);
}

static int by_rule(const flowlab_call *call, const flowlab_instance *instance,
                   flowlab_job *sequence)
{
    const struct weights *weights = call->constant;
    return sort(call, instance, *weights, sequence);
}

static int by_parameters(const flowlab_call *call, const flowlab_instance *instance,
                         flowlab_job *sequence)
{
    const flowlab_value *given = call->parameters;
    return sort(call, instance,
                (struct weights){given[0].real, given[1].real, given[2].real, given[3].real},
                sequence);
}

static const flowlab_parameter parameters[] = {
    FLOWLAB_REAL_PARAMETER("l1", "1", -1e6, 1e6, "weight of the lower bound on machine 1"),
    FLOWLAB_REAL_PARAMETER("u1", "1", -1e6, 1e6, "weight of the upper bound on machine 1"),
    FLOWLAB_REAL_PARAMETER("l2", "1", -1e6, 1e6, "weight of the lower bound on machine 2"),
    FLOWLAB_REAL_PARAMETER("u2", "1", -1e6, 1e6, "weight of the upper bound on machine 2"),
};

#define RULE(name, key, ...)                                                                 \
    {                                                                                        \
        FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, name, "Ascending " key),                        \
            .citation = CITE_AYDILEK_2010, .constant = &(const struct weights){__VA_ARGS__}, \
            .sequence = by_rule                                                              \
    }

/* clang-format off */
static const flowlab_component rules[] = {
    /*             key                         L1    U1    L2    U2 */
    RULE("SPTL1", "L1",                        1,    0,    0,    0),
    RULE("SPTU1", "U1",                        0,    1,    0,    0),
    RULE("SPTA1", "(L1 + U1) / 2",             0.5,  0.5,  0,    0),
    RULE("SPTL2", "L2",                        0,    0,    1,    0),
    RULE("SPTU2", "U2",                        0,    0,    0,    1),
    RULE("SPTA2", "(L2 + U2) / 2",             0,    0,    0.5,  0.5),
    RULE("SPTLL", "(L1 + L2) / 2",             0.5,  0,    0.5,  0),
    RULE("SPTUU", "(U1 + U2) / 2",             0,    0.5,  0,    0.5),
    RULE("SPTLU", "(L1 + U2) / 2",             0.5,  0,    0,    0.5),
    RULE("SPTUL", "(U1 + L2) / 2",             0,    0.5,  0.5,  0),
    RULE("SPTAA", "(L1 + U1 + L2 + U2) / 4",   0.25, 0.25, 0.25, 0.25),
    {FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "weighted-spt", "Ascending l1 L1 + u1 U1 + l2 L2 + u2 U2"),
     FLOWLAB_PARAMETERS(parameters), .sequence = by_parameters},
};
/* clang-format on */

FLOWLAB_EXPORT(rules);
