// A heuristic: it sees the bounds, and puts the jobs in order. See `man flowlab-plugin`.
#include <flowlab/plugin.h>

#include <algorithm>
#include <exception>
#include <numeric>
#include <vector>

namespace
{

// An experiment can set or sweep these. They arrive in call->parameters, in this order.
const flowlab_parameter parameters[] = {
    FLOWLAB_REAL_PARAMETER("first", "1.2", 0, 100, "the weight of the first machine"),
};

// Your idea goes here. There are flowlab_lower and flowlab_upper too.
std::vector<flowlab_job> order(const flowlab_instance *instance, double first)
{
    std::vector<double> keys(instance->jobs);
    for (size_t job = 0; job < instance->jobs; job++)
        for (size_t machine = 0; machine < instance->machines; machine++)
            keys[job] += (machine == 0 ? first : 1) * flowlab_midpoint(instance, job, machine);
    std::vector<flowlab_job> jobs(instance->jobs);
    std::iota(jobs.begin(), jobs.end(), 0);
    std::stable_sort(jobs.begin(), jobs.end(),
                     [&](flowlab_job a, flowlab_job b) { return keys[a] < keys[b]; });
    return jobs;
}

// An exception must not pass into flowlab, which is C.
int call_order(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    try {
        const std::vector<flowlab_job> jobs = order(instance, call->parameters[0].real);
        if (jobs.size() != instance->jobs)
            return call->host->fail(call, "it ordered %zu of %zu jobs", jobs.size(),
                                    instance->jobs);
        std::copy(jobs.begin(), jobs.end(), sequence);
        return FLOWLAB_OK;
    } catch (const std::exception &exception) {
        return call->host->fail(call, "%s", exception.what());
    }
}

const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "@NAME@", "Ascending weighted midpoints"),
    FLOWLAB_PARAMETERS(parameters),
    .sequence = call_order,
}};

} // namespace

FLOWLAB_EXPORT(components);
