/* Iterated greedy (Ruiz and Stützle, 2007) for the plain makespan, where all insertions of a job
 * cost as much as three scorings. */
#include "search.h"

/* Both are the values that the paper recommends. */
enum { REMOVED = 4 };

static const double heat = 0.04; /* the temperature, as a share of the mean time */

struct walk {
    struct search *search;
    struct inserter inserter;
    struct budget budget;
};

static double reinsert(struct walk *walk, flowlab_job *sequence, size_t length)
{
    walk->budget.spent += 2 * (double)(length * walk->search->instance->machines);
    return insertion_place(&walk->inserter, sequence, length);
}

static void remove_random(struct search *search, flowlab_job *sequence, size_t length)
{
    insertion_move(sequence, (size_t)(search_bits(&search->random) % length), length - 1);
}

/* Reinserts random jobs until as many as there are have brought nothing. */
static double descend(struct walk *walk, flowlab_job *sequence, double value)
{
    const size_t jobs = walk->search->jobs;
    for (size_t idle = 0; idle < jobs && search_progress(walk->search, &walk->budget) < 1; idle++) {
        remove_random(walk->search, sequence, jobs);
        const double trial = reinsert(walk, sequence, jobs - 1);
        if (trial < value * (1 - 1e-12))
            idle = 0;
        value = trial;
    }
    return value;
}

void search_iterated_greedy(struct search *search, const struct scenario_set *midpoints,
                            struct budget budget, flowlab_job *sequence)
{
    const size_t jobs = search->jobs;
    const size_t operations = jobs * search->instance->machines;
    const size_t bytes = jobs * sizeof *sequence;
    const size_t removed = jobs > REMOVED ? REMOVED : jobs - 1;
    struct walk walk = {search, insertion_prepare(search->call, midpoints->scenarios), budget};
    flowlab_job *current = FLOWLAB_SCRATCH(search->call, flowlab_job, jobs);
    flowlab_job *trial = FLOWLAB_SCRATCH(search->call, flowlab_job, jobs);
    double temperature = 0;
    for (size_t i = 0; i < operations; i++)
        temperature += heat * midpoints->scenarios->times[i] / (double)operations;
    double value = descend(&walk, sequence, search_value(search, midpoints, sequence));
    double best = value;
    memcpy(current, sequence, bytes);
    if (search_progress(search, &walk.budget) >= 1)
        search_did(search, DEED_LOCAL_SEARCH);
    while (search_progress(search, &walk.budget) < 1) {
        double rebuilt = 0;
        search_did(search, DEED_ITERATED_GREEDY);
        memcpy(trial, current, bytes);
        for (size_t i = 0; i < removed; i++)
            remove_random(search, trial, jobs - i);
        for (size_t length = jobs - removed; length < jobs; length++)
            rebuilt = reinsert(&walk, trial, length);
        rebuilt = descend(&walk, trial, rebuilt);
        if (rebuilt <=
            value + temperature * search->thresholds[search_bits(&search->random) >> 56]) {
            value = rebuilt;
            memcpy(current, trial, bytes);
        }
        if (value < best) {
            best = value;
            memcpy(sequence, current, bytes);
            search_hand_in(search, midpoints, sequence, best);
        }
    }
}
