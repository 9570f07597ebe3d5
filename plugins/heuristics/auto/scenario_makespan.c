/* The mean makespan over scenarios. A sweep goes along the sequence and moves each job to its best
 * later place, by Taillard's heads and tails; the next does so on the line run backwards. Each has
 * new scenarios, so their noise is the heat, and more of them cool the search. */
#include "scenario_lanes.h"

/* A job moves by at most REACH places, but one in FAR_EVERY anywhere. */
enum { REACH = 20, FAR_EVERY = 10, FIRST_BLOCKS = 1, LAST_BLOCKS = 16 };

struct sweep {
    struct scenario_lanes lanes;
    flowlab_job *sequence;
    uint16_t floor;
    scenario_block *heads;   /* before the job at hand: [block * machines + machine] */
    scenario_block *tails;   /* [(block * (jobs + 1) + position) * machines + machine] */
    scenario_block *passing; /* the heads as the job moves on */
    uint32_t *sums;          /* for each distance that it moves */
};

FLOWLAB_INLINE scenario_block *times_of(const struct sweep *sweep, size_t block, size_t position)
{
    return scenario_times(&sweep->lanes, block, sweep->sequence[position]);
}

FLOWLAB_INLINE scenario_block *tails_of(const struct sweep *sweep, size_t block, size_t position)
{
    const struct solver *solver = sweep->lanes.solver;
    return sweep->tails + (block * (solver->jobs + 1) + position) * solver->machines;
}

FLOWLAB_INLINE void find_tails(const struct sweep *sweep, size_t from, size_t end)
{
    const size_t machines = sweep->lanes.solver->machines;
    for (size_t block = 0; block < sweep->lanes.blocks; block++) {
        for (size_t position = end; position-- > from;) {
            scenario_block *restrict times = times_of(sweep, block, position);
            scenario_block *restrict tails = tails_of(sweep, block, position);
            scenario_block tail = {0};
            for (size_t machine = machines; machine-- > 0;)
#pragma omp simd
                for (size_t lane = 0; lane < SCENARIO_LANES; lane++)
                    tails[machine][lane] = tail[lane] =
                        (uint16_t)(narrow_later(tail[lane], tails[machines + machine][lane]) +
                                   times[machine][lane]);
        }
    }
}

/* The sum of a block's makespans with the job at `from` after that at `to`. */
FLOWLAB_INLINE uint32_t try_place(const struct sweep *sweep, size_t block, size_t from, size_t to,
                                  bool moved)
{
    const size_t machines = sweep->lanes.solver->machines;
    scenario_block *restrict own = times_of(sweep, block, from);
    scenario_block *restrict passed = times_of(sweep, block, to);
    scenario_block *restrict tails = tails_of(sweep, block, to + 1);
    scenario_block *restrict before = sweep->heads + block * machines;
    scenario_block *restrict heads = sweep->passing;
    scenario_block head = {0};
    scenario_block end = {0};
    scenario_block makespan = {0};
    uint32_t sum = 0;
    for (size_t machine = 0; machine < machines; machine++) {
#pragma omp simd
        for (size_t lane = 0; lane < SCENARIO_LANES; lane++) {
            heads[machine][lane] = head[lane] =
                moved ? (uint16_t)(narrow_later(head[lane], heads[machine][lane]) +
                                   passed[machine][lane])
                      : before[machine][lane];
            end[lane] = (uint16_t)(narrow_later(end[lane], head[lane]) + own[machine][lane]);
            makespan[lane] =
                narrow_later(makespan[lane], (uint16_t)(end[lane] + tails[machine][lane]));
        }
    }
#pragma omp simd reduction(+ : sum)
    for (size_t lane = 0; lane < SCENARIO_LANES; lane++)
        sum += narrow_later(makespan[lane], sweep->floor);
    return sum;
}

FLOWLAB_INLINE size_t find_best_place(const struct sweep *sweep, size_t from, size_t last)
{
    size_t best = from;
    memset(sweep->sums, 0, (last - from + 1) * sizeof *sweep->sums);
    for (size_t block = 0; block < sweep->lanes.blocks; block++) {
        sweep->sums[0] += try_place(sweep, block, from, from, false);
        for (size_t to = from + 1; to <= last; to++)
            sweep->sums[to - from] += try_place(sweep, block, from, to, true);
    }
    for (size_t to = from + 1; to <= last; to++)
        best = sweep->sums[to - from] <= sweep->sums[best - from] ? to : best;
    return best;
}

FLOWLAB_INLINE void pass_job(const struct sweep *sweep, size_t position)
{
    const size_t machines = sweep->lanes.solver->machines;
    for (size_t block = 0; block < sweep->lanes.blocks; block++) {
        scenario_block *heads = sweep->heads + block * machines;
        scenario_append(times_of(sweep, block, position), machines, heads, heads);
    }
}

static uint16_t find_floor(const struct sweep *sweep)
{
    for (size_t block = 0; block < sweep->lanes.blocks; block++)
        for (size_t lane = 0; lane < SCENARIO_LANES; lane++)
            sweep->lanes.values[block][lane] = (*tails_of(sweep, block, 0))[lane];
    return (uint16_t)scenario_lanes_floor(&sweep->lanes);
}

FLOWLAB_KERNEL(run_sweep, (struct sweep * sweep, double until), (sweep, until))
{
    static const double nanoseconds_an_operation = 2.3; /* in a block */
    struct solver *solver = sweep->lanes.solver;
    const size_t jobs = solver->jobs;
    const double row =
        nanoseconds_an_operation * (double)(sweep->lanes.blocks * (solver->machines + 2));
    memset(sweep->heads, 0, sweep->lanes.blocks * solver->machines * sizeof *sweep->heads);
    find_tails(sweep, 0, jobs);
    sweep->floor = find_floor(sweep);
    for (size_t from = 0; from + 1 < jobs && solver_progress(solver) < until; from++) {
        const size_t reach = search_bits(&solver->search.random) % FAR_EVERY ? REACH : jobs;
        const size_t last = from + reach < jobs ? from + reach : jobs - 1;
        const size_t to = find_best_place(sweep, from, last);
        if (to > from) {
            insertion_move(sweep->sequence, from, to);
            find_tails(sweep, from + 2, to + 1);
        }
        pass_job(sweep, from);
        solver->work += row * ((double)(last - from + 2) + (double)(to - from) / 2);
    }
}

static void reverse(flowlab_job *sequence, size_t jobs)
{
    for (size_t i = 0; i < jobs / 2; i++) {
        const flowlab_job job = sequence[i];
        sequence[i] = sequence[jobs - 1 - i];
        sequence[jobs - 1 - i] = job;
    }
}

void scenario_makespan(struct solver *solver, double until)
{
    const flowlab_call *call = solver->search.call;
    const size_t jobs = solver->jobs;
    const size_t machines = solver->machines;
    const double started = solver_progress(solver);
    struct sweep sweep = {0};
    scenario_lanes_create(&sweep.lanes, solver, LAST_BLOCKS, until - started);
    const size_t blocks = sweep.lanes.most_blocks;
    sweep.sequence = memcpy(FLOWLAB_SCRATCH(call, flowlab_job, jobs), solver->result.sequence,
                            jobs * sizeof(flowlab_job));
    sweep.heads = FLOWLAB_SCRATCH(call, scenario_block, (blocks * machines));
    sweep.tails = FLOWLAB_SCRATCH(call, scenario_block, (blocks * (jobs + 1) * machines));
    sweep.passing = FLOWLAB_SCRATCH(call, scenario_block, machines);
    sweep.sums = FLOWLAB_SCRATCH(call, uint32_t, jobs);
    for (double progress; (progress = solver_progress(solver)) < until;) {
        const double now =
            search_temperature(FIRST_BLOCKS, LAST_BLOCKS, (progress - started) / (until - started));
        for (int reversed = 0; reversed < 2; reversed++) {
            scenario_lanes_draw(&sweep.lanes, (size_t)(now + 0.5), reversed);
            run_sweep[call->instruction_set](&sweep, until);
            reverse(sweep.sequence, jobs);
        }
        search_did(&solver->search, DEED_LOCAL_SEARCH);
        solver_offer(solver, sweep.sequence);
    }
}
