/* The CPU time of a process with its threads and all that it has started, running or ended. */
#ifndef BASE_SYSTEM_FAMILY_H
#define BASE_SYSTEM_FAMILY_H

#include <sys/types.h>

/* Of this process. It takes microseconds, and tens of them for each running child. */
double family_own_seconds(void);
/* Of another; 0 if it is gone. */
double family_seconds(pid_t pid);

#endif
