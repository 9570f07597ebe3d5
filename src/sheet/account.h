/* How a file was read, gathered on the way and told once it is. */
#ifndef SHEET_ACCOUNT_H
#define SHEET_ACCOUNT_H

#include "base/error.h"
#include "base/index.h"

/* Set the arena; the rest starts as zero. */
struct account {
    struct arena *arena;
    struct index reasons;
    struct omission *omissions; /* for each reason */
    struct index notes;
    const char *advice; /* on how to overrule the omissions; or NULL */
};

/* Something that was not read, such as "column 'Total'", and why. */
void account_omit(struct account *account, const char *reason, const char *format, ...)
    FLOWLAB_PRINTF(3, 4);
/* The same for a run of lines. */
void account_omit_lines(struct account *account, const char *reason, size_t first, size_t last);
/* A sentence on something that could be read in another way. */
void account_note(struct account *account, const char *format, ...) FLOWLAB_PRINTF(2, 3);
/* Adds all that is in `other`, which has the same arena. */
void account_take(struct account *account, const struct account *other);
/* Up to three notices: what was read (NULL to leave that out), what was not, and the notes. */
void account_tell(const struct account *account, const char *file, const char *summary);

/* "a, b and c", with long names and long lists cut short. */
const char *account_list(const struct account *account, const char *const *names, size_t count);

#endif
