/* What a report says of how its results came about, in words fit for a paper. */
#ifndef REPORT_SETUP_SETUP_H
#define REPORT_SETUP_SETUP_H

#include "report/setup/prose.h"
#include "results/results.h"

/* The heuristics, the instances, the time limit, the measure, the tests and the processors. */
struct prose setup_describe(const struct results *results, struct arena *arena);

#endif
