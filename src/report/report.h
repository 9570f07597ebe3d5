/* Everything that is made from results. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/results.h"

/* Writes the report's files, and removes those of an earlier report that would now be stale. */
bool report_write(const struct results *results, const char *directory, struct error *error);
/* Compiles report.tex there to report.pdf. */
bool report_compile(const char *directory, struct error *error);
/* The overall ranking, for a terminal. */
void report_ranking(const struct results *results, struct buffer *out);

#endif
