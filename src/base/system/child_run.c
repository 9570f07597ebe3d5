#include "base/system/child_run.h"

#include <stdlib.h>

/* The answer's last byte is the status, and before it stands the reply or the message. */
static _Noreturn void answer(const struct child *child, child_work *work, const void *argument,
                             struct error *error)
{
    struct buffer reply = {0};
    const bool done = work(argument, &reply, error);
    if (!done) {
        buffer_truncate(&reply, 0);
        buffer_put(&reply, error->message);
    }
    buffer_put_char(&reply, (char)(done ? STATUS_DONE : error->status));
    child_send(child, &reply);
    child_finish();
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
    if (!readable || !child_receive(&child, reply) || !reply->length) {
        const int wait_status = child_stop(&child);
        *fate = !in_time || child_is_to_blame(wait_status) ? CHILD_TO_BLAME : CHILD_NOT_TO_BLAME;
        if (!in_time)
            return FAIL(error, "did not return within %g s", limit.seconds);
        error_set(error, STATUS_FAILED, "%s", "");
        child_explain(wait_status, error);
        return false;
    }
    child_end(&child);
    const enum status status = (enum status)reply->bytes[reply->length - 1];
    buffer_truncate(reply, reply->length - 1);
    if (status != STATUS_DONE)
        error_set(error, status, "%s", reply->bytes);
    return status == STATUS_DONE;
}
