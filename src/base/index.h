/* Numbers distinct texts in the order in which they are first seen. */
#ifndef BASE_INDEX_H
#define BASE_INDEX_H

#include "base/text.h"

/* Zero is an empty index. It lives in one arena, and does not copy the texts. */
struct index {
    const char **texts;
    size_t count;
    uint32_t *slots; /* a hash table of numbers plus one */
    size_t slot_count;
};

/* The text's number, or NOT_FOUND. */
size_t index_find(const struct index *index, const char *text);
/* The text's number, which is the former count if the text is new. */
size_t index_add(struct index *index, struct arena *arena, const char *text);
/* For many texts: makes room for so many in all, and starts to fetch the place of one to come. */
void index_reserve(struct index *index, struct arena *arena, size_t count);
void index_prefetch(const struct index *index, const char *text);
/* The same as index_add for a text that does not last: a new one is copied. */
size_t index_add_copy(struct index *index, struct arena *arena, const char *text);

#endif
