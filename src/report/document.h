/* setup.tex and report.tex. */
#ifndef REPORT_DOCUMENT_H
#define REPORT_DOCUMENT_H

#include "report/results.h"

/* A paragraph on the design, the measure, the tests and the machine. It needs no package. */
void document_setup(const struct results *results, struct buffer *out);
void document_report(const struct results *results, struct buffer *out);

#endif
