#include "search.h"

#include <time.h>

double search_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

struct budget search_stage(struct budget whole, double share)
{
    return (struct budget){share * whole.steps, share * whole.seconds,
                           whole.seconds > 0 ? search_clock() : 0, 0};
}

double search_progress(const struct budget *budget)
{
    const double by_clock =
        budget->seconds > 0 ? (search_clock() - budget->started) / budget->seconds : 0;
    return fmin(1, fmax(budget->spent / budget->steps, by_clock));
}
