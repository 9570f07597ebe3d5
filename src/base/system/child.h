/* Child processes, where plugins run, and the messages between them and their parent. */
#ifndef BASE_SYSTEM_CHILD_H
#define BASE_SYSTEM_CHILD_H

#include "base/buffer.h"
#include "base/error.h"

#include <sys/types.h>

struct child {
    pid_t pid;
    int channel;
};

/* Forks, and returns in both processes; in the child, `pid` is 0. The child reads no input, its
 * standard output goes to standard error, and it dies with its parent, as does all that it
 * has started. */
bool child_start(struct child *child, struct error *error);
/* Ends a child from within. Files are flushed, but exit handlers and destructors run only after
 * child_needs_exit_handlers. */
_Noreturn void child_finish(void);
/* For a process that has loaded a user's code. */
void child_needs_exit_handlers(void);
/* For a parent whose own exit handlers must never run in a child, as MPI's. Its children then run
 * only those that they have registered themselves. */
void child_skip_inherited_handlers(void);
/* Whether this is such a child. The handler that runs the destructors of shared objects is among
 * those that it skips. */
bool child_skips_destructors(void);

/* Kills the child and whatever it started, and returns its wait status. */
int child_stop(struct child *child);
/* Tells a child that there is no more work. */
void child_dismiss(const struct child *child);
/* Dismisses the child, gives it some seconds to end by itself, and stops what is left. */
void child_end(struct child *child);
/* Appends how a process ended: "crashed with SIGSEGV (Segmentation fault)". */
void child_explain(int wait_status, struct error *error);
/* Whether it ended because flowlab was refused an ordinary amount of memory. */
bool child_lacked_memory(int wait_status);
/* Whether it ended by its own fault, and not for want of memory or by SIGKILL. */
bool child_is_to_blame(int wait_status);

/* Both block, and are false when the other side is gone. */
bool child_send(const struct child *child, const struct buffer *message);
bool child_receive(const struct child *child, struct buffer *message);
/* Whether the child has ended, even if something that it started still holds its channel. */
bool child_has_ended(const struct child *child);

/* The time for which a child has been free to run. Look at it every `interval` seconds: a longer
 * gap means that the whole job was suspended, and does not count. */
struct child_timer {
    double interval;
    double looked;
    double seconds;
    double starting_seconds; /* apart from those */
};

/* What a child has to start an interpreter and load its libraries, however short its limit. */
enum { CHILD_START_SECONDS = 60 };

struct child_timer child_timer_start(double interval);
bool child_timer_is_up(struct child_timer *timer, const struct child *child, double limit,
                       bool starting);

/* How long a child may take (0 for ever). Each change of the shared `progress`, if there is one,
 * starts the time anew. */
struct child_limit {
    double seconds;
    const volatile size_t *progress;
    const volatile bool *starting; /* optional, and shared too */
    /* Optional; called many times a second. False ends the wait as the time would. */
    bool (*waiting)(const struct child *child);
};

/* Waits until the child has sent something or ended. False when the time is up. */
bool child_await(const struct child *child, struct child_limit limit, bool *readable);

/* Zeroed memory that stays shared with the children started afterwards. */
void *child_share(size_t size);
void child_unshare(void *memory, size_t size);

#endif
