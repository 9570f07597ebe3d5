/* C(k, i) = max(C(k - 1, i), C(k, i - 1)) + p(k, i) for the job in position k on machine i. */
#include "shop.h"

FLOWLAB_KERNEL(flow,
               (const struct passage *passage, double *restrict free_at,
                double *restrict completions),
               (passage, free_at, completions))
{
    const size_t count = passage->scenarios->count;
    for (size_t position = 0; position < passage->length; position++) {
        double *ready = completions + position * count;
        for (size_t machine = 0; machine < passage->scenarios->instance->machines; machine++) {
            const double *times =
                flowlab_times(passage->scenarios, passage->sequence[position], machine);
            for (size_t r = 0; r < count; r++) {
                ready[r] = shop_later(ready[r], free_at[machine * count + r]) + times[r];
                free_at[machine * count + r] = ready[r];
            }
        }
    }
}

void shop_complete(const struct passage *passage, double *completions)
{
    const flowlab_scenarios *scenarios = passage->scenarios;
    double *free_at =
        FLOWLAB_SCRATCH(passage->call, double, scenarios->instance->machines * scenarios->count);
    flow[passage->call->instruction_set](passage, free_at, completions);
}
