/* What the libFuzzer targets share. `./dev fuzz` builds and runs them. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "base/system/encoding.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Each target defines this. It aborts when a promise of its reader is broken. */
static void read_text(const char *text, struct arena *arena, struct error *error);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    struct buffer content = {0};
    struct arena arena = {0};
    struct error error;
    buffer_add(&content, bytes, length);
    if (encoding_normalize(&content, "f", (struct encoding){0}, &error))
        read_text(content.bytes, &arena, &error);
    arena_destroy(&arena);
    buffer_destroy(&content);
    return 0;
}

#endif
