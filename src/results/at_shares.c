#include "results/at_shares.h"

#include "stats/standings.h"
#include "store/record.h"

#include <math.h>

/* The mean value and error of the last sequence handed in by a checkpoint, or NULL. */
static const double *find_point(const struct results *whole, size_t case_number, size_t instance,
                                size_t heuristic, uint32_t checkpoint)
{
    const struct study *study = &whole->run.study;
    const struct detail *detail = results_detail(whole, case_number, instance, heuristic);
    const double *last = NULL;
    for (size_t i = 0; i < detail->point_count; i++) {
        const double *point = detail->points + i * record_point_length(study);
        if (point[0] <= checkpoint)
            last = point + 1 + 2 * (case_number % study->group_cases);
    }
    return last;
}

/* Wins and ranks are taken in each realization, so a trace gives them only where there is one. */
static void find_quantities(const struct results *whole, size_t case_number, size_t instance,
                            uint32_t checkpoint, struct standings *standings, double *quantities)
{
    const size_t heuristics = results_heuristics(whole);
    for (size_t i = 0; i < QUANTITY_COUNT * heuristics; i++)
        quantities[i] = NAN;
    for (size_t h = 0; h < heuristics; h++) {
        const double *point = find_point(whole, case_number, instance, h, checkpoint);
        quantities[QUANTITY_OBJECTIVE * heuristics + h] = standings->values[h][0] =
            point ? point[0] : NAN;
        quantities[QUANTITY_ERROR * heuristics + h] = point ? point[1] : NAN;
    }
    if (whole->run.study.realizations > 1)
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
    double *no_seconds = NEW(&results.arena, double, heuristics);
    for (size_t h = 0; h < heuristics; h++)
        no_seconds[h] = NAN;
    results_prepare(&results);
    for (size_t c = 0; c < study->case_count; c++) {
        results.traits[c] = whole->traits[c / shares.count];
        for (size_t instance = 0; instance < study->instances; instance++) {
            find_quantities(whole, c / shares.count, instance, shares.checkpoints[c % shares.count],
                            &standings, quantities);
            results_add(&results, c, instance, quantities, no_seconds);
        }
    }
    results_finish(&results);
    for (size_t i = 0; i < study->case_count * heuristics; i++)
        results.outcomes[i].statistics[STATISTIC_FAILURES] = results_statistics(
            whole, i / heuristics / shares.count, i % heuristics)[STATISTIC_FAILURES];
    return results;
}
