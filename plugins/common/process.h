/* For plugins that start other programs. */
#ifndef COMMON_PROCESS_H
#define COMMON_PROCESS_H

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>

/* How often to look whether a program has ended, while something that it started holds its pipe. */
enum { PROCESS_LOOK_MILLISECONDS = 100 };

struct process_end {
    char text[80];
};

/* "ended with status 3" */
static inline struct process_end process_explain(int wait_status)
{
    struct process_end end;
    const char *name = WIFSIGNALED(wait_status) ? sigabbrev_np(WTERMSIG(wait_status)) : NULL;
    if (name)
        snprintf(end.text, sizeof end.text, "was killed by SIG%s", name);
    else if (WIFSIGNALED(wait_status))
        snprintf(end.text, sizeof end.text, "was killed by signal %d", WTERMSIG(wait_status));
    else
        snprintf(end.text, sizeof end.text, "ended with status %d", WEXITSTATUS(wait_status));
    return end;
}

#endif
