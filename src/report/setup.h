/* What a report says of how its results came about. */
#ifndef REPORT_SETUP_H
#define REPORT_SETUP_H

#include "results/results.h"

struct sentences {
    const char **items;
    size_t count;
};

/* The design, the measure, the tests and the processors. */
struct sentences setup_describe(const struct results *results, struct arena *arena);
/* One for each source that the components cite. */
struct sentences setup_cite(const struct run *run, struct arena *arena);

#endif
