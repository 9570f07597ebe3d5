/* A process with its threads and all that it has started: their CPU time, and their end. */
#ifndef BASE_SYSTEM_FAMILY_H
#define BASE_SYSTEM_FAMILY_H

#include <stdbool.h>
#include <sys/types.h>

enum { FAMILY_MOST_CHILDREN = 1024 };

struct family_list {
    pid_t pids[FAMILY_MOST_CHILDREN];
    size_t count;
};

/* The CPU time of this process's family, running or ended. It takes microseconds, and tens of them
 * for each running child. */
double family_own_seconds(void);
/* Of another's; 0 if it is gone. */
double family_seconds(pid_t pid);

/* From now on, a descendant whose parent ends becomes a child of this process. */
void family_adopt_orphans(void);
void family_list_own(struct family_list *children);
/* Kills and waits for the children of this process, and the orphans that this makes, but for those
 * that are `spared`, which may be NULL. A signal handler may call it. */
void family_end_own(const struct family_list *spared);
/* Kills the descendants of another process, which must adopt orphans and be stopped. */
void family_kill_below(pid_t pid);

/* Some kernels do not list a process's children, and then all processes are searched. This forces
 * that. */
void family_search_always(void);

#endif
