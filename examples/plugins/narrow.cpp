// A heuristic in C++. An exception must not leave a callback, so it becomes a failure.
//
//     c++ -std=c++20 -shared -fPIC $(pkg-config --cflags flowlab) narrow.cpp -o narrow.so
#include <flowlab/plugin.h>

#include <algorithm>
#include <exception>
#include <numeric>
#include <vector>

static int order(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    try {
        std::vector<double> widths(instance->jobs);
        for (size_t job = 0; job < instance->jobs; job++)
            for (size_t machine = 0; machine < instance->machines; machine++)
                widths[job] +=
                    flowlab_upper(instance, job, machine) - flowlab_lower(instance, job, machine);
        std::iota(sequence, sequence + instance->jobs, 0);
        std::stable_sort(sequence, sequence + instance->jobs,
                         [&](flowlab_job a, flowlab_job b) { return widths[a] < widths[b]; });
        return FLOWLAB_OK;
    } catch (const std::exception &exception) {
        return call->host->fail(call, "%s", exception.what());
    }
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "narrow", "The most certain jobs first"),
    .sequence = order,
}};

FLOWLAB_EXPORT(components);
