/* Child processes, where plugins run, and the messages between them and their parent. */
#ifndef BASE_CHILD_H
#define BASE_CHILD_H

#include "base/buffer.h"
#include "base/error.h"

#include <sys/types.h>

struct child {
    pid_t pid;
    int channel;
};

/* Forks, and returns in both processes; in the child, `pid` is 0. The child reads no input, its
 * standard output goes to standard error, and it dies with its parent. */
bool child_start(struct child *child, struct error *error);
/* Ends a child from within, without the parent's exit handlers. */
_Noreturn void child_finish(void);
/* Kills the child and whatever it started, and returns its wait status. */
int child_stop(struct child *child);
/* Appends how a process ended: "crashed with SIGSEGV (Segmentation fault)". */
void child_explain(int wait_status, struct error *error);

/* Both block, and are false when the other side is gone. */
bool child_send(const struct child *child, const struct buffer *message);
bool child_receive(const struct child *child, struct buffer *message);
/* Whether the child has ended, even if something that it started still holds its channel. */
bool child_has_ended(const struct child *child);

/* Work for child_run: it fills `reply`, or fails. */
typedef bool child_work(const void *argument, struct buffer *reply, struct error *error);

/* How long a child may take (0 for ever). Each change of the shared `progress`, if there is one,
 * starts the time anew. */
struct child_limit {
    double seconds;
    const volatile size_t *progress;
};

/* Runs `work` in a child. A crash, an exit or a hang is a failure like any other, and sets *died.
 * With FLOWLAB_NO_FORK in the environment it runs in this process, for the sake of debuggers. */
bool child_run(child_work *work, const void *argument, struct child_limit limit,
               struct buffer *reply, bool *died, struct error *error);

/* Zeroed memory that stays shared with the children started afterwards. */
void *child_share(size_t size);
void child_unshare(void *memory, size_t size);

#endif
