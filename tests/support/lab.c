#include "support/lab.h"

#include "base/cpu.h"
#include "experiment/plan_load.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_permutation.h>
#include <gsl/gsl_rng.h>
#include <stdlib.h>

struct error lab_error;

static const struct plugin_search search = {.installed = BUILD_DIRECTORY "/plugins/.libs",
                                            .data = SOURCE_DIRECTORY};
static struct registry registry;
static struct context context;
static gsl_rng *rng;

void lab_fail(const char *file, int line, const char *message)
{
    cr_assert_fail("%s:%d: %s", file, line, message);
    abort();
}

static const struct variant *parse(int kind, const char *text)
{
    struct variant *variant = NEW(&test_arena, struct variant, 1);
    succeed(variant_parse(variant, &registry, kind, text, &test_arena, &lab_error));
    return variant;
}

struct context *lab_context(void)
{
    if (!context.registry) {
        gsl_set_error_handler_off();
        registry = (struct registry){.search = search, .directory = "."};
        succeed(registry_search(&registry, &lab_error));
        context.registry = &registry;
        context.objective = parse(FLOWLAB_OBJECTIVE, "total-completion-time");
    }
    return &context;
}

const struct variant *lab_variant(int kind, const char *text)
{
    lab_context();
    return parse(kind, text);
}

void lab_objective(const char *text)
{
    const struct variant *objective = lab_variant(FLOWLAB_OBJECTIVE, text);
    context.objective = objective;
}

struct stream *lab_stream(void)
{
    static const struct digest key = {{1}};
    static struct stream stream;
    return stream_start(&stream, &key, stream.number + 1);
}

double lab_uniform(void)
{
    if (!rng)
        rng = gsl_rng_alloc(gsl_rng_mt19937);
    return gsl_rng_uniform(rng);
}

size_t lab_below(size_t limit)
{
    return (size_t)(lab_uniform() * limit);
}

const char *lab_force_set(size_t set)
{
    static const char *const names[] = {"portable", "avx2", "avx512"};
    return set < COUNT(names) && cpu_force_instruction_set(names[set], &lab_error) ? names[set]
                                                                                   : NULL;
}

struct instance *lab_instance(size_t jobs, size_t machines, const double *bounds)
{
    struct instance *instance = instance_create(&test_arena, NULL, jobs, machines, &lab_error);
    for (size_t i = 0; bounds && i < jobs * machines; i++) {
        instance->times.lower[i] = bounds[2 * i];
        instance->times.upper[i] = bounds[2 * i + 1];
    }
    return instance;
}

struct instance *lab_random_instance(size_t jobs, size_t machines, double most, bool whole,
                                     double width)
{
    struct instance *instance = lab_instance(jobs, machines, NULL);
    for (size_t i = 0; i < jobs * machines; i++) {
        instance->times.lower[i] = whole ? floor((most + 1) * lab_uniform()) : most * lab_uniform();
        instance->times.upper[i] = instance->times.lower[i] + width * lab_uniform();
    }
    return instance;
}

const flowlab_instance *lab_generate(const char *generator, size_t member)
{
    const struct instance *instance =
        invoke_generate(lab_context(), lab_variant(FLOWLAB_GENERATOR, generator), member,
                        lab_stream(), &test_arena, &lab_error);
    succeed(instance);
    return &instance->view;
}

flowlab_job *lab_shuffle(size_t jobs)
{
    flowlab_job *sequence = NEW(&test_arena, flowlab_job, jobs);
    for (size_t job = 0; job < jobs; job++) {
        const size_t position = lab_below(job + 1);
        sequence[job] = sequence[position];
        sequence[position] = job;
    }
    return sequence;
}

flowlab_job *lab_sequence(const char *heuristic, const flowlab_instance *instance)
{
    const struct variant *variant = lab_variant(FLOWLAB_HEURISTIC, heuristic);
    flowlab_job *sequence = NEW(&test_arena, flowlab_job, instance->jobs);
    succeed(invoke_accept(&context, variant, instance, &lab_error));
    succeed(invoke_sequence(&context, variant, instance, lab_stream(), sequence, &lab_error));
    return sequence;
}

double lab_score(const flowlab_instance *instance, const flowlab_job *sequence)
{
    double value;
    succeed(invoke_score(lab_context(), &batch_fix(&test_arena, instance, 0.5)->view, sequence,
                         instance->jobs, &value, &lab_error));
    return value;
}

double lab_solve(const char *heuristic, const flowlab_instance *instance)
{
    return lab_score(instance, lab_sequence(heuristic, instance));
}

double lab_enumerate(const flowlab_instance *instance)
{
    const flowlab_scenarios *midpoints = &batch_fix(&test_arena, instance, 0.5)->view;
    flowlab_job *sequence = NEW(&test_arena, flowlab_job, instance->jobs);
    gsl_permutation *order = gsl_permutation_calloc(instance->jobs);
    double least = INFINITY;
    do {
        double value;
        for (size_t position = 0; position < instance->jobs; position++)
            sequence[position] = order->data[position];
        succeed(
            invoke_score(lab_context(), midpoints, sequence, instance->jobs, &value, &lab_error));
        least = fmin(least, value);
    } while (gsl_permutation_next(order) == GSL_SUCCESS);
    gsl_permutation_free(order);
    return least;
}

struct plan *lab_plan(const char *path)
{
    struct plan *plan = plan_load(&(struct plan_request){path, .search = search}, &lab_error);
    succeed(plan);
    return plan;
}
