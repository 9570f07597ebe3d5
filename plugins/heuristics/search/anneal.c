/* Simulated annealing through the objective's own scoring, so for any criterion and shop. */
#include "search.h"

enum { TRIAL_MOVES = 24, MOVES_A_CHECK = 8 };

/* So many scenarios, in vector lanes, cost as much again as one. */
static const double scenarios_a_step = 12;
/* With fewer tries of each move than this there is no time to recover from heat. */
static const double tries_for_full_heat = 30;
static const double last_temperature = 0.05; /* as a share of the first */

/* How far a job may move. Far moves seldom pay on a long sequence, so the reach grows by its root.
 */
static size_t reach_of(size_t jobs)
{
    enum { FULLY_REACHED = 50, BASE = 25, PER_ROOT = 3 };
    return jobs <= FULLY_REACHED ? jobs - 1 : BASE + (size_t)(PER_ROOT * sqrt((double)jobs));
}

/* The mean loss of the random moves that lose. */
static double typical_loss(struct search *search, const struct scenario_set *set, size_t reach,
                           double value, flowlab_job *sequence)
{
    double sum = 0;
    double count = 0;
    for (size_t tried = 0; tried < TRIAL_MOVES; tried++) {
        const struct move move = search_move(search_bits(&search->random), search->jobs, reach);
        search_apply(sequence, move);
        const double loss = search_value(search, set, sequence) - value;
        search_apply(sequence, search_reverse(move));
        sum += fmax(loss, 0);
        count += loss > 0;
    }
    return count > 0 ? sum / count : 0;
}

double search_move_cost(const struct search *search, size_t scenarios)
{
    return CALL_STEPS + search->extra_steps +
           (double)(search->jobs * search->instance->machines) *
               (1 + (double)scenarios / scenarios_a_step);
}

void search_anneal(struct search *search, const struct scenario_set *set, double heat,
                   struct budget budget, flowlab_job *sequence)
{
    const size_t jobs = search->jobs;
    const double cost = search_move_cost(search, set->scenarios->count);
    if (budget.steps < 2 * TRIAL_MOVES * cost)
        return;
    search_did(search, DEED_ANNEALING);
    const size_t reach = reach_of(jobs);
    const size_t short_reach = (reach + 3) / 4; /* for every other move */
    const double patience =
        fmin(1, budget.steps / cost / (double)(jobs * reach) / tries_for_full_heat);
    flowlab_job *current =
        memcpy(FLOWLAB_SCRATCH(search->call, flowlab_job, jobs), sequence, jobs * sizeof *sequence);
    double value = search_value(search, set, current);
    double best = value;
    const double hot = heat * patience * typical_loss(search, set, reach, value, current);
    for (double progress; !search->failed && (progress = search_progress(search, &budget)) < 1;
         budget.spent += MOVES_A_CHECK * cost) {
        const double temperature = hot * search_temperature(1, last_temperature, progress);
        for (size_t i = 0; i < MOVES_A_CHECK; i++) {
            const uint64_t bits = search_bits(&search->random);
            const struct move move = search_move(bits, jobs, i % 2 ? reach : short_reach);
            search_apply(current, move);
            const double trial = search_value(search, set, current);
            if (trial <= value + temperature * search->thresholds[bits >> 56])
                value = trial;
            else
                search_apply(current, search_reverse(move));
            if (value < best) {
                best = value;
                memcpy(sequence, current, jobs * sizeof *sequence);
                search_hand_in(search, set, sequence, best);
            }
        }
    }
}
