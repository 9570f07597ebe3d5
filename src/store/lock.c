#include "store/lock.h"

#include "base/system/file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* A POSIX record lock, which workers do not inherit. It holds between computers only where the
 * file system says so; see docs/cluster.md. */
int lock_directory(const char *directory, struct error *error)
{
    if (!file_make_directory(directory, error))
        return -1;
    struct arena arena = {0};
    const int descriptor =
        open(file_join(&arena, directory, ".lock"), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    const int cause = descriptor >= 0 && fcntl(descriptor, F_SETLK, &lock) == 0 ? 0 : errno;
    arena_destroy(&arena);
    if (!cause)
        return descriptor;
    if (descriptor >= 0 && (cause == EAGAIN || cause == EACCES) &&
        fcntl(descriptor, F_GETLK, &lock) == 0)
        error_set(error, STATUS_BAD_INPUT,
                  "%s: the directory is in use by another flowlab (process %ld); wait for it, or "
                  "choose another -o",
                  directory, (long)lock.l_pid);
    else
        error_set(error, STATUS_FAILED, "%s: cannot claim the directory: %s%s", directory,
                  strerror(cause),
                  cause == ENOLCK || cause == ENOSYS ? "; choose an -o on a file system with locks"
                                                     : "");
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}
