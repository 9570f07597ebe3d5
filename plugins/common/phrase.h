/* Putting a component's phrase together. */
#ifndef COMMON_PHRASE_H
#define COMMON_PHRASE_H

#include <flowlab/plugin.h>

static inline const char *phrase_join(const flowlab_call *call, const char *const *parts,
                                      size_t count)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += strlen(parts[i]);
    char *text = FLOWLAB_SCRATCH(call, char, length + 1);
    for (size_t i = 0, end = 0; i < count; end += strlen(parts[i++]))
        memcpy(text + end, parts[i], strlen(parts[i]));
    return text;
}

#define PHRASE(call, ...)                                 \
    phrase_join(call, (const char *const[]){__VA_ARGS__}, \
                FLOWLAB_COUNT(((const char *const[]){__VA_ARGS__})))

#endif
