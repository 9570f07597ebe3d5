#include "base/index.h"

/* FNV-1a, and linear probing. */
static uint32_t *slot_of(const struct index *index, const char *text)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (const char *next = text; *next; next++)
        hash = (hash ^ (unsigned char)*next) * UINT64_C(0x100000001b3);
    for (size_t slot = (size_t)(hash ^ hash >> 32);; slot++) {
        uint32_t *entry = &index->slots[slot & (index->slot_count - 1)];
        if (!*entry || text_equal(index->texts[*entry - 1], text))
            return entry;
    }
}

size_t index_find(const struct index *index, const char *text)
{
    const size_t entry = index->count ? *slot_of(index, text) : 0;
    return entry ? entry - 1 : NOT_FOUND;
}

size_t index_add(struct index *index, struct arena *arena, const char *text)
{
    if (2 * index->count >= index->slot_count) {
        index->slot_count = size_max(8, 2 * index->slot_count);
        index->slots = NEW(arena, uint32_t, index->slot_count);
        for (uint32_t i = 0; i < index->count; i++)
            *slot_of(index, index->texts[i]) = i + 1;
    }
    uint32_t *entry = slot_of(index, text);
    if (!*entry) {
        *PUSH(arena, index->texts, index->count) = text;
        *entry = (uint32_t)index->count;
    }
    return *entry - 1;
}

size_t index_add_copy(struct index *index, struct arena *arena, const char *text)
{
    const size_t found = index_find(index, text);
    return found != NOT_FOUND ? found : index_add(index, arena, arena_text(arena, text));
}
