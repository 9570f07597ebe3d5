#include "base/system/program.h"

#include "base/system/file.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3 };

/* `streams` has the three standard ones, or is NULL for none. */
static bool spawn(const char *const *arguments, const char *directory, const int *streams)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, directory);
    for (int descriptor = 0; descriptor < STREAMS; descriptor++)
        if (streams)
            posix_spawn_file_actions_adddup2(&actions, streams[descriptor], descriptor);
        else
            posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
    pid_t pid;
    int status = -1;
    if (posix_spawnp(&pid, arguments[0], &actions, NULL, (char *const *)arguments, environ) == 0)
        while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
            continue;
    posix_spawn_file_actions_destroy(&actions);
    return status == 0;
}

bool program_run(const char *const *arguments, const char *directory)
{
    return spawn(arguments, directory, NULL);
}

static bool read_back(int descriptor, struct buffer *content)
{
    const off_t size = lseek(descriptor, 0, SEEK_END);
    return size >= 0 &&
           pread(descriptor, buffer_extend(content, (size_t)size), (size_t)size, 0) == size;
}

/* The streams are files in memory, so neither side has to wait for the other. */
bool program_filter(const char *const *arguments, const struct buffer *input, struct buffer *output)
{
    int streams[STREAMS];
    bool ready = true;
    for (size_t i = 0; i < STREAMS; i++) {
        streams[i] = memfd_create("flowlab", MFD_CLOEXEC);
        ready &= streams[i] >= 0;
    }
    const bool done = ready && file_write_all(streams[0], input->bytes, input->length) &&
                      lseek(streams[0], 0, SEEK_SET) == 0 && spawn(arguments, ".", streams);
    const bool read = ready && read_back(streams[done ? STDOUT_FILENO : STDERR_FILENO], output);
    for (size_t i = 0; i < STREAMS; i++)
        if (streams[i] >= 0)
            close(streams[i]);
    return done && read;
}
