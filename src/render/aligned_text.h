/* Tables as aligned text: for a terminal, and as Markdown. */
#ifndef RENDER_ALIGNED_TEXT_H
#define RENDER_ALIGNED_TEXT_H

#include "report/table.h"

void aligned_text_write(const struct table *table, struct buffer *out);
void aligned_text_write_markdown(const struct table *table, struct buffer *out);

#endif
