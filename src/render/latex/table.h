#ifndef RENDER_LATEX_TABLE_H
#define RENDER_LATEX_TABLE_H

#include "report/table.h"

/* It needs booktabs and graphicx. Returns its load; see float.h. */
size_t latex_write_table(const struct table *table, struct buffer *out);

#endif
