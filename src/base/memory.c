#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { BLOCK_SIZE = 256 * 1024, VECTOR_ALIGNMENT = 64, HUGE_PAGE = 2 << 20 };

#ifndef __has_feature
#define __has_feature(name) 0
#endif

#if defined __SANITIZE_ADDRESS__ || __has_feature(address_sanitizer)
static const bool sanitized = true;
#else
static const bool sanitized = false;
#endif

struct arena_block {
    struct arena_block *previous;
    size_t capacity;
    size_t used;
    _Alignas(VECTOR_ALIGNMENT) unsigned char bytes[];
};

static void (*exhaustion_handler)(size_t bytes);

void memory_on_exhaustion(void (*handler)(size_t bytes))
{
    exhaustion_handler = handler;
}

static _Noreturn void exhausted(size_t bytes)
{
    if (exhaustion_handler)
        exhaustion_handler(bytes);
    abort();
}

void *memory_check(void *memory)
{
    if (!memory)
        exhausted(0);
    return memory;
}

static size_t bytes_of(size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        exhausted(SIZE_MAX);
    return bytes;
}

void *memory_new(size_t count, size_t size)
{
    return memory_check(calloc(size_max(1, bytes_of(count, size)), 1));
}

void *memory_resize(void *memory, size_t count, size_t size)
{
    return memory_check(realloc(memory, size_max(1, bytes_of(count, size))));
}

/* Blocks grow to a huge page, which is one fault instead of 512. */
static struct arena_block *new_block(size_t bytes, size_t last_capacity, bool exact)
{
    size_t size = sizeof(struct arena_block) + bytes;
    if (!exact)
        size = size_max(size, size_min(size_max(BLOCK_SIZE, 4 * last_capacity), HUGE_PAGE));
    const bool huge = !exact && size >= HUGE_PAGE;
    void *memory;
    if (posix_memalign(&memory, huge ? HUGE_PAGE : VECTOR_ALIGNMENT, size) != 0)
        exhausted(size);
    if (huge)
        madvise(memory, size, MADV_HUGEPAGE);
    struct arena_block *block = memory;
    block->capacity = size - sizeof *block;
    return block;
}

static void add_block(struct arena *arena, size_t bytes)
{
    const bool exact = arena->exact || sanitized;
    struct arena_block *block = arena->spare;
    if (block && !exact && block->capacity >= bytes)
        arena->spare = NULL;
    else
        block = new_block(bytes, arena->block ? arena->block->capacity : 0, exact);
    block->previous = arena->block;
    block->used = 0;
    arena->block = block;
}

static void *take(struct arena *arena, size_t bytes, size_t alignment)
{
    size_t start = arena->block ? (arena->block->used + alignment - 1) & ~(alignment - 1) : 0;
    if (!arena->block || start + bytes > arena->block->capacity) {
        add_block(arena, bytes);
        start = 0;
    }
    arena->block->used = start + bytes;
    return arena->block->bytes + start;
}

void *arena_new(struct arena *arena, size_t count, size_t size)
{
    const size_t bytes = bytes_of(count, size);
    return memset(take(arena, bytes, _Alignof(max_align_t)), 0, bytes);
}

void *arena_vector(struct arena *arena, size_t count, size_t size)
{
    return take(arena, bytes_of(count, size), VECTOR_ALIGNMENT);
}

void *arena_zeroed_vector(struct arena *arena, size_t count, size_t size)
{
    void *memory = arena_vector(arena, count, size);
    return memset(memory, 0, count * size);
}

/* The capacity is not stored: it is the least power of two that holds the count. */
void *arena_grow(struct arena *arena, void *items, size_t count, size_t size)
{
    if (count & (count - 1))
        return items;
    void *grown = arena_new(arena, count ? 2 * count : 1, size);
    return count ? memcpy(grown, items, count * size) : grown;
}

char *arena_slice(struct arena *arena, const char *text, size_t length)
{
    char *copy = take(arena, length + 1, 1);
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *arena_text(struct arena *arena, const char *text)
{
    return arena_slice(arena, text, strlen(text));
}

char *arena_format(struct arena *arena, const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        exhausted(0);
    char *copy = arena_slice(arena, text, (size_t)length);
    free(text);
    return copy;
}

struct arena_mark arena_mark(const struct arena *arena)
{
    return (struct arena_mark){arena->block, arena->block ? arena->block->used : 0};
}

/* One block is kept, so that a loop of allocating and releasing does not reach malloc. */
void arena_release(struct arena *arena, struct arena_mark mark)
{
    while (arena->block && arena->block != mark.block) {
        struct arena_block *block = arena->block;
        arena->block = block->previous;
        if (arena->spare && arena->spare->capacity >= block->capacity) {
            free(block);
        } else {
            free(arena->spare);
            arena->spare = block;
        }
    }
    if (arena->block)
        arena->block->used = mark.used;
}

void arena_destroy(struct arena *arena)
{
    arena_release(arena, (struct arena_mark){0});
    free(arena->spare);
    arena->spare = NULL;
}
