#include "results/extremes.h"

#include "stats/standings.h"

#include <math.h>

static const struct extremes none = {INFINITY, -INFINITY};

/* A NaN changes nothing. */
static void include(struct extremes *extremes, double least, double greatest)
{
    *extremes = (struct extremes){fmin(extremes->least, least), fmax(extremes->greatest, greatest)};
}

static struct extremes find_in_run(const struct results *results, size_t case_number,
                                   size_t instance, bool traced)
{
    const struct study *study = &results->run.study;
    const double reference = results->references[case_number][instance];
    struct extremes extremes = none;
    if (study->reference != REFERENCE_BEST || !study->cases[case_number].certain)
        include(&extremes, reference, reference);
    for (size_t h = 0; h < results_heuristics(results); h++) {
        const double value = results_sample(results, QUANTITY_OBJECTIVE, case_number, h)[instance];
        include(&extremes, value, value);
        const struct detail *detail =
            traced ? results_detail(results, case_number, instance, h) : NULL;
        for (size_t i = 0; detail && i < detail->point_count; i++) {
            const double earlier = results_point(results, detail, i, case_number).value;
            include(&extremes, earlier, earlier);
        }
    }
    return extremes;
}

/* The cases of a problem are chained by `next`, which is 0 after the last. `units` is all `none`,
 * before and after. */
static void pool(const struct study *study, size_t first, const size_t *next,
                 struct extremes *const *found, struct extremes *units)
{
    enum { GATHER, HAND_OUT, CLEAR, PASSES };
    for (size_t pass = GATHER; pass < PASSES; pass++) {
        size_t c = first;
        do {
            for (size_t i = 0; i < study->cases[c].instances; i++) {
                struct extremes *unit = &units[study_unit(&study->cases[c], i)];
                if (pass == GATHER)
                    include(unit, found[c][i].least, found[c][i].greatest);
                else if (pass == HAND_OUT)
                    found[c][i] = *unit;
                else
                    *unit = none;
            }
            c = next[c];
        } while (c);
    }
}

struct extremes *const *extremes_find(const struct results *results, bool traced,
                                      struct arena *arena)
{
    const struct study *study = &results->run.study;
    struct extremes **found = NEW(arena, struct extremes *, study->case_count);
    struct extremes *units = NEW(arena, struct extremes, study->unit_count);
    size_t *next = NEW(arena, size_t, study->case_count);
    for (size_t unit = 0; unit < study->unit_count; unit++)
        units[unit] = none;
    for (size_t c = 0; c < study->case_count; c++) {
        const size_t first = study->cases[c].problem;
        found[c] = NEW(arena, struct extremes, study->cases[c].instances);
        for (size_t i = 0; i < study->cases[c].instances; i++)
            found[c][i] = find_in_run(results, c, i, traced);
        if (first != c) {
            next[c] = next[first];
            next[first] = c;
        }
    }
    for (size_t c = 0; c < study->case_count; c++)
        if (study->cases[c].certain && study->cases[c].problem == c)
            pool(study, c, next, found, units);
    return found;
}

static void measure_case(struct results *results, size_t case_number,
                         const struct extremes *extremes)
{
    const struct study *study = &results->run.study;
    const size_t instances = study->cases[case_number].instances;
    const double sign = study->maximize ? -1 : 1;
    double *references = results->references[case_number];
    for (size_t i = 0; study->reference == REFERENCE_BEST && i < instances; i++)
        references[i] = study->maximize ? extremes[i].greatest : extremes[i].least;
    for (size_t h = 0; !isnan(references[0]) && h < results_heuristics(results); h++) {
        const double *values = results_sample(results, QUANTITY_OBJECTIVE, case_number, h);
        double *errors = results_sample(results, QUANTITY_ERROR, case_number, h);
        double sum = 0;
        for (size_t i = 0; i < instances; i++) {
            errors[i] = standings_error(study->measure, sign * values[i], sign * references[i],
                                        extremes[i].greatest - extremes[i].least);
            sum += errors[i];
        }
        results->outcomes[case_number * results_heuristics(results) + h]
            .statistics[STATISTIC_ERROR] = sum;
    }
}

void extremes_measure_runs(struct results *results)
{
    const struct study *study = &results->run.study;
    if (!study->pools_runs || (study->reference != REFERENCE_BEST && study->measure != MEASURE_RDI))
        return;
    struct arena arena = {0};
    struct extremes *const *extremes = extremes_find(results, false, &arena);
    for (size_t c = 0; c < study->case_count; c++)
        if (study->cases[c].certain)
            measure_case(results, c, extremes[c]);
    arena_destroy(&arena);
}
