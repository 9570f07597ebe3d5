/* setup.tex and report.tex. */
#ifndef RENDER_LATEX_DOCUMENT_H
#define RENDER_LATEX_DOCUMENT_H

#include "results/results.h"

/* A paragraph on the design, the measure, the tests and the processors. It needs no package. */
void latex_write_setup(const struct results *results, struct buffer *out);
/* `loads` has that of each exhibit; see float.h. */
void latex_write_document(const struct results *results, const size_t *loads, struct buffer *out);

#endif
