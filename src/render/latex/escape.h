/* Users' text in LaTeX, for any class, engine and font encoding. */
#ifndef RENDER_LATEX_ESCAPE_H
#define RENDER_LATEX_ESCAPE_H

#include "report/table.h"

/* Appends text so that it prints as itself. What the standard fonts lack goes to \flowlabtext, if
 * the document has that from scripts.tex, and is otherwise shown by its codes, as [U+4E2D]. */
void latex_escape(struct buffer *out, const char *text);
/* The same for a text that is set on one line first, as a caption is. TeX cannot measure much more
 * than 5 m, so past `most` characters the middle is left out. */
void latex_escape_within(struct buffer *out, const char *text, size_t most);
void latex_label(struct buffer *out, struct label label);

/* Whether some TeX that was written here has text that needs another font, or that stays codes. */
enum { LATEX_LACKS_FONT = 1, LATEX_LACKS_SCRIPT = 2 };
unsigned latex_find_lacks(const char *tex);

#endif
