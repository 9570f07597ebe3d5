/* Users' text in LaTeX, for any class, engine and font encoding. */
#ifndef RENDER_LATEX_ESCAPE_H
#define RENDER_LATEX_ESCAPE_H

#include "report/table.h"

/* Appends text so that it prints as itself, in ASCII. A character that the standard fonts lack is
 * shown by its code, as [U+4E2D]. */
void latex_escape(struct buffer *out, const char *text);
/* The same for a text that is set on one line first, as a caption is. TeX cannot measure much more
 * than 5 m, so past `most` characters the middle is left out. */
void latex_escape_within(struct buffer *out, const char *text, size_t most);
void latex_label(struct buffer *out, struct label label);

#endif
