/* The table of services that plugins call. <flowlab/plugin.h> has their contracts. */
#include "plugin/call/call.h"

#include "base/argsort.h"
#include "base/system/file.h"
#include "jobs/job_file.h"
#include "plugin/provenance.h"
#include "plugin/widen.h"

enum { DEEPEST_CALL = 16 };

/* The instances of a pattern, read once. */
struct job_files {
    const char *pattern;
    const char *layout;
    const flowlab_instance **instances;
    size_t count;
    struct job_files *next;
};

static struct call *call_of(const flowlab_call *abi)
{
    return (struct call *)abi;
}

/* Marks the call as failed unless `done`; the message is in its error by then. */
static int status_of(struct call *call, bool done)
{
    call->failed |= !done;
    return done ? FLOWLAB_OK : FLOWLAB_FAILED;
}

/* The same for a call into another plugin. */
static int status_of_other(struct call *call, const struct variant *other, bool done)
{
    if (!done)
        variant_blame(other, call->error);
    return status_of(call, done);
}

static bool serves(struct call *call, int kind, const char *service)
{
    if (call->variant->component->abi.kind != kind)
        status_of(call, FAIL(call->error, "the service '%s' is for %ss", service,
                             module_kind_name(kind)));
    return !call->failed;
}

FLOWLAB_PRINTF(2, 3) static int serve_fail(const flowlab_call *abi, const char *format, ...)
{
    struct call *call = call_of(abi);
    va_list arguments;
    va_start(arguments, format);
    if (!call->failed)
        error_set_list(call->error, STATUS_FAILED, format, arguments);
    va_end(arguments);
    return status_of(call, false);
}

static void *serve_scratch(const flowlab_call *abi, size_t count, size_t size)
{
    return arena_zeroed_vector(&call_of(abi)->context->scratch, count, size);
}

static struct random *random_of(struct call *call)
{
    static struct random spare; /* lets a callback without a stream run on to its end */
    struct stream *stream = call->stream;
    if (!stream) {
        if (!call->failed)
            random_seed(&spare, &call->variant->stream_key, 0);
        serve_fail(&call->abi, "only 'sequence', 'sample' and 'generate' may draw random numbers");
        return &spare;
    }
    return stream_seed(stream);
}

static uint64_t serve_bits(const flowlab_call *abi)
{
    return random_bits(random_of(call_of(abi)));
}

static void serve_uniforms(const flowlab_call *abi, double *draws, size_t count)
{
    random_uniforms(random_of(call_of(abi)), draws, count);
}

static int serve_argsort(const flowlab_call *abi, const double *keys, size_t count,
                         flowlab_job *order)
{
    if (argsort(keys, count, order, &call_of(abi)->context->scratch))
        return FLOWLAB_OK;
    for (size_t i = 0; i < count; i++)
        order[i] = (flowlab_job)i;
    return serve_fail(abi, "a sort key is NaN");
}

static const struct helper *add_helper(struct call *call, int kind, const char *text)
{
    struct context *context = call->context;
    struct arena *arena = &context->lasting;
    const struct module *caller = call->variant->component->module;
    struct variant *variant = NEW(arena, struct variant, 1);
    if (status_of(call, variant_parse_helper(variant, context->registry, caller,
                                             context->directory ? context->directory : ".", kind,
                                             text, arena, call->error)) != FLOWLAB_OK)
        return NULL;
    struct buffer provenance = {0};
    provenance_add_helper(&provenance, caller, variant);
    struct helper *helper = PUSH(arena, context->known_helpers, context->known_helper_count);
    *helper = (struct helper){caller, arena_text(arena, text), variant,
                              buffer_finish(&provenance, arena)};
    return helper;
}

static const struct variant *find_helper(struct call *call, int kind, const char *text)
{
    struct context *context = call->context;
    const struct helper *found = NULL;
    for (size_t i = 0; !found && i < context->known_helper_count; i++) {
        const struct helper *helper = &context->known_helpers[i];
        if (helper->caller == call->variant->component->module &&
            helper->variant->component->abi.kind == kind && text_equal(helper->text, text))
            found = helper;
    }
    found = found ? found : add_helper(call, kind, text);
    if (!found)
        return NULL;
    provenance_merge(&context->provenance, found->provenance);
    return found->variant;
}

/* A heuristic may pass an instance of its own making. */
static const flowlab_instance *take_instance(struct call *call, const flowlab_instance *made)
{
    const flowlab_instance *instance = widen_instance(made, &call->context->scratch);
    if (instance->data_count <= MOST_DATA)
        return instance;
    serve_fail(&call->abi, "it made an instance with more than %d kinds of extra data", MOST_DATA);
    flowlab_instance *bare = NEW(&call->context->scratch, flowlab_instance, 1);
    *bare = *instance;
    bare->data_count = 0;
    return bare;
}

static const flowlab_scenarios *serve_fix(const flowlab_call *abi, const flowlab_instance *instance,
                                          double position)
{
    struct call *call = call_of(abi);
    return &batch_fix(&call->context->scratch, take_instance(call, instance), position)->view;
}

static const flowlab_scenarios *serve_draw(const flowlab_call *abi,
                                           const flowlab_instance *instance, const char *component,
                                           size_t count)
{
    struct call *call = call_of(abi);
    instance = take_instance(call, instance);
    const struct variant *distribution = serves(call, FLOWLAB_HEURISTIC, "draw")
                                             ? find_helper(call, FLOWLAB_DISTRIBUTION, component)
                                             : NULL;
    if (!distribution)
        return NULL;
    struct batch *batch = batch_create(&call->context->scratch, instance, count);
    status_of_other(
        call, distribution,
        invoke_accept(call->context, distribution, instance, call->error) &&
            invoke_sample(call->context, distribution, call->stream, batch, count, call->error));
    return call->failed ? NULL : &batch->view;
}

static int serve_score(const flowlab_call *abi, const flowlab_scenarios *scenarios,
                       const flowlab_job *sequence, size_t length, double *values)
{
    struct call *call = call_of(abi);
    scenarios = widen_scenarios(scenarios, &call->context->scratch);
    const size_t jobs = scenarios->instance->jobs;
    if (!serves(call, FLOWLAB_HEURISTIC, "score"))
        return FLOWLAB_FAILED;
    if (!length || length > jobs)
        return serve_fail(abi, "it asked to score %zu of %zu jobs", length, jobs);
    flowlab_job last = 0;
    for (size_t i = 0; i < length; i++)
        last = sequence[i] > last ? sequence[i] : last;
    if (last >= jobs)
        return serve_fail(abi, "it asked to score job index %u, where there are %zu jobs", last,
                          jobs);
    return status_of_other(
        call, call->context->objective,
        invoke_score(call->context, scenarios, sequence, length, values, call->error));
}

static const flowlab_traits *serve_traits(const flowlab_call *abi, const flowlab_instance *instance)
{
    struct call *call = call_of(abi);
    flowlab_traits *traits = NEW(&call->context->scratch, flowlab_traits, 1);
    instance = take_instance(call, instance);
    if (serves(call, FLOWLAB_HEURISTIC, "traits"))
        status_of_other(call, call->context->objective,
                        invoke_describe(call->context, instance, traits, call->error));
    return call->failed ? NULL : traits;
}

/* The helper draws from its caller's stream. */
static int serve_run_heuristic(const flowlab_call *abi, const char *component,
                               const flowlab_instance *instance, flowlab_job *sequence)
{
    struct call *call = call_of(abi);
    struct context *context = call->context;
    if (context->depth >= DEEPEST_CALL)
        return serve_fail(abi, "heuristics call each other more than %d deep", DEEPEST_CALL);
    instance = take_instance(call, instance);
    const struct variant *heuristic = serves(call, FLOWLAB_HEURISTIC, "run_heuristic")
                                          ? find_helper(call, FLOWLAB_HEURISTIC, component)
                                          : NULL;
    if (!heuristic)
        return FLOWLAB_FAILED;
    const bool done =
        invoke_accept(context, heuristic, instance, call->error) &&
        invoke_sequence(context, heuristic, instance, call->stream, sequence, call->error);
    if (done)
        call->notes |= context->notes & FLOWLAB_UNREPEATABLE;
    return status_of_other(call, heuristic, done);
}

static void serve_note(const flowlab_call *abi, unsigned notes)
{
    call_of(abi)->notes |=
        notes & (FLOWLAB_PROVEN_OPTIMAL | FLOWLAB_OUT_OF_BUDGET | FLOWLAB_UNREPEATABLE);
}

static const flowlab_draft *serve_create(const flowlab_call *abi, const char *name, size_t jobs,
                                         size_t machines)
{
    struct call *call = call_of(abi);
    if (!serves(call, FLOWLAB_GENERATOR, "create") ||
        status_of(call, instance_size_fits(jobs, machines, call->error)) != FLOWLAB_OK)
        return NULL;
    call->sized = true;
    if (!call->arena)
        return NULL;
    call->instance = instance_create(call->arena, name, jobs, machines, call->error);
    return &call->instance->times;
}

static const flowlab_draft *serve_add_data(const flowlab_call *abi, const char *name,
                                           size_t columns, int uncertain)
{
    struct call *call = call_of(abi);
    if (!call->instance) {
        serve_fail(abi, "'add_data' must come after 'create'");
        return NULL;
    }
    const flowlab_draft *draft =
        instance_add_data(call->arena, call->instance, name, columns, uncertain, call->error);
    status_of(call, draft != NULL);
    return draft;
}

static struct job_files *read_job_files(struct context *context, const char *pattern,
                                        const char *layout, struct error *error)
{
    struct arena *arena = &context->lasting;
    struct instances read = {0};
    size_t count;
    const char **paths = file_match(arena, pattern, &count, error);
    for (size_t i = 0; i < count; i++)
        if (!job_file_read(paths[i], layout, &read, arena, error))
            return NULL;
    if (!paths)
        return NULL;
    struct job_files *files = NEW(arena, struct job_files, 1);
    *files = (struct job_files){arena_text(arena, pattern), arena_text(arena, layout), NULL, 0,
                                context->job_files};
    for (size_t i = 0; i < read.count; i++)
        *PUSH(arena, files->instances, files->count) = &read.items[i]->view;
    context->job_files = files;
    return files;
}

static int serve_read_instances(const flowlab_call *abi, const char *pattern, const char *layout,
                                const flowlab_instance *const **instances, size_t *count)
{
    struct call *call = call_of(abi);
    const struct job_files *files = call->context->job_files;
    if (!serves(call, FLOWLAB_GENERATOR, "read_instances"))
        return FLOWLAB_FAILED;
    while (files && !(text_equal(files->pattern, pattern) && text_equal(files->layout, layout)))
        files = files->next;
    if (!files)
        files = read_job_files(call->context, pattern, layout, call->error);
    *instances = files ? files->instances : NULL;
    *count = files ? files->count : 0;
    return status_of(call, files != NULL);
}

const flowlab_host call_services = {
    .size = sizeof(flowlab_host),
    .fail = serve_fail,
    .scratch = serve_scratch,
    .bits = serve_bits,
    .uniforms = serve_uniforms,
    .argsort = serve_argsort,
    .fix = serve_fix,
    .draw = serve_draw,
    .score = serve_score,
    .traits = serve_traits,
    .run_heuristic = serve_run_heuristic,
    .note = serve_note,
    .create = serve_create,
    .add_data = serve_add_data,
    .read_instances = serve_read_instances,
};
