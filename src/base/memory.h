/* Allocation that does not return NULL, and arenas for objects that die together.
 *
 * Sizes are checked against the documented limits before memory is asked for, and finished work is
 * in the store, so there is nothing better to do without memory than to say so and end. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <flowlab/plugin.h>
#include <stdbool.h>

/* The handler is told how much was asked for, or 0 if that is not known, and must not return.
 * Without one, running out of memory aborts. */
void memory_on_exhaustion(void (*handler)(size_t bytes));
/* Returns `memory`, which a library allocated, unless it is NULL. */
void *memory_check(void *memory) __attribute__((returns_nonnull));
/* Zeroed; release with free(). */
void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));

/* Zero is an empty arena. */
struct arena {
    struct arena_block *block;
    struct arena_block *spare;
    bool exact; /* a block for each allocation, so that valgrind sees overruns */
};

struct arena_mark {
    const struct arena_block *block;
    size_t used;
};

/* Zeroed. */
void *arena_new(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* Aligned for the widest vectors; the first is not zeroed. */
void *arena_vector(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_zeroed_vector(struct arena *arena, size_t count, size_t size)
    __attribute__((returns_nonnull));
/* Makes room for one more item in an array of `count` that only this function has allocated. */
void *arena_grow(struct arena *arena, void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));
char *arena_slice(struct arena *arena, const char *text, size_t length)
    __attribute__((returns_nonnull));
char *arena_text(struct arena *arena, const char *text) __attribute__((returns_nonnull));
char *arena_format(struct arena *arena, const char *format, ...) FLOWLAB_PRINTF(2, 3)
    __attribute__((returns_nonnull));

struct arena_mark arena_mark(const struct arena *arena);
/* Frees all that was allocated after the mark. */
void arena_release(struct arena *arena, struct arena_mark mark);
void arena_destroy(struct arena *arena);

#define NEW(arena, type, count) ((type *)arena_new(arena, count, sizeof(type)))
#define NEW_VECTOR(arena, type, count) ((type *)arena_vector(arena, count, sizeof(type)))
/* Appends a zeroed item to a growing array, and points to it. */
#define PUSH(arena, items, count) \
    ((items) = arena_grow(arena, items, count, sizeof(__typeof__(*(items)))), &(items)[(count)++])

#define COUNT(array) FLOWLAB_COUNT(array)

static inline size_t size_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
