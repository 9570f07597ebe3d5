/* An objective is a criterion over the completion times that a shop gives. */
#ifndef SHOP_SHOP_H
#define SHOP_SHOP_H

#include <flowlab/plugin.h>
#include <flowlab/simd.h>
#include <stdbool.h>

/* Jobs in order, in a batch of scenarios. */
struct passage {
    const flowlab_call *call;
    const flowlab_scenarios *scenarios;
    const flowlab_job *sequence;
    size_t length;
};

FLOWLAB_INLINE double shop_later(double a, double b)
{
    return a > b ? a : b;
}

/* Writes completions[position * count + realization]. */
void shop_complete(const struct passage *passage, double *completions);

/* Total completion time on two machines, in one pass: the same sums as the general way. */
void shop_two_machine_total(const struct passage *passage, double *values);

#endif
