#include "plugin/call/call.h"

#include "base/cpu.h"
#include "plugin/call/verify.h"

#include <math.h>

void context_destroy(struct context *context)
{
    budget_destroy(&context->budget);
    buffer_destroy(&context->provenance);
    arena_destroy(&context->scratch);
    arena_destroy(&context->lasting);
}

bool context_check_files(const struct context *context, struct error *error)
{
    for (size_t i = 0; i < context->known_helper_count; i++)
        if (!variant_check_files(context->known_helpers[i].variant, error))
            return false;
    for (size_t i = 0; i < context->dependency_count; i++)
        if (!watch_check(&context->dependencies[i].file, error))
            return false;
    return true;
}

static void enter(struct context *context, const struct variant *variant)
{
    if (context->depth++ == 0 && context->activity) {
        context->activity->calls++;
        context->activity->variant = variant;
    }
}

static void leave(struct context *context)
{
    if (--context->depth == 0 && context->activity)
        context->activity->variant = NULL;
}

void call_set_starting(struct context *context, bool starting)
{
    if (starting == context->is_starting)
        return;
    (starting ? budget_pause : budget_resume)(&context->budget);
    const double now = cpu_process_seconds();
    context->timing.starting += starting ? 0 : now - context->starting_since;
    context->starting_since = now;
    context->is_starting = starting;
    if (context->activity)
        context->activity->starting = starting;
}

static bool load(struct context *context, const struct variant *variant, struct error *error)
{
    enter(context, variant);
    call_set_starting(context, true);
    const bool loaded = module_load(variant->component->module, error);
    call_set_starting(context, false);
    leave(context);
    return loaded;
}

/* Starts a call, which `end` must finish. */
static inline bool begin(struct call *call, struct context *context, const struct variant *variant,
                         struct stream *stream, struct error *error)
{
    const struct module *module = variant->component->module;
    if (!module->loaded && !load(context, variant, error))
        return false;
    enter(context, variant);
    *call = (struct call){
        .abi = {sizeof(flowlab_call), &call_services, variant->values,
                variant->component->abi.constant, cpu_instruction_set(), variant->parameter_count,
                variant->names, context->registry->directory, context->registry->search.data, 0},
        .context = context,
        .variant = variant,
        .stream = stream,
        .mark = arena_mark(&context->scratch),
        .outer_handler = gsl_set_error_handler(module->gsl_handler),
        .error = error,
    };
    return true;
}

static bool end(const struct call *call, int status)
{
    struct context *context = call->context;
    call->variant->component->module->gsl_handler = gsl_set_error_handler(call->outer_handler);
    arena_release(&context->scratch, call->mark);
    if (context->is_starting)
        call_set_starting(context, false);
    leave(context);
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
    struct call call;
    return begin(&call, context, generator, NULL, error) &&
           end(&call, generator->component->abi.members(&call.abi, count)) &&
           (*count || FAIL(error, "offers no instance"));
}

bool invoke_size(struct context *context, const struct variant *generator, size_t member,
                 struct stream *stream, struct error *error)
{
    struct call call;
    if (!begin(&call, context, generator, stream, error))
        return false;
    const int status = generator->component->abi.generate(&call.abi, member);
    return end(&call, call.sized ? FLOWLAB_OK : status);
}

const struct instance *invoke_generate(struct context *context, const struct variant *generator,
                                       size_t member, struct stream *stream, struct arena *arena,
                                       struct error *error)
{
    struct call call;
    if (!begin(&call, context, generator, stream, error))
        return NULL;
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

/* Only the outermost heuristic has the time limit as its own. True if this is such a call, whose
 * allowance is then to be withdrawn. */
static inline bool grant_time(struct call *call, const flowlab_instance *instance)
{
    struct context *context = call->context;
    if (!time_limit_is_set(context->budget.limit) || context->depth > 1 ||
        call->variant->component->abi.kind != FLOWLAB_HEURISTIC)
        return false;
    call->abi.time_limit = budget_allow(&context->budget, instance);
    return true;
}

bool invoke_accept(struct context *context, const struct variant *variant,
                   const flowlab_instance *instance, struct error *error)
{
    if (!variant->component->abi.accept)
        return true;
    struct call call;
    if (!begin(&call, context, variant, NULL, error))
        return false;
    const bool limited = grant_time(&call, instance);
    const bool accepted = end(&call, variant->component->abi.accept(&call.abi, instance));
    if (limited)
        budget_withdraw(&context->budget);
    return accepted;
}

bool invoke_phrase(struct context *context, const struct variant *variant,
                   const flowlab_instance *instance, struct buffer *phrase, struct error *error)
{
    if (!variant->component->abi.phrase)
        return true;
    struct call call;
    if (!begin(&call, context, variant, NULL, error))
        return false;
    grant_time(&call, instance);
    const char *text = variant->component->abi.phrase(&call.abi, instance);
    buffer_put(phrase, text ? text : "");
    budget_withdraw(&context->budget);
    return end(&call, FLOWLAB_OK);
}

bool invoke_sequence(struct context *context, const struct variant *heuristic,
                     const flowlab_instance *instance, struct stream *stream, flowlab_job *sequence,
                     struct error *error)
{
    struct budget *budget = &context->budget;
    memset(sequence, 0xff, instance->jobs * sizeof *sequence);
    struct call call;
    if (!begin(&call, context, heuristic, stream, error))
        return false;
    call.subject = instance;
    call.least_handed_in = INFINITY;
    const bool limited = grant_time(&call, instance);
    if (limited)
        budget_start(budget, instance->jobs);
    const int status = heuristic->component->abi.sequence(&call.abi, instance, sequence);
    if (call.workspace)
        workspace_close(call.workspace);
    if (limited) {
        call_set_starting(context, false);
        budget_stop(budget);
    }
    bool done =
        end(&call, status) && verify_sequence(sequence, instance->jobs, &context->scratch, error);
    context->notes = call.notes;
    if (limited) {
        done = done &&
               budget_settle(budget, context->timing.charged, sequence, &context->notes, error);
        budget_withdraw(budget);
    }
    return done;
}

/* So that a value which a plugin leaves unset is caught, and never taken from an earlier call. */
static void fill_with_nans(double *values, size_t count)
{
    memset(values, 0xff, count * sizeof *values);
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
        struct call call;
        if (!begin(&call, context, distribution, stream, error))
            return false;
        if (!end(&call, distribution->component->abi.sample(&call.abi, &table, count, draws)) ||
            !verify_draws(&table, count, draws, error))
            return false;
    }
    return true;
}

bool invoke_score(struct context *context, const flowlab_scenarios *scenarios,
                  const flowlab_job *sequence, size_t length, double *values, struct error *error)
{
    fill_with_nans(values, scenarios->count);
    struct call call;
    return begin(&call, context, context->objective, NULL, error) &&
           end(&call, call.variant->component->abi.score(&call.abi, scenarios, sequence, length,
                                                         values)) &&
           verify_values(values, scenarios->count, error);
}

bool invoke_score_many(struct context *context, const flowlab_scenarios *scenarios,
                       const flowlab_job *const *sequences, size_t count, double *const *values,
                       struct error *error)
{
    const flowlab_component *abi = &context->objective->component->abi;
    bool scored = true;
    if (!abi->score_many || !count) {
        for (size_t i = 0; scored && i < count; i++)
            scored = invoke_score(context, scenarios, sequences[i], scenarios->instance->jobs,
                                  values[i], error);
        return scored;
    }
    for (size_t i = 0; i < count; i++)
        fill_with_nans(values[i], scenarios->count);
    struct call call;
    if (!begin(&call, context, context->objective, NULL, error))
        return false;
    scored = end(&call, abi->score_many(&call.abi, scenarios, sequences, count, values));
    for (size_t i = 0; scored && i < count; i++)
        scored = verify_values(values[i], scenarios->count, error);
    return scored;
}

static bool score_each_place(struct context *context, const flowlab_scenarios *scenarios,
                             const flowlab_job *sequence, size_t length, flowlab_job job,
                             double *values, struct error *error)
{
    const struct arena_mark mark = arena_mark(&context->scratch);
    flowlab_job *trial = NEW_VECTOR(&context->scratch, flowlab_job, length + 1);
    bool scored = true;
    for (size_t i = 0; i < length; i++)
        trial[i + 1] = sequence[i];
    for (size_t place = 0; scored && place <= length; place++) {
        trial[place] = job;
        scored = invoke_score(context, scenarios, trial, length + 1,
                              values + place * scenarios->count, error);
        trial[place] = place < length ? sequence[place] : job;
    }
    arena_release(&context->scratch, mark);
    return scored;
}

bool invoke_score_insertions(struct context *context, const flowlab_scenarios *scenarios,
                             const flowlab_job *sequence, size_t length, flowlab_job job,
                             double *values, struct error *error)
{
    const flowlab_component *abi = &context->objective->component->abi;
    const size_t count = (length + 1) * scenarios->count;
    int status = FLOWLAB_DECLINED;
    if (abi->score_insertions) {
        fill_with_nans(values, count);
        struct call call;
        if (!begin(&call, context, context->objective, NULL, error))
            return false;
        status = abi->score_insertions(&call.abi, scenarios, sequence, length, job, values);
        if (!end(&call, status == FLOWLAB_DECLINED ? FLOWLAB_OK : status))
            return false;
    }
    return status == FLOWLAB_DECLINED
               ? score_each_place(context, scenarios, sequence, length, job, values, error)
               : verify_values(values, count, error);
}

bool invoke_describe(struct context *context, const flowlab_instance *instance,
                     flowlab_traits *traits, struct error *error)
{
    enum { FLAGS_OF_1_0 = 7 };
    const struct variant *objective = context->objective;
    const flowlab_component *abi = &objective->component->abi;
    struct call call;
    *traits = (flowlab_traits){.size = sizeof *traits, .criterion = "", .shop = ""};
    if (!abi->describe)
        traits->flags = abi->lower_bound ? FLOWLAB_HAS_BOUND : 0;
    else if (!begin(&call, context, objective, NULL, error) ||
             !end(&call, abi->describe(&call.abi, instance, traits)))
        return false;
    traits->size = sizeof *traits;
    traits->flags &= objective->component->abi_minor < 3 ? FLAGS_OF_1_0 : ~0U;
    traits->parameter_count = objective->parameter_count;
    traits->parameter_names = objective->names;
    traits->parameters = objective->values;
    if (traits->flags & FLOWLAB_HAS_BOUND && !abi->lower_bound)
        return FAIL(error, "claims a lower bound, but has no 'lower_bound' callback");
    return (traits->criterion && traits->shop) || FAIL(error, "set one of its traits to NULL");
}

bool invoke_lower_bound(struct context *context, const flowlab_scenarios *scenarios, double *values,
                        struct error *error)
{
    fill_with_nans(values, scenarios->count);
    struct call call;
    return begin(&call, context, context->objective, NULL, error) &&
           end(&call, call.variant->component->abi.lower_bound(&call.abi, scenarios, values)) &&
           verify_values(values, scenarios->count, error);
}

bool invoke_worst_case(struct context *context, const flowlab_instance *instance,
                       const flowlab_job *sequence, flowlab_worst_case *worst, struct error *error)
{
    const flowlab_bounds bounds = instance_table(instance, 0);
    flowlab_worst_case found = {sizeof found, worst->times, NAN, worst->rival, NAN};
    fill_with_nans(worst->times, instance->jobs * instance->machines);
    memset(worst->rival, 0xff, instance->jobs * sizeof *worst->rival);
    struct call call;
    if (!begin(&call, context, context->objective, NULL, error) ||
        !end(&call, call.variant->component->abi.worst_case(&call.abi, instance, sequence, &found)))
        return false;
    worst->value = found.value;
    worst->rival_value = found.rival_value;
    const bool sound = verify_draws(&bounds, 1, worst->times, error) &&
                       verify_values(&worst->value, 1, error) &&
                       (isnan(worst->rival_value) ||
                        (verify_values(&worst->rival_value, 1, error) &&
                         verify_sequence(worst->rival, instance->jobs, &context->scratch, error)));
    if (!sound)
        error_prefix(error, "in 'worst_case' ");
    return sound;
}

bool invoke_schedule(struct context *context, const flowlab_scenarios *scenario,
                     const flowlab_job *sequence, flowlab_timetable *timetable, struct error *error)
{
    struct call call;
    return begin(&call, context, context->objective, NULL, error) &&
           end(&call,
               call.variant->component->abi.schedule(&call.abi, scenario, sequence, timetable));
}
