#include "engine/pool.h"

#include "base/cpu.h"
#include "engine/message.h"
#include "engine/worker.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>

struct worker {
    struct child child; /* pid 0 while there is no process */
    struct activity *activity;
    struct hand_ins *hand_ins; /* under a time limit */
    double limit_checked;      /* when, by the wall clock */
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
    bool warned;
};

/* A fifth of the usual margin. */
#define LIMIT_LOOK_SECONDS 0.02

/* How often a worker's time is looked at. */
static double look_interval(const struct plan *plan)
{
    enum { LOOKS_A_TIMEOUT = 4 };
    static const double shortest = 0.001; /* that poll can wait */
    const double longest =
        time_limit_is_set(plan->study.limit) ? LIMIT_LOOK_SECONDS : POOL_WAIT_SECONDS;
    return plan->timeout > 0 ? fmin(longest, fmax(shortest, plan->timeout / LOOKS_A_TIMEOUT))
                             : longest;
}

static bool send_task(struct pool *pool, size_t number, const struct buffer *task,
                      struct error *error)
{
    const struct local_pool *local = (struct local_pool *)pool;
    struct worker *worker = &local->workers[number];
    if (!worker->activity)
        worker->activity = child_share(sizeof *worker->activity);
    if (!worker->hand_ins && time_limit_is_set(local->plan->study.limit))
        worker->hand_ins = hand_ins_create();
    if (!worker->child.pid) {
        if (worker->hand_ins)
            hand_ins_reset(worker->hand_ins);
        worker->activity->variant = NULL;
        worker->activity->starting = false;
        if (!child_start(&worker->child, error))
            return false;
        if (!worker->child.pid)
            worker_serve(local->plan, &worker->child, worker->activity, worker->hand_ins);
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

/* Ends a worker whose heuristic is past the margin of its time limit, and answers for it. */
static bool stop_overrun(const struct plan *plan, struct worker *worker, struct buffer *answer)
{
    double used;
    if (!worker->hand_ins || cpu_wall_seconds() - worker->limit_checked < LIMIT_LOOK_SECONDS / 2)
        return false;
    worker->limit_checked = cpu_wall_seconds();
    if (!hand_ins_close_overdue(worker->hand_ins, worker->child.pid, &used))
        return false;
    child_stop(&worker->child);
    worker_pack_stopped(answer, plan, worker->activity, worker->hand_ins, used);
    worker->busy = false;
    return true;
}

/* One that waits for a limit that is not there would never end. */
static void warn_of_no_limit(struct local_pool *local, const struct worker *worker)
{
    enum { PATIENT_SECONDS = 5 };
    const struct variant *heuristic = plan_recognize(local->plan, worker->activity->variant);
    if (local->warned || worker->timer.seconds < PATIENT_SECONDS || !heuristic ||
        heuristic != worker->activity->asked_time)
        return;
    local->warned = true;
    error_notice(
        "heuristic '%s' asks for the time left, but the experiment has no 'time_limit'; if "
        "it waits for one, it will not end",
        heuristic->label);
}

static bool is_overdue(struct local_pool *local, struct worker *worker)
{
    const double timeout = local->plan->timeout;
    if (timeout <= 0 && !worker->activity->asked_time)
        return false;
    if (worker->activity->calls != worker->calls || !worker->activity->variant) {
        worker->calls = worker->activity->calls;
        worker->timer = child_timer_start(worker->timer.interval);
    }
    warn_of_no_limit(local, worker);
    return child_timer_is_up(&worker->timer, &worker->child, timeout > 0 ? timeout : INFINITY,
                             worker->activity->starting);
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
        else if (is_overdue(local, worker))
            answer_for_dead(plan, worker, true, answer);
        else if (!stop_overrun(plan, worker, answer))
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
        hand_ins_destroy(worker->hand_ins);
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
