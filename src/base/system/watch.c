#include "base/system/watch.h"

#include "base/system/file.h"

#include <sys/stat.h>

static int64_t nanoseconds(struct timespec time)
{
    return (int64_t)((uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec);
}

struct stamp watch_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (struct stamp){0};
    return (struct stamp){status.st_ino, status.st_size, nanoseconds(status.st_mtim),
                          nanoseconds(status.st_ctim)};
}

/* The stamp is taken first, so that a change while the file is read shows later. */
bool watch_start(struct watch *watch, const char *pattern, struct arena *arena, struct error *error)
{
    *watch = (struct watch){.pattern = pattern};
    watch->paths = file_match(arena, pattern, &watch->count, error);
    watch->stamps = NEW(arena, struct stamp, watch->count);
    for (size_t i = 0; i < watch->count; i++) {
        struct digest content;
        watch->stamps[i] = watch_stamp(watch->paths[i]);
        if (!digest_file(watch->paths[i], &content, error))
            return false;
        watch->content =
            digest_join(digest_text(watch->content, file_name(watch->paths[i])), content);
    }
    return watch->paths != NULL;
}

bool watch_complain(const char *path, struct error *error)
{
    return FAIL(error, "%s was changed during the run, so what was computed since is not kept",
                path);
}

bool watch_check(const struct watch *watch, struct error *error)
{
    for (size_t i = 0; i < watch->count; i++)
        if (!watch_same_stamp(watch->stamps[i], watch_stamp(watch->paths[i])))
            return watch_complain(watch->paths[i], error);
    if (strcmp(watch->pattern, watch->paths[0]) == 0)
        return true;
    struct arena arena = {0};
    size_t count;
    file_match(&arena, watch->pattern, &count, error);
    arena_destroy(&arena);
    return count == watch->count || watch_complain(watch->pattern, error);
}
