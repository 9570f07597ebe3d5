#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

char *buffer_extend(struct buffer *buffer, size_t length)
{
    const size_t start = buffer->length;
    if (!buffer->bytes || start + length >= buffer->capacity) {
        buffer->capacity = size_max(start + length + 64, 2 * buffer->capacity);
        buffer->bytes = memory_resize(buffer->bytes, buffer->capacity, 1);
    }
    buffer_truncate(buffer, start + length);
    return buffer->bytes + start;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t length)
{
    char *room = buffer_extend(buffer, length);
    if (length)
        memcpy(room, bytes, length);
}

void buffer_put(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_put_char(struct buffer *buffer, char character)
{
    *buffer_extend(buffer, 1) = character;
}

void buffer_repeat(struct buffer *buffer, const char *text, size_t count)
{
    for (size_t i = 0; i < count; i++)
        buffer_put(buffer, text);
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    buffer_put(buffer, memory_check(length < 0 ? NULL : text));
    free(text);
}

void buffer_truncate(struct buffer *buffer, size_t length)
{
    buffer->length = length;
    if (buffer->bytes)
        buffer->bytes[length] = '\0';
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->bytes ? buffer->bytes : "";
}

char *buffer_finish(struct buffer *buffer, struct arena *arena)
{
    char *text = arena_slice(arena, buffer_text(buffer), buffer->length);
    buffer_destroy(buffer);
    return text;
}

void buffer_destroy(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}

void buffer_pack_size(struct buffer *buffer, size_t value)
{
    buffer_add(buffer, &value, sizeof value);
}

void buffer_pack_bytes(struct buffer *buffer, const void *bytes, size_t length)
{
    buffer_pack_size(buffer, length);
    buffer_add(buffer, bytes, length);
}

void buffer_pack_text(struct buffer *buffer, const char *text)
{
    buffer_pack_bytes(buffer, text, strlen(text) + 1);
}

struct unpacker unpack_start(const struct buffer *buffer)
{
    return (struct unpacker){.next = buffer_text(buffer), .left = buffer->length};
}

static const char *advance(struct unpacker *unpacker, size_t length)
{
    if (length > unpacker->left) {
        unpacker->broken = true;
        unpacker->left = 0;
        return NULL;
    }
    unpacker->next += length;
    unpacker->left -= length;
    return unpacker->next - length;
}

void unpack_into(struct unpacker *unpacker, void *bytes, size_t length)
{
    const char *source = advance(unpacker, length);
    if (source)
        memcpy(bytes, source, length);
    else
        memset(bytes, 0, length);
}

size_t unpack_size(struct unpacker *unpacker)
{
    size_t value;
    unpack_into(unpacker, &value, sizeof value);
    return value;
}

const char *unpack_bytes(struct unpacker *unpacker, size_t *length)
{
    *length = unpack_size(unpacker);
    const char *bytes = advance(unpacker, *length);
    if (!bytes)
        *length = 0;
    return bytes ? bytes : "";
}

const char *unpack_text(struct unpacker *unpacker)
{
    size_t length;
    const char *text = unpack_bytes(unpacker, &length);
    if (length && !text[length - 1])
        return text;
    unpacker->broken = true;
    return "";
}
