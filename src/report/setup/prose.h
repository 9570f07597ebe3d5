/* Paragraphs with citations, as data. */
#ifndef REPORT_SETUP_PROSE_H
#define REPORT_SETUP_PROSE_H

#include "report/setup/citation.h"

/* Some text, and then perhaps the works that it cites. A line feed ends a sentence, and an
 * empty line a paragraph. */
struct passage {
    const char *text;
    size_t *works; /* positions in the bibliography */
    size_t work_count;
};

/* Set `arena`; the rest starts as zero. */
struct prose {
    struct arena *arena;
    struct passage *passages;
    size_t passage_count;
    struct bibliography bibliography;
    struct index notes; /* to follow it, each on a line of its own */
    struct buffer text; /* to write to: what is in no passage yet */
};

/* Ends a passage, or adds to its citations if nothing was written since. The citation may be empty.
 */
void prose_cite(struct prose *prose, const char *citation);

#endif
