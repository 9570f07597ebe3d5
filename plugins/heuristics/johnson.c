/* Johnson's rule, and its two classic heirs for longer lines. */
#include "common/johnson.h"
#include "common/times.h"

#include <math.h>

static int johnson(const flowlab_call *call, const flowlab_instance *instance,
                   flowlab_job *sequence)
{
    const flowlab_scenarios *scenario = times_chosen(call, instance);
    const struct johnson rule = johnson_start(call, instance->jobs);
    for (size_t job = 0; job < instance->jobs; job++)
        rule.times[job] = halves_of(flowlab_times(scenario, job, 0), instance->machines);
    return johnson_order(&rule, sequence);
}

/* Johnson's rule on the first k and the last k machines, for each k < m; the best is kept. */
static int cds(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    const size_t jobs = instance->jobs;
    const flowlab_scenarios *scenario = times_chosen(call, instance);
    const struct johnson rule = johnson_start(call, jobs);
    flowlab_job *trial = FLOWLAB_SCRATCH(call, flowlab_job, jobs);
    double best = INFINITY;
    for (size_t k = 1; k == 1 || k < instance->machines; k++) {
        double value;
        for (size_t job = 0; job < jobs; job++) {
            rule.times[job].first += *flowlab_times(scenario, job, k - 1);
            rule.times[job].second += *flowlab_times(scenario, job, instance->machines - k);
        }
        if (johnson_order(&rule, trial) != FLOWLAB_OK ||
            call->host->score(call, scenario, trial, jobs, &value) != FLOWLAB_OK)
            return FLOWLAB_FAILED;
        if (value < best) {
            best = value;
            memcpy(sequence, trial, jobs * sizeof *sequence);
        }
    }
    return FLOWLAB_OK;
}

/* Descending slope: the sum over the machines i = 1, ..., m of (2i - m - 1) p(i). */
static int palmer(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    const flowlab_scenarios *scenario = times_chosen(call, instance);
    double *keys = FLOWLAB_SCRATCH(call, double, instance->jobs);
    for (size_t job = 0; job < instance->jobs; job++)
        for (size_t i = 1; i <= instance->machines; i++)
            keys[job] -= ((double)(2 * i) - (double)(instance->machines + 1)) *
                         *flowlab_times(scenario, job, i - 1);
    return call->host->argsort(call, keys, instance->jobs, sequence);
}

static const flowlab_parameter parameters[] = {TIMES_PARAMETER};

static const flowlab_component components[] = {
    {
        FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "johnson",
                          "Johnson's rule, optimal for two-machine makespan with known times"),
        .citation = "S. M. Johnson, Optimal two- and three-stage production schedules with setup "
                    "times included, Naval Research Logistics Quarterly 1 (1954) 61-68",
        FLOWLAB_PARAMETERS(parameters),
        .sequence = johnson,
    },
    {
        FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "palmer", "Descending slope index, for makespan"),
        .citation = "D. S. Palmer, Sequencing jobs through a multi-stage process in the minimum "
                    "total time: a quick method of obtaining a near optimum, Operational Research "
                    "Quarterly 16 (1965) 101-107",
        FLOWLAB_PARAMETERS(parameters),
        .sequence = palmer,
    },
    {
        FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "cds",
                          "The best of m - 1 two-machine problems solved by Johnson's rule"),
        .citation = "H. G. Campbell, R. A. Dudek and M. L. Smith, A heuristic algorithm for the n "
                    "job, m machine sequencing problem, Management Science 16 (1970) "
                    "B630-B637",
        FLOWLAB_PARAMETERS(parameters),
        .sequence = cds,
    },
};

FLOWLAB_EXPORT(components);
