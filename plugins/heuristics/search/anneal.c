/* Simulated annealing through the objective's own scoring, so for any criterion and shop. */
#include "search.h"

enum { PROBES = 24, MOVES_A_CHECK = 8, CALL_STEPS = 60 };

static struct move reverse(struct move move)
{
    return (struct move){move.from, move.end, move.tail, move.head};
}

/* The mean loss of the random moves that lose. */
static double typical_loss(struct search *search, const struct judge *judge, size_t reach,
                           double value, flowlab_job *sequence)
{
    double sum = 0;
    double count = 0;
    for (size_t probe = 0; probe < PROBES; probe++) {
        const struct move move = search_move(search_bits(&search->random), search->jobs, reach);
        search_apply(sequence, move);
        const double loss = search_value(search, judge, sequence) - value;
        search_apply(sequence, reverse(move));
        sum += fmax(loss, 0);
        count += loss > 0;
    }
    return count > 0 ? sum / count : 0;
}

void search_anneal(struct search *search, const struct judge *judge, double heat,
                   struct budget budget, flowlab_job *sequence)
{
    const size_t jobs = search->jobs;
    const size_t scenarios = judge->scenarios->count;
    const double cost =
        CALL_STEPS + (double)(jobs * search->instance->machines) * (1 + (double)scenarios / 12);
    if (budget.steps < 2 * PROBES * cost)
        return;
    const size_t reach = jobs <= 50 ? jobs - 1 : 25 + (size_t)(3 * sqrt((double)jobs));
    /* With few moves a job there is no time to recover from heat. */
    const double patience = fmin(1, budget.steps / cost / (double)(jobs * reach) / 30);
    flowlab_job *current =
        memcpy(FLOWLAB_SCRATCH(search->call, flowlab_job, jobs), sequence, jobs * sizeof *sequence);
    double value = search_value(search, judge, current);
    double best = value;
    const double hot = heat * patience * typical_loss(search, judge, reach, value, current);
    for (double progress; !search->failed && (progress = search_progress(&budget)) < 1;
         budget.spent += MOVES_A_CHECK * cost) {
        const double temperature = hot * search_temperature(1, 0.05, progress);
        for (size_t i = 0; i < MOVES_A_CHECK; i++) {
            const uint64_t bits = search_bits(&search->random);
            const struct move move = search_move(bits, jobs, i % 2 ? reach : (reach + 3) / 4);
            search_apply(current, move);
            const double trial = search_value(search, judge, current);
            if (trial <= value + temperature * search->thresholds[bits >> 56])
                value = trial;
            else
                search_apply(current, reverse(move));
            if (value < best) {
                best = value;
                memcpy(sequence, current, jobs * sizeof *sequence);
            }
        }
    }
}
