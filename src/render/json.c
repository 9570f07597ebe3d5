#include "render/json.h"

#include "base/text.h"

void json_text(struct buffer *out, const char *text)
{
    buffer_put_char(out, '"');
    while (*text) {
        const char *start = text;
        const int32_t character = text_next(&text);
        if (character < ' ' || character == 0xfffd)
            buffer_format(out, "\\u%04x", (unsigned)character);
        else if (character == '"' || character == '\\')
            buffer_format(out, "\\%c", *start);
        else
            buffer_add(out, start, (size_t)(text - start));
    }
    buffer_put_char(out, '"');
}
