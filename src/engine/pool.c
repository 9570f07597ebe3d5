#include "engine/pool.h"

#include "engine/message.h"
#include "engine/worker.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>

struct worker {
    struct child child; /* pid 0 while there is no process */
    struct activity *activity;
    bool busy;
    size_t calls;             /* as last seen */
    struct child_timer timer; /* of the last of them */
};

struct local_pool {
    struct pool pool; /* first */
    const struct plan *plan;
    struct worker *workers;
    struct pollfd *channels;
    size_t turn; /* who is heard first, so that none waits for ever */
};

/* How often a worker's time is looked at. */
static double look_interval(const struct plan *plan)
{
    enum { LOOKS_A_TIMEOUT = 4 };
    static const double shortest = 0.001; /* that poll can wait */
    return plan->timeout > 0
               ? fmin(POOL_WAIT_SECONDS, fmax(shortest, plan->timeout / LOOKS_A_TIMEOUT))
               : POOL_WAIT_SECONDS;
}

static bool send_task(struct pool *pool, size_t number, const struct buffer *task,
                      struct error *error)
{
    const struct local_pool *local = (struct local_pool *)pool;
    struct worker *worker = &local->workers[number];
    if (!worker->activity)
        worker->activity = child_share(sizeof *worker->activity);
    if (!worker->child.pid) {
        worker->activity->variant = NULL;
        worker->activity->starting = false;
        if (!child_start(&worker->child, error))
            return false;
        if (!worker->child.pid)
            worker_serve(local->plan, &worker->child, worker->activity);
    }
    worker->busy = true;
    worker->timer = child_timer_start(look_interval(local->plan));
    child_send(&worker->child, task); /* if it is dead, the next receive finds out how */
    return true;
}

/* Ends the worker, and answers for it. */
static void answer_for_dead(const struct plan *plan, struct worker *worker, bool timed_out,
                            struct buffer *answer)
{
    struct error error = {0};
    const int status = child_stop(&worker->child);
    const struct variant *culprit = plan_recognize(plan, worker->activity->variant);
    if (timed_out)
        error_append(&error, "passed the timeout of %g s", plan->timeout);
    else
        child_explain(status, &error);
    variant_explain_end(culprit, timed_out || child_is_to_blame(status), &error);
    if (child_lacked_memory(status)) {
        error_append(&error, "; use fewer workers, or smaller instances");
        worker_pack_fault(answer, plan, NULL, NOT_FOUND, &error);
    } else {
        worker_pack_fault(answer, plan, culprit, worker->activity->subject, &error);
    }
    worker->busy = false;
}

static bool is_overdue(struct worker *worker, double timeout)
{
    if (timeout <= 0)
        return false;
    if (worker->activity->calls != worker->calls || !worker->activity->variant) {
        worker->calls = worker->activity->calls;
        worker->timer = child_timer_start(worker->timer.interval);
    }
    return child_timer_is_up(&worker->timer, &worker->child, timeout, worker->activity->starting);
}

static void read_answer(const struct plan *plan, struct worker *worker, struct buffer *answer)
{
    struct answer heard;
    if (!child_receive(&worker->child, answer) || !message_unpack_answer(answer, &heard)) {
        answer_for_dead(plan, worker, false, answer);
        return;
    }
    worker->busy = heard.type == ANSWER_SEQUENCE;
    if (heard.type == ANSWER_FAULT)
        child_end(&worker->child); /* its memory is no longer to be trusted */
}

static size_t receive_answer(struct pool *pool, double seconds, struct buffer *answer)
{
    struct local_pool *local = (struct local_pool *)pool;
    const struct plan *plan = local->plan;
    for (size_t i = 0; i < pool->size; i++)
        local->channels[i] = (struct pollfd){
            .fd = local->workers[i].busy ? local->workers[i].child.channel : -1, .events = POLLIN};
    const int ready =
        poll(local->channels, pool->size, (int)(1000 * fmin(seconds, look_interval(plan))));
    for (size_t step = 1; ready >= 0 && step <= pool->size; step++) {
        const size_t i = (local->turn + step) % pool->size;
        struct worker *worker = &local->workers[i];
        if (!worker->busy)
            continue;
        if (local->channels[i].revents)
            read_answer(plan, worker, answer);
        else if (!ready && child_has_ended(&worker->child) && poll(&local->channels[i], 1, 0) == 0)
            answer_for_dead(plan, worker, false, answer);
        else if (is_overdue(worker, plan->timeout))
            answer_for_dead(plan, worker, true, answer);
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
        if (worker->child.pid && worker->busy)
            child_stop(&worker->child);
        else if (worker->child.pid)
            child_dismiss(&worker->child); /* so that they all end at once */
    }
    for (size_t i = 0; i < pool->size; i++) {
        struct worker *worker = &local->workers[i];
        if (worker->child.pid)
            child_end(&worker->child);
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
