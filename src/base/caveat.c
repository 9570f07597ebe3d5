#include "base/caveat.h"

#include "base/error.h"

static struct arena arena;
static struct index kept;

void caveat_tell(const char *format, ...)
{
    struct error notice;
    va_list arguments;
    va_start(arguments, format);
    error_set_list(&notice, STATUS_DONE, format, arguments);
    va_end(arguments);
    error_notice("%s", notice.message);
    caveat_keep(notice.message);
}

void caveat_keep(const char *text)
{
    index_add_copy(&kept, &arena, text);
}

const struct index *caveat_all(void)
{
    return &kept;
}
