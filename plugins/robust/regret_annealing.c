/* Total completion time on two machines or more, where no exact method is known and the worst times
 * need not lie at their bounds. An adversary anneals the times and the rival together, from the
 * best rivals of single machines, and then finds the best value of each time in turn. Its random
 * numbers are always the same, so that an order has one value. */
#include "common/moves.h"
#include "regret.h"

struct adversary {
    const struct box *box;
    const flowlab_job *order;
    double *times;
    flowlab_job *rival;
    double regret; /* of those */
    struct witness *witness;
    double best; /* of that */
    uint64_t random;
    double *clocks;     /* for each machine */
    double *ends[2][2]; /* of each position: [order or rival][at the lower or upper bound] */
    double *kept;       /* the times of a few jobs */
};

static double measure(const struct adversary *adversary)
{
    const struct box *box = adversary->box;
    const double *times = adversary->times;
    if (box->machines != 2)
        return box_score(box, TOTAL, times, adversary->order, adversary->clocks) -
               box_score(box, TOTAL, times, adversary->rival, adversary->clocks);
    double own[2] = {0};
    double other[2] = {0};
    double regret = 0;
    for (size_t position = 0; position < box->jobs; position++) {
        const double *theirs = times + 2 * (size_t)adversary->rival[position];
        own[0] += times[2 * position];
        other[0] += theirs[0];
        own[1] = times_later(own[0], own[1]) + times[2 * position + 1];
        other[1] = times_later(other[0], other[1]) + theirs[1];
        regret += own[1] - other[1];
    }
    return regret;
}

static void take(struct adversary *adversary, double regret)
{
    const struct box *box = adversary->box;
    adversary->regret = regret;
    if (regret <= adversary->best)
        return;
    adversary->best = regret;
    memcpy(adversary->witness->times, adversary->times, box_operations(box) * sizeof(double));
    memcpy(adversary->witness->rival, adversary->rival, box->jobs * sizeof(flowlab_job));
}

/* As on one machine: a job that the rival puts off is slow, and one that it brings forward is fast.
 */
static void follow_rival(const struct adversary *adversary, size_t position)
{
    const struct box *box = adversary->box;
    const size_t job = adversary->rival[position];
    for (size_t i = job * box->machines; job != position && i < (job + 1) * box->machines; i++)
        adversary->times[i] = (position > job ? box->upper : box->lower)[i];
}

static void record_ends(const struct adversary *adversary, const flowlab_job *sequence,
                        double *ends)
{
    const size_t machines = adversary->box->machines;
    memset(adversary->clocks, 0, machines * sizeof *adversary->clocks);
    for (size_t position = 0; position < adversary->box->jobs; position++) {
        times_append(adversary->times + sequence[position] * machines, machines, adversary->clocks);
        ends[position] = adversary->clocks[machines - 1];
    }
}

/* As one time rises, a job's end first stays and then rises with it. So its ends at both bounds
 * tell the regret in between, which is greatest at a bound or where one of the rival's jobs starts
 * to rise. */
static void optimize_time(struct adversary *adversary, size_t operation)
{
    const struct box *box = adversary->box;
    const double bounds[] = {box->lower[operation], box->upper[operation]};
    double *(*ends)[2] = adversary->ends;
    double best = -INFINITY;
    double chosen = 0; /* below the upper bound */
    for (size_t side = 0; side < 2; side++) {
        adversary->times[operation] = bounds[side];
        record_ends(adversary, adversary->order, ends[0][side]);
        record_ends(adversary, adversary->rival, ends[1][side]);
    }
    double last = -1;
    for (size_t k = 0; k < box->jobs + 2; k++) {
        const double fall =
            k < 2 ? (double)k * (bounds[1] - bounds[0]) : ends[1][1][k - 2] - ends[1][0][k - 2];
        if (k >= 2 && (fall == last || fall <= 0 || fall >= (bounds[1] - bounds[0]) * (1 - 1e-9)))
            continue;
        double regret = 0;
        for (size_t i = 0; i < box->jobs; i++)
            regret += times_later(ends[0][0][i], ends[0][1][i] - fall) -
                      times_later(ends[1][0][i], ends[1][1][i] - fall);
        chosen = regret > best ? fall : chosen;
        best = times_later(best, regret);
        last = fall;
    }
    adversary->times[operation] =
        chosen == bounds[1] - bounds[0] ? bounds[0] : times_later(bounds[0], bounds[1] - chosen);
    take(adversary, best);
}

static void optimize_times(struct adversary *adversary, size_t rounds)
{
    for (double before = -INFINITY;
         rounds-- && adversary->regret > before + 1e-12 * fabs(adversary->regret);) {
        before = adversary->regret;
        for (size_t i = 0; i < box_operations(adversary->box); i++)
            optimize_time(adversary, i);
    }
}

/* The jobs at the two ends of the move may follow the rival too. */
static void try_rival(struct adversary *adversary, uint64_t bits, double least)
{
    enum { REACH = 12 };
    const size_t jobs = adversary->box->jobs;
    const size_t bytes = adversary->box->machines * sizeof(double);
    const struct move move =
        search_move(bits, jobs, jobs <= REACH || bits >> 63 ? jobs - 1 : REACH);
    const size_t positions[] = {move.from, move.end - 1};
    double *times[2];
    search_apply(adversary->rival, move);
    for (size_t i = 0; i < 2; i++) {
        times[i] = adversary->times + adversary->rival[positions[i]] * adversary->box->machines;
        memcpy(adversary->kept + i * adversary->box->machines, times[i], bytes);
        if (bits >> (60 + i) & 1)
            follow_rival(adversary, positions[i]);
    }
    const double regret = measure(adversary);
    if (regret >= least) {
        take(adversary, regret);
        return;
    }
    for (size_t i = 0; i < 2; i++)
        memcpy(times[i], adversary->kept + i * adversary->box->machines, bytes);
    search_apply(adversary->rival, search_reverse(move));
}

/* One time goes to a bound. Now and then another follows it to its best value, which gets along a
 * ridge where neither could move alone. */
static void try_times(struct adversary *adversary, uint64_t bits, double least)
{
    const struct box *box = adversary->box;
    const size_t operations[] = {(size_t)((bits & 0xffffff) * box_operations(box) >> 24),
                                 (size_t)((bits >> 24 & 0xffffff) * box_operations(box) >> 24)};
    const double kept[] = {adversary->times[operations[0]], adversary->times[operations[1]]};
    const double lower = box->lower[operations[0]];
    const double upper = box->upper[operations[0]];
    const double before = adversary->regret;
    adversary->times[operations[0]] =
        kept[0] == lower || (kept[0] < upper && bits >> 63) ? upper : lower;
    if (bits >> 60 & 7)
        take(adversary, measure(adversary));
    else
        optimize_time(adversary, operations[1]);
    if (adversary->regret >= least)
        return;
    adversary->times[operations[1]] = kept[1];
    adversary->times[operations[0]] = kept[0];
    adversary->regret = before;
}

static void anneal(struct adversary *adversary, double heat, size_t moves)
{
    enum { MOVES_A_LEVEL = 32 };
    static const double cooling = 0.03;
    double temperature = 0;
    for (size_t move = 0; move < moves; move++) {
        if (move % MOVES_A_LEVEL == 0)
            temperature = heat * search_temperature(1, cooling, (double)move / (double)moves);
        const uint64_t luck = search_bits(&adversary->random);
        const double u = (double)(luck >> 11) * 0x1p-53;
        const double least = adversary->regret - 3 * temperature * u * u * u;
        (luck & 3 ? try_rival : try_times)(adversary, search_bits(&adversary->random), least);
    }
}

/* From the rival of one machine, or with `machine` past the last, of all in one. */
static void start_from(struct adversary *adversary, size_t machine, double *sums)
{
    const struct box *box = adversary->box;
    memset(sums, 0, 2 * box->jobs * sizeof *sums);
    for (size_t i = 0; i < box_operations(box); i++) {
        const bool counts = machine >= box->machines || i % box->machines == machine;
        sums[i / box->machines] += counts ? box->lower[i] : 0;
        sums[box->jobs + i / box->machines] += counts ? box->upper[i] : 0;
    }
    regret_assign(box->call, box->jobs, sums, sums + box->jobs, adversary->rival);
    for (size_t position = 0; position < box->jobs; position++)
        follow_rival(adversary, position);
    take(adversary, measure(adversary));
}

static void return_to_best(struct adversary *adversary)
{
    memcpy(adversary->times, adversary->witness->times,
           box_operations(adversary->box) * sizeof(double));
    memcpy(adversary->rival, adversary->witness->rival, adversary->box->jobs * sizeof(flowlab_job));
    adversary->regret = adversary->best;
}

/* Enough to try each move some tens of times, up to about 20 ms. */
static double count_moves(double jobs, double machines)
{
    return fmin(1500 + 40 * jobs * jobs, 2e7 / (jobs * machines));
}

static double seconds(double jobs, double machines)
{
    return (30e-9 + 2e-9 * jobs * machines) * count_moves(jobs, machines) +
           3 * regret_on_one_machine.seconds(jobs, 1) + 20e-9 * jobs * jobs * machines * machines;
}

static void find(const struct box *box, double effort, struct witness *witness)
{
    enum { STARTS = 3, LAST_ROUNDS = 4 };
    static const double heat = 0.5; /* as a share of the mean upper bound */
    const flowlab_call *call = box->call;
    const size_t moves =
        (size_t)(effort * count_moves((double)box->jobs, (double)box->machines)) / (STARTS + 1);
    const double mean = box_scale(box) / (double)box_operations(box);
    const size_t starts[STARTS] = {box->machines, 0, box->machines - 1};
    double *sums = FLOWLAB_SCRATCH(call, double, 2 * box->jobs);
    struct adversary adversary = {.box = box,
                                  .order = box_order(box),
                                  .times = box_copy_times(box, box->lower),
                                  .rival = box_order(box),
                                  .witness = witness,
                                  .clocks = FLOWLAB_SCRATCH(call, double, box->machines),
                                  .kept = FLOWLAB_SCRATCH(call, double, 2 * box->machines)};
    for (size_t i = 0; i < 4; i++)
        adversary.ends[i / 2][i % 2] = FLOWLAB_SCRATCH(call, double, box->jobs);
    for (size_t i = 0; i < STARTS; i++) {
        start_from(&adversary, starts[i], sums);
        anneal(&adversary, heat * mean, moves);
        optimize_times(&adversary, 1);
    }
    return_to_best(&adversary);
    anneal(&adversary, heat * mean / 3, moves);
    return_to_best(&adversary);
    optimize_times(&adversary, LAST_ROUNDS);
}

const struct regret_method regret_by_annealing = {false, seconds, find, NULL};
