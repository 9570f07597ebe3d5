/* Users' text in SVG and HTML. */
#ifndef RENDER_MARKUP_H
#define RENDER_MARKUP_H

#include "base/buffer.h"

/* For an element, or an attribute in quotes. What XML forbids becomes a space. */
void markup_text(struct buffer *out, const char *text);
void markup_character(struct buffer *out, int32_t character);

#endif
