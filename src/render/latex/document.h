/* setup.tex and report.tex. */
#ifndef RENDER_LATEX_DOCUMENT_H
#define RENDER_LATEX_DOCUMENT_H

#include "report/report.h"
#include "report/setup/prose.h"

/* Zero is empty. */
struct latex_document {
    struct buffer lead; /* the finding and its ranking */
    struct buffer rest;
    size_t load; /* see float.h */
    bool full;   /* the floats so far are to be set before the next */
    bool has_charts;
};

/* On the design, the measure, the tests and the processors. It needs no package. */
void latex_write_setup(const struct prose *prose, struct buffer *out);
/* An item that has a file of its own. The first is a ranking. */
void latex_add_item(struct latex_document *document, const struct report_item *item, size_t load);
/* Or else that ranking is written into the document. */
void latex_embed_ranking(struct latex_document *document, const struct report_item *ranking);
/* `lacks` has what latex_find_lacks gave for all files so far, and gets this one's. */
void latex_write_document(const struct latex_document *document, const char *title,
                          const struct prose *setup, unsigned *lacks, struct buffer *out);
void latex_destroy_document(struct latex_document *document);

#endif
