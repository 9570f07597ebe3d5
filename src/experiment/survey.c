#include "experiment/survey.h"

#include "base/child.h"
#include "experiment/keys.h"

struct survey {
    const struct plan *plan;
    struct activity *activity;
};

struct surveyor {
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

static bool offer(struct surveyor *surveyor, const struct variants *variants,
                  const flowlab_instance *instance)
{
    for (size_t i = 0; i < variants->count; i++)
        if (!invoke_accept(&surveyor->context, &variants->items[i], instance, surveyor->error))
            return refused_by(&variants->items[i], surveyor->error);
    return true;
}

static bool offer_objective(struct surveyor *surveyor, const struct variant *objective,
                            const flowlab_instance *instance)
{
    flowlab_traits traits;
    surveyor->context.objective = objective;
    if (!invoke_accept(&surveyor->context, objective, instance, surveyor->error) ||
        !invoke_describe(&surveyor->context, instance, &traits, surveyor->error))
        return refused_by(objective, surveyor->error);
    if (surveyor->plan->study.reference == REFERENCE_LOWER_BOUND &&
        !(traits.flags & FLOWLAB_HAS_BOUND)) {
        error_set(
            surveyor->error, STATUS_BAD_INPUT,
            "has no lower bound for these instances and settings; choose another 'reference'");
        return refused_by(objective, surveyor->error);
    }
    return true;
}

static bool offer_to_all(struct surveyor *surveyor, const flowlab_instance *instance)
{
    const struct plan *plan = surveyor->plan;
    for (size_t i = 0; i < plan->objectives.count; i++)
        if (!offer_objective(surveyor, &plan->objectives.items[i], instance) ||
            !offer(surveyor, &plan->heuristics, instance) ||
            !offer(surveyor, &plan->hindsight, instance))
            return false;
    return offer(surveyor, &plan->distributions, instance);
}

/* Without a reply to fill, it only checks the instance's size. */
static bool visit(struct surveyor *surveyor, struct source source, struct buffer *reply)
{
    const struct digest key = keys_generator_stream(surveyor->plan, &source);
    struct stream stream;
    stream_start(&stream, &key, 0);
    if (!reply)
        return invoke_size(&surveyor->context, source.generator, source.member, &stream,
                           surveyor->error) ||
               refused_by(source.generator, surveyor->error);
    arena_release(&surveyor->arena, (struct arena_mark){0});
    const struct instance *instance =
        invoke_generate(&surveyor->context, source.generator, source.member, &stream,
                        &surveyor->arena, surveyor->error);
    if (!instance)
        return refused_by(source.generator, surveyor->error);
    const bool named = source.generator->component->abi.members;
    source.jobs = instance->view.jobs;
    source.machines = instance->view.machines;
    if (named)
        source.content = instance_digest(&instance->view);
    buffer_add(reply, &source, sizeof source);
    buffer_pack_text(reply, named ? instance->view.name : "");
    return offer_to_all(surveyor, &instance->view);
}

static bool visit_all(struct surveyor *surveyor, struct buffer *reply)
{
    const struct plan *plan = surveyor->plan;
    size_t room = MOST_CASES / (plan->objectives.count * plan->distributions.count);
    for (size_t g = 0; g < plan->generators.count; g++) {
        const struct variant *generator = &plan->generators.items[g];
        size_t members;
        if (!invoke_members(&surveyor->context, generator, &members, surveyor->error))
            return refused_by(generator, surveyor->error);
        if (members > room)
            return REFUSE_AT(surveyor->error, generator->place, "more than the limit of %d cases",
                             MOST_CASES);
        room -= members;
        for (size_t member = 0; member < members; member++)
            if (!visit(surveyor, (struct source){.generator = generator, .member = member}, reply))
                return false;
    }
    return true;
}

/* Sizes come first, so that no memory is taken on the way to one that is past the limit. */
static bool survey_in_child(const void *argument, struct buffer *reply, struct error *error)
{
    const struct survey *survey = argument;
    struct surveyor surveyor = {
        .plan = survey->plan,
        .context = plan_context(survey->plan, survey->activity),
        .error = error,
    };
    const bool surveyed = visit_all(&surveyor, NULL) && visit_all(&surveyor, reply);
    context_destroy(&surveyor.context);
    arena_destroy(&surveyor.arena);
    return surveyed;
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

bool survey_sources(struct plan *plan, struct error *error)
{
    const struct survey survey = {plan, child_share(sizeof(struct activity))};
    const struct child_limit limit = {.seconds = plan->timeout,
                                      .progress = &survey.activity->calls};
    struct buffer reply = {0};
    enum child_fate fate;
    const bool surveyed = child_run(survey_in_child, &survey, limit, &reply, &fate, error);
    const struct variant *culprit = plan_recognize(plan, survey.activity->variant);
    if (surveyed) {
        unpack_sources(plan, &reply);
    } else if (fate == CHILD_TO_BLAME && culprit) {
        refused_by(culprit, error);
        error_append(error, " on the first instance of a case, before the run\nTo repeat it in a "
                            "debugger, run flowlab there with FLOWLAB_NO_FORK=1.");
        error->status = STATUS_FAILED;
    } else if (fate != CHILD_ANSWERED) {
        error_prefix(error, "the process that tries out the plugins ");
    }
    child_unshare(survey.activity, sizeof(struct activity));
    buffer_destroy(&reply);
    return surveyed;
}
