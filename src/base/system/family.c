/* Nothing here allocates memory, since a signal handler ends a family too. */
#include "base/system/family.h"

#include "base/cpu.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PATH_ROOM = 64, STATUS_ROOM = 1024 };

/* The fields of /proc/PID/stat after the name. The system time of children follows their user time.
 */
enum { FIELD_STATE = 1, FIELD_PARENT = 2, FIELD_CHILDREN_TIME = 14 };

static bool searches;

void family_search_always(void)
{
    searches = true;
}

/* False if there is no such file. */
static bool read_text(const char *path, char *text, size_t room)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    size_t length = 0;
    for (ssize_t got; file >= 0 && (got = read(file, text + length, room - 1 - length)) > 0;)
        length += (size_t)got;
    text[length] = '\0';
    return file >= 0 && close(file) == 0;
}

/* "" if the process is gone. */
static const char *read_field(pid_t pid, size_t field, char status[STATUS_ROOM])
{
    char path[PATH_ROOM];
    snprintf(path, sizeof path, "/proc/%ld/stat", (long)pid);
    read_text(path, status, STATUS_ROOM);
    const char *next = strrchr(status, ')');
    for (size_t i = 0; next && i < field; i++)
        next = strchr(next + 1, ' ');
    return next ? next + 1 : "";
}

static void add_child(struct family_list *children, long pid)
{
    if (children->count < FAMILY_MOST_CHILDREN)
        children->pids[children->count++] = (pid_t)pid;
}

static void add_if_child(pid_t parent, long pid, struct family_list *children)
{
    char status[STATUS_ROOM];
    if (strtol(read_field((pid_t)pid, FIELD_PARENT, status), NULL, 10) == parent)
        add_child(children, pid);
}

static void add_children_of_thread(pid_t parent, long thread, struct family_list *children)
{
    char path[PATH_ROOM];
    char text[8 * FAMILY_MOST_CHILDREN];
    snprintf(path, sizeof path, "/proc/%ld/task/%ld/children", (long)parent, thread);
    read_text(path, text, sizeof text);
    char *next = text;
    for (long pid; (pid = strtol(next, &next, 10)) > 0 && *next;)
        add_child(children, pid);
}

static void list_children(pid_t pid, struct family_list *children)
{
    static int listed = -1;
    char path[PATH_ROOM] = "/proc";
    _Alignas(struct dirent64) char entries[4096];
    if (listed < 0)
        listed = access("/proc/thread-self/children", R_OK) == 0;
    const bool by_thread = listed && !searches;
    if (by_thread)
        snprintf(path, sizeof path, "/proc/%ld/task", (long)pid);
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    children->count = 0;
    for (ssize_t length;
         folder >= 0 && (length = getdents64(folder, entries, sizeof entries)) > 0;) {
        for (ssize_t at = 0; at < length;) {
            const struct dirent64 *entry = (const struct dirent64 *)(entries + at);
            const long number = strtol(entry->d_name, NULL, 10);
            if (number > 0)
                (by_thread ? add_children_of_thread : add_if_child)(pid, number, children);
            at += entry->d_reclen;
        }
    }
    if (folder >= 0)
        close(folder);
}

void family_list_own(struct family_list *children)
{
    siginfo_t unused;
    children->count = 0;
    if (waitid(P_ALL, 0, &unused, WEXITED | WNOHANG | WNOWAIT) == 0)
        list_children(getpid(), children);
}

static double seconds_of_all(const struct family_list *processes)
{
    double seconds = 0;
    for (size_t i = 0; i < processes->count; i++)
        seconds += family_seconds(processes->pids[i]);
    return seconds;
}

/* Here and below the running ones come last, so that one which ends meanwhile is not counted twice.
 */
double family_seconds(pid_t pid)
{
    clockid_t clock;
    struct timespec own;
    char status[STATUS_ROOM];
    char *next;
    struct family_list children;
    if (clock_getcpuclockid(pid, &clock) != 0 || clock_gettime(clock, &own) != 0)
        return 0;
    const double user = strtod(read_field(pid, FIELD_CHILDREN_TIME, status), &next);
    const double ended = (user + strtod(next, NULL)) / (double)sysconf(_SC_CLK_TCK);
    list_children(pid, &children);
    return (double)own.tv_sec + 1e-9 * (double)own.tv_nsec + ended + seconds_of_all(&children);
}

double family_own_seconds(void)
{
    struct family_list children;
    const double seconds = cpu_process_seconds();
    family_list_own(&children);
    return seconds + seconds_of_all(&children);
}

void family_adopt_orphans(void)
{
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

static bool is_among(pid_t pid, const struct family_list *list)
{
    for (size_t i = 0; list && i < list->count; i++)
        if (list->pids[i] == pid)
            return true;
    return false;
}

void family_end_own(const struct family_list *spared)
{
    struct family_list children;
    for (bool found = true; found;) {
        found = false;
        family_list_own(&children);
        for (size_t i = 0; i < children.count; i++) {
            if (is_among(children.pids[i], spared) || kill(children.pids[i], SIGKILL) != 0)
                continue;
            found |= waitpid(children.pids[i], NULL, 0) > 0 || errno == EINTR;
        }
    }
}

/* A child that is killed leaves its own to the process, so the next round finds those. */
void family_kill_below(pid_t pid)
{
    enum { MOST_ROUNDS = 2000, PAUSE_MICROSECONDS = 500 };
    struct family_list children;
    char status[STATUS_ROOM];
    size_t listed = 0;
    bool alive = true;
    for (size_t round = 0; alive && round < MOST_ROUNDS; round++, listed = children.count) {
        list_children(pid, &children);
        alive = children.count != listed;
        for (size_t i = 0; i < children.count; i++)
            alive |= kill(children.pids[i], SIGKILL) == 0 &&
                     *read_field(children.pids[i], FIELD_STATE, status) != 'Z';
        if (alive)
            usleep(PAUSE_MICROSECONDS);
    }
}
