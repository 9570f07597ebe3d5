/* The experiments that come with flowlab. */
#include "cli/cli.h"

#include "base/system/file.h"

#include <stdio.h>

static const char *directory_of(struct invocation *invocation)
{
    return file_join(&invocation->arena, invocation->paths.data, "experiments");
}

static const char **find_all(struct invocation *invocation, size_t *count, struct error *error)
{
    struct arena *arena = &invocation->arena;
    return file_match(arena, file_join_pattern(arena, directory_of(invocation), "*.yaml"), count,
                      error);
}

/* Each starts with a comment, whose first line says what it is about. */
bool experiments_print(struct invocation *invocation, struct error *error)
{
    size_t count;
    const char **paths = find_all(invocation, &count, error);
    bool read = paths != NULL;
    puts("experiments:");
    for (size_t i = 0; read && i < count; i++) {
        struct buffer content = {0};
        read = file_read(paths[i], 1, &content, error);
        const char *line = buffer_text(&content) + strspn(buffer_text(&content), "# ");
        printf("  %-17s  %.*s\n", file_stem(&invocation->arena, paths[i]), (int)strcspn(line, "\n"),
               line);
        buffer_destroy(&content);
    }
    printf("\nRun one with 'flowlab run NAME', or copy it from %s.\n", directory_of(invocation));
    return read;
}

const char *experiments_find(struct invocation *invocation, const char *name, struct error *error)
{
    struct arena *arena = &invocation->arena;
    if (strchr(name, '/') || text_equal(name, "-") ||
        (file_exists(name) && !file_is_directory(name)))
        return name;
    const char *file = arena_format(arena, "%s.yaml", name);
    const char *shipped = file_join(arena, directory_of(invocation), file);
    if (file_exists(file) || file_exists(shipped))
        return file_exists(file) ? file : shipped;
    if (file_is_directory(name))
        return name;
    size_t count;
    const char **names = find_all(invocation, &count, error);
    for (size_t i = 0; i < count; i++)
        names[i] = file_stem(arena, names[i]);
    const char *nearest = text_nearest(file_stem(arena, name), names, count);
    error_set(error, STATUS_BAD_INPUT, "%s: No such file or directory", name);
    if (nearest)
        error_append(error, "; did you mean '%s', which comes with flowlab?", nearest);
    else if (!strchr(name, '.'))
        error_append(error, "; see 'flowlab list experiments'");
    return NULL;
}
