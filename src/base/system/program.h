/* Running another program, with no shell. */
#ifndef BASE_SYSTEM_PROGRAM_H
#define BASE_SYSTEM_PROGRAM_H

#include "base/buffer.h"

/* In a directory and in silence. Says whether it ran and ended with status 0. */
bool program_run(const char *const *arguments, const char *directory);
/* The same from its standard input to its standard output. After a failure, `output` has what it
 * wrote to standard error. */
bool program_filter(const char *const *arguments, const struct buffer *input,
                    struct buffer *output);

static inline bool program_exists(const char *name)
{
    return program_run((const char *const[]){name, "--version", NULL}, ".");
}

#endif
