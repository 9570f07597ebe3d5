#include "engine/pool.h"

#include "base/machine.h"
#include "engine/message.h"
#include "engine/worker.h"

#include <poll.h>
#include <stdlib.h>

struct worker {
    struct child child; /* pid 0 while there is no process */
    struct activity *activity;
    bool busy;
    size_t calls; /* as last seen, and since when */
    double since;
};

struct local_pool {
    struct pool pool; /* first */
    const struct plan *plan;
    struct worker *workers;
    struct pollfd *channels;
    size_t turn; /* who is heard first, so that none waits for ever */
};

static bool send_task(struct pool *pool, size_t number, const struct buffer *task,
                      struct error *error)
{
    const struct local_pool *local = (struct local_pool *)pool;
    struct worker *worker = &local->workers[number];
    if (!worker->activity)
        worker->activity = child_share(sizeof *worker->activity);
    if (!worker->child.pid) {
        worker->activity->variant = NULL;
        if (!child_start(&worker->child, error))
            return false;
        if (!worker->child.pid)
            worker_serve(local->plan, &worker->child, worker->activity);
    }
    worker->busy = true;
    worker->since = machine_seconds();
    child_send(&worker->child, task); /* if it is dead, the next receive finds out how */
    return true;
}

/* Ends the worker, and answers for it. */
static void bury(const struct plan *plan, struct worker *worker, bool timed_out,
                 struct buffer *answer)
{
    struct error error = {0};
    const int status = child_stop(&worker->child);
    const struct variant *culprit = plan_recognize(plan, worker->activity->variant);
    if (timed_out)
        error_append(&error, "passed the timeout of %g s", plan->timeout);
    else
        child_explain(status, &error);
    if (culprit)
        variant_blame(culprit, &error);
    else
        error_prefix(&error, "outside any plugin call, a worker ");
    worker_pack_fault(answer, plan, culprit, worker->activity->subject, &error);
    worker->busy = false;
}

static bool is_overdue(struct worker *worker, double timeout)
{
    const double now = machine_seconds();
    if (worker->activity->calls != worker->calls || !worker->activity->variant) {
        worker->calls = worker->activity->calls;
        worker->since = now;
    }
    return timeout > 0 && now - worker->since > timeout;
}

static void hear(const struct plan *plan, struct worker *worker, struct buffer *answer)
{
    struct answer heard;
    if (!child_receive(&worker->child, answer) || !message_unpack_answer(answer, &heard)) {
        bury(plan, worker, false, answer);
        return;
    }
    worker->busy = heard.type == ANSWER_SEQUENCE;
    if (heard.type == ANSWER_FAULT)
        child_stop(&worker->child); /* its memory is no longer to be trusted */
}

static size_t receive_answer(struct pool *pool, double seconds, struct buffer *answer)
{
    struct local_pool *local = (struct local_pool *)pool;
    const struct plan *plan = local->plan;
    for (size_t i = 0; i < pool->size; i++)
        local->channels[i] = (struct pollfd){
            .fd = local->workers[i].busy ? local->workers[i].child.channel : -1, .events = POLLIN};
    if (plan->timeout > 0 && plan->timeout / 4 < seconds)
        seconds = plan->timeout / 4;
    const int ready = poll(local->channels, pool->size, (int)(1000 * seconds));
    for (size_t step = 1; ready >= 0 && step <= pool->size; step++) {
        const size_t i = (local->turn + step) % pool->size;
        struct worker *worker = &local->workers[i];
        if (!worker->busy)
            continue;
        if (local->channels[i].revents)
            hear(plan, worker, answer);
        else if (!ready && child_has_ended(&worker->child) && poll(&local->channels[i], 1, 0) == 0)
            bury(plan, worker, false, answer);
        else if (is_overdue(worker, plan->timeout))
            bury(plan, worker, true, answer);
        else
            continue;
        local->turn = i;
        return i;
    }
    return NOT_FOUND;
}

static void destroy(struct pool *pool)
{
    struct local_pool *local = (struct local_pool *)pool;
    for (size_t i = 0; i < pool->size; i++) {
        struct worker *worker = &local->workers[i];
        if (worker->child.pid)
            child_stop(&worker->child);
        if (worker->activity)
            child_unshare(worker->activity, sizeof *worker->activity);
    }
    free(local->workers);
    free(local->channels);
    free(local);
}

struct pool *pool_create_local(const struct plan *plan, size_t size)
{
    struct local_pool *local = memory_new(1, sizeof *local);
    local->pool = (struct pool){size, send_task, receive_answer, destroy};
    local->plan = plan;
    local->workers = memory_new(size, sizeof *local->workers);
    local->channels = memory_new(size, sizeof *local->channels);
    return &local->pool;
}
