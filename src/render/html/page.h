/* A web page in one file, and the text in it. */
#ifndef RENDER_HTML_PAGE_H
#define RENDER_HTML_PAGE_H

#include "base/index.h"
#include "report/table.h"

/* Up to and with its heading. */
void html_open_page(struct buffer *out, const char *title);
void html_close_page(struct buffer *out);

void html_text(struct buffer *out, const char *text);
/* <TAG>text</TAG> on a line. `tag` may go on with attributes. */
void html_element(struct buffer *out, const char *tag, const char *text);
void html_label(struct buffer *out, struct label label);
/* A section of caveats, if there are any. */
void html_notes(struct buffer *out, const struct index *notes);
/* An inline SVG of that width in pixels. It follows the screen as far as it stays legible, and then
 * scrolls. This empties `svg`. */
void html_drawing(struct buffer *out, struct buffer *svg, double width);

#endif
