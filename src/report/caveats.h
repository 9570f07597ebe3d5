/* What a reader must know before trusting the numbers. */
#ifndef REPORT_CAVEATS_H
#define REPORT_CAVEATS_H

#include "report/table.h"
#include "results/slice.h"

/* Explains failures, budgets, limits, records, what is left out and times too short to trust, where
 * there are any. */
void caveats_add(const struct view *view, struct table *table);
const char *caveats_of_run(const struct results *results, struct arena *arena);
/* What gives cause to doubt that a user's code was run as it should be. */
struct index caveats_of_code(const struct results *results, struct arena *arena);
/* Those, and those of base/caveat.h from when the experiment or the file of results was read. */
struct index caveats_told(const struct results *results, struct arena *arena);

/* Says which values are lower estimates, or is "". Without an exhibit it is about all cases. */
const char *caveats_of_estimates(const struct results *results, const struct exhibit *exhibit,
                                 struct arena *arena);

#endif
