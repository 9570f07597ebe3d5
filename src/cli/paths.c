#include "cli/cli.h"

#include "base/file.h"

#include <limits.h>
#include <unistd.h>

/* The build tree is known by the pkg-config file beside the program. */
struct paths paths_find(struct arena *arena)
{
    char program[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", program, sizeof program);
    struct paths paths = {"flowlab", PLUGIN_DIRECTORY, TEMPLATE_DIRECTORY, PKGCONFIG_DIRECTORY};
    if (length <= 0)
        return paths;
    paths.program = arena_slice(arena, program, (size_t)length);
    const char *beside = file_directory(arena, paths.program);
    if (file_exists(file_join(arena, beside, "flowlab-uninstalled.pc")))
        return (struct paths){paths.program, file_join(arena, beside, "plugins/.libs"),
                              file_join(arena, beside, "templates"), beside};
    return paths;
}
