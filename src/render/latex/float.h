/* The float around a table or a figure, with its caption and note. */
#ifndef RENDER_LATEX_FLOAT_H
#define RENDER_LATEX_FLOAT_H

#include "report/table.h"

/* LaTeX holds only 52 floats that wait for a page, and their markers fill TeX's memory. So each
 * float counts as a load of one, and one more for so many markers, and a full load is followed by
 * \clearpage: within an exhibit, and between them. */
enum { LATEX_FULL_LOAD = 16, LATEX_MARKERS_A_LOAD = 120 };

static inline bool latex_becomes_full(size_t load, size_t more)
{
    return (load + more) / LATEX_FULL_LOAD > load / LATEX_FULL_LOAD;
}

void latex_add_load(struct buffer *out, size_t *load, size_t more, bool last);

/* A float is written as: open, its content, close. The content is set in a box first, so that TeX
 * itself can choose between one column and two, and shrink what would not fit. */
void latex_open_float(struct buffer *out);
/* Part 0 has the caption and the label; later parts continue it. */
void latex_close_float(struct buffer *out, const struct table *table, bool figure, size_t part,
                       bool last);

#endif
