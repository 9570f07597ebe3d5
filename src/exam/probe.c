#include "exam/probe.h"

#include "base/machine.h"
#include "base/text.h"

#include <math.h>

enum { GUARD_BYTES = 64, GUARD = 0x5a, ODD_BATCH = 13 };

struct trial {
    const struct variant *variant;
    struct context context;
    struct stream stream;
    struct random random; /* for the probe's own data */
    struct arena arena;
    struct buffer *output;
    double seconds;
    struct error *error;
};

static void fill(struct trial *trial, const flowlab_draft *draft, enum probe_times times,
                 double scale)
{
    for (size_t i = 0; i < draft->jobs * draft->columns; i++) {
        double u[3];
        random_uniforms(&trial->random, u, COUNT(u));
        const bool zero = times == PROBE_ZERO || (times == PROBE_SOME_ZERO && u[2] < 0.5);
        const double upper = zero ? 0 : scale * (times == PROBE_EQUAL ? 0.5 : u[0]);
        draft->lower[i] = upper * (times == PROBE_KNOWN ? 1 : times == PROBE_EQUAL ? 0.5 : u[1]);
        draft->upper[i] = upper;
    }
}

/* All have weights and due dates. Setups change the default objective, so only one has those. */
static const flowlab_instance *make_instance(struct trial *trial, const struct probe *probe)
{
    struct arena *arena = &trial->arena;
    struct instance *instance =
        instance_create(arena, NULL, probe->jobs, probe->machines, trial->error);
    fill(trial, &instance->times, probe->times, 100);
    if (probe->times == PROBE_SETUPS)
        fill(trial,
             instance_add_data(arena, instance, "setup", probe->machines, true, trial->error),
             probe->times, 20);
    fill(trial, instance_add_data(arena, instance, "due", 1, false, trial->error), probe->times,
         50 * (double)probe->jobs);
    fill(trial, instance_add_data(arena, instance, "weight", 1, false, trial->error), probe->times,
         10);
    return &instance->view;
}

static void *guarded(struct trial *trial, size_t bytes)
{
    return memset(arena_vector(&trial->arena, bytes + GUARD_BYTES, 1), GUARD, bytes + GUARD_BYTES);
}

/* Checks the guard behind an output, and records the output. */
static bool collect(struct trial *trial, const void *memory, size_t bytes)
{
    for (size_t i = bytes; i < bytes + GUARD_BYTES; i++)
        if (((const unsigned char *)memory)[i] != GUARD)
            return FAIL(trial->error, "wrote past the end of its output");
    buffer_add(trial->output, memory, bytes);
    return true;
}

static bool apply_heuristic(struct trial *trial, const flowlab_instance *instance)
{
    const size_t bytes = instance->jobs * sizeof(flowlab_job);
    flowlab_job *sequence = guarded(trial, bytes);
    const size_t start = trial->output->length;
    if (!invoke_sequence(&trial->context, trial->variant, instance, &trial->stream, sequence,
                         trial->error) ||
        !collect(trial, sequence, bytes))
        return false;
    if (trial->context.notes & FLOWLAB_UNREPEATABLE) {
        buffer_truncate(trial->output, start);
        buffer_put(trial->output, PROBE_UNREPEATABLE);
    }
    return true;
}

static bool apply_distribution(struct trial *trial, const flowlab_instance *instance)
{
    static const size_t counts[] = {1, ODD_BATCH, 32};
    for (size_t i = 0; i < COUNT(counts); i++) {
        const size_t bytes = instance->jobs * instance->machines * counts[i] * sizeof(double);
        struct batch *batch = batch_create(&trial->arena, instance, counts[i]);
        batch->tables[0] = guarded(trial, bytes);
        if (!invoke_sample(&trial->context, trial->variant, &trial->stream, batch, counts[i],
                           trial->error) ||
            !collect(trial, batch->tables[0], bytes))
            return false;
    }
    return true;
}

/* Realization r has every interval at r / (ODD_BATCH - 1). */
static struct batch *make_ramp(struct trial *trial, const flowlab_instance *instance)
{
    struct batch *batch = batch_create(&trial->arena, instance, ODD_BATCH);
    for (size_t r = 0; r < ODD_BATCH; r++)
        batch_insert(batch, r, batch_fix(&trial->arena, instance, (double)r / (ODD_BATCH - 1)));
    return batch;
}

static bool check_scores(struct trial *trial, const struct batch *batch,
                         const flowlab_job *sequence, size_t length, double *values)
{
    const flowlab_instance *instance = batch->view.instance;
    if (!invoke_score(&trial->context, &batch->view, sequence, length, values, trial->error) ||
        !collect(trial, values, ODD_BATCH * sizeof *values))
        return false;
    for (size_t r = 0; r < ODD_BATCH; r++) {
        double alone;
        if (!invoke_score(&trial->context,
                          &batch_fix(&trial->arena, instance, (double)r / (ODD_BATCH - 1))->view,
                          sequence, length, &alone, trial->error))
            return false;
        if (fabs(alone - values[r]) > 1e-9 * fabs(alone))
            return FAIL(trial->error,
                        "gave %g for a realization in a batch and %g for it alone; times are laid "
                        "out [operation * count + realization]",
                        values[r], alone);
    }
    return true;
}

/* Each turn of the sequence by one place is one more sequence. */
static bool check_many(struct trial *trial, const struct batch *batch)
{
    enum { SEQUENCES = 7 };
    const size_t jobs = batch->view.instance->jobs;
    const flowlab_job *sequences[SEQUENCES];
    double *values[SEQUENCES];
    flowlab_job *ring = NEW(&trial->arena, flowlab_job, 2 * jobs);
    for (size_t position = 0; position < 2 * jobs; position++)
        ring[position] = (flowlab_job)(position < jobs ? position : position - jobs);
    for (size_t i = 0, turn = 0; i < SEQUENCES; i++, turn = turn < jobs ? turn + 1 : 0) {
        sequences[i] = ring + turn;
        values[i] = guarded(trial, ODD_BATCH * sizeof(double));
    }
    if (!invoke_score_many(&trial->context, &batch->view, sequences, SEQUENCES, values,
                           trial->error))
        return false;
    for (size_t i = 0; i < SEQUENCES; i++) {
        double alone[ODD_BATCH];
        if (!collect(trial, values[i], sizeof alone) ||
            !invoke_score(&trial->context, &batch->view, sequences[i], jobs, alone, trial->error))
            return false;
        for (size_t r = 0; r < ODD_BATCH; r++)
            if (values[i][r] != alone[r])
                return FAIL(trial->error, "gave %.17g from 'score_many', and %.17g from 'score'",
                            values[i][r], alone[r]);
    }
    return true;
}

static bool check_bound(struct trial *trial, const struct batch *batch, const double *values)
{
    enum { MOST_BOUND_JOBS = 50 };
    flowlab_traits traits;
    double bounds[ODD_BATCH];
    if (!invoke_describe(&trial->context, batch->view.instance, &traits, trial->error))
        return false;
    if (!(traits.flags & FLOWLAB_HAS_BOUND) || batch->view.instance->jobs > MOST_BOUND_JOBS)
        return true;
    if (!invoke_lower_bound(&trial->context, &batch->view, bounds, trial->error))
        return false;
    for (size_t r = 0; r < ODD_BATCH; r++)
        if (bounds[r] > values[r] + 1e-9 * fabs(values[r]))
            return FAIL(trial->error, "gave the lower bound %g, where a sequence scores %g",
                        bounds[r], values[r]);
    buffer_add(trial->output, bounds, sizeof bounds);
    return true;
}

static bool apply_objective(struct trial *trial, const flowlab_instance *instance)
{
    const size_t jobs = instance->jobs;
    const struct batch *batch = make_ramp(trial, instance);
    flowlab_job *sequence = NEW(&trial->arena, flowlab_job, jobs);
    double *values = guarded(trial, ODD_BATCH * sizeof *values);
    for (size_t position = 0; position < jobs; position++)
        sequence[position] = (flowlab_job)(jobs - 1 - position);
    if (!check_scores(trial, batch, sequence, (jobs + 1) / 2, values) ||
        !check_scores(trial, batch, sequence, jobs, values) || !check_bound(trial, batch, values) ||
        (trial->variant->component->abi.score_many && !check_many(trial, batch)))
        return false;
    bool untouched = memcmp(batch->tables[0], make_ramp(trial, instance)->tables[0],
                            jobs * instance->machines * ODD_BATCH * sizeof(double)) == 0;
    for (size_t position = 0; position < jobs; position++)
        untouched &= sequence[position] == jobs - 1 - position;
    return untouched ||
           FAIL(trial->error, "changed the times or the sequence, which are read-only");
}

/* Sets a size, if the generator has a parameter of that name and the user has left it alone. */
static void try_size(struct trial *trial, struct variant *sized, const char *name, size_t value)
{
    struct error unused;
    const size_t parameter = variant_find_parameter(sized->component, name, &unused);
    if (parameter != NOT_FOUND && !strstr(sized->label, name) &&
        !variant_set(sized, parameter, arena_format(&trial->arena, "%zu", value), ".",
                     &trial->arena, &unused))
        sized->values[parameter] = trial->variant->values[parameter];
}

static bool apply_generator(struct trial *trial, const struct probe *probe)
{
    struct variant sized = variant_start(trial->variant->component, &trial->arena);
    size_t members;
    sized.label = trial->variant->label;
    memcpy(sized.values, trial->variant->values,
           sized.component->abi.parameter_count * sizeof *sized.values);
    if (!sized.component->abi.members) {
        try_size(trial, &sized, "jobs", probe->jobs);
        try_size(trial, &sized, "machines", probe->machines);
    }
    if (!invoke_members(&trial->context, &sized, &members, trial->error))
        return false;
    const struct instance *instance =
        invoke_generate(&trial->context, &sized, probe->jobs % members, &trial->stream,
                        &trial->arena, trial->error);
    if (!instance)
        return false;
    const struct digest digest = instance_digest(&instance->view);
    buffer_add(trial->output, &digest, sizeof digest);
    return true;
}

static bool apply_to_instance(struct trial *trial, const struct probe *probe)
{
    static bool (*const appliers[])(struct trial *, const flowlab_instance *) = {
        [FLOWLAB_HEURISTIC] = apply_heuristic,
        [FLOWLAB_DISTRIBUTION] = apply_distribution,
        [FLOWLAB_OBJECTIVE] = apply_objective,
    };
    const flowlab_instance *instance = make_instance(trial, probe);
    const struct instance *original = instance_copy(&trial->arena, instance);
    if (!invoke_accept(&trial->context, trial->variant, instance, trial->error)) {
        trial->error->status = STATUS_BAD_INPUT;
        return false;
    }
    trial->seconds = machine_cpu_seconds();
    trial->context.loading_seconds = 0;
    if (!appliers[trial->variant->component->abi.kind](trial, instance)) {
        trial->error->status = STATUS_FAILED;
        return false;
    }
    return instance_equal(instance, &original->view) ||
           FAIL(trial->error, "changed the instance, which is read-only");
}

bool probe_apply(const struct exam *exam, const struct variant *variant, const struct probe *probe,
                 struct buffer *output, double *seconds, struct error *error)
{
    const int kind = variant->component->abi.kind;
    const struct digest key = digest_text((struct digest){0}, probe->name);
    struct trial trial = {
        .variant = variant,
        .context = {.registry = exam->registry,
                    .objective = kind == FLOWLAB_OBJECTIVE ? variant : exam->objective},
        .output = output,
        .seconds = machine_cpu_seconds(),
        .error = error,
    };
    random_seed(&trial.random, &key, 0);
    stream_start(&trial.stream, &key, 1);
    const bool passed = kind == FLOWLAB_GENERATOR ? apply_generator(&trial, probe)
                                                  : apply_to_instance(&trial, probe);
    *seconds = machine_cpu_seconds() - trial.seconds - trial.context.loading_seconds;
    context_destroy(&trial.context);
    arena_destroy(&trial.arena);
    return passed;
}
