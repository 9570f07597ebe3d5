/* The one place where the bytes of a user's file become text. */
#ifndef BASE_SYSTEM_ENCODING_H
#define BASE_SYSTEM_ENCODING_H

#include "base/buffer.h"
#include "base/error.h"

/* Rewrites `content` as UTF-8 with LF line ends, no byte-order mark and no NUL. It may be UTF-8,
 * UTF-16 or UTF-32; bytes that are no UTF-8 are taken as Windows-1252, with a notice. */
bool encoding_normalize(struct buffer *content, const char *file, struct error *error);

/* The line and column of a byte in normalized text. */
struct place encoding_place(const char *text, size_t offset, const char *file);

#endif
