#include "shop.h"

static int score(const flowlab_call *call, const flowlab_scenarios *scenarios,
                 const flowlab_job *sequence, size_t length, double *values)
{
    const struct passage passage = {call, scenarios, sequence, length};
    if (scenarios->instance->machines == 2) {
        shop_two_machine_total(&passage, values);
        return FLOWLAB_OK;
    }
    double *completions = FLOWLAB_SCRATCH(call, double, length * scenarios->count);
    shop_complete(&passage, completions);
    memset(values, 0, scenarios->count * sizeof *values);
    for (size_t position = 0; position < length; position++)
        for (size_t r = 0; r < scenarios->count; r++)
            values[r] += completions[position * scenarios->count + r];
    return FLOWLAB_OK;
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_OBJECTIVE, "total-completion-time",
                      "The sum of the completion times"),
    .score = score,
}};

FLOWLAB_EXPORT(components);
