/* `auto` under a budget, and for a maximum regret. */
#include "methods.h"
#include "robust/budget.h"
#include "robust/regret.h"
#include "robust/rival.h"

struct robust {
    struct solver *solver;
    struct box box;
    double until;
    double seconds; /* of one value */
    struct scenario_set set;
    struct record best;
    flowlab_job *trial;
};

static bool goes_on(const struct robust *robust)
{
    return solver_progress(robust->solver) < robust->until;
}

static double offer(struct robust *robust, const flowlab_job *sequence)
{
    robust->solver->work += 1e9 * robust->seconds + CALL_STEPS;
    return search_offer(&robust->solver->search, &robust->set, sequence, &robust->best);
}

static size_t draw_below(struct robust *robust, size_t limit)
{
    return (size_t)(search_bits(&robust->solver->search.random) % limit);
}

/* A share of what is left, as work for a proof. */
static double grant(struct robust *robust, double share)
{
    const double seconds = share * fmax(0, robust->until - solver_progress(robust->solver));
    robust->solver->work += 1e9 * seconds;
    return seconds;
}

/* A budget: iterated greedy, as all insertions of a job cost only about four values. */

static double reinsert(struct robust *robust, const struct inserter *inserter,
                       flowlab_job *sequence, size_t length)
{
    static const double values = 5;
    robust->solver->work +=
        1e9 * values * robust->seconds * (double)(length + 1) / (double)robust->box.jobs +
        CALL_STEPS;
    return insertion_place(inserter, sequence, length);
}

static void construct(struct robust *robust, const struct inserter *inserter)
{
    size_t length = 1;
    insertion_order(inserter, -1, robust->trial);
    for (; length < robust->box.jobs && goes_on(robust); length++)
        reinsert(robust, inserter, robust->trial, length);
    offer(robust, robust->trial);
}

static void iterate_greedily(struct robust *robust, double bound)
{
    enum { REMOVED = 4 };
    static const double heat = 0.03; /* as a share of the mean time */
    struct search *search = &robust->solver->search;
    const size_t jobs = robust->box.jobs;
    const size_t kept = jobs > REMOVED ? jobs - REMOVED : 1;
    const double temperature =
        heat * box_scale(&robust->box) / (double)box_operations(&robust->box);
    const struct inserter inserter = insertion_prepare(search->call, robust->set.scenarios);
    construct(robust, &inserter);
    flowlab_job *current =
        memcpy(box_order(&robust->box), robust->best.sequence, jobs * sizeof *current);
    for (double value = robust->best.value;
         robust->best.value > bound * (1 + 1e-12) && goes_on(robust);) {
        memcpy(robust->trial, current, jobs * sizeof *current);
        for (size_t length = jobs; length > kept; length--)
            insertion_move(robust->trial, draw_below(robust, length), length - 1);
        for (size_t length = kept; length < jobs; length++)
            reinsert(robust, &inserter, robust->trial, length);
        const double trial = offer(robust, robust->trial);
        if (trial <= value + temperature * search->thresholds[draw_below(robust, THRESHOLDS)]) {
            value = trial;
            memcpy(current, robust->trial, jobs * sizeof *current);
        }
    }
}

/* On two machines the thresholds leave so little to gain that a small effort will do. */
static bool solve_budget(struct robust *robust, const struct allowance *allowance)
{
    enum { GRID = 12 };
    static const double share_for_two = 0.025;
    const struct box box = budget_box(&robust->box, allowance);
    budget_threshold_order(&box, allowance, 0, robust->trial);
    offer(robust, robust->trial);
    if (!budget_is_simple(allowance, box.machines)) {
        const double bound = budget_lower_bound(&box, allowance);
        iterate_greedily(robust, bound);
        return robust->best.value <= bound * (1 + 1e-12);
    }
    robust->until *= robust->solver->timed ? 1 : share_for_two;
    if (GRID * GRID * robust->seconds < robust->until / 4)
        budget_threshold_order(&box, allowance, GRID, robust->trial);
    offer(robust, robust->trial);
    const bool proven = budget_prove(&box, allowance, grant(robust, 1), robust->trial);
    offer(robust, robust->trial);
    return proven;
}

/* A regret: each value is dear, but brings a scenario. An order's greatest regret in the scenarios
 * so far is cheap and never too high, so only an order that does well there is valued. */

enum { POOL = 32 };

struct pool {
    enum criterion criterion;
    double *times;       /* [operation * POOL + scenario] */
    double optima[POOL]; /* or the best values known; infinite in an empty place */
    size_t added;
    double *clocks; /* [machine * POOL + scenario] */
    flowlab_worst_case worst;
};

FLOWLAB_KERNEL(measure_pool,
               (const struct pool *pool, const struct box *box, const flowlab_job *sequence,
                double *regret),
               (pool, box, sequence, regret))
{
    double *restrict clocks = memset(pool->clocks, 0, box->machines * POOL * sizeof *clocks);
    const double *last = clocks + (box->machines - 1) * POOL;
    double totals[POOL] = {0};
    for (size_t position = 0; position < box->jobs; position++) {
        const double *restrict times = pool->times + sequence[position] * box->machines * POOL;
        for (size_t s = 0; s < POOL; s++)
            clocks[s] += times[s];
        for (size_t m = 1; m < box->machines; m++)
            for (size_t i = m * POOL; i < (m + 1) * POOL; i++)
                clocks[i] = times_later(clocks[i], clocks[i - POOL]) + times[i];
        for (size_t s = 0; s < POOL; s++)
            totals[s] += last[s];
    }
    *regret = -INFINITY;
    for (size_t s = 0; s < POOL; s++)
        *regret =
            times_later(*regret, (pool->criterion == TOTAL ? totals : last)[s] - pool->optima[s]);
}

static double screen(struct robust *robust, const struct pool *pool, const flowlab_job *sequence)
{
    static const double nanoseconds = 6; /* for an operation */
    double regret;
    robust->solver->work += nanoseconds * (double)box_operations(&robust->box) + CALL_STEPS;
    measure_pool[robust->box.call->instruction_set](pool, &robust->box, sequence, &regret);
    return regret;
}

/* Where the objective is an estimate, a scenario of another order may show more than it does. The
 * greater of the two counts, so that the search does not seek out what the adversary overlooks. */
static bool judge(struct robust *robust, struct pool *pool, const flowlab_job *sequence)
{
    struct search *search = &robust->solver->search;
    const flowlab_call *call = search->call;
    if (robust->solver->timed &&
        solver_progress(robust->solver) + robust->seconds > robust->until) {
        robust->until = 0; /* it would end too late */
        return false;
    }
    const size_t place = pool->added++ % POOL;
    const double known = screen(robust, pool, sequence);
    robust->solver->work += 1e9 * robust->seconds;
    search->failed |=
        call->host->worst_case(call, search->instance, sequence, &pool->worst) != FLOWLAB_OK;
    if (search->failed)
        return false;
    for (size_t i = 0; i < box_operations(&robust->box); i++)
        pool->times[i * POOL + place] = pool->worst.times[i];
    pool->optima[place] = pool->worst.rival_value;
    if (pool->added > 1)
        robust->best.value =
            regret_round(&robust->box, pool->criterion,
                         fmax(robust->best.value, screen(robust, pool, robust->best.sequence)));
    const double regret = regret_round(&robust->box, pool->criterion,
                                       fmax(known, pool->worst.value - pool->worst.rival_value));
    if (regret > robust->best.value)
        return false;
    robust->best.value = regret;
    memcpy(robust->best.sequence, sequence, robust->box.jobs * sizeof *sequence);
    search_hand_in(search, &robust->set, sequence, regret);
    return true;
}

/* Takes random moves that are no worse in the pool, until so many have gained. False if none has.
 */
static bool descend(struct robust *robust, const struct pool *pool, size_t gains, size_t tries)
{
    enum { NEAR = 8 };
    const size_t jobs = robust->box.jobs;
    double value = screen(robust, pool, robust->trial);
    for (; tries && gains && goes_on(robust); tries--) {
        const uint64_t bits = search_bits(&robust->solver->search.random);
        const struct move move =
            search_move(bits, jobs, jobs <= NEAR || bits >> 62 == 0 ? jobs - 1 : NEAR);
        search_apply(robust->trial, move);
        const double trial = screen(robust, pool, robust->trial);
        if (trial > value)
            search_apply(robust->trial, search_reverse(move));
        gains -= trial < value;
        value = fmin(value, trial);
    }
    return value < robust->best.value * (1 - 1e-9);
}

/* On a long line the rules are far from a short makespan. */
static void start_from_neh(struct robust *robust, struct pool *pool)
{
    enum { ROUNDS = 10 };
    const double *midpoints = robust->set.scenarios->times;
    struct rival_room *room = rival_prepare(&robust->box, false);
    rival_construct(room, midpoints, robust->trial);
    rival_improve(room, midpoints, ROUNDS, robust->trial);
    judge(robust, pool, robust->trial);
}

/* A rival is a good order too, where the rules are not. */
static void start_regret(struct robust *robust, struct pool *pool)
{
    static const char *const rules[][3] = {
        [MAKESPAN] = {"johnson", "palmer", "johnson:times=upper"},
        [TOTAL] = {"greedy", "SPTAA", "SPTUL"}};
    struct search *search = &robust->solver->search;
    for (size_t i = 0; i < FLOWLAB_COUNT(*rules) && (!i || goes_on(robust)); i++) {
        search->failed |=
            search->call->host->run_heuristic(search->call, rules[pool->criterion][i],
                                              search->instance, robust->trial) != FLOWLAB_OK;
        if (search->failed)
            return;
        if (!i) { /* in case there is no time for a value */
            memcpy(robust->best.sequence, robust->trial, robust->box.jobs * sizeof *robust->trial);
            search->call->host->hand_in(search->call, robust->trial);
        }
        judge(robust, pool, robust->trial);
    }
    if (pool->criterion == MAKESPAN && robust->box.machines > 2 && goes_on(robust))
        start_from_neh(robust, pool);
    if (goes_on(robust))
        judge(robust, pool,
              memcpy(robust->trial, pool->worst.rival, robust->box.jobs * sizeof *robust->trial));
}

/* A step grows while the pool foretells the values well, and shrinks where it does not. */
static void lessen_regret(struct robust *robust, struct pool *pool, double until)
{
    enum { TRIES_A_JOB = 20, KICK = 3 };
    const size_t jobs = robust->box.jobs;
    double step = (double)jobs;
    for (bool stuck = false;
         robust->best.value > 0 && solver_progress(robust->solver) < fmin(until, robust->until);) {
        memcpy(robust->trial, robust->best.sequence, jobs * sizeof *robust->trial);
        for (size_t i = 0; stuck && i < KICK; i++)
            insertion_move(robust->trial, draw_below(robust, jobs), draw_below(robust, jobs));
        stuck = !descend(robust, pool, stuck ? SIZE_MAX : 1 + draw_below(robust, (size_t)step),
                         TRIES_A_JOB * jobs);
        if (!stuck)
            step = fmin(fmax(2, step * (judge(robust, pool, robust->trial) ? 1.5 : 0.9)),
                        4 * (double)jobs);
    }
}

static bool solve_regret(struct robust *robust, enum criterion criterion, bool exact)
{
    const flowlab_call *call = robust->box.call;
    const size_t operations = box_operations(&robust->box);
    struct pool pool = {.criterion = criterion,
                        .times = FLOWLAB_SCRATCH(call, double, operations *POOL),
                        .clocks = FLOWLAB_SCRATCH(call, double, robust->box.machines *POOL),
                        .worst = {.size = sizeof pool.worst,
                                  .times = FLOWLAB_SCRATCH(call, double, operations),
                                  .rival = box_order(&robust->box)}};
    for (size_t s = 0; s < POOL; s++)
        pool.optima[s] = INFINITY;
    start_regret(robust, &pool);
    for (size_t round = 0; criterion == MAKESPAN && robust->box.machines == 2 && round < 2 &&
                           !robust->solver->search.failed;
         round++) {
        memcpy(robust->trial, robust->best.sequence, robust->box.jobs * sizeof *robust->trial);
        const bool proven =
            regret_prove(&robust->box, grant(robust, round ? 0.8 : 0.3), robust->trial);
        if (judge(robust, &pool, robust->trial) && proven)
            return true;
        lessen_regret(robust, &pool, solver_part(robust->solver, 0.4, robust->until));
    }
    lessen_regret(robust, &pool, robust->until);
    return exact && robust->best.value == 0;
}

bool robust_applies(const flowlab_traits *traits)
{
    struct allowance allowance;
    return budget_find(traits, &allowance) || regret_is_objective(traits);
}

void robust_solve(struct solver *solver, double until, flowlab_job *sequence)
{
    const flowlab_call *call = solver->search.call;
    const flowlab_traits *traits = call->host->traits(call, solver->search.instance);
    struct robust robust = {solver,
                            box_of(call, solver->search.instance),
                            until,
                            traits->seconds,
                            search_scenario_set(&solver->search, 1, 0),
                            {sequence, INFINITY},
                            NULL};
    struct allowance allowance;
    robust.trial = box_order(&robust.box);
    solver->search.judged_on = call->time_limit > 0 ? robust.set.scenarios : NULL;
    if (budget_find(traits, &allowance)
            ? solve_budget(&robust, &allowance)
            : solve_regret(&robust, times_is_plain(traits, REGRET_OF_TOTAL) ? TOTAL : MAKESPAN,
                           !(traits->flags & FLOWLAB_AT_LEAST)))
        call->host->note(call, FLOWLAB_PROVEN_OPTIMAL);
}
