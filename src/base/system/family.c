#include "base/system/family.h"

#include "base/cpu.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PATH_ROOM = 320 };

/* Of the children that a process has waited for, which its status gives in clock ticks. */
static double waited_seconds(pid_t pid)
{
    enum { FIELDS_BEFORE = 14 }; /* from the end of its name to cutime, which cstime follows */
    char path[PATH_ROOM];
    char line[1024] = "";
    snprintf(path, sizeof path, "/proc/%ld/stat", (long)pid);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    const size_t length = fread(line, 1, sizeof line - 1, file);
    fclose(file);
    char *next = memrchr(line, ')', length);
    for (size_t field = 0; next && field < FIELDS_BEFORE; field++)
        next = strchr(next + 1, ' ');
    if (!next)
        return 0;
    const double user = strtod(next, &next);
    return (user + strtod(next, NULL)) / (double)sysconf(_SC_CLK_TCK);
}

static double children_of_thread(pid_t pid, const char *thread)
{
    char path[PATH_ROOM];
    snprintf(path, sizeof path, "/proc/%ld/task/%s/children", (long)pid, thread);
    FILE *file = fopen(path, "re");
    double seconds = 0;
    for (char word[24]; file && fscanf(file, "%23s", word) == 1;)
        seconds += family_seconds((pid_t)strtol(word, NULL, 10));
    if (file)
        fclose(file);
    return seconds;
}

/* Of the children that it has not waited for, and their families. */
static double running_seconds(pid_t pid)
{
    char path[PATH_ROOM];
    snprintf(path, sizeof path, "/proc/%ld/task", (long)pid);
    DIR *threads = opendir(path);
    double seconds = 0;
    for (const struct dirent *thread; threads && (thread = readdir(threads));)
        if (thread->d_name[0] != '.')
            seconds += children_of_thread(pid, thread->d_name);
    if (threads)
        closedir(threads);
    return seconds;
}

/* Here and below the running ones come last, so that one which ends meanwhile is not counted twice.
 */
double family_seconds(pid_t pid)
{
    clockid_t clock;
    struct timespec own;
    if (clock_getcpuclockid(pid, &clock) != 0 || clock_gettime(clock, &own) != 0)
        return 0;
    const double ended = waited_seconds(pid);
    return (double)own.tv_sec + 1e-9 * (double)own.tv_nsec + ended + running_seconds(pid);
}

double family_own_seconds(void)
{
    siginfo_t unused;
    const double seconds = cpu_process_seconds();
    const bool has_children = waitid(P_ALL, 0, &unused, WEXITED | WNOHANG | WNOWAIT) == 0;
    return seconds + (has_children ? running_seconds(getpid()) : 0);
}
