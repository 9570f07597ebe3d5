/* The makespans of all insertions of a job in O(nm) (Taillard, 1990), from heads and tails. It
 * holds for each rule under which the line looks the same when it is run backwards. */
#ifndef COMMON_ACCELERATION_H
#define COMMON_ACCELERATION_H

#include "common/times.h"

#include <stddef.h>

/* How a job passes from one machine to the next. */
enum passing { PASSING_BUFFERED, PASSING_BLOCKING, PASSING_NO_WAIT };

/* One scenario of a line. */
struct acceleration {
    const double *times; /* [(job * machines + machine) * stride] */
    size_t stride;
    size_t machines;
    double *space; /* of acceleration_space numbers, zero at first */
};

static inline size_t acceleration_space(size_t length, size_t machines)
{
    return (2 * length + 3) * machines;
}

/* From when each machine is free to when it is so again after one more job, whose times are `step`
 * apart. */
FLOWLAB_INLINE void acceleration_pass(enum passing passing, const double *times, ptrdiff_t step,
                                      size_t machines, const double *restrict before,
                                      double *restrict after)
{
    double clock = passing == PASSING_BLOCKING ? before[0] : 0;
    for (size_t i = machines; passing == PASSING_NO_WAIT && i-- > 0;)
        clock = times_later(clock - times[(ptrdiff_t)i * step], before[i]);
    for (size_t i = 0; i + 1 < machines; i++) {
        clock = (passing == PASSING_BUFFERED ? times_later(clock, before[i]) : clock) +
                times[(ptrdiff_t)i * step];
        after[i] = clock = passing == PASSING_BLOCKING ? times_later(clock, before[i + 1]) : clock;
    }
    after[machines - 1] =
        (passing == PASSING_BUFFERED ? times_later(clock, before[machines - 1]) : clock) +
        times[(ptrdiff_t)(machines - 1) * step];
}

/* Writes values[place * stride]. Head k is when each machine is free after the first k jobs, and
 * tail k the same for the last k jobs on the line run backwards. The first row of each stays zero.
 */
FLOWLAB_INLINE void acceleration_makespans(enum passing passing, struct acceleration line,
                                           const flowlab_job *sequence, size_t length,
                                           flowlab_job job, double *values)
{
    const size_t machines = line.machines;
    const size_t row = machines * line.stride;
    const ptrdiff_t step = (ptrdiff_t)line.stride;
    double *ends = line.space;
    double *heads = ends + machines;
    double *tails = heads + machines;
    const size_t apart = 2 * machines; /* the rows of heads and tails take turns */
    for (size_t k = 0; k < length; k++) {
        acceleration_pass(passing, line.times + sequence[k] * row, step, machines,
                          heads + k * apart, heads + (k + 1) * apart);
        acceleration_pass(passing, line.times + (sequence[length - 1 - k] + 1) * row - step, -step,
                          machines, tails + k * apart, tails + (k + 1) * apart);
    }
    for (size_t place = 0; place <= length; place++) {
        const double *tail = tails + (length - place) * apart;
        double makespan = 0;
        acceleration_pass(passing, line.times + job * row, step, machines, heads + place * apart,
                          ends);
        for (size_t i = 0; i < machines; i++)
            makespan = times_later(makespan, ends[i] + tail[machines - 1 - i]);
        values[place * line.stride] = makespan;
    }
}

#endif
