#include "results/at_shares.h"

#include "stats/standings.h"

#include <math.h>

struct tracer tracer_create(const struct results *results, bool final_only, struct arena *arena)
{
    const bool rescales = results->run.study.measure == MEASURE_RDI && !final_only;
    return (struct tracer){results, rescales, extremes_find(results, rescales, arena)};
}

/* The index reaches from the least value of any moment, unless it has a reference of its own. */
static double find_reference(const struct tracer *tracer, size_t case_number, size_t instance)
{
    const struct study *study = &tracer->results->run.study;
    const double reference = tracer->results->references[case_number][instance];
    return tracer->rescales && (study->reference == REFERENCE_BEST || isnan(reference))
               ? tracer->extremes[case_number][instance].least
               : reference;
}

struct point tracer_point(const struct tracer *tracer, size_t case_number, size_t instance,
                          size_t heuristic, size_t number)
{
    const struct results *results = tracer->results;
    const struct study *study = &results->run.study;
    const struct extremes extremes = tracer->extremes[case_number][instance];
    const double reference = find_reference(tracer, case_number, instance);
    struct point point = results_point(
        results, results_detail(results, case_number, instance, heuristic), number, case_number);
    if (tracer->rescales || (study->cases[case_number].certain && !isnan(reference)))
        point.error = standings_error(study->measure, point.value, reference,
                                      extremes.greatest - extremes.least);
    return point;
}

/* NOT_FOUND if the heuristic had handed in nothing by then. */
static size_t find_point(const struct results *results, size_t case_number, size_t instance,
                         size_t heuristic, uint32_t checkpoint)
{
    const struct detail *detail = results_detail(results, case_number, instance, heuristic);
    const bool best = tracer_keeps_best(&results->run.study, case_number);
    const size_t deciding = tracer_deciding_case(&results->run.study, case_number);
    size_t found = NOT_FOUND;
    double least = INFINITY;
    for (size_t i = 0; i < detail->point_count; i++) {
        const struct point point = results_point(results, detail, i, deciding);
        if (point.checkpoint <= checkpoint && (!best || point.value <= least)) {
            found = i;
            least = point.value;
        }
    }
    return found;
}

static bool are_all_final(const struct results *results, struct shares shares)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    if (shares.checkpoints[0] < CHECKPOINT_WHOLE)
        return false;
    for (size_t c = 0; c < study->case_count; c++)
        for (size_t i = 0; i < study->instances * heuristics; i++) {
            const size_t found =
                find_point(results, c, i / heuristics, i % heuristics, CHECKPOINT_WHOLE);
            if (found != NOT_FOUND &&
                found + 1 < results_detail(results, c, i / heuristics, i % heuristics)->point_count)
                return false;
        }
    return true;
}

/* Wins and ranks are taken in each realization, so a trace gives them only where there is one, or
 * where all are alike. */
static void find_quantities(const struct tracer *tracer, size_t case_number, size_t instance,
                            uint32_t checkpoint, struct standings *standings, double *quantities)
{
    const struct results *whole = tracer->results;
    const size_t heuristics = results_heuristics(whole);
    for (size_t i = 0; i < QUANTITY_COUNT * heuristics; i++)
        quantities[i] = NAN;
    for (size_t h = 0; h < heuristics; h++) {
        const size_t found = find_point(whole, case_number, instance, h, checkpoint);
        const struct point point = found == NOT_FOUND
                                       ? (struct point){NAN, NAN, NAN}
                                       : tracer_point(tracer, case_number, instance, h, found);
        quantities[QUANTITY_OBJECTIVE * heuristics + h] = standings->values[h][0] = point.value;
        quantities[QUANTITY_ERROR * heuristics + h] = point.error;
    }
    if (whole->run.study.realizations > 1 && !whole->run.study.cases[case_number].certain)
        return;
    standings_compare(standings, 1);
    for (size_t h = 0; h < heuristics; h++) {
        quantities[QUANTITY_WINS * heuristics + h] = standings->wins[h][0];
        quantities[QUANTITY_RANK * heuristics + h] = standings->ranks[h][0];
    }
}

struct results results_at_shares(const struct results *whole, struct shares shares,
                                 struct arena *arena)
{
    const size_t heuristics = results_heuristics(whole);
    struct results results = {.run = whole->run, .spec = whole->spec, .whole = whole};
    const struct study *study = &results.run.study;
    results.run.study = shares_study(&whole->run.study, shares, arena);
    struct standings standings = standings_create(&results.arena, heuristics, MEASURE_ABSOLUTE);
    double *quantities = NEW(&results.arena, double, (QUANTITY_COUNT * heuristics));
    const struct tracer tracer = tracer_create(whole, are_all_final(whole, shares), &results.arena);
    results.rescaled = tracer.rescales;
    double *no_seconds = NEW(&results.arena, double, heuristics);
    for (size_t h = 0; h < heuristics; h++)
        no_seconds[h] = NAN;
    results_prepare(&results);
    for (size_t c = 0; c < study->case_count; c++) {
        results.traits[c] = whole->traits[c / shares.count];
        for (size_t instance = 0; instance < study->instances; instance++) {
            find_quantities(&tracer, c / shares.count, instance,
                            shares.checkpoints[c % shares.count], &standings, quantities);
            results_add(&results, c, instance, quantities,
                        find_reference(&tracer, c / shares.count, instance), no_seconds);
        }
    }
    results_finish(&results);
    for (size_t i = 0; i < study->case_count * heuristics; i++)
        results.outcomes[i].statistics[STATISTIC_FAILURES] = results_statistics(
            whole, i / heuristics / shares.count, i % heuristics)[STATISTIC_FAILURES];
    return results;
}
