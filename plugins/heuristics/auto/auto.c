/* `auto`: the best method that we have for the instance, the objective and the budget. And `beam`,
 * its beams by themselves. */
#include "common/phrase.h"
#include "methods.h"
#include "scenario_lanes.h"

enum { EFFORT, SECONDS, RISK, DISTRIBUTION, STREAM };
enum { WIDTH };

/* How much more effort than `search` its methods get, where they are all that there is. */
enum { THOROUGHNESS = 4 };
/* A single narrow beam would take minutes on more. */
enum { MOST_BEAM_JOBS = 100000 };
/* From so many jobs squared times machines on, an effort of 1000 is a second. Robust values are
 * dearer. */
enum { FULL_SIZE = 50 * 50 * 10, ROBUST_FULL_SIZE = 30 * 30 * 2 };

static const struct method *method_of(const flowlab_call *call, const flowlab_instance *instance)
{
    const flowlab_traits *traits = call->host->traits(call, instance);
    if (times_is_plain(traits, "total-completion-time"))
        return &method_for_total;
    return times_is_plain(traits, "makespan") ? &method_for_makespan : NULL;
}

/* Nothing has been found to beat the annealing on scenarios for the paper's own problem. */
static bool has_own_method(const flowlab_call *call, const flowlab_instance *instance)
{
    const struct method *method = method_of(call, instance);
    if (method == &method_for_total && instance->machines <= 2 && times_have_intervals(instance))
        return call->parameters[RISK].real > 0 ||
               strcmp(call->parameters[DISTRIBUTION].text, "uniform") != 0;
    return method != NULL;
}

/* A second for an effort of 1000, and less where the instance is too small to need it. */
static double seconds_of_effort(const flowlab_instance *instance, double effort, double full_size)
{
    const double jobs = (double)instance->jobs;
    return effort / 1000 * fmin(1, jobs * jobs * (double)instance->machines / full_size);
}

static size_t count_scenarios(const flowlab_instance *instance)
{
    enum { MOST = 256, LEAST = 64, CHEAP_DRAWS = 1 << 20 };
    size_t scenarios = MOST;
    while (scenarios > LEAST && scenarios * instance->jobs * instance->machines > CHEAP_DRAWS)
        scenarios /= 2;
    return scenarios;
}

/* The progress at which to stop. A little of a time limit is left for the host. */
static double find_end(struct solver *solver, const struct search_settings *settings,
                       double full_size)
{
    static const double usable_share = 0.998;
    const flowlab_call *call = solver->search.call;
    solver->timed = settings->seconds > 0 || call->time_limit > 0;
    solver->started = settings->started;
    if (!solver->timed)
        return seconds_of_effort(solver->search.instance, settings->effort, full_size);
    const double spent = call->host->cpu_seconds(call) - settings->started;
    return fmin(settings->seconds > 0 ? settings->seconds : INFINITY,
                usable_share * (spent + call->host->time_left(call)));
}

static void note_proof(const struct solver *solver)
{
    const flowlab_call *call = solver->search.call;
    if (solver->proven && solver->final.scenarios->count == 1 && !solver->search.distribution)
        call->host->note(call, FLOWLAB_PROVEN_OPTIMAL);
}

/* False if the instance is not for the vector methods after all. */
static bool solve_plain(struct solver *solver, const struct search_settings *settings,
                        flowlab_job *sequence)
{
    const flowlab_call *call = solver->search.call;
    const flowlab_instance *instance = solver->search.instance;
    const struct method *method = method_of(call, instance);
    const bool intervals = times_have_intervals(instance);
    const bool sampled =
        intervals && settings->scenarios * instance->jobs * instance->machines <= SEARCH_MOST_DRAWS;
    if (!sampled && instance->machines <= method->rule_machines) {
        solver->search.failed =
            call->host->run_heuristic(call, method->rule, instance, sequence) != FLOWLAB_OK;
        call->host->note(call, FLOWLAB_PROVEN_OPTIMAL | FLOWLAB_DID(method->rule_deed) |
                                   (intervals ? FLOWLAB_DID(DEED_MIDPOINTS) : 0));
        return true;
    }
    if (instance->jobs > MOST_BEAM_JOBS)
        return false;
    const double until = find_end(solver, settings, FULL_SIZE);
    solver_begin(solver, sampled ? settings->scenarios : 1, settings->risk, sequence);
    solver_start(solver);
    const bool refined = scenario_lanes_fit(solver);
    const bool searched = solver_progress(solver) < until && instance->jobs > 1;
    if (searched &&
        !method->solve(solver,
                       refined ? solver_part(solver, method->first_share(solver), until) : until))
        return false;
    if (searched && refined)
        method->refine(solver, until);
    search_note_goal(&solver->search, &solver->final);
    note_proof(solver);
    return true;
}

static int run_auto(const flowlab_call *call, const flowlab_instance *instance,
                    flowlab_job *sequence)
{
    const flowlab_value *given = call->parameters;
    const struct search_settings settings = {.effort = (double)given[EFFORT].integer,
                                             .thoroughness = THOROUGHNESS,
                                             .seconds = given[SECONDS].real,
                                             .started = call->host->cpu_seconds(call),
                                             .scenarios = count_scenarios(instance),
                                             .staged = true,
                                             .risk = given[RISK].real};
    struct solver solver = {0};
    search_begin(&solver.search, call, instance);
    if (strcmp(given[DISTRIBUTION].text, "uniform") != 0 && search_is_uncertain(instance))
        solver.search.distribution = given[DISTRIBUTION].text;
    if (settings.seconds > 0)
        call->host->note(call, FLOWLAB_UNREPEATABLE);
    const bool robust = robust_applies(call->host->traits(call, instance));
    if (robust)
        robust_solve(&solver, find_end(&solver, &settings, ROBUST_FULL_SIZE), sequence);
    const bool solved =
        robust || (has_own_method(call, instance) && solve_plain(&solver, &settings, sequence));
    if (!solved && !solver.search.failed)
        search_rounds(&solver.search, &settings, sequence);
    return solver.search.failed ? FLOWLAB_FAILED : FLOWLAB_OK;
}

/* A misspelt distribution is refused before the run, even where the times are known. */
static int accept_auto(const flowlab_call *call, const flowlab_instance *instance)
{
    const char *distribution = call->parameters[DISTRIBUTION].text;
    return strcmp(distribution, "uniform") == 0 || call->host->draw(call, instance, distribution, 1)
               ? FLOWLAB_OK
               : FLOWLAB_FAILED;
}

static const char *phrase_auto(const flowlab_call *call, const flowlab_instance *instance)
{
    (void)instance;
    return PHRASE(call, "flowlab's own choice of methods",
                  search_budget_phrase(call, call->parameters[SECONDS].real),
                  call->parameters[STREAM].integer ? ", on random stream {stream}" : "");
}

static int accept_beam(const flowlab_call *call, const flowlab_instance *instance)
{
    if (!method_of(call, instance))
        return call->host->fail(call, "it is for the makespan or total completion time of a plain "
                                      "flowshop; 'auto' takes any objective");
    if (instance->jobs > MOST_BEAM_JOBS)
        return call->host->fail(call, "it takes at most %d jobs; 'auto' takes any number",
                                MOST_BEAM_JOBS);
    return FLOWLAB_OK;
}

static int run_beam(const flowlab_call *call, const flowlab_instance *instance,
                    flowlab_job *sequence)
{
    struct solver solver = {0};
    if (accept_beam(call, instance) != FLOWLAB_OK)
        return FLOWLAB_FAILED;
    search_begin(&solver.search, call, instance);
    solver_begin(&solver, 1, 0, sequence);
    method_of(call, instance)->beam(&solver, (double)call->parameters[WIDTH].integer);
    note_proof(&solver);
    return solver.search.failed ? FLOWLAB_FAILED : FLOWLAB_OK;
}

static const char *phrase_beam(const flowlab_call *call, const flowlab_instance *instance)
{
    static const char *const phrases[2][2] = {
        {"a beam search from both ends, of width {width}",
         "a beam search from both ends, of width {width} or as wide as time allows"},
        {"a forward beam search of width {width}",
         "a forward beam search of width {width} or as wide as time allows"}};
    return phrases[method_of(call, instance) == &method_for_total][call->time_limit > 0];
}

static const flowlab_parameter auto_parameters[] = {
    [EFFORT] = FLOWLAB_INTEGER_PARAMETER(
        "effort", "1000", 1, 1e9, "a count of work; 1000 is about a second on a large instance"),
    [SECONDS] = SEARCH_SECONDS_PARAMETER,
    [RISK] = SEARCH_RISK_PARAMETER,
    [DISTRIBUTION] =
        FLOWLAB_PARAMETER("distribution", FLOWLAB_TEXT, "uniform", 0, 0, NULL,
                          "of the scenarios that it plans for, as NAME[:key=value,...]", 0),
    [STREAM] = SEARCH_STREAM_PARAMETER,
};

static const flowlab_parameter beam_parameters[] = {
    [WIDTH] = FLOWLAB_INTEGER_PARAMETER("width", "1000", 1, 1e7,
                                        "how many partial sequences of each length to keep"),
};

static const flowlab_component components[] = {
    {
        FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "auto",
                          "The best that flowlab can do in the time, for any objective"),
        FLOWLAB_PARAMETERS(auto_parameters),
        .accept = accept_auto,
        .sequence = run_auto,
        .phrase = phrase_auto,
        .deeds = SEARCH_DEEDS("{distribution}"),
    },
    {
        FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "beam",
                          "Beam search, for the makespan or total completion time"),
        .citation = "L. Libralesso, P. A. Focke, A. Secardin and V. Jost, Iterative beam search "
                    "algorithms for the permutation flowshop, European Journal of Operational "
                    "Research 301 (2022) 217-234",
        FLOWLAB_PARAMETERS(beam_parameters),
        .accept = accept_beam,
        .sequence = run_beam,
        .phrase = phrase_beam,
    },
};

FLOWLAB_EXPORT(components);
