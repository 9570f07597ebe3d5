#include "render/markup.h"

#include "base/text.h"

#include <utf8proc.h>

void markup_character(struct buffer *out, int32_t character)
{
    utf8proc_uint8_t bytes[4];
    if (character < ' ' || (character >= 0x7f && character < 0xa0) ||
        (character & 0xfffe) == 0xfffe)
        buffer_put_char(out, ' ');
    else if (character < 0x7f && strchr("<>&\"'", character))
        buffer_format(out, "&#%d;", character);
    else if (character < 0x7f)
        buffer_put_char(out, (char)character);
    else
        buffer_add(out, bytes, (size_t)utf8proc_encode_char(character, bytes));
}

void markup_text(struct buffer *out, const char *text)
{
    while (*text)
        markup_character(out, text_next(&text));
}
