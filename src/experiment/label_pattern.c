#include "experiment/label_pattern.h"

/* NULL if `old` is not there. */
static const char *replace(const char *text, const char *old, const char *new, struct arena *arena)
{
    const char *found = strstr(text, old);
    return found ? arena_format(arena, "%.*s%s%s", (int)(found - text), text, new,
                                found + strlen(old))
                 : NULL;
}

const char *label_pattern_fill(const char *pattern, const char *parameter, const char *value,
                               struct arena *arena)
{
    const char *filled = replace(pattern, arena_format(arena, "{%s}", parameter), value, arena);
    return filled ? filled : pattern;
}

const char *label_pattern_drop(const char *pattern, const char *parameter, struct arena *arena)
{
    static const struct {
        const char *before;
        const char *after;
        const char *kept;
    } places[] = {{"(", ")", ""}, {"(", ", ", "("}, {", ", "", ""}};
    for (size_t i = 0; i < COUNT(places); i++) {
        const char *setting = arena_format(arena, "%s%s={%s}%s", places[i].before, parameter,
                                           parameter, places[i].after);
        const char *rest = replace(pattern, setting, places[i].kept, arena);
        if (rest)
            return rest;
    }
    return label_pattern_fill(pattern, parameter, parameter, arena);
}
