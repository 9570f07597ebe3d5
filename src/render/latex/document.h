/* setup.tex and report.tex. */
#ifndef RENDER_LATEX_DOCUMENT_H
#define RENDER_LATEX_DOCUMENT_H

#include "experiment/report_section/spec.h"
#include "report/setup/prose.h"

/* A paragraph on the design, the measure, the tests and the processors. It needs no package. */
void latex_write_setup(const struct prose *prose, struct buffer *out);
/* `loads` has that of each exhibit; see float.h. `lacks` has what latex_find_lacks gave for all
 * files so far, and gets this one's. */
void latex_write_document(const struct spec *spec, const struct prose *setup, const size_t *loads,
                          unsigned *lacks, struct buffer *out);

#endif
