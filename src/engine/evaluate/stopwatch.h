/* Times calls that may last a microsecond or an hour.
 *
 * Reading the CPU clock is a system call, and costs as much as a sorting rule. So a short call is
 * timed by the monotonic clock alone, and only a long one, during which the process may have been
 * waiting, by the CPU clock. */
#ifndef ENGINE_EVALUATE_STOPWATCH_H
#define ENGINE_EVALUATE_STOPWATCH_H

#include "base/cpu.h"

/* In seconds. A shorter call is seldom interrupted. The CPU clock's last reading serves for so
 * long, which keeps its cost to about a thousandth. */
#define STOPWATCH_SHORT 50e-6
#define STOPWATCH_READING_LASTS 200e-6

/* Zero is a valid stopwatch. */
struct stopwatch {
    double checked;     /* when the CPU clock was last read */
    double checked_cpu; /* and what it showed */
    double started;
};

struct lap {
    double elapsed;
    double cpu;
};

static inline void stopwatch_start_at(struct stopwatch *stopwatch, double now)
{
    stopwatch->started = now;
    if (now - stopwatch->checked > STOPWATCH_READING_LASTS) {
        stopwatch->checked_cpu = cpu_process_seconds();
        stopwatch->checked = cpu_wall_seconds();
        stopwatch->started = stopwatch->checked;
    }
}

static inline void stopwatch_start(struct stopwatch *stopwatch)
{
    stopwatch_start_at(stopwatch, cpu_wall_seconds());
}

/* Ends a lap and starts the next, which after a short one takes a single look at the clock. */
static inline struct lap stopwatch_lap(struct stopwatch *stopwatch)
{
    const double now = cpu_wall_seconds();
    const double elapsed = now - stopwatch->started;
    if (elapsed < STOPWATCH_SHORT) {
        stopwatch_start_at(stopwatch, now);
        return (struct lap){elapsed, elapsed};
    }
    const double cpu =
        cpu_process_seconds() - stopwatch->checked_cpu - (stopwatch->started - stopwatch->checked);
    stopwatch_start(stopwatch);
    return (struct lap){elapsed, cpu > 0 ? cpu : 0};
}

#endif
