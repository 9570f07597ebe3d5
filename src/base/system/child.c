#include "base/system/child.h"

#include "base/cpu.h"
#include "base/system/workspace.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* The channel's descriptor in the child; all above it are closed. */
enum { CHANNEL = 3, LONGEST_MESSAGE = 2000000000 };

/* Exit statuses that no program is likely to use. */
enum { OUT_OF_MEMORY = 251, ASKED_TOO_MUCH = 252 };

enum { LOOK_MILLISECONDS = 50, SECONDS_TO_END = 10 };

static bool runs_exit_handlers;
static bool skips_inherited_handlers;
static bool skips_destructors;

void child_needs_exit_handlers(void)
{
    runs_exit_handlers = true;
}

void child_skip_inherited_handlers(void)
{
    skips_inherited_handlers = true;
}

bool child_skips_destructors(void)
{
    return skips_destructors;
}

/* Handlers run from the newest to the oldest, so this one stands between the child's and the
 * parent's. */
static void end_here(int status, void *unused)
{
    (void)unused;
    fflush(NULL);
    _exit(status);
}

static void end_without_memory(size_t bytes)
{
    const size_t pages = bytes / (size_t)sysconf(_SC_PAGESIZE);
    end_here(pages > (size_t)sysconf(_SC_PHYS_PAGES) ? ASKED_TOO_MUCH : OUT_OF_MEMORY, NULL);
}

static void kill_own_group(int number)
{
    (void)number;
    /* NOLINTNEXTLINE(bugprone-signal-handler): it takes no lock and allocates nothing */
    family_end_own(NULL);
    kill(-getpid(), SIGKILL);
}

static void end_family(void)
{
    family_end_own(NULL);
}

static void become_child(int channel, pid_t parent)
{
    static const int handled[] = {SIGINT, SIGTERM, SIGSEGV, SIGBUS, SIGFPE, SIGABRT};
    runs_exit_handlers = false;
    skips_destructors = skips_inherited_handlers;
    if (skips_inherited_handlers)
        on_exit(end_here, NULL);
    memory_on_exhaustion(end_without_memory);
    setpgid(0, 0);
    family_adopt_orphans();
    atexit(end_family); /* after the handlers of plugins, which may end their own in good order */
    signal(SIGRTMAX - 1, kill_own_group); /* valgrind keeps the last for itself */
    prctl(PR_SET_PDEATHSIG, SIGRTMAX - 1);
    if (getppid() != parent)
        child_finish();
    for (size_t i = 0; i < COUNT(handled); i++)
        signal(handled[i], SIG_DFL);
    signal(SIGHUP, kill_own_group); /* what a stopped group gets when its parent dies */
    signal(SIGTTOU, SIG_IGN);       /* it may print, though its group is not the terminal's */
    dup2(channel, CHANNEL);
    fcntl(CHANNEL, F_SETFD, FD_CLOEXEC);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    closefrom(CHANNEL + 1);
    setvbuf(stdout, NULL, _IONBF, 0);
}

bool child_start(struct child *child, struct error *error)
{
    int ends[2];
    const pid_t parent = getpid();
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL(error, "cannot start a process: %s", strerror(errno));
    fflush(NULL);
    const pid_t pid = fork();
    if (pid == 0) {
        become_child(ends[1], parent);
        *child = (struct child){0, CHANNEL};
        return true;
    }
    const int cause = errno;
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        return FAIL(error, "cannot start a process: %s", strerror(cause));
    }
    *child = (struct child){pid, ends[0]};
    return true;
}

void child_finish(void)
{
    if (runs_exit_handlers)
        exit(0);
    end_family();
    fflush(NULL);
    _exit(0);
}

int child_stop(struct child *child)
{
    int status = 0;
    kill(child->pid, SIGSTOP);
    family_kill_below(child->pid);
    kill(-child->pid, SIGKILL);
    kill(child->pid, SIGKILL);
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    if (status != 0)
        workspace_clear_after(child->pid);
    close(child->channel);
    *child = (struct child){0, -1};
    return status;
}

bool child_has_ended(const struct child *child)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child->pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid;
}

bool child_lacked_memory(int wait_status)
{
    return WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == OUT_OF_MEMORY;
}

bool child_is_to_blame(int wait_status)
{
    return !child_lacked_memory(wait_status) &&
           !(WIFSIGNALED(wait_status) && WTERMSIG(wait_status) == SIGKILL);
}

void child_explain(int wait_status, struct error *error)
{
    const int number = WTERMSIG(wait_status);
    if (child_lacked_memory(wait_status))
        error_append(error, "ran out of memory");
    else if (WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == ASKED_TOO_MUCH)
        error_append(error, "asked for more memory than this computer has");
    else if (WIFEXITED(wait_status))
        error_append(error, "called exit(%d)", WEXITSTATUS(wait_status));
    else if (number == SIGKILL)
        error_append(error, "was killed with SIGKILL (by a user, or for want of memory)");
    else if (sigabbrev_np(number))
        error_append(error, "crashed with SIG%s (%s)", sigabbrev_np(number), strsignal(number));
    else
        error_append(error, "crashed with signal %d", number);
}

static bool send_all(int channel, const char *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        const ssize_t step = send(channel, bytes + sent, length - sent, MSG_NOSIGNAL);
        if (step < 0 && errno != EINTR)
            return false;
        sent += step > 0 ? (size_t)step : 0;
    }
    return true;
}

static bool receive_all(int channel, char *bytes, size_t length)
{
    for (size_t received = 0; received < length;) {
        const ssize_t step = recv(channel, bytes + received, length - received, MSG_WAITALL);
        if (step == 0 || (step < 0 && errno != EINTR))
            return false;
        received += step > 0 ? (size_t)step : 0;
    }
    return true;
}

bool child_send(const struct child *child, const struct buffer *message)
{
    return send_all(child->channel, (const char *)&message->length, sizeof message->length) &&
           send_all(child->channel, message->bytes, message->length);
}

bool child_receive(const struct child *child, struct buffer *message)
{
    size_t length = 0;
    buffer_truncate(message, 0);
    return receive_all(child->channel, (char *)&length, sizeof length) &&
           length <= LONGEST_MESSAGE &&
           receive_all(child->channel, buffer_extend(message, length), length);
}

struct child_timer child_timer_start(double interval)
{
    return (struct child_timer){interval, cpu_wall_seconds(), 0, 0};
}

bool child_timer_is_up(struct child_timer *timer, const struct child *child, double limit,
                       bool starting)
{
    static const double lateness = 1.25; /* that a look may have on a busy computer */
    const double now = cpu_wall_seconds();
    siginfo_t stopped = {0};
    waitid(P_PID, (id_t)child->pid, &stopped, WSTOPPED | WNOHANG | WNOWAIT);
    if (!stopped.si_pid)
        *(starting ? &timer->starting_seconds : &timer->seconds) +=
            fmin(now - timer->looked, lateness * timer->interval);
    timer->looked = now;
    return timer->seconds > limit || timer->starting_seconds > fmax(limit, CHILD_START_SECONDS);
}

bool child_await(const struct child *child, struct child_limit limit, bool *readable)
{
    struct child_timer timer = child_timer_start(LOOK_MILLISECONDS / 1000.0);
    size_t progress = 0;
    struct pollfd channel = {.fd = child->channel, .events = POLLIN};
    for (;;) {
        const bool ended = child_has_ended(child);
        *readable = poll(&channel, 1, ended ? 0 : LOOK_MILLISECONDS) > 0;
        if (*readable || ended)
            return true;
        if (limit.waiting && !limit.waiting(child))
            return false;
        if (limit.progress && *limit.progress != progress) {
            progress = *limit.progress;
            timer = child_timer_start(timer.interval);
        } else if (limit.seconds > 0 && child_timer_is_up(&timer, child, limit.seconds,
                                                          limit.starting && *limit.starting)) {
            return false;
        }
    }
}

void child_dismiss(const struct child *child)
{
    shutdown(child->channel, SHUT_WR);
}

void child_end(struct child *child)
{
    bool readable;
    child_dismiss(child);
    child_await(child, (struct child_limit){.seconds = SECONDS_TO_END}, &readable);
    child_stop(child);
}

void *child_share(size_t size)
{
    void *memory =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return memory_check(memory == MAP_FAILED ? NULL : memory);
}

void child_unshare(void *memory, size_t size)
{
    munmap(memory, size);
}
