/* How functions fail: they fill a struct error and return false (or NULL). */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <flowlab/plugin.h>
#include <stdarg.h>
#include <stdbool.h>

/* Also the program's exit status. */
enum status { STATUS_DONE = 0, STATUS_FAILED = 1, STATUS_BAD_INPUT = 2 };

struct error {
    enum status status;
    char message[4096];
};

/* A place in a user's file. The line and the column count from 1, and are 0 when unknown. */
struct place {
    const char *file;
    size_t line;
    size_t column;
};

void error_set(struct error *error, enum status status, const char *format, ...)
    FLOWLAB_PRINTF(3, 4);
void error_set_list(struct error *error, enum status status, const char *format, va_list arguments)
    FLOWLAB_PRINTF(3, 0);
void error_prefix(struct error *error, const char *format, ...) FLOWLAB_PRINTF(2, 3);
void error_append(struct error *error, const char *format, ...) FLOWLAB_PRINTF(2, 3);
/* Puts "file:line:column: " in front, and blames the input. */
void error_locate(struct error *error, struct place place);
/* Appends the nearest of `names` to `wrong` if one is near, and otherwise lists them. */
void error_suggest(struct error *error, const char *wrong, const char *const *names, size_t count);

/* These are false, for `return FAIL(...)`. */
#define FAIL(error, ...) (error_set(error, STATUS_FAILED, __VA_ARGS__), false)
#define REFUSE(error, ...) (error_set(error, STATUS_BAD_INPUT, __VA_ARGS__), false)
#define REFUSE_AT(error, place, ...) \
    (error_set(error, STATUS_BAD_INPUT, __VA_ARGS__), error_locate(error, place), false)

/* Tells the user of something that is no failure. Silent until there is a handler. */
void error_notice(const char *format, ...) FLOWLAB_PRINTF(1, 2);
void error_on_notice(void (*handler)(const char *message));

#endif
