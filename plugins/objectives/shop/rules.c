/* The shop rules. A setup may start as soon as its machine is free, before the job arrives. */
#include "shop.h"

struct line {
    const struct passage *passage;
    const struct shop *shop;
    size_t machines;
    const double *times;
    const double *setups; /* laid out like the times, or zeros that all operations share */
    bool has_setups;
    double *restrict free_at;     /* [machine * count + realization] */
    double *restrict completions; /* [position * count + realization] */
    double *restrict spare;       /* as much as the rule needs */
    flowlab_timetable *timetable;
};

/* An operation's setups and times in all scenarios. */
struct operation {
    const double *setup;
    const double *time;
};

FLOWLAB_INLINE struct operation operation_of(const struct line *line, size_t count, size_t position,
                                             size_t machine)
{
    const size_t offset = (line->passage->sequence[position] * line->machines + machine) * count;
    return (struct operation){line->setups + (line->has_setups ? offset : 0), line->times + offset};
}

/* Tells the timetable of an operation: when its setup starts, its work ends and its job leaves. */
static void record(const struct line *line, size_t position, size_t machine,
                   struct operation operation, double prepared_from, double end, double departure)
{
    flowlab_timetable *timetable = line->timetable;
    const flowlab_job job = line->passage->sequence[position];
    if (*operation.setup > 0)
        timetable->add(timetable, FLOWLAB_SETUP, job, machine, prepared_from,
                       prepared_from + *operation.setup);
    timetable->add(timetable, FLOWLAB_WORK, job, machine, end - *operation.time, end);
    if (departure > end)
        timetable->add(timetable, FLOWLAB_BLOCKED, job, machine, end, departure);
}

/* With a buffer of b, a job leaves a machine only when the next one is ready for the job b places
 * ahead. `spare` is a ring of those moments for the last b + 1 jobs, zero at first. */
FLOWLAB_INLINE void flow(const struct line *line, size_t count, bool limited)
{
    const size_t machines = line->machines;
    const size_t ring = line->shop->buffer + 1;
    for (size_t position = 0, slot = 0; position < line->passage->length; position++) {
        double *restrict ready = line->completions + position * count;
        const size_t oldest = slot + 1 == ring ? 0 : slot + 1;
        for (size_t machine = 1; limited && machine < machines; machine++)
            for (size_t r = 0; r < count; r++)
                line->spare[(slot * machines + machine - 1) * count + r] =
                    line->free_at[machine * count + r] +
                    operation_of(line, count, position, machine).setup[r];
        for (size_t machine = 0; machine < machines; machine++) {
            const struct operation operation = operation_of(line, count, position, machine);
            double *restrict free_at = line->free_at + machine * count;
            const double since = *free_at;
            for (size_t r = 0; r < count; r++) {
                ready[r] =
                    times_later(ready[r], free_at[r] + operation.setup[r]) + operation.time[r];
                free_at[r] =
                    limited ? times_later(ready[r],
                                          line->spare[(oldest * machines + machine) * count + r])
                            : ready[r];
            }
            if (line->timetable)
                record(line, position, machine, operation, since, *ready, *free_at);
        }
        slot = oldest;
    }
}

/* A job starts just late enough to find each machine ready when it gets there. */
FLOWLAB_INLINE void no_wait(const struct line *line, size_t count)
{
    for (size_t position = 0; position < line->passage->length; position++) {
        double *restrict clock = line->completions + position * count;
        for (size_t machine = line->machines; machine-- > 0;) {
            const struct operation operation = operation_of(line, count, position, machine);
            for (size_t r = 0; r < count; r++)
                clock[r] = times_later(clock[r] - operation.time[r],
                                       line->free_at[machine * count + r] + operation.setup[r]);
        }
        for (size_t machine = 0; machine < line->machines; machine++) {
            const struct operation operation = operation_of(line, count, position, machine);
            double *restrict free_at = line->free_at + machine * count;
            if (line->timetable)
                record(line, position, machine, operation, *free_at, *clock + *operation.time, 0);
            for (size_t r = 0; r < count; r++) {
                clock[r] += operation.time[r];
                free_at[r] = clock[r];
            }
        }
    }
}

/* A machine starts just late enough to set up and work without a gap from then on. */
FLOWLAB_INLINE void no_idle(const struct line *line, size_t count)
{
    const size_t length = line->passage->length;
    for (size_t machine = 0; machine < line->machines; machine++) {
        double *restrict clock = line->free_at + machine * count;
        for (size_t position = length; machine && position-- > 0;) {
            const struct operation operation = operation_of(line, count, position, machine);
            for (size_t r = 0; r < count; r++)
                clock[r] = times_later(times_later(clock[r] - operation.time[r],
                                                   line->completions[position * count + r]) -
                                           operation.setup[r],
                                       0);
        }
        for (size_t position = 0; position < length; position++) {
            const struct operation operation = operation_of(line, count, position, machine);
            if (line->timetable)
                record(line, position, machine, operation, *clock,
                       *clock + *operation.setup + *operation.time, 0);
            for (size_t r = 0; r < count; r++) {
                clock[r] = clock[r] + operation.setup[r] + operation.time[r];
                line->completions[position * count + r] = clock[r];
            }
        }
    }
}

/* For the timetable, `spare` has when each machine is free, in the machines' own order. */
static void record_dispatch(const struct line *line, size_t position, struct operation operation,
                            double end)
{
    size_t first = 0;
    for (size_t machine = 1; machine < line->shop->parallel; machine++)
        first = line->spare[machine] < line->spare[first] ? machine : first;
    record(line, position, first, operation, line->spare[first], end, 0);
    line->spare[first] = end;
}

/* The sequence is a dispatch list: the next job goes to the machine that is free first. The free
 * times are kept in ascending order, which takes no branch and so fills vector lanes. */
FLOWLAB_INLINE void dispatch(const struct line *line, size_t count)
{
    for (size_t position = 0; position < line->passage->length; position++) {
        const struct operation operation = operation_of(line, count, position, 0);
        double *restrict ends = line->completions + position * count;
        for (size_t r = 0; r < count; r++) {
            ends[r] = line->free_at[r] + operation.setup[r] + operation.time[r];
            line->free_at[r] = ends[r];
        }
        for (size_t machine = 1; machine < line->shop->parallel; machine++) {
            double *restrict sooner = line->free_at + (machine - 1) * count;
            double *restrict later = sooner + count;
            for (size_t r = 0; r < count; r++) {
                const double least = sooner[r] < later[r] ? sooner[r] : later[r];
                later[r] = times_later(sooner[r], later[r]);
                sooner[r] = least;
            }
        }
        if (line->timetable)
            record_dispatch(line, position, operation, *ends);
    }
}

FLOWLAB_INLINE void follow_rule(const struct line *line, size_t count)
{
    if (line->shop->parallel > 1)
        dispatch(line, count);
    else if (line->shop->rule == SHOP_NO_WAIT)
        no_wait(line, count);
    else if (line->shop->rule == SHOP_NO_IDLE)
        no_idle(line, count);
    else if (line->spare)
        flow(line, count, true);
    else
        flow(line, count, false);
}

/* A search scores one scenario at a time, and for that the loops over them fold away. */
FLOWLAB_KERNEL(complete, (const struct line *given, size_t count), (given, count))
{
    const struct line line = *given;
    if (count == 1)
        follow_rule(&line, 1);
    else
        follow_rule(&line, count);
}

const double *shop_complete(const struct shop *shop, const struct passage *passage, double **space,
                            flowlab_timetable *timetable)
{
    const flowlab_scenarios *scenarios = passage->scenarios;
    const size_t count = scenarios->count;
    const size_t machines = scenarios->instance->machines;
    const size_t stations = machines * shop->parallel;
    const size_t buffered = shop->buffer < passage->length ? (shop->buffer + 1) * machines : 0;
    const size_t spare = shop->parallel > 1 && timetable ? stations : buffered;
    const size_t size = (1 + stations + spare + passage->length) * count;
    *space = *space ? memset(*space, 0, size * sizeof **space)
                    : FLOWLAB_SCRATCH(passage->call, double, size);
    double *zeros = *space;
    const struct line line = {
        .passage = passage,
        .shop = shop,
        .machines = machines,
        .times = scenarios->times,
        .setups = shop->setups ? flowlab_realized(scenarios, "setup") : zeros,
        .has_setups = shop->setups,
        .free_at = zeros + count,
        .spare = spare ? zeros + (1 + stations) * count : NULL,
        .completions = zeros + (1 + stations + spare) * count,
        .timetable = timetable,
    };
    complete[passage->call->instruction_set](&line, count);
    return line.completions;
}
