/* Running LaTeX. */
#ifndef RENDER_LATEX_PDF_H
#define RENDER_LATEX_PDF_H

#include "base/error.h"

/* Compiles the directory's report.tex to report.pdf. */
bool latex_compile(const char *directory, struct error *error);

#endif
