#include "engine/worker.h"

#include "engine/evaluate/evaluate.h"
#include "plugin/provenance.h"
#include "store/record.h"

#include <stdio.h>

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
    const double deadline = cpu_wall_seconds() + slice_seconds;
    size_t done = 0;
    evaluate_begin(evaluator, task);
    bool evaluated;
    do {
        evaluated = evaluate_instance(evaluator, task->first + done, records + done * length);
        done += evaluated;
    } while (evaluated && done < task->count && cpu_wall_seconds() < deadline);
    fflush(NULL); /* what plugins have written outlasts a later kill */
    struct error change;
    if (!evaluate_check_files(evaluator, NULL, &change)) {
        worker_pack_fault(answer, plan, NULL, NOT_FOUND, &change);
        return false;
    }
    if (!evaluated) {
        worker_pack_fault(answer, plan, evaluator->culprit, task->first + done, evaluator->error);
        return false;
    }
    if (evaluator->timed)
        provenance_add_processor(&evaluator->provenance, plan->processor);
    const struct block block = {
        .count = done,
        .provenance = buffer_text(&evaluator->provenance),
        .records = (const char *)records,
        .bytes = done * length * sizeof *records,
    };
    message_pack_answer(answer, &(struct answer){.type = ANSWER_BLOCK, .block = block});
    return true;
}

void worker_serve(const struct plan *plan, const struct child *host, struct activity *activity)
{
    struct error error;
    struct evaluator evaluator = {
        .plan = plan, .host = host, .context = plan_context(plan, activity), .error = &error};
    struct buffer request = {0};
    struct buffer answer = {0};
    struct arena arena = {0};
    struct task task;
    error_on_notice(NULL); /* the preflight has given them once */
    while (child_receive(host, &request) && message_unpack_task(&request, &task, &arena)) {
        activity->subject = task.first;
        const bool done = perform(&evaluator, &task, &answer, &arena);
        if (!child_send(host, &answer) || !done)
            break;
        arena_release(&arena, (struct arena_mark){0});
    }
    child_finish();
}
