/* Growing text or bytes, and a reader for what one process packs for another. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/memory.h"

/* Zero is an empty buffer. Its bytes are always followed by a NUL. */
struct buffer {
    char *bytes;
    size_t length;
    size_t capacity;
};

/* Adds `length` bytes for the caller to fill. */
char *buffer_extend(struct buffer *buffer, size_t length);
void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_put(struct buffer *buffer, const char *text);
void buffer_put_char(struct buffer *buffer, char character);
void buffer_repeat(struct buffer *buffer, const char *text, size_t count);
void buffer_format(struct buffer *buffer, const char *format, ...) FLOWLAB_PRINTF(2, 3);
void buffer_truncate(struct buffer *buffer, size_t length);
const char *buffer_text(const struct buffer *buffer);
/* Moves the text into an arena, and leaves the buffer empty. */
char *buffer_finish(struct buffer *buffer, struct arena *arena);
void buffer_destroy(struct buffer *buffer);

void buffer_pack_size(struct buffer *buffer, size_t value);
void buffer_pack_bytes(struct buffer *buffer, const void *bytes, size_t length);
void buffer_pack_text(struct buffer *buffer, const char *text);

/* Reading past the end gives zeros and empty text, and sets `broken`. */
struct unpacker {
    const char *next;
    size_t left;
    bool broken;
};

struct unpacker unpack_start(const struct buffer *buffer);
void unpack_into(struct unpacker *unpacker, void *bytes, size_t length);
size_t unpack_size(struct unpacker *unpacker);
/* These two point into the buffer, with no alignment. */
const char *unpack_bytes(struct unpacker *unpacker, size_t *length);
const char *unpack_text(struct unpacker *unpacker);

#endif
