/* What the parts of `search` share, and `auto` with them. docs/heuristics.md describes the method.
 */
#ifndef SEARCH_SEARCH_H
#define SEARCH_SEARCH_H

#include "common/insertion.h"
#include "common/moves.h"

#include <stdbool.h>

/* The constants of these files were tuned by trial, on other seeds than the documented results use.
 * They are part of what `search` returns, so a better value belongs in a new heuristic. */

/* One for each value of a random byte. */
enum { THRESHOLDS = 256 };

/* What a call of the objective costs before its first operation, in steps. */
enum { CALL_STEPS = 60 };
/* About; on one core with AVX-512. */
enum { SEARCH_STEPS_A_SECOND = 700000000 };

/* The times that a set of scenarios may hold in all. */
enum { SEARCH_MOST_DRAWS = 4000000 };

/* What a report says that a search did. */
enum deed {
    DEED_RULES,
    DEED_JOHNSON,
    DEED_SPT,
    DEED_BEAM,
    DEED_ITERATED_GREEDY,
    DEED_ANNEALING,
    DEED_LOCAL_SEARCH,
    DEED_WORST_CASE,
    DEED_SCENARIOS,
    DEED_RISK,
    DEED_MIDPOINTS
};

#define SEARCH_DEEDS(distribution)                                                           \
    "tried simple rules|applied Johnson's rule|took the shortest job first|ran beam search|" \
    "ran iterated greedy|ran simulated annealing|ran local search|"                          \
    "searched against the worst case|"                                                       \
    "judged sequences on scenarios sampled from the " distribution " distribution|"          \
    "minimized the mean above the {risk} quantile|"                                          \
    "planned for the midpoints alone, since the instance is too large for scenarios"

struct search {
    const flowlab_call *call;
    const flowlab_instance *instance;
    size_t jobs;
    uint64_t random; /* the state of a generator that is cheaper than a call of the host */
    double thresholds[THRESHOLDS]; /* the quantiles of an exponential distribution */
    bool failed;
    bool of_bounds;           /* the objective is the same in all scenarios */
    double extra_steps;       /* of an objective that is slow */
    const char *distribution; /* of the scenarios; NULL for uniform ones in mirrored pairs */
    const flowlab_scenarios *judged_on; /* the final ones; NULL while nothing is to be handed in */
    double handed_in;                   /* the least value on those so far */
};

/* Scenarios, and the mean of the worst `tail` of their values as what to minimize. */
struct scenario_set {
    const flowlab_scenarios *scenarios;
    size_t tail;
    double *values;
    flowlab_job *order;
};

#define SEARCH_SECONDS_PARAMETER                                           \
    FLOWLAB_PARAMETER("seconds", FLOWLAB_REAL, "none", 0.001, 1e6, "none", \
                      "search for so much CPU time instead; the result then does not repeat", 0)
#define SEARCH_RISK_PARAMETER                    \
    FLOWLAB_REAL_PARAMETER("risk", "0", 0, 0.99, \
                           "minimize the mean above this quantile: 0.9 is the worst tenth")
#define SEARCH_STREAM_PARAMETER \
    FLOWLAB_INTEGER_PARAMETER("stream", "0", 0, 0, "each value gives an independent copy")

struct search_settings {
    double effort;
    double thoroughness; /* multiplies the effort on all but large instances */
    double seconds;      /* of CPU time in place of that, if above 0 */
    double started;      /* on the CPU clock */
    size_t scenarios;    /* twice as many with a risk */
    bool staged;         /* it may take fewer, and first anneals on a quarter of them */
    double risk;
};

/* The best sequence so far. */
struct record {
    flowlab_job *sequence;
    double value;
};

/* Work is counted in steps of about one operation each. With a deadline, the clock may end a stage
 * before its steps do. */
struct budget {
    double steps;
    double seconds; /* of CPU time; 0 for no deadline */
    double started;
    double spent;
};

void search_begin(struct search *search, const flowlab_call *call,
                  const flowlab_instance *instance);
static inline void search_did(const struct search *search, enum deed deed)
{
    search->call->host->note(search->call, FLOWLAB_DID(deed));
}

/* Notes what the sequence is judged on in the end. */
void search_note_goal(const struct search *search, const struct scenario_set *final);
bool search_is_uncertain(const flowlab_instance *instance);
/* Keeps the sequence, and hands it in, if it is better than the record on the set. Gives its value.
 */
double search_offer(struct search *search, const struct scenario_set *set,
                    const flowlab_job *sequence, struct record *record);
/* Offers each of the simple rules that apply. `trial` is room for a sequence. */
void search_start(struct search *search, const struct scenario_set *set, flowlab_job *trial,
                  struct record *record);

/* The whole method, from that start. */
void search_rounds(struct search *search, const struct search_settings *settings,
                   flowlab_job *sequence);

/* For a heuristic with the parameters `effort` and `seconds`. */
static inline const char *search_budget_phrase(const flowlab_call *call, double seconds)
{
    if (seconds > 0)
        return call->time_limit > 0 ? ", for at most {seconds} s of CPU time"
                                    : ", for {seconds} s of CPU time";
    return call->time_limit > 0 ? "" : ", with an effort of {effort}";
}

/* A stage with a share of the whole budget's steps and seconds, starting now. */
struct budget search_stage(const struct search *search, struct budget whole, double share);
/* From 0, to 1 when the budget is spent. */
double search_progress(const struct search *search, const struct budget *budget);
/* Tells the host of a sequence, if its value is on the final scenarios and the best so far. */
void search_hand_in(struct search *search, const struct scenario_set *set,
                    const flowlab_job *sequence, double value);

/* So many of the search's scenarios; a single one is the midpoints. */
struct scenario_set search_scenario_set(struct search *search, size_t scenarios, double risk);
double search_value(struct search *search, const struct scenario_set *set,
                    const flowlab_job *sequence);

/* Each improves the sequence in place. */
void search_two_machines(struct search *search, bool uncertain, struct budget budget,
                         flowlab_job *sequence);
void search_iterated_greedy(struct search *search, const struct scenario_set *midpoints,
                            struct budget budget, flowlab_job *sequence);
/* The steps that annealing takes for a move on so many scenarios. */
double search_move_cost(const struct search *search, size_t scenarios);
/* `heat` is the first temperature, as a share of what a move typically loses. */
void search_anneal(struct search *search, const struct scenario_set *set, double heat,
                   struct budget budget, flowlab_job *sequence);

#endif
