/* What the LaTeX writers share. Their output needs booktabs, graphicx and pgfplots, and suits any
 * class, engine and font encoding. */
#ifndef REPORT_LATEX_H
#define REPORT_LATEX_H

#include "report/chart.h"

/* Appends text so that it prints as itself, in ASCII. A character that the standard fonts lack is
 * shown by its code, as [U+4E2D]. */
void latex_escape(struct buffer *out, const char *text);
/* The same for a text that is set on one line first, as a caption is. TeX cannot measure much more
 * than 5 m, so past `most` characters the middle is left out. */
void latex_escape_within(struct buffer *out, const char *text, size_t most);
void latex_label(struct buffer *out, struct label label);
const char *latex_of(struct label label, struct arena *arena);

/* LaTeX holds only 52 floats that wait for a page, and their markers fill TeX's memory. So each
 * float counts as a load of one, and one more for so many markers, and a full load is followed by
 * \clearpage: within an exhibit, and between them. */
enum { LATEX_FULL_LOAD = 16, LATEX_MARKERS_A_LOAD = 120 };

void latex_add_load(struct buffer *out, size_t *load, size_t more, bool last);

/* Each returns its load. */
size_t latex_write_table(const struct table *table, struct buffer *out);
size_t latex_write_chart(const struct chart *chart, struct buffer *out);

/* A float is written as: open, its content, close. The content is set in a box first, so that TeX
 * itself can choose between one column and two, and shrink what would not fit. */
void latex_open_float(struct buffer *out);
/* Part 0 has the caption and the label; later parts continue it. */
void latex_close_float(struct buffer *out, const struct table *table, bool figure, size_t part,
                       bool last);

#endif
