#include "base/index.h"

/* FNV-1a. */
static uint64_t hash_of(const char *text)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    return hash ^ hash >> 32;
}

static uint32_t mask_of(const struct index *index)
{
    return (uint32_t)(index->slot_count - 1);
}

/* The bits of a slot that no number needs hold some of the hash, so few texts are looked at. */
static uint32_t tag_of(const struct index *index, uint64_t hash)
{
    return (uint32_t)hash & ~mask_of(index);
}

/* By linear probing. */
static uint32_t *slot_of(const struct index *index, const char *text, uint64_t hash)
{
    const uint32_t mask = mask_of(index);
    for (uint64_t slot = hash;; slot++) {
        uint32_t *entry = &index->slots[slot & mask];
        if (!*entry || ((*entry & ~mask) == tag_of(index, hash) &&
                        text_equal(index->texts[(*entry & mask) - 1], text)))
            return entry;
    }
}

size_t index_find(const struct index *index, const char *text)
{
    const size_t entry = index->count ? *slot_of(index, text, hash_of(text)) & mask_of(index) : 0;
    return entry ? entry - 1 : NOT_FOUND;
}

void index_reserve(struct index *index, struct arena *arena, size_t count)
{
    if (2 * count <= index->slot_count)
        return;
    for (index->slot_count = 8; index->slot_count < 2 * count;)
        index->slot_count *= 2;
    index->slots = NEW(arena, uint32_t, index->slot_count);
    const char **texts = NEW(arena, const char *, index->slot_count / 2);
    for (uint32_t i = 0; i < index->count; i++) {
        const uint64_t hash = hash_of(index->texts[i]);
        texts[i] = index->texts[i];
        *slot_of(index, texts[i], hash) = tag_of(index, hash) | (i + 1);
    }
    index->texts = texts;
}

void index_prefetch(const struct index *index, const char *text)
{
    __builtin_prefetch(&index->slots[hash_of(text) & mask_of(index)]);
}

size_t index_add(struct index *index, struct arena *arena, const char *text)
{
    const uint64_t hash = hash_of(text);
    index_reserve(index, arena, index->count + 1);
    uint32_t *entry = slot_of(index, text, hash);
    if (!*entry) {
        index->texts[index->count++] = text;
        *entry = tag_of(index, hash) | (uint32_t)index->count;
    }
    return (*entry & mask_of(index)) - 1;
}

size_t index_add_copy(struct index *index, struct arena *arena, const char *text)
{
    const size_t found = index_find(index, text);
    return found != NOT_FOUND ? found : index_add(index, arena, arena_text(arena, text));
}
