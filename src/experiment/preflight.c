#include "experiment/preflight.h"

#include "base/system/child_run.h"
#include "experiment/keys.h"

struct preflight {
    const struct plan *plan;
    struct activity *activity;
};

struct visitor {
    const struct plan *plan;
    struct context context;
    struct arena arena;
    struct error *error;
};

static bool refused_by(const struct variant *variant, struct error *error)
{
    variant_blame(variant, error);
    error_locate(error, variant->place);
    return false;
}

static bool offer(struct visitor *visitor, const struct variants *variants,
                  const flowlab_instance *instance)
{
    for (size_t i = 0; i < variants->count; i++)
        if (!invoke_accept(&visitor->context, &variants->items[i], instance, visitor->error))
            return refused_by(&variants->items[i], visitor->error);
    return true;
}

static bool offer_objective(struct visitor *visitor, const struct variant *objective,
                            const flowlab_instance *instance)
{
    flowlab_traits traits;
    visitor->context.objective = objective;
    if (!invoke_accept(&visitor->context, objective, instance, visitor->error) ||
        !invoke_describe(&visitor->context, instance, &traits, visitor->error))
        return refused_by(objective, visitor->error);
    if (visitor->plan->study.reference == REFERENCE_LOWER_BOUND &&
        !(traits.flags & FLOWLAB_HAS_BOUND)) {
        error_set(
            visitor->error, STATUS_BAD_INPUT,
            "has no lower bound for these instances and settings; choose another 'reference'");
        return refused_by(objective, visitor->error);
    }
    return true;
}

static bool offer_to_all(struct visitor *visitor, const flowlab_instance *instance)
{
    const struct plan *plan = visitor->plan;
    for (size_t i = 0; i < plan->objectives.count; i++)
        if (!offer_objective(visitor, &plan->objectives.items[i], instance) ||
            !offer(visitor, &plan->heuristics, instance) ||
            !offer(visitor, &plan->hindsight, instance))
            return false;
    return offer(visitor, &plan->distributions, instance);
}

/* Without a reply to fill, it only checks the instance's size. */
static bool visit(struct visitor *visitor, struct source source, struct buffer *reply)
{
    const struct digest key = keys_generator_stream(visitor->plan, &source);
    struct stream stream;
    stream_start(&stream, &key, 0);
    if (!reply)
        return invoke_size(&visitor->context, source.generator, source.member, &stream,
                           visitor->error) ||
               refused_by(source.generator, visitor->error);
    arena_release(&visitor->arena, (struct arena_mark){0});
    const struct instance *instance =
        invoke_generate(&visitor->context, source.generator, source.member, &stream,
                        &visitor->arena, visitor->error);
    if (!instance)
        return refused_by(source.generator, visitor->error);
    const bool named = source.generator->component->abi.members;
    source.jobs = instance->view.jobs;
    source.machines = instance->view.machines;
    if (named)
        source.content = instance_digest(&instance->view);
    buffer_add(reply, &source, sizeof source);
    buffer_pack_text(reply, named ? instance->view.name : "");
    return offer_to_all(visitor, &instance->view);
}

static bool visit_all(struct visitor *visitor, struct buffer *reply)
{
    const struct plan *plan = visitor->plan;
    size_t room = MOST_CASES / (plan->objectives.count * plan->distributions.count);
    for (size_t g = 0; g < plan->generators.count; g++) {
        const struct variant *generator = &plan->generators.items[g];
        size_t members;
        if (!invoke_members(&visitor->context, generator, &members, visitor->error))
            return refused_by(generator, visitor->error);
        if (members > room)
            return REFUSE_AT(visitor->error, generator->place, "more than the limit of %d cases",
                             MOST_CASES);
        room -= members;
        for (size_t member = 0; member < members; member++)
            if (!visit(visitor, (struct source){.generator = generator, .member = member}, reply))
                return false;
    }
    return true;
}

/* Sizes come first, so that no memory is taken on the way to one that is past the limit. */
static bool run_in_child(const void *argument, struct buffer *reply, struct error *error)
{
    const struct preflight *preflight = argument;
    struct visitor visitor = {
        .plan = preflight->plan,
        .context = plan_context(preflight->plan, preflight->activity),
        .error = error,
    };
    const bool done = visit_all(&visitor, NULL) && visit_all(&visitor, reply);
    context_destroy(&visitor.context);
    arena_destroy(&visitor.arena);
    return done;
}

static void unpack_sources(struct plan *plan, const struct buffer *reply)
{
    for (struct unpacker unpacker = unpack_start(reply); unpacker.left;) {
        struct source *source = PUSH(&plan->arena, plan->sources, plan->source_count);
        unpack_into(&unpacker, source, sizeof *source);
        const char *name = unpack_text(&unpacker);
        source->name =
            source->generator->component->abi.members ? arena_text(&plan->arena, name) : NULL;
    }
    plan->group_count = plan->source_count * plan->objectives.count;
}

bool preflight_run(struct plan *plan, struct error *error)
{
    const struct preflight preflight = {plan, child_share(sizeof(struct activity))};
    const struct child_limit limit = {.seconds = plan->timeout,
                                      .progress = &preflight.activity->calls,
                                      .starting = &preflight.activity->starting};
    struct buffer reply = {0};
    enum child_fate fate;
    const bool done = child_run(run_in_child, &preflight, limit, &reply, &fate, error);
    const struct variant *culprit = plan_recognize(plan, preflight.activity->variant);
    if (done) {
        unpack_sources(plan, &reply);
    } else if (fate == CHILD_TO_BLAME && culprit) {
        refused_by(culprit, error);
        error_append(error, " on the first instance of a case, before the run\nTo repeat it in a "
                            "debugger, run flowlab there with FLOWLAB_NO_FORK=1.");
        error->status = STATUS_FAILED;
    } else if (fate != CHILD_ANSWERED) {
        error_prefix(error, "the process that tries out the plugins ");
    }
    child_unshare(preflight.activity, sizeof(struct activity));
    buffer_destroy(&reply);
    return done;
}
