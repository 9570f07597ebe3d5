/* What the LaTeX writers share. Their output needs booktabs, graphicx and pgfplots, and suits any
 * class, engine and font encoding. */
#ifndef REPORT_LATEX_H
#define REPORT_LATEX_H

#include "report/table.h"

/* Appends text so that it prints as itself, in ASCII. A character that the standard fonts lack is
 * shown by its code, as [U+4E2D]. */
void latex_escape(struct buffer *out, const char *text);
void latex_label(struct buffer *out, struct label label);
const char *latex_of(struct label label, struct arena *arena);

/* A float is written as: open, its content, close. The content is set in a box first, so that TeX
 * itself can choose between one column and two, and shrink what would not fit. */
void latex_open_float(struct buffer *out);
/* Part 0 has the caption and the label; later parts continue it. */
void latex_close_float(struct buffer *out, const struct table *table, bool figure, size_t part,
                       bool last);

#endif
