/* `search`: start from the best of the simple rules, and improve it by the method that suits the
 * objective, first on the midpoints and then on sampled scenarios. */
#include "search.h"

#include "common/data.h"
#include "common/phrase.h"

enum { EFFORT, SECONDS, RISK, STREAM };
enum { SCENARIOS = 64, TAIL_SCENARIOS = 128, MOST_DRAWS = 4000000, MOST_QUADRATIC_JOBS = 3000 };

static const double first_share = 0.4; /* of the budget, where there are two stages */
/* Temperatures, as shares of a move's typical loss. The second stage only polishes. */
static const double first_heat = 0.1;
static const double second_heat = 0.02;
static const double most_neh_steps =
    3e7; /* beyond this, the start would cost more than the search */
/* Against the clock, each round is so much longer than the last, while this share of the time is
 * left. */
static const double round_growth = 1.5;
static const double least_share_left = 0.005;

/* The steps of a unit of effort: the least of three limits. The first follows the number of
 * different moves and rules on small instances; the others keep the default within seconds. */
struct effort {
    double a_pair; /* of jobs */
    double a_job;
    double most;
};

static const struct effort two_machine_effort = {6, 60, 5e5};
static const struct effort general_effort = {2, 2000, 1e6}; /* a_pair counts whole scorings */

struct plan {
    bool two_machines; /* the fast path applies */
    bool makespan;
    bool uncertain;
    double risk;
    struct scenario_set midpoints;
    struct scenario_set final; /* what is minimized in the end */
};

struct record {
    flowlab_job *sequence;
    double value;
};

static bool is_uncertain(const flowlab_instance *instance)
{
    bool uncertain = memcmp(instance->lower, instance->upper,
                            instance->jobs * instance->machines * sizeof(double)) != 0;
    for (size_t i = 0; i < instance->data_count; i++) {
        const flowlab_bounds *data = instance->data[i];
        uncertain |=
            memcmp(data->lower, data->upper, data->jobs * data->columns * sizeof(double)) != 0;
    }
    return uncertain;
}

static struct plan make_plan(struct search *search)
{
    const flowlab_call *call = search->call;
    const flowlab_instance *instance = search->instance;
    const flowlab_traits *traits = call->host->traits(call, instance);
    struct plan plan = {
        .two_machines = instance->machines == 2 && times_is_plain(traits, "total-completion-time"),
        .makespan = times_is_plain(traits, "makespan"),
        .uncertain = is_uncertain(instance),
        .risk = call->parameters[RISK].real,
        .midpoints = search_scenario_set(search, 1, 0),
    };
    const size_t scenarios = plan.risk > 0 ? TAIL_SCENARIOS : SCENARIOS;
    const bool sampled =
        plan.uncertain && instance->jobs * instance->machines * scenarios <= MOST_DRAWS;
    plan.final = sampled ? search_scenario_set(search, scenarios, plan.risk) : plan.midpoints;
    return plan;
}

static void offer(struct search *search, const struct scenario_set *set,
                  const flowlab_job *sequence, struct record *record)
{
    const double value = search_value(search, set, sequence);
    if (value < record->value) {
        record->value = value;
        memcpy(record->sequence, sequence, search->jobs * sizeof *sequence);
        search_hand_in(search, set, sequence, value);
    }
}

static void start(struct search *search, const struct plan *plan, flowlab_job *trial,
                  struct record *record)
{
    const flowlab_call *call = search->call;
    const flowlab_instance *instance = search->instance;
    const double n = (double)instance->jobs;
    const bool general = !plan->two_machines;
    const bool due = general && data_fit(instance, "due", 1, false) == DATA_FITS;
    const bool weight = general && data_fit(instance, "weight", 1, false) == DATA_FITS;
    const struct {
        const char *name;
        bool applies;
    } rules[] = {
        {"greedy", true},
        {"SPTAA", true},
        {"johnson", general},
        {"lpt", general},
        {"wspt", weight},
        {"edd", due},
        {"mdd", due && n <= MOST_QUADRATIC_JOBS},
        {"neh", general && n * n * (double)instance->machines * (plan->makespan ? 1 : n / 3) <=
                               most_neh_steps},
    };
    for (size_t i = 0; !search->failed && i < FLOWLAB_COUNT(rules); i++) {
        if (!rules[i].applies || (i && call->host->time_left(call) <= 0))
            continue;
        search->failed =
            call->host->run_heuristic(call, rules[i].name, instance, trial) != FLOWLAB_OK;
        if (!search->failed)
            offer(search, &plan->final, trial, record);
    }
}

/* The first stage gets all of the budget where the second has nothing to add. */
static void improve(struct search *search, const struct plan *plan, struct budget budget,
                    flowlab_job *trial, struct record *record)
{
    const bool refine = plan->final.scenarios->count > 1 && (!plan->two_machines || plan->risk > 0);
    const struct budget first = search_stage(search, budget, refine ? first_share : 1);
    memcpy(trial, record->sequence, search->jobs * sizeof *trial);
    if (plan->two_machines)
        search_two_machines(search, plan->uncertain, first, trial);
    else if (plan->makespan)
        search_iterated_greedy(search, &plan->midpoints, first, trial);
    else
        search_anneal(search, &plan->midpoints, first_heat, first, trial);
    offer(search, &plan->final, trial, record);
    if (!refine)
        return;
    memcpy(trial, record->sequence, search->jobs * sizeof *trial);
    search_anneal(search, &plan->final, second_heat, search_stage(search, budget, 1 - first_share),
                  trial);
    offer(search, &plan->final, trial, record);
}

static double steps_of_effort(const struct search *search, const struct plan *plan)
{
    const double n = (double)search->jobs;
    const bool fast = plan->two_machines && plan->risk == 0;
    const struct effort effort = fast ? two_machine_effort : general_effort;
    const double move = fast ? 1 : CALL_STEPS + n * (double)search->instance->machines;
    return fmin(effort.a_pair * n * n * move, fmin(effort.a_job * n, effort.most));
}

/* Against the clock, rounds grow until the last is cut to fit. Otherwise there is one, which only a
 * caller's time limit can cut. */
static void run_rounds(struct search *search, const struct plan *plan, double deadline, bool timed,
                       flowlab_job *trial, struct record *record)
{
    const flowlab_call *call = search->call;
    struct budget budget = {.steps = (double)call->parameters[EFFORT].integer *
                                     steps_of_effort(search, plan)};
    if (isinf(deadline)) {
        improve(search, plan, budget, trial, record);
        return;
    }
    const double least = least_share_left * fmax(0, deadline - call->host->cpu_seconds(call));
    while (!search->failed && (budget.seconds = deadline - call->host->cpu_seconds(call)) > least) {
        improve(search, plan, budget, trial, record);
        budget.steps *= round_growth;
        if (!timed)
            break;
    }
}

static int run_search(const flowlab_call *call, const flowlab_instance *instance,
                      flowlab_job *sequence)
{
    const double own = call->parameters[SECONDS].real;
    const double seconds = fmin(own > 0 ? own : INFINITY, call->host->time_left(call));
    const double deadline = isinf(seconds) ? INFINITY : call->host->cpu_seconds(call) + seconds;
    struct search search = {.call = call,
                            .instance = instance,
                            .jobs = instance->jobs,
                            .random = call->host->bits(call),
                            .handed_in = INFINITY};
    for (size_t i = 0; i < THRESHOLDS; i++) {
        const double u = ((double)i + 0.5) / THRESHOLDS;
        search.thresholds[i] = -elementary_log(u, u - 1);
    }
    const struct plan plan = make_plan(&search);
    struct record record = {sequence, INFINITY};
    flowlab_job *trial = FLOWLAB_SCRATCH(call, flowlab_job, instance->jobs);
    start(&search, &plan, trial, &record);
    search.judged_on = call->time_limit > 0 ? plan.final.scenarios : NULL;
    search_hand_in(&search, &plan.final, sequence, record.value);
    if (own > 0)
        call->host->note(call, FLOWLAB_UNREPEATABLE);
    if (instance->jobs > 1 && !search.failed)
        run_rounds(&search, &plan, deadline, own > 0 || call->time_limit > 0, trial, &record);
    return search.failed ? FLOWLAB_FAILED : FLOWLAB_OK;
}

static const char *phrase(const flowlab_call *call, const flowlab_instance *instance)
{
    const flowlab_value *given = call->parameters;
    const bool makespan = times_is_plain(call->host->traits(call, instance), "makespan");
    const bool uncertain = is_uncertain(instance);
    return PHRASE(call, "flowlab's own ", makespan ? "iterated greedy" : "simulated annealing",
                  !uncertain ? ""
                  : makespan ? ", followed by annealing on sampled scenarios"
                             : " on sampled scenarios",
                  uncertain && given[RISK].real > 0 ? ", for the mean above the {risk} quantile"
                                                    : "",
                  given[SECONDS].real > 0 ? ", for {seconds} s of CPU time"
                  : call->time_limit > 0  ? ""
                                          : ", with an effort of {effort}",
                  given[STREAM].integer ? ", on random stream {stream}" : "");
}

static const flowlab_parameter parameters[] = {
    [EFFORT] = FLOWLAB_INTEGER_PARAMETER("effort", "1000", 1, 1e9,
                                         "a count of work, to which the time is proportional"),
    [SECONDS] = FLOWLAB_PARAMETER(
        "seconds", FLOWLAB_REAL, "none", 0.001, 1e6, "none",
        "search for so much CPU time instead; the result then does not repeat", 0),
    [RISK] = FLOWLAB_REAL_PARAMETER(
        "risk", "0", 0, 0.99, "minimize the mean above this quantile: 0.9 is the worst tenth"),
    [STREAM] =
        FLOWLAB_INTEGER_PARAMETER("stream", "0", 0, 0, "each value gives an independent copy"),
};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "search",
                      "Annealing on sampled scenarios, for any objective"),
    FLOWLAB_PARAMETERS(parameters),
    .sequence = run_search,
    .phrase = phrase,
}};

FLOWLAB_EXPORT(components);
