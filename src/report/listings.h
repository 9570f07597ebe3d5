/* The CSV files with a row for each result. */
#ifndef REPORT_LISTINGS_H
#define REPORT_LISTINGS_H

#include "report/results.h"

void listings_summary(const struct results *results, struct buffer *out);
void listings_instances(const struct results *results, struct buffer *out);
void listings_timings(const struct results *results, struct buffer *out);
void listings_failures(const struct results *results, struct buffer *out);

#endif
