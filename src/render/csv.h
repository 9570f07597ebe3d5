/* RFC 4180, a field at a time. */
#ifndef RENDER_CSV_H
#define RENDER_CSV_H

#include "report/table.h"

/* Text that a spreadsheet would run as a formula gets an apostrophe in front. */
void csv_text(struct buffer *out, const char *text);
/* Ten significant digits; empty for a NaN. */
void csv_number(struct buffer *out, double value);
void csv_end_row(struct buffer *out);

void csv_write_table(const struct table *table, struct buffer *out);

#endif
