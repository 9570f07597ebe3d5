/* The files that a result depends on. A key holds their content as it was when they were read, so
 * before a result is stored under it, they must be seen not to have changed since. */
#ifndef BASE_SYSTEM_WATCH_H
#define BASE_SYSTEM_WATCH_H

#include "base/digest.h"
#include "base/memory.h"

/* What stat says of a file; all zero if there is none. */
struct stamp {
    uint64_t inode;
    int64_t size;
    int64_t modified; /* in nanoseconds, as is the next */
    int64_t changed;
};

/* The files that matched a pattern. */
struct watch {
    const char *pattern;
    const char **paths;
    struct stamp *stamps;
    size_t count;
    struct digest content; /* their names without directories, and their bytes */
};

struct stamp watch_stamp(const char *path);

static inline bool watch_same_stamp(struct stamp a, struct stamp b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

/* Fails if no file matches, or one cannot be read. */
bool watch_start(struct watch *watch, const char *pattern, struct arena *arena,
                 struct error *error);
/* Fails if a file has come, gone or been written to, even if its old content is back. */
bool watch_check(const struct watch *watch, struct error *error);
/* Says that `path` has changed during the run, and is false. */
bool watch_complain(const char *path, struct error *error);

#endif
