/* Running LaTeX. */
#ifndef RENDER_LATEX_PDF_H
#define RENDER_LATEX_PDF_H

#include "base/error.h"

/* Compiles the directory's report.tex to report.pdf, and says what of its text is shown as codes.
 * `lacks` is from latex_find_lacks. */
bool latex_compile(const char *directory, unsigned lacks, struct error *error);

#endif
