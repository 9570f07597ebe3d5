#include "engine/worker.h"

#include "engine/evaluate.h"
#include "store/record.h"

/* A task is cut short after this long, and its rest goes back to the queue. So no estimate of cost
 * is needed, and a kill loses little. */
static const double slice_seconds = 0.1;

void worker_pack_fault(struct buffer *message, const struct plan *plan,
                       const struct variant *culprit, size_t instance, const struct error *error)
{
    struct fault fault = {instance, NOT_FOUND, error->message};
    for (size_t h = 0; h < plan->heuristics.count; h++)
        if (culprit == &plan->heuristics.items[h])
            fault.heuristic = h;
    message_pack_answer(message, &(struct answer){.type = ANSWER_FAULT, .fault = fault});
}

static bool perform(struct evaluator *evaluator, const struct task *task, struct buffer *answer,
                    struct arena *arena)
{
    const struct plan *plan = evaluator->plan;
    const size_t length = record_length(&plan->study);
    double *records = NEW_VECTOR(arena, double, (task->count * length));
    const double deadline = machine_seconds() + slice_seconds;
    size_t done = 0;
    evaluate_begin(evaluator, task);
    do {
        if (!evaluate_instance(evaluator, task->first + done, records + done * length)) {
            worker_pack_fault(answer, plan, evaluator->culprit, task->first + done,
                              evaluator->error);
            return false;
        }
        done++;
    } while (done < task->count && machine_seconds() < deadline);
    const struct block block = {
        .count = done,
        .helpers = buffer_text(&evaluator->helpers),
        .records = (const char *)records,
        .bytes = done * length * sizeof *records,
    };
    message_pack_answer(answer, &(struct answer){.type = ANSWER_BLOCK, .block = block});
    return true;
}

void worker_serve(const struct plan *plan, const struct child *host, struct activity *activity)
{
    struct error error;
    struct evaluator evaluator = {.plan = plan,
                                  .host = host,
                                  .context = {.registry = &plan->registry, .activity = activity},
                                  .error = &error};
    struct buffer request = {0};
    struct buffer answer = {0};
    struct arena arena = {0};
    struct task task;
    error_on_notice(NULL); /* the survey has given them once */
    while (child_receive(host, &request) && message_unpack_task(&request, &task, &arena)) {
        activity->subject = task.first;
        const bool done = perform(&evaluator, &task, &answer, &arena);
        if (!child_send(host, &answer) || !done)
            break;
        arena_release(&arena, (struct arena_mark){0});
    }
    child_finish();
}
