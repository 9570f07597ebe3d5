#include "plugin/call.h"

#include "base/machine.h"
#include "base/text.h"

#include <flowlab/simd.h>
#include <math.h>

void context_destroy(struct context *context)
{
    buffer_destroy(&context->helpers);
    arena_destroy(&context->scratch);
    arena_destroy(&context->lasting);
}

static struct call begin(struct context *context, const struct variant *variant,
                         struct stream *stream, struct error *error)
{
    if (context->depth++ == 0 && context->activity) {
        context->activity->calls++;
        context->activity->variant = variant;
    }
    return (struct call){
        .abi = {sizeof(flowlab_call), &call_services, variant->values,
                variant->component->abi.constant, machine_instruction_set()},
        .context = context,
        .variant = variant,
        .stream = stream,
        .mark = arena_mark(&context->scratch),
        .error = error,
    };
}

static bool end(const struct call *call, int status)
{
    struct context *context = call->context;
    arena_release(&context->scratch, call->mark);
    if (--context->depth == 0 && context->activity)
        context->activity->variant = NULL;
    if (call->failed)
        error_prefix(call->error, "failed: ");
    else if (status != FLOWLAB_OK)
        return FAIL(call->error, "returned %d, not FLOWLAB_OK, and gave no reason", status);
    return !call->failed;
}

bool invoke_members(struct context *context, const struct variant *generator, size_t *count,
                    struct error *error)
{
    *count = 1;
    if (!generator->component->abi.members)
        return true;
    struct call call = begin(context, generator, NULL, error);
    return end(&call, generator->component->abi.members(&call.abi, count)) &&
           (*count || FAIL(error, "offers no instance"));
}

bool invoke_size(struct context *context, const struct variant *generator, size_t member,
                 struct stream *stream, struct error *error)
{
    struct call call = begin(context, generator, stream, error);
    const int status = generator->component->abi.generate(&call.abi, member);
    return end(&call, call.sized ? FLOWLAB_OK : status);
}

const struct instance *invoke_generate(struct context *context, const struct variant *generator,
                                       size_t member, struct stream *stream, struct arena *arena,
                                       struct error *error)
{
    struct call call = begin(context, generator, stream, error);
    call.arena = arena;
    if (!end(&call, generator->component->abi.generate(&call.abi, member)))
        return NULL;
    if (!call.instance)
        error_set(error, STATUS_FAILED, "created no instance");
    else if (generator->component->abi.members && !call.instance->view.name)
        error_set(error, STATUS_FAILED, "has members, but gave one no name");
    else if (!instance_validate(&call.instance->view, error))
        error_prefix(error, "made a bad instance: ");
    else
        return call.instance;
    return NULL;
}

bool invoke_accept(struct context *context, const struct variant *variant,
                   const flowlab_instance *instance, struct error *error)
{
    if (!variant->component->abi.accept)
        return true;
    struct call call = begin(context, variant, NULL, error);
    return end(&call, variant->component->abi.accept(&call.abi, instance));
}

/* Marks the jobs of a sequence without a branch for each; and none if an index is out of range. */
FLOWLAB_KERNEL(mark_jobs, (const flowlab_job *restrict sequence, size_t jobs, bool *restrict seen),
               (sequence, jobs, seen))
{
    flowlab_job last = 0;
    for (size_t position = 0; position < jobs; position++)
        last = sequence[position] > last ? sequence[position] : last;
    if (last >= jobs)
        return;
#pragma GCC unroll 4
    for (size_t position = 0; position < jobs; position++)
        seen[sequence[position]] = true;
}

bool invoke_check_sequence(const flowlab_job *sequence, size_t jobs, struct arena *scratch,
                           struct error *error)
{
    const struct arena_mark mark = arena_mark(scratch);
    bool *seen = NEW(scratch, bool, jobs);
    mark_jobs[machine_instruction_set()](sequence, jobs, seen);
    size_t position = memchr(seen, false, jobs) ? 0 : jobs;
    if (position < jobs)
        memset(seen, false, jobs);
    while (position < jobs && sequence[position] < jobs && !seen[sequence[position]])
        seen[sequence[position++]] = true;
    arena_release(scratch, mark);
    if (position == jobs)
        return true;
    const flowlab_job job = sequence[position];
    if (job == UINT32_MAX)
        return FAIL(error, "returned no permutation: position %zu of %zu is not set", position,
                    jobs);
    if (job >= jobs)
        return FAIL(error,
                    "returned no permutation: job index %u at position %zu, where indices run from "
                    "0 to %zu",
                    job, position, jobs - 1);
    return FAIL(error, "returned no permutation: job index %u appears twice, again at position %zu",
                job, position);
}

bool invoke_sequence(struct context *context, const struct variant *heuristic,
                     const flowlab_instance *instance, struct stream *stream, flowlab_job *sequence,
                     struct error *error)
{
    memset(sequence, 0xff, instance->jobs * sizeof *sequence);
    struct call call = begin(context, heuristic, stream, error);
    const bool done = end(&call, heuristic->component->abi.sequence(&call.abi, instance, sequence));
    context->notes = call.notes;
    return done && invoke_check_sequence(sequence, instance->jobs, &context->scratch, error);
}

/* So that a value which a plugin leaves unset is caught, and never taken from an earlier call. */
static void fill_with_nans(double *values, size_t count)
{
    memset(values, 0xff, count * sizeof *values);
}

/* Each lane keeps its own count, so that they are added up only once. */
FLOWLAB_INLINE bool all_within(const flowlab_bounds *table, size_t count, const double *draws)
{
    enum { LANES = 8 };
    const size_t intervals = table->jobs * table->columns;
    const size_t whole = count / LANES * LANES;
    size_t within[LANES] = {0};
    size_t total = 0;
    for (size_t i = 0; i < intervals; i++, draws += count) {
        const double lower = table->lower[i];
        const double upper = table->upper[i];
        for (size_t first = 0; first < whole; first += LANES)
#pragma omp simd
            for (size_t r = 0; r < LANES; r++)
                within[r] += (size_t)((draws[first + r] >= lower) & (draws[first + r] <= upper));
        for (size_t r = whole; r < count; r++)
            total += (size_t)((draws[r] >= lower) & (draws[r] <= upper));
    }
    for (size_t r = 0; r < LANES; r++)
        total += within[r];
    return total == intervals * count;
}

FLOWLAB_KERNEL(are_valid,
               (const flowlab_bounds *table, size_t count, const double *draws, bool *valid),
               (table, count, draws, valid))
{
    *valid = count == 1 ? all_within(table, 1, draws) : all_within(table, count, draws);
}

static bool check_draws(const flowlab_bounds *table, size_t count, const double *draws,
                        struct error *error)
{
    bool valid;
    are_valid[machine_instruction_set()](table, count, draws, &valid);
    if (valid)
        return true;
    size_t bad = 0;
    while (draws[bad] >= table->lower[bad / count] && draws[bad] <= table->upper[bad / count])
        bad++;
    const size_t i = bad / count;
    return FAIL(
        error, "drew %s for the %s of job index %zu, column %zu, outside its bounds [%.17g, %.17g]",
        isnan(draws[bad]) ? "NaN (or nothing)" : text_exact(draws[bad]).text, table->name,
        i / table->columns, i % table->columns, table->lower[i], table->upper[i]);
}

bool invoke_sample(struct context *context, const struct variant *distribution,
                   struct stream *stream, struct batch *batch, size_t count, struct error *error)
{
    const flowlab_instance *instance = batch->view.instance;
    batch->view.count = count;
    for (size_t t = 0; t <= instance->data_count; t++) {
        const flowlab_bounds table = instance_table(instance, t);
        double *draws = batch->tables[t];
        if (!draws)
            continue;
        fill_with_nans(draws, table.jobs * table.columns * count);
        struct call call = begin(context, distribution, stream, error);
        if (!end(&call, distribution->component->abi.sample(&call.abi, &table, count, draws)) ||
            !check_draws(&table, count, draws, error))
            return false;
    }
    return true;
}

static bool check_values(const double *values, size_t count, struct error *error)
{
    for (size_t r = 0; r < count; r++)
        if (!isfinite(values[r]))
            return FAIL(error, "gave a value that is not finite: %s",
                        isnan(values[r]) ? "NaN (or nothing)" : "infinity");
    return true;
}

bool invoke_score(struct context *context, const flowlab_scenarios *scenarios,
                  const flowlab_job *sequence, size_t length, double *values, struct error *error)
{
    fill_with_nans(values, scenarios->count);
    struct call call = begin(context, context->objective, NULL, error);
    return end(&call, call.variant->component->abi.score(&call.abi, scenarios, sequence, length,
                                                         values)) &&
           check_values(values, scenarios->count, error);
}

bool invoke_describe(struct context *context, const flowlab_instance *instance,
                     flowlab_traits *traits, struct error *error)
{
    const flowlab_component *abi = &context->objective->component->abi;
    *traits = (flowlab_traits){sizeof *traits, "", "", 0};
    if (!abi->describe) {
        traits->flags = abi->lower_bound ? FLOWLAB_HAS_BOUND : 0;
        return true;
    }
    struct call call = begin(context, context->objective, NULL, error);
    if (!end(&call, abi->describe(&call.abi, instance, traits)))
        return false;
    if (traits->flags & FLOWLAB_HAS_BOUND && !abi->lower_bound)
        return FAIL(error, "claims a lower bound, but has no 'lower_bound' callback");
    return (traits->criterion && traits->shop) || FAIL(error, "set one of its traits to NULL");
}

bool invoke_lower_bound(struct context *context, const flowlab_scenarios *scenarios, double *values,
                        struct error *error)
{
    fill_with_nans(values, scenarios->count);
    struct call call = begin(context, context->objective, NULL, error);
    return end(&call, call.variant->component->abi.lower_bound(&call.abi, scenarios, values)) &&
           check_values(values, scenarios->count, error);
}

bool invoke_schedule(struct context *context, const flowlab_scenarios *scenario,
                     const flowlab_job *sequence, flowlab_timetable *timetable, struct error *error)
{
    if (!context->objective->component->abi.schedule)
        return REFUSE(error, "has no 'schedule' callback, so it cannot be drawn");
    struct call call = begin(context, context->objective, NULL, error);
    return end(&call,
               call.variant->component->abi.schedule(&call.abi, scenario, sequence, timetable));
}
