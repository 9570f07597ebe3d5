#include "cli/cli.h"

#include "base/system/file.h"

#include <limits.h>
#include <unistd.h>

/* The build tree is known by the pkg-config file beside the program, whose first line names the
 * source tree. */
struct paths paths_find(struct arena *arena)
{
    char program[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", program, sizeof program);
    struct paths paths = {"flowlab", PLUGIN_DIRECTORY, DATA_DIRECTORY, PKGCONFIG_DIRECTORY};
    if (length <= 0)
        return paths;
    paths.program = arena_slice(arena, program, (size_t)length);
    const char *beside = file_directory(arena, paths.program);
    struct buffer uninstalled = {0};
    struct error unused;
    if (file_read(file_join(arena, beside, "flowlab-uninstalled.pc"), 1, &uninstalled, &unused) &&
        text_starts_with(uninstalled.bytes, "sourcedir=")) {
        const char *source = uninstalled.bytes + strlen("sourcedir=");
        paths = (struct paths){paths.program, file_join(arena, beside, "plugins/.libs"),
                               arena_slice(arena, source, strcspn(source, "\n")), beside};
    }
    buffer_destroy(&uninstalled);
    return paths;
}
