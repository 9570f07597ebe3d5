/* A private folder for other programs, which takes them with it when it is closed. */
#ifndef BASE_SYSTEM_WORKSPACE_H
#define BASE_SYSTEM_WORKSPACE_H

#include "base/error.h"
#include "base/memory.h"
#include "base/system/family.h"

struct workspace {
    const char *path;
    struct family_list before; /* the children that are none of its business */
};

/* NULL on an error. */
const struct workspace *workspace_open(struct arena *arena, struct error *error);
void workspace_close(const struct workspace *workspace);
/* Removes the folders of a process that was killed. */
void workspace_clear_after(pid_t pid);

#endif
