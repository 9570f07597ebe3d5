/* One piece of work in a child of its own. */
#ifndef BASE_SYSTEM_CHILD_RUN_H
#define BASE_SYSTEM_CHILD_RUN_H

#include "base/system/child.h"

/* Work for child_run: it fills `reply`, or fails. */
typedef bool child_work(const void *argument, struct buffer *reply, struct error *error);

enum child_fate { CHILD_ANSWERED, CHILD_TO_BLAME, CHILD_NOT_TO_BLAME };

/* Runs `work` in a child. A crash, an exit or a hang is a failure like any other, and sets *fate.
 * With FLOWLAB_NO_FORK in the environment it runs in this process, for the sake of debuggers. */
bool child_run(child_work *work, const void *argument, struct child_limit limit,
               struct buffer *reply, enum child_fate *fate, struct error *error);

#endif
