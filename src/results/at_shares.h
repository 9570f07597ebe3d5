/* Results as they stood at shares of the time limit. */
#ifndef RESULTS_AT_SHARES_H
#define RESULTS_AT_SHARES_H

#include "results/results.h"

/* Results of shares_study, which lives in `arena`. A heuristic that had handed in nothing by then
 * has no value there, and no failure. Destroy them as any others. */
struct results results_at_shares(const struct results *whole, struct shares shares,
                                 struct arena *arena);

#endif
