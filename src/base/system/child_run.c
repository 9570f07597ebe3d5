#include "base/system/child_run.h"

#include "base/caveat.h"

#include <stdlib.h>

/* What stands at the end of an answer, after the reply or the message and then the caveats. */
struct ending {
    size_t reply_length;
    size_t status;
};

static _Noreturn void answer(const struct child *child, child_work *work, const void *argument,
                             struct error *error)
{
    struct buffer reply = {0};
    const bool done = work(argument, &reply, error);
    if (!done) {
        buffer_truncate(&reply, 0);
        buffer_put(&reply, error->message);
    }
    const struct ending ending = {reply.length, done ? STATUS_DONE : error->status};
    for (size_t i = 0; i < caveat_all()->count; i++)
        buffer_add(&reply, caveat_all()->texts[i], strlen(caveat_all()->texts[i]) + 1);
    buffer_add(&reply, &ending, sizeof ending);
    child_send(child, &reply);
    child_finish();
}

/* Leaves only the reply or the message. */
static enum status take_answer(struct buffer *answer)
{
    struct ending ending;
    const size_t end = answer->length - sizeof ending;
    memcpy(&ending, answer->bytes + end, sizeof ending);
    for (size_t at = ending.reply_length; at < end; at += strlen(answer->bytes + at) + 1)
        caveat_keep(answer->bytes + at);
    buffer_truncate(answer, size_min(ending.reply_length, end));
    return (enum status)ending.status;
}

bool child_run(child_work *work, const void *argument, struct child_limit limit,
               struct buffer *reply, enum child_fate *fate, struct error *error)
{
    struct child child;
    *fate = CHILD_ANSWERED;
    if (getenv("FLOWLAB_NO_FORK"))
        return work(argument, reply, error);
    if (!child_start(&child, error))
        return false;
    if (child.pid == 0)
        answer(&child, work, argument, error);
    bool readable;
    const bool in_time = child_await(&child, limit, &readable);
    if (!readable || !child_receive(&child, reply) || reply->length < sizeof(struct ending)) {
        const int wait_status = child_stop(&child);
        *fate = !in_time || child_is_to_blame(wait_status) ? CHILD_TO_BLAME : CHILD_NOT_TO_BLAME;
        if (!in_time)
            return FAIL(error, "did not return within %g s", limit.seconds);
        error_set(error, STATUS_FAILED, "%s", "");
        child_explain(wait_status, error);
        return false;
    }
    child_end(&child);
    const enum status status = take_answer(reply);
    if (status != STATUS_DONE)
        error_set(error, status, "%s", reply->bytes);
    return status == STATUS_DONE;
}
