/* A heuristic that does nothing but ask for the time left. */
#include <flowlab/plugin.h>

#include <stdio.h>

static int ask(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    double times = 1;
    while (call->time_limit > 0 && call->host->time_left(call) > 0)
        times++;
    fprintf(stderr, "nanoseconds %.1f\n", 1e9 * call->time_limit / times);
    for (flowlab_job job = 0; job < instance->jobs; job++)
        sequence[job] = job;
    return FLOWLAB_OK;
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "ask", "Asks until the time is up"),
    .sequence = ask,
}};

FLOWLAB_EXPORT(components);
