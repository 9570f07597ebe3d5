#ifndef RENDER_LATEX_BIBTEX_H
#define RENDER_LATEX_BIBTEX_H

#include "report/setup/citation.h"

void bibtex_write(const struct bibliography *bibliography, struct buffer *out);

#endif
