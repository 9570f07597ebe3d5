/* The mean total completion time over scenarios. A sweep has new scenarios, whose noise is the
 * heat, and tries short moves at each position in turn. A move is followed only a few jobs past its
 * end: from there on a delay of a machine costs its slope, the number of jobs whose critical path
 * goes through it. Most moves are given up after the first block of scenarios. */
#include "scenario_lanes.h"

/* Half of the moves are short. */
enum { REACH = 10, SHORT_REACH = 4, FOLLOWED = 16, WINDOW = REACH + 1 + FOLLOWED };
enum { MOVES_A_POSITION = 20, FIRST_BLOCKS = 3, LAST_BLOCKS = 32 };

typedef int32_t wide_block[SCENARIO_LANES];

struct sweep {
    struct scenario_lanes lanes;
    flowlab_job *sequence;
    int32_t floor;
    /* Before each position: [(block * (jobs + 1) + position) * machines + machine]. The heads are
     * kept up as far as a move can be followed, and the slopes stay those of the sweep's start. */
    scenario_block *heads;
    scenario_block *slopes;
    scenario_block *passing; /* the heads under a move */
    wide_block *changes;     /* of the values under it, for each block */
};

FLOWLAB_INLINE size_t row_of(const struct sweep *sweep, size_t block, size_t position)
{
    return (block * (sweep->lanes.solver->jobs + 1) + position) * sweep->lanes.solver->machines;
}

FLOWLAB_INLINE void count_rows(const struct sweep *sweep, size_t rows)
{
    static const double nanoseconds_an_operation = 1.6; /* in a block */
    sweep->lanes.solver->work +=
        nanoseconds_an_operation * (double)(rows * (sweep->lanes.solver->machines + 2));
}

FLOWLAB_INLINE void find_heads(const struct sweep *sweep, size_t from, size_t end)
{
    const size_t machines = sweep->lanes.solver->machines;
    for (size_t block = 0; block < sweep->lanes.blocks; block++) {
        for (size_t position = from; position < end; position++) {
            scenario_block *heads = sweep->heads + row_of(sweep, block, position);
            scenario_append(scenario_times(&sweep->lanes, block, sweep->sequence[position]),
                            machines, heads, heads + machines);
        }
    }
    count_rows(sweep, sweep->lanes.blocks * (end - from));
}

/* A path goes back from an operation to whichever it waited for: the machine, or its own job. */
FLOWLAB_INLINE void find_slopes(const struct sweep *sweep, size_t block)
{
    const size_t machines = sweep->lanes.solver->machines;
    int32_t *values = memset(sweep->lanes.values[block], 0, sizeof(wide_block));
    for (size_t position = sweep->lanes.solver->jobs; position-- > 0;) {
        scenario_block *restrict heads = sweep->heads + row_of(sweep, block, position);
        scenario_block *restrict slopes = sweep->slopes + row_of(sweep, block, position);
        scenario_block paths;
#pragma omp simd
        for (size_t lane = 0; lane < SCENARIO_LANES; lane++) {
            values[lane] += heads[2 * machines - 1][lane];
            paths[lane] = 1;
        }
        for (size_t machine = machines - 1; machine > 0; machine--) {
#pragma omp simd
            for (size_t lane = 0; lane < SCENARIO_LANES; lane++) {
                const uint16_t all = (uint16_t)(paths[lane] + slopes[machines + machine][lane]);
                slopes[machine][lane] =
                    heads[machine][lane] >= heads[machines + machine - 1][lane] ? all : 0;
                paths[lane] = (uint16_t)(all - slopes[machine][lane]);
            }
        }
    }
    count_rows(sweep, 2 * sweep->lanes.solver->jobs);
}

/* What a block loses with these jobs in the positions [from, end). The first machine is free at
 * the same time after any order of them. */
FLOWLAB_INLINE int64_t find_loss(const struct sweep *sweep, size_t block, const flowlab_job *jobs,
                                 size_t from, size_t end)
{
    const size_t machines = sweep->lanes.solver->machines;
    scenario_block *heads = sweep->heads + row_of(sweep, block, from);
    scenario_block *slopes = sweep->slopes + row_of(sweep, block, end);
    scenario_block *passing = sweep->passing;
    wide_block change = {0};
    int64_t loss = 0;
    for (size_t i = 0; i < end - from; i++) {
        scenario_append(scenario_times(&sweep->lanes, block, jobs[i]), machines,
                        i ? passing : heads, passing);
        heads += machines;
#pragma omp simd
        for (size_t lane = 0; lane < SCENARIO_LANES; lane++)
            change[lane] += passing[machines - 1][lane] - heads[machines - 1][lane];
    }
    for (size_t machine = 1; machine < machines; machine++)
#pragma omp simd
        for (size_t lane = 0; lane < SCENARIO_LANES; lane++)
            change[lane] += (int16_t)slopes[machine][lane] *
                            (int16_t)(passing[machine][lane] - heads[machine][lane]);
    const int32_t *values = sweep->lanes.values[block];
#pragma omp simd reduction(+ : loss)
    for (size_t lane = 0; lane < SCENARIO_LANES; lane++) {
        const int32_t above = values[lane] - sweep->floor;
        sweep->changes[block][lane] = change[lane];
        loss += (above + change[lane] > 0 ? above + change[lane] : 0) - (above > 0 ? above : 0);
    }
    count_rows(sweep, end - from + 3);
    return loss;
}

FLOWLAB_INLINE void try_move(const struct sweep *sweep, size_t from, size_t horizon)
{
    struct search *search = &sweep->lanes.solver->search;
    const uint64_t bits = search_bits(&search->random);
    const size_t farthest = bits >> 63 ? REACH : SHORT_REACH;
    const size_t reach = from + farthest < horizon ? farthest : horizon - from - 1;
    struct move move = search_move(bits, reach + 1, reach);
    move = (struct move){0, move.end - move.from, move.head, move.tail};
    const size_t end = from + move.end + FOLLOWED < horizon ? from + move.end + FOLLOWED : horizon;
    flowlab_job jobs[WINDOW];
    int64_t loss = 0;
    search_apply(memcpy(jobs, sweep->sequence + from, (end - from) * sizeof *jobs), move);
    for (size_t block = 0; block < sweep->lanes.blocks; block++) {
        loss += find_loss(sweep, block, jobs, from, end);
        if (loss > 0)
            return;
    }
    memcpy(sweep->sequence + from, jobs, move.end * sizeof *jobs);
    find_heads(sweep, from, horizon);
    for (size_t block = 0; block < sweep->lanes.blocks; block++)
#pragma omp simd
        for (size_t lane = 0; lane < SCENARIO_LANES; lane++)
            sweep->lanes.values[block][lane] += sweep->changes[block][lane];
}

FLOWLAB_KERNEL(run_sweep, (struct sweep * sweep, double until), (sweep, until))
{
    const struct solver *solver = sweep->lanes.solver;
    const size_t jobs = solver->jobs;
    find_heads(sweep, 0, jobs);
    for (size_t block = 0; block < sweep->lanes.blocks; block++)
        find_slopes(sweep, block);
    sweep->floor = scenario_lanes_floor(&sweep->lanes);
    for (size_t from = 0; from + 1 < jobs && solver_progress(solver) < until; from++) {
        const size_t horizon = from + WINDOW < jobs ? from + WINDOW : jobs;
        find_heads(sweep, horizon - 1, horizon);
        for (size_t tried = 0; tried < MOVES_A_POSITION; tried++)
            try_move(sweep, from, horizon);
    }
}

void scenario_total(struct solver *solver, double until)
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
    sweep.heads = FLOWLAB_SCRATCH(call, scenario_block, (blocks * (jobs + 1) * machines));
    sweep.slopes = FLOWLAB_SCRATCH(call, scenario_block, (blocks * (jobs + 1) * machines));
    sweep.passing = FLOWLAB_SCRATCH(call, scenario_block, machines);
    sweep.changes = FLOWLAB_SCRATCH(call, wide_block, blocks);
    for (double progress; (progress = solver_progress(solver)) < until;) {
        const double now =
            search_temperature(FIRST_BLOCKS, LAST_BLOCKS, (progress - started) / (until - started));
        scenario_lanes_draw(&sweep.lanes, (size_t)(now + 0.5), false);
        run_sweep[call->instruction_set](&sweep, until);
        search_did(&solver->search, DEED_LOCAL_SEARCH);
        solver_offer(solver, sweep.sequence);
    }
}
