#include "base/error.h"

#include "base/text.h"

#include <stdio.h>

static void (*notice_handler)(const char *message);

void error_set_list(struct error *error, enum status status, const char *format, va_list arguments)
{
    error->status = status;
    vsnprintf(error->message, sizeof error->message, format, arguments);
}

void error_set(struct error *error, enum status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_set_list(error, status, format, arguments);
    va_end(arguments);
}

void error_prefix(struct error *error, const char *format, ...)
{
    const struct error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    error_set_list(error, cause.status, format, arguments);
    va_end(arguments);
    error_append(error, "%s", cause.message);
}

void error_append(struct error *error, const char *format, ...)
{
    const size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
}

void error_locate(struct error *error, struct place place)
{
    error->status = STATUS_BAD_INPUT;
    if (place.line && place.column)
        error_prefix(error, "%s:%zu:%zu: ", place.file, place.line, place.column);
    else if (place.line)
        error_prefix(error, "%s:%zu: ", place.file, place.line);
    else if (place.file)
        error_prefix(error, "%s: ", place.file);
}

void error_suggest(struct error *error, const char *wrong, const char *const *names, size_t count)
{
    enum { LISTED = 30 };
    const char *nearest = text_nearest(wrong, names, count);
    if (nearest) {
        error_append(error, "; did you mean '%s'?", nearest);
        return;
    }
    for (size_t i = 0; i < count && i < LISTED; i++)
        error_append(error, "%s%s", i ? ", " : "; choose from ", names[i]);
    if (count > LISTED)
        error_append(error, ", ...");
}

void error_notice(const char *format, ...)
{
    struct error notice;
    va_list arguments;
    va_start(arguments, format);
    error_set_list(&notice, STATUS_DONE, format, arguments);
    va_end(arguments);
    if (notice_handler)
        notice_handler(notice.message);
}

void error_on_notice(void (*handler)(const char *message))
{
    notice_handler = handler;
}
