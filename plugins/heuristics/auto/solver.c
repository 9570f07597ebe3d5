#include "solver.h"

#include "common/grain.h"

/* A grain so fine that sums would outgrow a float is of no use. */
static void measure_times(struct solver *solver, const double *times)
{
    const size_t operations = solver->jobs * solver->machines;
    const double grain = grain_of(times, operations);
    double all = 0;
    for (size_t i = 0; i < operations; i++)
        all += times[i];
    solver->whole = grain > 0 && all / grain < 0x1p23;
    solver->unit = solver->whole ? grain : all / (double)operations;
    solver->mean_time = all / (double)operations / solver->unit;
    solver->times = FLOWLAB_SCRATCH(solver->search.call, double, operations);
    for (size_t i = 0; i < operations; i++)
        solver->times[i] = solver->whole ? round(times[i] / grain) : times[i] / solver->unit;
}

static void measure_jobs(struct solver *solver)
{
    const flowlab_call *call = solver->search.call;
    const flowlab_job *order = solver->trial;
    double *totals = FLOWLAB_SCRATCH(call, double, solver->jobs);
    size_t empty = 0;
    for (size_t i = 0; i < solver->jobs * solver->machines; i++)
        totals[i / solver->machines] += solver->times[i];
    solver->search.failed |=
        call->host->argsort(call, totals, solver->jobs, solver->trial) != FLOWLAB_OK;
    while (empty + 1 < solver->jobs && totals[order[empty]] == 0)
        empty++;
    solver->usual_time = totals[order[(empty + solver->jobs) / 2]] / (double)solver->machines;
    solver->longest_job = totals[order[solver->jobs - 1]];
}

/* Of a named distribution, from its scenarios. */
static const flowlab_scenarios *find_means(const flowlab_call *call, const flowlab_scenarios *drawn,
                                           const flowlab_scenarios *midpoints)
{
    const size_t operations = drawn->instance->jobs * drawn->instance->machines;
    double *times = FLOWLAB_SCRATCH(call, double, operations);
    flowlab_scenarios *means = FLOWLAB_SCRATCH(call, flowlab_scenarios, 1);
    for (size_t i = 0; i < operations; i++) {
        for (size_t r = 0; r < drawn->count; r++)
            times[i] += drawn->times[i * drawn->count + r];
        times[i] /= (double)drawn->count;
    }
    *means = (flowlab_scenarios){sizeof *means, drawn->instance, 1, times, midpoints->data};
    return means;
}

static double find_deviation(const struct solver *solver)
{
    const flowlab_scenarios *drawn = solver->final.scenarios;
    const size_t operations = solver->jobs * solver->machines;
    double squares = 0;
    for (size_t i = 0; i < operations; i++) {
        for (size_t r = 0; r < drawn->count; r++) {
            const double deviation =
                drawn->times[i * drawn->count + r] - solver->means.scenarios->times[i];
            squares += deviation * deviation;
        }
    }
    return sqrt(squares / (double)(operations * drawn->count)) / solver->unit;
}

void solver_begin(struct solver *solver, size_t scenarios, double risk, flowlab_job *sequence)
{
    const flowlab_call *call = solver->search.call;
    solver->jobs = solver->search.jobs;
    solver->machines = solver->search.instance->machines;
    solver->trial = FLOWLAB_SCRATCH(call, flowlab_job, solver->jobs);
    solver->means = search_scenario_set(&solver->search, 1, 0);
    solver->final =
        scenarios > 1 ? search_scenario_set(&solver->search, scenarios, risk) : solver->means;
    solver->best = (struct record){FLOWLAB_SCRATCH(call, flowlab_job, solver->jobs), INFINITY};
    solver->result = (struct record){sequence, INFINITY};
    if (scenarios > 1 && solver->search.distribution)
        solver->means.scenarios =
            find_means(call, solver->final.scenarios, solver->means.scenarios);
    measure_times(solver, solver->means.scenarios->times);
    measure_jobs(solver);
    solver->deviation = find_deviation(solver);
    solver->search.judged_on = call->time_limit > 0 ? solver->final.scenarios : NULL;
}

void solver_start(struct solver *solver)
{
    struct record rules = {FLOWLAB_SCRATCH(solver->search.call, flowlab_job, solver->jobs),
                           INFINITY};
    search_start(&solver->search, &solver->means, solver->trial, &rules);
    if (!solver->search.failed)
        solver_offer(solver, rules.sequence);
}

double solver_progress(const struct solver *solver)
{
    const flowlab_call *call = solver->search.call;
    if (solver->search.failed || call->host->time_left(call) <= 0)
        return INFINITY;
    return solver->timed ? call->host->cpu_seconds(call) - solver->started : 1e-9 * solver->work;
}

double solver_part(const struct solver *solver, double share, double until)
{
    const double progress = solver_progress(solver);
    return progress < until ? progress + share * (until - progress) : until;
}

double solver_offer(struct solver *solver, const flowlab_job *sequence)
{
    /* Nanoseconds for an operation: for the two calls, and for each scenario. */
    static const double calls = 3;
    static const double scenario = 0.15;
    solver->work +=
        2 * CALL_STEPS + (double)(solver->jobs * solver->machines) *
                             (calls + scenario * (double)solver->final.scenarios->count);
    search_offer(&solver->search, &solver->means, sequence, &solver->best);
    return search_offer(&solver->search, &solver->final, sequence, &solver->result);
}

double solver_best(const struct solver *solver)
{
    const double value = solver->best.value / solver->unit;
    return solver->whole ? round(value) : value;
}

/* In rounds on few jobs, where one long cooling would seldom leave its valley. */
void solver_anneal(struct solver *solver, double until)
{
    static const double heat = 0.15;
    static const double moves_a_second = 3e8; /* of the annealing for two machines */
    static const double moves_a_round = 100;  /* moves, for each pair of jobs */
    const flowlab_call *call = solver->search.call;
    const double jobs = (double)solver->jobs;
    const bool two_machines =
        solver->machines == 2 &&
        times_is_plain(call->host->traits(call, solver->search.instance), "total-completion-time");
    const double round = moves_a_round * jobs * jobs *
                         (CALL_STEPS + jobs * (double)solver->machines) / SEARCH_STEPS_A_SECOND;
    for (double left;
         !solver->exhausted && (left = until - solver_progress(solver)) > until / 200;) {
        const double seconds = two_machines ? left : fmin(left, round);
        const struct budget whole = {seconds *
                                         (two_machines ? moves_a_second : SEARCH_STEPS_A_SECOND),
                                     solver->timed ? left : 0, 0, 0};
        const struct budget budget = search_stage(&solver->search, whole, 1);
        memcpy(solver->trial, solver->best.sequence, solver->jobs * sizeof *solver->trial);
        if (two_machines)
            search_two_machines(&solver->search, false, budget, solver->trial);
        else
            search_anneal(&solver->search, &solver->means, heat, budget, solver->trial);
        solver->work += 1e9 * seconds;
        solver_offer(solver, solver->trial);
    }
}

double solver_jitter(struct solver *solver)
{
    return (double)(search_bits(&solver->search.random) >> 11) * 0x1p-52 - 1;
}

bool solver_can_narrow(const struct solver *solver, double range)
{
    enum { LEAST_STEPS = 8 };
    return (solver->whole && range <= UINT16_MAX) ||
           solver->usual_time / range * UINT16_MAX >= LEAST_STEPS;
}

/* Rounding adds at most half a step for each operation on a path. */
struct narrow solver_narrow(const struct solver *solver, double range, double largest_whole_scale)
{
    const size_t operations = solver->jobs * solver->machines;
    const bool exact = solver->whole && range <= UINT16_MAX;
    const double room =
        UINT16_MAX - fmin((double)(solver->jobs + solver->machines), UINT16_MAX) / 2;
    const struct narrow narrow = {
        FLOWLAB_SCRATCH(solver->search.call, uint16_t, operations),
        exact ? fmin(floor(UINT16_MAX / fmax(range, 1)), largest_whole_scale) : room / range,
        exact};
    for (size_t i = 0; i < operations; i++)
        narrow.times[i] = (uint16_t)(solver->times[i] * narrow.scale + 0.5);
    return narrow;
}
