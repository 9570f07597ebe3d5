#include "render/svg.h"

#include "base/text.h"

void svg_text(struct buffer *out, const char *text, size_t most)
{
    for (size_t shown = 0; *text; shown++) {
        const int32_t character =
            shown + 1 == most && text_width(text) > 1 ? (int32_t)U'…' : text_next(&text);
        const bool allowed = character >= ' ' && (character & 0xfffe) != 0xfffe;
        buffer_format(out,
                      allowed && (character > '~' || strchr("<>&\"'", character)) ? "&#%d;" : "%c",
                      allowed ? character : ' ');
        if (shown + 1 == most)
            break;
    }
}
