#ifndef RENDER_HTML_TABLE_H
#define RENDER_HTML_TABLE_H

#include "report/table.h"

/* The table and its note, without the caption. */
void html_write_table(const struct table *table, struct buffer *out);

#endif
