/* Iterated greedy as Ruiz and Stützle (2007) published it. From NEH, it removes some jobs at
 * random, puts each back in its best place, searches by insertion, and accepts the outcome as
 * annealing at a constant temperature would. */
#include "common/elementary.h"
#include "common/insertion.h"
#include "common/phrase.h"

#include <stdbool.h>

enum { TIMES, REMOVED, TEMPERATURE, LOCAL_SEARCH, ITERATIONS };

/* Without a time limit. It keeps 100 jobs on 20 machines within about a second, for the makespan.
 */
#define USUAL_ITERATIONS 500
#define QUOTE(text) #text
#define SPELL(number) QUOTE(number)

struct greedy {
    const flowlab_call *call;
    struct inserter inserter;
    size_t jobs;
    flowlab_job *turns; /* the jobs, as the local search takes them */
    flowlab_job *spare;
    bool failed;
};

struct solution {
    flowlab_job *sequence;
    double value;
};

static bool goes_on(const struct greedy *greedy)
{
    return !greedy->failed && greedy->call->host->time_left(greedy->call) > 0;
}

static bool is_better(double value, double other)
{
    return value < other - 1e-12 * fabs(other);
}

static void copy(const struct greedy *greedy, struct solution *to, struct solution from)
{
    memcpy(to->sequence, from.sequence, greedy->jobs * sizeof *from.sequence);
    to->value = from.value;
}

static void insert(struct greedy *greedy, struct solution *solution, size_t length)
{
    solution->value = insertion_place(&greedy->inserter, solution->sequence, length);
    greedy->failed |= isnan(solution->value);
}

/* Inserts the jobs from `first` on. False if the time ends that; they then stay where they are. */
static bool construct(struct greedy *greedy, struct solution *solution, size_t first)
{
    for (size_t length = first; length < greedy->jobs; length++) {
        if (!goes_on(greedy))
            return false;
        insert(greedy, solution, length);
    }
    return !greedy->failed;
}

/* The removed jobs go to the end, in the order of their removal. */
static void destroy(const struct greedy *greedy, flowlab_job *sequence, size_t removed)
{
    for (size_t i = 0; i < removed; i++)
        insertion_move(sequence, flowlab_below(greedy->call, greedy->jobs - i), greedy->jobs - 1);
}

/* A job moves only if that is better. */
static bool reinsert(struct greedy *greedy, struct solution *solution, flowlab_job job)
{
    struct solution trial = {greedy->spare, 0};
    size_t place = 0;
    copy(greedy, &trial, *solution);
    while (trial.sequence[place] != job)
        place++;
    insertion_move(trial.sequence, place, greedy->jobs - 1);
    insert(greedy, &trial, greedy->jobs - 1);
    const bool better = is_better(trial.value, solution->value);
    if (better)
        copy(greedy, solution, trial);
    return better;
}

/* Rounds over all jobs in random order, until one brings nothing. */
static void search_locally(struct greedy *greedy, struct solution *solution)
{
    for (bool improved = greedy->call->parameters[LOCAL_SEARCH].integer; improved;) {
        improved = false;
        for (size_t left = greedy->jobs; left && goes_on(greedy); left--) {
            insertion_move(greedy->turns, flowlab_below(greedy->call, left), left - 1);
            improved |= reinsert(greedy, solution, greedy->turns[left - 1]);
        }
    }
}

/* The parameter, in tenths of the mean time. */
static double find_temperature(const struct greedy *greedy)
{
    const flowlab_scenarios *scenario = greedy->inserter.scenario;
    const size_t operations = greedy->jobs * scenario->instance->machines;
    double total = 0;
    for (size_t i = 0; i < operations; i++)
        total += scenario->times[i];
    return greedy->call->parameters[TEMPERATURE].real * total / (10 * (double)operations);
}

static int64_t count_iterations(const flowlab_call *call)
{
    const int64_t given = call->parameters[ITERATIONS].integer;
    return given >= 0 ? given : call->time_limit > 0 ? INT64_MAX : USUAL_ITERATIONS;
}

static void hand_in(struct greedy *greedy, struct solution solution)
{
    if (greedy->call->time_limit > 0)
        greedy->failed |=
            greedy->call->host->hand_in(greedy->call, solution.sequence) != FLOWLAB_OK;
}

static void iterate(struct greedy *greedy, struct solution *best)
{
    const flowlab_call *call = greedy->call;
    const size_t asked = (size_t)call->parameters[REMOVED].integer;
    const size_t removed = asked < greedy->jobs ? asked : greedy->jobs - 1;
    const double temperature = find_temperature(greedy);
    struct solution current = {FLOWLAB_SCRATCH(call, flowlab_job, greedy->jobs), 0};
    struct solution trial = {FLOWLAB_SCRATCH(call, flowlab_job, greedy->jobs), 0};
    copy(greedy, &current, *best);
    for (int64_t left = count_iterations(call); left > 0; left--) {
        copy(greedy, &trial, current);
        destroy(greedy, trial.sequence, removed);
        if (!construct(greedy, &trial, greedy->jobs - removed))
            return;
        search_locally(greedy, &trial);
        const double u =
            flowlab_uniform(call); /* u <= exp(-loss / temperature), without dividing */
        if (!is_better(current.value - temperature * elementary_log(u, u - 1), trial.value))
            copy(greedy, &current, trial);
        if (is_better(trial.value, best->value)) {
            copy(greedy, best, trial);
            hand_in(greedy, *best);
        }
    }
}

static int iterated_greedy(const flowlab_call *call, const flowlab_instance *instance,
                           flowlab_job *sequence)
{
    const size_t jobs = instance->jobs;
    struct greedy greedy = {call,
                            insertion_prepare(call, times_chosen(call, instance)),
                            jobs,
                            FLOWLAB_SCRATCH(call, flowlab_job, jobs),
                            FLOWLAB_SCRATCH(call, flowlab_job, jobs),
                            false};
    struct solution best = {sequence, 0};
    for (flowlab_job job = 0; job < jobs; job++)
        greedy.turns[job] = job;
    greedy.failed = insertion_order(&greedy.inserter, -1, sequence) != FLOWLAB_OK;
    if (jobs > 1 && construct(&greedy, &best, 1)) {
        hand_in(&greedy, best);
        search_locally(&greedy, &best);
        hand_in(&greedy, best);
        iterate(&greedy, &best);
    }
    return greedy.failed ? FLOWLAB_FAILED : FLOWLAB_OK;
}

static const char *phrase(const flowlab_call *call, const flowlab_instance *instance)
{
    (void)instance;
    const flowlab_value *given = call->parameters;
    return PHRASE(call, "iterated greedy ", given[LOCAL_SEARCH].integer ? "with" : "without",
                  " local search, which removes {removed} jobs and has a temperature of "
                  "{temperature}",
                  given[ITERATIONS].integer >= 0 ? ", for {iterations} iterations"
                  : call->time_limit > 0         ? ""
                                                 : ", for " SPELL(USUAL_ITERATIONS) " iterations",
                  given[TIMES].integer == 1 ? "" : ", on the {times} bounds");
}

static const flowlab_parameter parameters[] = {
    [TIMES] = TIMES_PARAMETER,
    [REMOVED] =
        FLOWLAB_INTEGER_PARAMETER("removed", "4", 1, 1e6, "the jobs taken out at a time, d"),
    [TEMPERATURE] = FLOWLAB_REAL_PARAMETER("temperature", "0.4", 0, 1e6,
                                           "T, in tenths of the mean processing time"),
    [LOCAL_SEARCH] =
        FLOWLAB_BOOLEAN_PARAMETER("local_search", "true", "improve each sequence by insertions"),
    [ITERATIONS] = FLOWLAB_PARAMETER(
        "iterations", FLOWLAB_INTEGER, "auto", 0, 1e15, "auto",
        "auto is until the time limit, and " SPELL(USUAL_ITERATIONS) " without one", 0),
};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "ig", "Iterated greedy as published, for any objective"),
    .citation = "R. Ruiz and T. Stützle, A simple and effective iterated greedy algorithm for the "
                "permutation flowshop scheduling problem, European Journal of Operational Research "
                "177 (2007) 2033-2049",
    FLOWLAB_PARAMETERS(parameters),
    .sequence = iterated_greedy,
    .phrase = phrase,
}};

FLOWLAB_EXPORT(components);
