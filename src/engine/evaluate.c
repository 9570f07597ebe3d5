#include "engine/evaluate.h"

#include "experiment/keys.h"
#include "store/record.h"

#include <math.h>
#include <stdlib.h>

/* A batch, and which realization each of its lanes is. */
struct lot {
    struct batch *batch;
    struct lane {
        size_t distribution;
        size_t realization;
    } lanes[BATCH_WIDEST];
};

/* The work on one instance. */
struct trial {
    size_t index;
    const flowlab_instance *instance;
    flowlab_job **sequences; /* NULL for a heuristic that has failed */
    struct lot drawn;
    struct lot gathered;
    size_t room; /* of that, and how much of it is taken */
    size_t waiting;
    size_t singles_left;
    double *values; /* [heuristic * BATCH_WIDEST + realization], and last the references */
    unsigned reference_notes;
};

static bool blame(struct evaluator *evaluator, const struct variant *culprit)
{
    evaluator->culprit = culprit;
    variant_blame(culprit, evaluator->error);
    return false;
}

void evaluate_begin(struct evaluator *evaluator, const struct task *task)
{
    const struct plan *plan = evaluator->plan;
    struct arena *arena = &evaluator->task_arena;
    const size_t heuristics = plan->heuristics.count;
    arena_release(arena, (struct arena_mark){0});
    buffer_truncate(&evaluator->helpers, 0);
    evaluator->task = task;
    evaluator->group = plan_group(plan, task->group);
    evaluator->context.objective = evaluator->group.objective;
    evaluator->culprit = NULL;

    const struct source *source = evaluator->group.source;
    evaluator->generator_stream = keys_generator_stream(plan, source);
    evaluator->realization_stream = keys_realization_stream(plan, source);
    evaluator->heuristic_streams = NEW(arena, struct digest, heuristics + 1);
    for (size_t h = 0; h < heuristics; h++)
        evaluator->heuristic_streams[h] =
            keys_heuristic_stream(plan, source, &plan->heuristics.items[h]);
    if (plan->hindsight.count)
        evaluator->heuristic_streams[heuristics] =
            digest_text(keys_heuristic_stream(plan, source, plan->hindsight.items), "hindsight");
    evaluator->tallies = NEW(arena, struct tally, plan->distributions.count);
    for (size_t d = 0; d < plan->distributions.count; d++)
        evaluator->tallies[d] = tally_create(arena, heuristics, plan->study.measure);
}

void evaluate_destroy(struct evaluator *evaluator)
{
    context_destroy(&evaluator->context);
    buffer_destroy(&evaluator->helpers);
    arena_destroy(&evaluator->task_arena);
    arena_destroy(&evaluator->instance_arena);
}

static bool generate(struct evaluator *evaluator, struct trial *trial)
{
    const struct source *source = evaluator->group.source;
    struct stream stream;
    arena_release(&evaluator->instance_arena, (struct arena_mark){0});
    if (evaluator->context.activity)
        evaluator->context.activity->subject = trial->index;
    stream_start(&stream, &evaluator->generator_stream, source->name ? 0 : trial->index);
    const struct instance *instance =
        invoke_generate(&evaluator->context, source->generator, source->member, &stream,
                        &evaluator->instance_arena, evaluator->error);
    if (!instance)
        return blame(evaluator, source->generator);
    trial->instance = &instance->view;
    if (source->name && !digest_equal(source->content, instance_digest(trial->instance))) {
        error_set(evaluator->error, STATUS_FAILED,
                  "gave another instance than when the run started");
        return blame(evaluator, source->generator);
    }
    return true;
}

static int by_call(const void *a, const void *b)
{
    const struct kept_sequence *first = a;
    const struct kept_sequence *second = b;
    if (first->slot != second->slot)
        return first->slot < second->slot ? -1 : 1;
    if (first->instance != second->instance)
        return first->instance < second->instance ? -1 : 1;
    return (first->realization > second->realization) - (first->realization < second->realization);
}

static bool recall(struct evaluator *evaluator, struct kept_sequence *call, flowlab_job *sequence)
{
    const struct task *task = evaluator->task;
    const struct kept_sequence *known =
        task->known_count ? bsearch(call, task->known, task->known_count, sizeof *call, by_call)
                          : NULL;
    if (!known || known->bytes != call->bytes)
        return false;
    *call = *known;
    memcpy(sequence, known->jobs, known->bytes);
    return true;
}

/* Slow is at least half a millisecond, and well above the time to sort the jobs. */
static void keep_if_slow(const struct evaluator *evaluator, const struct kept_sequence *call,
                         double elapsed, size_t jobs)
{
    if (!evaluator->host || elapsed < 500e-6 || elapsed < 0.5e-6 * (double)jobs)
        return;
    struct buffer message = {0};
    message_pack_answer(&message, &(struct answer){.type = ANSWER_SEQUENCE, .sequence = *call});
    child_send(evaluator->host, &message);
    buffer_destroy(&message);
}

/* `call` comes with its slot, instance and realization, and gets its seconds and notes. The
 * heuristic works on `copy`, so that it cannot change what the others see. */
static bool find_sequence(struct evaluator *evaluator, const flowlab_instance *instance,
                          const flowlab_instance *copy, struct kept_sequence *call,
                          flowlab_job *sequence)
{
    const struct plan *plan = evaluator->plan;
    struct context *context = &evaluator->context;
    const size_t h = size_min(call->slot, plan->heuristics.count);
    const struct variant *heuristic =
        h < plan->heuristics.count ? &plan->heuristics.items[h] : plan->hindsight.items;
    call->bytes = instance->jobs * sizeof *sequence;
    if (!recall(evaluator, call, sequence)) {
        struct stream stream;
        stream_start(&stream, &evaluator->heuristic_streams[h],
                     (uint64_t)call->realization << 32 | call->instance);
        buffer_truncate(&context->helpers, 0);
        stopwatch_start(&evaluator->stopwatch);
        const bool done =
            invoke_sequence(context, heuristic, copy, &stream, sequence, evaluator->error);
        const struct lap lap = stopwatch_stop(&evaluator->stopwatch);
        if (!done || !(instance_equal(instance, copy) ||
                       FAIL(evaluator->error, "changed the instance, which is read-only")))
            return blame(evaluator, heuristic);
        call->seconds = lap.cpu;
        call->notes = context->notes;
        call->helpers = buffer_text(&context->helpers);
        call->jobs = (const char *)sequence;
        keep_if_slow(evaluator, call, lap.elapsed, instance->jobs);
    }
    registry_merge_helpers(&evaluator->helpers, call->helpers);
    return true;
}

static bool has_failed(const struct task *task, size_t heuristic)
{
    for (size_t i = 0; i < task->failed_count; i++)
        if (task->failed[i] == heuristic)
            return true;
    return false;
}

static bool sequence_all(struct evaluator *evaluator, struct trial *trial, double *record)
{
    struct arena *arena = &evaluator->instance_arena;
    const size_t heuristics = evaluator->plan->heuristics.count;
    const struct instance *copy = instance_copy(arena, trial->instance);
    trial->sequences = NEW(arena, flowlab_job *, heuristics);
    for (size_t h = 0; h < heuristics; h++) {
        struct kept_sequence call = {
            .slot = h, .instance = trial->index, .seconds = NAN, .notes = RECORD_FAILED};
        if (!has_failed(evaluator->task, h)) {
            trial->sequences[h] = NEW_VECTOR(arena, flowlab_job, trial->instance->jobs);
            if (!find_sequence(evaluator, trial->instance, &copy->view, &call, trial->sequences[h]))
                return false;
        }
        record[h] = call.seconds;
        record[record_notes_at(&evaluator->plan->study) + h] = (double)call.notes;
    }
    return true;
}

static bool score(struct evaluator *evaluator, const flowlab_scenarios *scenarios,
                  const flowlab_job *sequence, double *values)
{
    return invoke_score(&evaluator->context, scenarios, sequence, scenarios->instance->jobs, values,
                        evaluator->error) ||
           blame(evaluator, evaluator->group.objective);
}

/* Runs the hindsight heuristic on each realization as an instance with known times. */
static bool score_in_hindsight(struct evaluator *evaluator, struct trial *trial,
                               const struct lot *lot, double *values)
{
    struct arena *arena = &evaluator->instance_arena;
    bool scored = true;
    for (size_t r = 0; scored && r < lot->batch->view.count; r++) {
        const struct arena_mark mark = arena_mark(arena);
        const flowlab_instance *realized = &batch_extract(arena, lot->batch, r)->view;
        flowlab_job *sequence = NEW(arena, flowlab_job, realized->jobs);
        struct kept_sequence call = {.slot = evaluator->plan->heuristics.count +
                                             lot->lanes[r].distribution,
                                     .instance = trial->index,
                                     .realization = lot->lanes[r].realization};
        scored = find_sequence(evaluator, realized, &instance_copy(arena, realized)->view, &call,
                               sequence) &&
                 score(evaluator, &batch_fix(arena, realized, 0)->view, sequence, &values[r]);
        trial->reference_notes |=
            (unsigned)call.notes & (FLOWLAB_OUT_OF_BUDGET | FLOWLAB_UNREPEATABLE);
        trial->reference_notes &= (unsigned)call.notes | ~(unsigned)FLOWLAB_PROVEN_OPTIMAL;
        arena_release(arena, mark);
    }
    return scored;
}

static bool find_references(struct evaluator *evaluator, struct trial *trial, const struct lot *lot,
                            double *references)
{
    const struct plan *plan = evaluator->plan;
    const flowlab_scenarios *scenarios = &lot->batch->view;
    switch (plan->study.reference) {
    case REFERENCE_HEURISTIC:
        memcpy(references, trial->values + plan->reference_heuristic * BATCH_WIDEST,
               scenarios->count * sizeof *references);
        return true;
    case REFERENCE_VALUES:
        for (size_t r = 0; r < scenarios->count; r++)
            references[r] = evaluator->group.source->best_known;
        return true;
    case REFERENCE_LOWER_BOUND:
        return invoke_lower_bound(&evaluator->context, scenarios, references, evaluator->error) ||
               blame(evaluator, evaluator->group.objective);
    case REFERENCE_HINDSIGHT:
        return score_in_hindsight(evaluator, trial, lot, references);
    default:
        return true;
    }
}

/* Scores the lot, each lane into the tally of its distribution. */
static bool score_all(struct evaluator *evaluator, struct trial *trial, const struct lot *lot)
{
    const struct plan *plan = evaluator->plan;
    const size_t heuristics = plan->heuristics.count;
    double *references = trial->values + heuristics * BATCH_WIDEST;
    for (size_t h = 0; h < heuristics; h++)
        if (trial->sequences[h] && !score(evaluator, &lot->batch->view, trial->sequences[h],
                                          trial->values + h * BATCH_WIDEST))
            return false;
    if (!find_references(evaluator, trial, lot, references))
        return false;
    for (size_t r = 0; r < lot->batch->view.count; r++) {
        struct tally *tally = &evaluator->tallies[lot->lanes[r].distribution];
        for (size_t h = 0; h < heuristics; h++)
            tally->values[h] = trial->values[h * BATCH_WIDEST + r];
        if (!tally_add(tally, plan->study.reference == REFERENCE_BEST ? NULL : &references[r],
                       evaluator->error))
            return false;
    }
    return true;
}

static void prepare_lots(struct evaluator *evaluator, struct trial *trial)
{
    const struct plan *plan = evaluator->plan;
    struct arena *arena = &evaluator->instance_arena;
    const size_t values = (plan->heuristics.count + 1) * BATCH_WIDEST;
    trial->drawn.batch =
        batch_create(arena, trial->instance, batch_size(trial->instance, plan->study.realizations));
    trial->singles_left =
        plan->distributions.count * batch_singles(trial->instance, plan->study.realizations);
    trial->room = size_min(trial->singles_left, batch_size(trial->instance, BATCH_WIDEST));
    trial->gathered.batch =
        trial->room > 1 ? batch_create(arena, trial->instance, trial->room) : NULL;
    trial->values = NEW_VECTOR(arena, double, values);
    for (size_t i = 0; evaluator->task->failed_count && i < values; i++)
        trial->values[i] = NAN;
}

/* Single realizations, of whatever distribution, wait until they fill a batch. */
static bool gather(struct evaluator *evaluator, struct trial *trial)
{
    struct lot *lot = &trial->gathered;
    if (!trial->waiting)
        lot->batch->view.count = size_min(trial->room, trial->singles_left);
    batch_insert(lot->batch, trial->waiting, trial->drawn.batch);
    lot->lanes[trial->waiting++] = trial->drawn.lanes[0];
    trial->singles_left--;
    if (trial->waiting < lot->batch->view.count)
        return true;
    trial->waiting = 0;
    return score_all(evaluator, trial, lot);
}

static bool realize_and_score(struct evaluator *evaluator, struct trial *trial, size_t d)
{
    const struct variant *distribution = &evaluator->plan->distributions.items[d];
    const size_t realizations = evaluator->plan->study.realizations;
    struct stream stream;
    stream_start(&stream, &evaluator->realization_stream, trial->index);
    tally_start(&evaluator->tallies[d]);
    for (size_t done = 0; done < realizations;) {
        const size_t count = batch_size(trial->instance, realizations - done);
        if (!invoke_sample(&evaluator->context, distribution, &stream, trial->drawn.batch, count,
                           evaluator->error))
            return blame(evaluator, distribution);
        for (size_t r = 0; r < count; r++)
            trial->drawn.lanes[r] = (struct lane){d, done++};
        if (!(count == 1 && trial->gathered.batch ? gather(evaluator, trial)
                                                  : score_all(evaluator, trial, &trial->drawn)))
            return false;
    }
    return true;
}

bool evaluate_instance(struct evaluator *evaluator, size_t index, double *record)
{
    const struct plan *plan = evaluator->plan;
    const size_t heuristics = plan->heuristics.count;
    struct trial trial = {.index = index,
                          .reference_notes = plan->hindsight.count ? FLOWLAB_PROVEN_OPTIMAL : 0};
    if (!generate(evaluator, &trial) || !sequence_all(evaluator, &trial, record))
        return false;
    prepare_lots(evaluator, &trial);
    for (size_t d = 0; d < plan->distributions.count; d++)
        if (!realize_and_score(evaluator, &trial, d))
            return false;
    for (size_t d = 0; d < plan->distributions.count; d++)
        (plan->study.realizations == 1 ? tally_last : tally_finish)(
            &evaluator->tallies[d], record + record_part_at(&plan->study, d));
    record[record_notes_at(&evaluator->plan->study) + heuristics] = trial.reference_notes;
    return true;
}

const flowlab_job *evaluate_one_call(struct evaluator *evaluator, size_t index, size_t heuristic,
                                     size_t *jobs)
{
    struct trial trial = {.index = index};
    struct kept_sequence call = {.slot = heuristic, .instance = index};
    if (!generate(evaluator, &trial))
        return NULL;
    *jobs = trial.instance->jobs;
    flowlab_job *sequence = NEW(&evaluator->instance_arena, flowlab_job, *jobs);
    return find_sequence(evaluator, trial.instance,
                         &instance_copy(&evaluator->instance_arena, trial.instance)->view, &call,
                         sequence)
               ? sequence
               : NULL;
}
