#ifndef RENDER_SVG_H
#define RENDER_SVG_H

#include "base/buffer.h"

/* Text for an element or an attribute, cut to `most` characters. */
void svg_text(struct buffer *out, const char *text, size_t most);

#endif
