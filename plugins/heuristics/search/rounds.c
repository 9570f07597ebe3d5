/* Start from the best of the simple rules, and improve it by the method that suits the objective,
 * first on the midpoints and then on sampled scenarios. */
#include "search.h"

/* A stage's share of the budget, and its first temperature as a share of a move's typical loss. */
struct stage {
    double share;
    double heat;
};

/* On the midpoints, on a few scenarios, and on the final ones, where it only polishes. */
enum { ON_MIDPOINTS, ON_FEW, ON_FINAL, STAGES };
static const struct stage two_stages[STAGES] = {{0.4, 0.1}, {0, 0}, {0.6, 0.02}};
static const struct stage three_stages[STAGES] = {{0.4, 0.1}, {0.2, 0.035}, {0.4, 0.015}};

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
    double steps; /* of the first round */
    const struct stage *stages;
    struct scenario_set midpoints;
    struct scenario_set few;
    struct scenario_set final; /* what is minimized in the end */
};

static double steps_of_effort(const struct search *search, const struct plan *plan,
                              double thoroughness)
{
    const double n = (double)search->jobs;
    const bool fast = plan->two_machines && plan->risk == 0 && !search->distribution;
    const struct effort effort = fast ? two_machine_effort : general_effort;
    const double move =
        fast ? 1 : CALL_STEPS + search->extra_steps + n * (double)search->instance->machines;
    return fmin(thoroughness * fmin(effort.a_pair * n * n * move, effort.a_job * n), effort.most);
}

/* More scenarios are worth their cost only once each move can be tried some hundreds of times. */
static size_t affordable_scenarios(const struct search *search, size_t most, double steps)
{
    enum { LEAST = 64, TRIES = 400 };
    const double jobs = (double)search->jobs;
    while (most > LEAST && steps < TRIES * jobs * jobs * search_move_cost(search, most))
        most /= 2;
    return most;
}

/* `seconds` is 0 unless the clock is the budget. */
static struct plan make_plan(struct search *search, const struct search_settings *settings,
                             double seconds)
{
    const flowlab_call *call = search->call;
    const flowlab_instance *instance = search->instance;
    const flowlab_traits *traits = call->host->traits(call, instance);
    struct plan plan = {
        .two_machines = instance->machines == 2 && times_is_plain(traits, "total-completion-time"),
        .makespan = times_is_plain(traits, "makespan"),
        .uncertain = search_is_uncertain(instance) && !search->of_bounds,
        .risk = settings->risk,
        .midpoints = search_scenario_set(search, 1, 0),
    };
    plan.steps = settings->effort * steps_of_effort(search, &plan, settings->thoroughness);
    const bool staged = settings->staged && !plan.two_machines;
    const double all_steps = seconds > 0 ? seconds * SEARCH_STEPS_A_SECOND : plan.steps;
    const size_t scenarios = (staged ? affordable_scenarios(search, settings->scenarios, all_steps)
                                     : settings->scenarios) *
                             (plan.risk > 0 ? 2 : 1);
    const bool sampled =
        plan.uncertain && instance->jobs * instance->machines * scenarios <= SEARCH_MOST_DRAWS;
    plan.stages = staged ? three_stages : two_stages;
    plan.final = sampled ? search_scenario_set(search, scenarios, plan.risk) : plan.midpoints;
    if (sampled && staged)
        plan.few = search_scenario_set(search, scenarios / 4, plan.risk);
    return plan;
}

/* The first stage gets all of the budget where scenarios have nothing to add. */
static void improve(struct search *search, const struct plan *plan, struct budget budget,
                    flowlab_job *trial, struct record *record)
{
    const bool refine = plan->final.scenarios->count > 1 &&
                        (!plan->two_machines || plan->risk > 0 || search->distribution);
    const struct budget first =
        search_stage(search, budget, refine ? plan->stages[ON_MIDPOINTS].share : 1);
    memcpy(trial, record->sequence, search->jobs * sizeof *trial);
    if (plan->two_machines)
        search_two_machines(search, plan->uncertain, first, trial);
    else if (plan->makespan)
        search_iterated_greedy(search, &plan->midpoints, first, trial);
    else
        search_anneal(search, &plan->midpoints, plan->stages[ON_MIDPOINTS].heat, first, trial);
    search_offer(search, &plan->final, trial, record);
    for (size_t i = plan->few.scenarios ? ON_FEW : ON_FINAL; refine && i < STAGES; i++) {
        memcpy(trial, record->sequence, search->jobs * sizeof *trial);
        search_anneal(search, i == ON_FEW ? &plan->few : &plan->final, plan->stages[i].heat,
                      search_stage(search, budget, plan->stages[i].share), trial);
        search_offer(search, &plan->final, trial, record);
    }
}

/* Against the clock, rounds grow until the last is cut to fit. Otherwise there is one, which only a
 * caller's time limit can cut. */
static void run_rounds(struct search *search, const struct plan *plan, double deadline, bool timed,
                       flowlab_job *trial, struct record *record)
{
    const flowlab_call *call = search->call;
    struct budget budget = {.steps = plan->steps};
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

void search_rounds(struct search *search, const struct search_settings *settings,
                   flowlab_job *sequence)
{
    const flowlab_call *call = search->call;
    const double own = settings->seconds;
    const double deadline = fmin(own > 0 ? settings->started + own : INFINITY,
                                 call->host->time_left(call) + call->host->cpu_seconds(call));
    const bool timed = own > 0 || call->time_limit > 0;
    const struct plan plan = make_plan(search, settings, timed ? deadline - settings->started : 0);
    struct record record = {sequence, INFINITY};
    flowlab_job *trial = FLOWLAB_SCRATCH(call, flowlab_job, search->jobs);
    search_start(search, &plan.final, trial, &record);
    search->judged_on = call->time_limit > 0 ? plan.final.scenarios : NULL;
    search_hand_in(search, &plan.final, sequence, record.value);
    search_note_goal(search, &plan.final);
    if (own > 0)
        call->host->note(call, FLOWLAB_UNREPEATABLE);
    if (search->jobs > 1 && !search->failed)
        run_rounds(search, &plan, deadline, timed, trial, &record);
}
