/* For a regret. Each value is dear, but brings a scenario. An order's greatest regret in the
 * scenarios so far is cheap and never too high, so only an order that does well there is valued. */
#include "robust.h"
#include "robust/regret.h"

enum { POOL = 32, FINALISTS = 16 };

struct pool {
    enum criterion criterion;
    double *times;       /* [operation * POOL + scenario] */
    double optima[POOL]; /* or the best values known; infinite in an empty place */
    size_t added;
    double *clocks; /* [machine * POOL + scenario] */
    flowlab_worst_case worst;
    struct record
        finalists[FINALISTS]; /* the best orders that were valued; infinite in an empty place */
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
 * greater of the two counts, so that the search does not seek out what the adversary overlooks; and
 * earlier orders are kept, since the best may so lose its place. True if the order is the new best.
 */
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
    struct record *last = pool->finalists;
    for (struct record *finalist = last; finalist < pool->finalists + FINALISTS; finalist++) {
        if (isfinite(finalist->value))
            finalist->value =
                regret_round(&robust->box, pool->criterion,
                             fmax(finalist->value, screen(robust, pool, finalist->sequence)));
        last = finalist->value > last->value ? finalist : last;
    }
    last->value = regret_round(&robust->box, pool->criterion,
                               fmax(known, pool->worst.value - pool->worst.rival_value));
    memcpy(last->sequence, sequence, robust->box.jobs * sizeof *sequence);
    const struct record *first = last;
    for (size_t i = 0; i < FINALISTS; i++)
        first = pool->finalists[i].value < first->value ? &pool->finalists[i] : first;
    robust->best.value = first->value;
    memcpy(robust->best.sequence, first->sequence, robust->box.jobs * sizeof *sequence);
    search_hand_in(search, &robust->set, first->sequence, first->value);
    return first == last;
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

static void start_on_corners(struct robust *robust, struct pool *pool, double until)
{
    static const double values_a_stretch = 4;
    const struct corners *corners = corners_start(robust, robust->trial);
    judge(robust, pool, robust->trial);
    while (solver_progress(robust->solver) < fmin(until, robust->until)) {
        corners_pursue(robust, corners, values_a_stretch * robust->seconds, robust->trial);
        judge(robust, pool, robust->trial);
    }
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
        start_on_corners(robust, pool, solver_part(robust->solver, 0.6, robust->until));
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

bool robust_solve_regret(struct robust *robust, enum criterion criterion, bool exact)
{
    const flowlab_call *call = robust->box.call;
    const size_t operations = box_operations(&robust->box);
    struct pool pool = {.criterion = criterion,
                        .times = FLOWLAB_SCRATCH(call, double, (operations * POOL)),
                        .clocks = FLOWLAB_SCRATCH(call, double, (robust->box.machines * POOL)),
                        .worst = {.size = sizeof pool.worst,
                                  .times = FLOWLAB_SCRATCH(call, double, operations),
                                  .rival = box_order(&robust->box)}};
    for (size_t s = 0; s < POOL; s++)
        pool.optima[s] = INFINITY;
    for (size_t i = 0; i < FINALISTS; i++)
        pool.finalists[i] = (struct record){box_order(&robust->box), INFINITY};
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
