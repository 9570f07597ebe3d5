#include "engine/engine.h"

#include "base/cpu.h"
#include "engine/forecast.h"
#include "engine/message.h"
#include "experiment/keys.h"
#include "plugin/provenance.h"
#include "store/record.h"
#include "store/runs.h"

#include <math.h>

/* The results of a task fit in a processor's cache, and those of a commit take a moment to write.
 */
enum { TASK_BYTES = 2 << 20, COMMIT_BYTES = 8 << 20, FAILURES_TOLD = 3 };

/* A fiftieth of each group goes first when there is a forecast to show. */
enum { SAMPLE_SHARE = 50 };

static const double show_interval = 0.1;

struct engine {
    const struct plan *plan;
    struct store *store;
    int64_t run;
    struct pool *pool;
    const struct engine_options *options;
    struct progress *progress;
    struct error *error;

    struct arena arena;
    struct arena scratch;
    struct task *queue; /* a stack: the rest of a task is taken up next */
    size_t queued;
    size_t queue_room;
    size_t waiting;        /* instances in the queue */
    struct task *assigned; /* for each worker; of no instances while it is idle */
    double *started;       /* when each was sent */
    struct forecast forecast;
    struct provenance_checker checker;
    size_t uncommitted; /* bytes of results */
    struct buffer outgoing;
    struct buffer incoming;
};

static void enqueue(struct engine *engine, struct task task)
{
    if (!task.count)
        return;
    if (engine->queued == engine->queue_room)
        (void)PUSH(&engine->arena, engine->queue, engine->queue_room);
    engine->queue[engine->queued++] = task;
    engine->waiting += task.count;
}

static void enqueue_range(struct engine *engine, size_t group, size_t first, size_t end)
{
    enqueue(engine, (struct task){.group = group, .first = first, .count = end - first});
}

/* Takes over the group's stored blocks, and queues the gaps between them. */
static void resume_group(struct engine *engine, size_t group)
{
    const struct plan *plan = engine->plan;
    const size_t instances = plan->study.instances;
    const struct digest key = keys_block(plan, group);
    const struct source *source = plan_group(plan, group).source;
    const size_t waiting = engine->waiting;
    size_t count;
    size_t next = 0;
    const struct block *blocks = store_find_blocks(engine->store, key, &engine->scratch, &count);
    for (size_t i = 0; i < count; i++) {
        const struct block *block = &blocks[i];
        if (block->first < next || block->first >= instances ||
            provenance_find_stale(&engine->checker, block->provenance))
            continue;
        enqueue_range(engine, group, next, block->first);
        store_use_block(engine->store, engine->run, group, block->id);
        next = size_min(instances, block->first + block->count);
        engine->progress->reused += next - block->first;
    }
    enqueue_range(engine, group, next, instances);
    engine->forecast.groups[group] = (struct forecast_group){
        .operations = (double)(source->jobs * source->machines), .left = engine->waiting - waiting};
    arena_release(&engine->scratch, (struct arena_mark){0});
}

/* Moves a little of each task to the top of the queue, so that every group's pace is soon known. */
static void sample_first(struct engine *engine)
{
    for (size_t i = 0, count = engine->queued; i < count; i++) {
        struct task sample = engine->queue[i];
        sample.count = size_min(sample.count - 1, 1 + sample.count / SAMPLE_SHARE);
        engine->queue[i].first += sample.count;
        engine->queue[i].count -= sample.count;
        engine->waiting -= sample.count;
        enqueue(engine, sample);
    }
}

/* Tasks shrink as the queue empties, so that the workers finish together. */
static struct task dequeue(struct engine *engine)
{
    const struct plan *plan = engine->plan;
    struct task task = engine->queue[--engine->queued];
    const size_t end = task.first + task.count;
    const size_t sequences = 1 + plan->hindsight.count * plan->study.realizations;
    const size_t bytes =
        record_length(&plan->study) * sizeof(double) +
        plan_group(plan, task.group).source->jobs * sequences * sizeof(flowlab_job);
    const size_t share = engine->waiting / (2 * engine->pool->size);
    engine->waiting -= task.count;
    task.count = size_min(task.count, size_max(1, size_min(share, TASK_BYTES / bytes)));
    enqueue_range(engine, task.group, task.first + task.count, end);
    return task;
}

static void attach_known_sequences(struct engine *engine, struct task *task)
{
    if (!store_has_sequences(engine->store)) /* a worker would wait while the keys are made */
        return;
    for (size_t slot = 0; slot < keys_slot_count(engine->plan); slot++) {
        size_t count;
        struct kept_sequence *found =
            store_find_sequences(engine->store, keys_sequence(engine->plan, task->group, slot),
                                 task->first, task->count, &engine->scratch, &count);
        for (size_t i = 0; i < count; i++) {
            found[i].slot = slot;
            if (!provenance_find_stale(&engine->checker, found[i].provenance))
                *PUSH(&engine->scratch, task->known, task->known_count) = found[i];
        }
    }
}

static bool dispatch(struct engine *engine)
{
    for (size_t worker = 0; engine->queued && worker < engine->pool->size; worker++) {
        if (engine->assigned[worker].count)
            continue;
        struct task task = dequeue(engine);
        engine->assigned[worker] = task;
        engine->started[worker] = cpu_wall_seconds();
        attach_known_sequences(engine, &task);
        message_pack_task(&engine->outgoing, &task);
        arena_release(&engine->scratch, (struct arena_mark){0});
        if (!engine->pool->send(engine->pool, worker, &engine->outgoing, engine->error))
            return false;
    }
    return true;
}

static bool take_block(struct engine *engine, const struct task *task, struct block *block)
{
    const struct plan *plan = engine->plan;
    const size_t bytes = record_length(&plan->study) * sizeof(double);
    if (!block->count || block->count > task->count || block->bytes != block->count * bytes)
        return FAIL(engine->error, "a worker sent results that do not fit its task");
    block->first = task->first;
    block->reusable = !task->failed_count;
    enqueue_range(engine, task->group, task->first + block->count, task->first + task->count);
    const bool dispatched = dispatch(engine); /* before storing, so that the worker need not wait */
    store_add_block(engine->store, engine->run, task->group, keys_block(plan, task->group), block);
    engine->progress->done += block->count;
    engine->uncommitted += block->bytes;
    return dispatched;
}

static void explain_fault(struct engine *engine, const struct task *task, const struct fault *fault)
{
    struct buffer command = {0};
    buffer_format(&command, "%s --case %zu --instance %zu", engine->options->replay,
                  task->group + 1, fault->instance + 1);
    if (fault->heuristic != NOT_FOUND) {
        buffer_put(&command, " --heuristic ");
        text_quote_for_shell(&command, engine->plan->heuristics.items[fault->heuristic].label);
    }
    error_set(engine->error, STATUS_FAILED,
              "%s\n  in case %zu (%s), instance %zu\n  To repeat this in one process, for gdb or "
              "valgrind:\n    %s",
              fault->message, task->group + 1,
              plan_describe_group(engine->plan, task->group, &engine->scratch), fault->instance + 1,
              command.bytes);
    buffer_destroy(&command);
}

/* To go on, the instance is queued alone and without the heuristic, between the task's others. */
static bool take_fault(struct engine *engine, const struct task *task, struct fault fault)
{
    const struct variants *heuristics = &engine->plan->heuristics;
    const size_t end = task->first + task->count;
    if (fault.instance == NOT_FOUND)
        return FAIL(engine->error, "%s", fault.message);
    if (fault.instance < task->first || fault.instance >= end)
        fault.instance = task->first;
    if (fault.heuristic >= heuristics->count)
        fault.heuristic = NOT_FOUND;
    explain_fault(engine, task, &fault);
    if (!engine->options->keep_going || fault.heuristic == NOT_FOUND)
        return false;
    if (engine->progress->failures++ < FAILURES_TOLD)
        error_notice("%s", engine->error->message);
    runs_add_failure(engine->store, engine->run,
                     &(struct failure){task->group, fault.instance,
                                       heuristics->items[fault.heuristic].label, fault.message});

    struct task retry = {.group = task->group,
                         .first = fault.instance,
                         .count = 1,
                         .failed = task->failed,
                         .failed_count = task->failed_count};
    *PUSH(&engine->arena, retry.failed, retry.failed_count) = fault.heuristic;
    enqueue_range(engine, task->group, fault.instance + 1, end);
    enqueue(engine, retry);
    enqueue_range(engine, task->group, task->first, fault.instance);
    return dispatch(engine);
}

static bool take_answer(struct engine *engine, size_t worker)
{
    const struct task task = engine->assigned[worker];
    struct answer answer;
    if (!message_unpack_answer(&engine->incoming, &answer) ||
        answer.sequence.slot >= keys_slot_count(engine->plan))
        return FAIL(engine->error, "a worker sent a message that cannot be read");
    /* Two workers may have first read a helper's file before and after a change. */
    const char *changed =
        answer.type == ANSWER_FAULT
            ? NULL
            : provenance_find_stale(&engine->checker, answer.type == ANSWER_BLOCK
                                                          ? answer.block.provenance
                                                          : answer.sequence.provenance);
    if (changed)
        return watch_complain(changed, engine->error);
    if (answer.type == ANSWER_SEQUENCE || answer.type == ANSWER_STOPPED)
        store_keep_sequence(engine->store,
                            keys_sequence(engine->plan, task.group, answer.sequence.slot),
                            &answer.sequence);
    if (answer.type == ANSWER_SEQUENCE)
        return true;
    engine->assigned[worker].count = 0;
    if (answer.type == ANSWER_STOPPED) { /* the next try recalls its sequences so far */
        enqueue(engine, task);
        return dispatch(engine);
    }
    if (answer.type == ANSWER_BLOCK)
        forecast_record(&engine->forecast, task.group, size_min(answer.block.count, task.count),
                        cpu_wall_seconds() - engine->started[worker]);
    return answer.type == ANSWER_BLOCK ? take_block(engine, &task, &answer.block)
                                       : take_fault(engine, &task, answer.fault);
}

static void show(struct engine *engine)
{
    struct progress *progress = engine->progress;
    double work = forecast_work_left(&engine->forecast);
    for (size_t worker = 0; worker < engine->pool->size; worker++)
        if (engine->assigned[worker].count)
            work -= cpu_wall_seconds() - engine->started[worker];
    progress->seconds_left =
        work > 0 ? work / (double)size_min(engine->pool->size, progress->total - progress->done)
                 : NAN;
    engine->options->show(progress);
}

static bool work(struct engine *engine)
{
    const struct engine_options *options = engine->options;
    double committed = cpu_wall_seconds();
    double shown = committed;
    if (options->show)
        sample_first(engine);
    if (!dispatch(engine))
        return false;
    while (engine->progress->done < engine->progress->total) {
        if (options->show && cpu_wall_seconds() - shown >= show_interval) {
            show(engine);
            shown = cpu_wall_seconds();
        }
        if (*options->interrupted)
            return FAIL(engine->error, "interrupted");
        const size_t worker =
            engine->pool->receive(engine->pool, POOL_WAIT_SECONDS, &engine->incoming);
        if ((worker != NOT_FOUND && !take_answer(engine, worker)) ||
            !store_check(engine->store, engine->error))
            return false;
        /* By volume too, so that the disk writes while the workers compute. */
        if (cpu_wall_seconds() - committed >= 1 || engine->uncommitted >= COMMIT_BYTES) {
            engine->uncommitted = 0;
            if (!store_try_commit(engine->store, engine->error))
                return false;
            committed = cpu_wall_seconds();
        }
    }
    return true;
}

bool engine_run(const struct plan *plan, struct store *store, int64_t run, struct pool *pool,
                const struct engine_options *options, struct progress *progress,
                struct error *error)
{
    struct engine engine = {.plan = plan,
                            .store = store,
                            .run = run,
                            .pool = pool,
                            .options = options,
                            .progress = progress,
                            .error = error,
                            .checker = {.registry = &plan->registry}};
    engine.started = NEW(&engine.arena, double, pool->size);
    engine.forecast =
        (struct forecast){.groups = NEW(&engine.arena, struct forecast_group, plan->group_count),
                          .group_count = plan->group_count};
    if (options->fresh)
        store_retire_all(store);
    engine.assigned = NEW(&engine.arena, struct task, pool->size);
    *progress = (struct progress){.total = plan->group_count * plan->study.instances};
    for (size_t group = plan->group_count; group-- > 0;)
        resume_group(&engine, group);
    progress->done = progress->reused;
    const bool worked = store_check(store, error) && work(&engine);
    const bool committed = store_try_commit(store, error);
    arena_destroy(&engine.checker.arena);
    arena_destroy(&engine.arena);
    arena_destroy(&engine.scratch);
    buffer_destroy(&engine.outgoing);
    buffer_destroy(&engine.incoming);
    return worked && committed;
}
