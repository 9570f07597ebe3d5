/* Results as they stood at shares of the time limit. */
#ifndef RESULTS_AT_SHARES_H
#define RESULTS_AT_SHARES_H

#include "results/extremes.h"

/* Reads the traces of results. */
struct tracer {
    const struct results *results;
    /* The relative deviation index has one scale for all moments, which early values widen. Where
     * only final values are shown, it keeps their scale. */
    bool rescales;
    struct extremes *const *extremes;
};

struct tracer tracer_create(const struct results *results, bool final_only, struct arena *arena);
/* A point of a heuristic's trace, with its error as every table at a share has it. */
struct point tracer_point(const struct tracer *tracer, size_t case_number, size_t instance,
                          size_t heuristic, size_t number);
/* The case whose values say which sequence is best: that of the first objective. */
static inline size_t tracer_deciding_case(const struct study *study, size_t case_number)
{
    return study_objective_of(study, case_number) ? case_number - case_number % study->group_cases
                                                  : case_number;
}

/* Whether a case shows the best sequence up to each moment, and not the last. */
static inline bool tracer_keeps_best(const struct study *study, size_t case_number)
{
    return study->cases[tracer_deciding_case(study, case_number)].certain;
}

/* Results of shares_study, which lives in `arena`. A heuristic that had handed in nothing by then
 * has no value there, and no failure. Destroy them as any others. */
struct results results_at_shares(const struct results *whole, struct shares shares,
                                 struct arena *arena);

#endif
