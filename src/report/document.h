/* setup.tex and report.tex. */
#ifndef REPORT_DOCUMENT_H
#define REPORT_DOCUMENT_H

#include "report/results.h"

/* A paragraph on the design, the measure, the tests and the machine. It needs no package. */
void document_setup(const struct results *results, struct buffer *out);
/* `loads` has that of each exhibit; see latex.h. */
void document_report(const struct results *results, const size_t *loads, struct buffer *out);

#endif
