#include "base/system/workspace.h"

#include "base/text.h"

#include <errno.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char *name_folder(pid_t pid, const char *end, struct arena *arena)
{
    const char *root = getenv("TMPDIR");
    return arena_format(arena, "%s/flowlab-%ld-%s", root && *root == '/' ? root : "/tmp", (long)pid,
                        end);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    remove(path);
    return 0;
}

/* Links are removed, and never followed. */
static void remove_folder(const char *path)
{
    enum { MOST_OPEN = 16 };
    nftw(path, remove_entry, MOST_OPEN, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

const struct workspace *workspace_open(struct arena *arena, struct error *error)
{
    struct workspace *workspace = NEW(arena, struct workspace, 1);
    char *path = name_folder(getpid(), "XXXXXX", arena);
    if (!mkdtemp(path)) {
        error_set(error, STATUS_FAILED, "cannot make the folder %s: %s; TMPDIR names another place",
                  path, strerror(errno));
        return NULL;
    }
    workspace->path = path;
    family_adopt_orphans();
    family_list_own(&workspace->before);
    return workspace;
}

void workspace_close(const struct workspace *workspace)
{
    family_end_own(&workspace->before);
    remove_folder(workspace->path);
}

void workspace_clear_after(pid_t pid)
{
    struct arena arena = {0};
    glob_t found = {0};
    struct stat status;
    glob(name_folder(pid, "??????", &arena), GLOB_NOSORT, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        if (lstat(found.gl_pathv[i], &status) == 0 && S_ISDIR(status.st_mode) &&
            status.st_uid == geteuid())
            remove_folder(found.gl_pathv[i]);
    globfree(&found);
    arena_destroy(&arena);
}
