/* A randomized heuristic in C that draws from GSL and calls on the host: it perturbs the order of
 * another heuristic several times, and keeps what scores best on the midpoints.
 *
 *     cc -shared -fPIC $(pkg-config --cflags flowlab) noisy.c -o noisy.so $(pkg-config --libs gsl)
 */
#include <flowlab/gsl.h>
#include <gsl/gsl_randist.h>

enum { START, TRIES };

static const flowlab_parameter parameters[] = {
    [START] = FLOWLAB_PARAMETER("start", FLOWLAB_TEXT, "SPTAA", 0, 0, NULL,
                                "the heuristic to start from", 0),
    [TRIES] = FLOWLAB_INTEGER_PARAMETER("tries", "50", 0, 1e6, "how many perturbations to try"),
};

static int order(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    const flowlab_host *host = call->host;
    const size_t jobs = instance->jobs;
    const gsl_rng rng = flowlab_gsl_rng(call);
    const flowlab_scenarios *midpoints = host->fix(call, instance, 0.5);
    flowlab_job *trial = FLOWLAB_SCRATCH(call, flowlab_job, jobs);
    double *keys = FLOWLAB_SCRATCH(call, double, jobs);
    double best;
    if (host->run_heuristic(call, call->parameters[START].text, instance, sequence) != FLOWLAB_OK ||
        host->score(call, midpoints, sequence, jobs, &best) != FLOWLAB_OK)
        return FLOWLAB_FAILED;
    for (int64_t i = 0; i < call->parameters[TRIES].integer; i++) {
        double value;
        for (size_t position = 0; position < jobs; position++)
            keys[sequence[position]] = (double)position + gsl_ran_gaussian(&rng, 0.5);
        if (host->argsort(call, keys, jobs, trial) != FLOWLAB_OK ||
            host->score(call, midpoints, trial, jobs, &value) != FLOWLAB_OK)
            return FLOWLAB_FAILED;
        if (value < best) {
            best = value;
            memcpy(sequence, trial, jobs * sizeof *sequence);
        }
    }
    return FLOWLAB_OK;
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "noisy",
                      "The best of some perturbations of another order"),
    FLOWLAB_PARAMETERS(parameters),
    .sequence = order,
}};

FLOWLAB_EXPORT(components);
