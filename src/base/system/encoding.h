/* The one place where the bytes of a user's file become text. */
#ifndef BASE_SYSTEM_ENCODING_H
#define BASE_SYSTEM_ENCODING_H

#include "base/buffer.h"
#include "base/error.h"

/* Zero has it guessed. */
struct encoding {
    const char *name;   /* as iconv knows it, if the user has said */
    const char *advice; /* how the user could say, or NULL */
};

/* Rewrites `content` as UTF-8 with LF line ends, no byte-order mark and no NUL. UTF-8, UTF-16 and
 * UTF-32 are told apart; bytes that are none of them are taken as Windows-1252, with a notice. */
bool encoding_normalize(struct buffer *content, const char *file, struct encoding encoding,
                        struct error *error);

/* The line and column of a byte in normalized text. */
struct place encoding_place(const char *text, size_t offset, const char *file);

#endif
