#ifndef RENDER_JSON_H
#define RENDER_JSON_H

#include "base/buffer.h"

/* A string, in its quotes. */
void json_text(struct buffer *out, const char *text);

#endif
