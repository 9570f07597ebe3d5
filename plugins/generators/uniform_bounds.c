/* U is uniform on [min, max], and L = U - d with d uniform on [0, delta]. */
#include "common/citations.h"

#include <flowlab/plugin.h>
#include <math.h>
#include <stdbool.h>

enum { JOBS, MACHINES, DELTA, MIN, MAX, FLOOR, INTEGER, POLICY };
enum { CLAMP, SHIFT };

static const flowlab_parameter parameters[] = {
    [JOBS] = FLOWLAB_INTEGER_PARAMETER("jobs", "40", 1, 1e6, "the number of jobs"),
    [MACHINES] = FLOWLAB_INTEGER_PARAMETER("machines", "2", 1, 1000, "the number of machines"),
    [DELTA] = FLOWLAB_REAL_PARAMETER("delta", "10", 0, 1e12, "the largest width of an interval"),
    [MIN] = FLOWLAB_REAL_PARAMETER("min", "1", 0, 1e12, "the smallest upper bound"),
    [MAX] = FLOWLAB_REAL_PARAMETER("max", "100", 0, 1e12, "the largest upper bound"),
    [FLOOR] = FLOWLAB_PARAMETER("floor", FLOWLAB_REAL, "auto", 0, 1e12, "auto",
                                "the smallest lower bound; auto is 1, or min if that is less", 0),
    [INTEGER] = FLOWLAB_BOOLEAN_PARAMETER("integer", "false", "make the bounds whole numbers"),
    [POLICY] = FLOWLAB_CHOICE_PARAMETER(
        "policy", "clamp", "clamp|shift",
        "clamp raises L to the floor; shift draws U from floor + delta up"),
};

struct ranges {
    double least; /* upper bound */
    double most;
    double delta;
    double floor;
    bool integer;
};

static int read_ranges(const flowlab_call *call, struct ranges *ranges)
{
    const flowlab_value *given = call->parameters;
    *ranges = (struct ranges){given[MIN].real, given[MAX].real, given[DELTA].real,
                              given[FLOOR].real, given[INTEGER].integer != 0};
    if (ranges->floor < 0)
        ranges->floor = fmin(1, ranges->least);
    if (ranges->least > ranges->most)
        return call->host->fail(call, "'min' (%g) is above 'max' (%g)", ranges->least,
                                ranges->most);
    if (ranges->floor > ranges->least)
        return call->host->fail(call, "'floor' (%g) is above 'min' (%g)", ranges->floor,
                                ranges->least);
    if (ranges->integer)
        *ranges = (struct ranges){ceil(ranges->least), floor(ranges->most), floor(ranges->delta),
                                  ceil(ranges->floor), true};
    if (ranges->least > ranges->most)
        return call->host->fail(call, "no whole number lies between 'min' and 'max'");
    if (given[POLICY].integer == SHIFT)
        ranges->least = fmax(ranges->least, ranges->floor + ranges->delta);
    if (ranges->least > ranges->most)
        return call->host->fail(
            call, "'policy: shift' needs 'max' (%g) to be at least 'floor' + 'delta' (%g)",
            ranges->most, ranges->least);
    return FLOWLAB_OK;
}

/* From a uniform draw to a value on [least, most]. */
static double stretch(double u, double least, double most, bool integer)
{
    return integer ? least + floor(u * (most - least + 1)) : least + u * (most - least);
}

static int generate(const flowlab_call *call, size_t member)
{
    (void)member;
    struct ranges ranges;
    if (read_ranges(call, &ranges) != FLOWLAB_OK)
        return FLOWLAB_FAILED;
    const flowlab_draft *times =
        call->host->create(call, NULL, (size_t)call->parameters[JOBS].integer,
                           (size_t)call->parameters[MACHINES].integer);
    if (!times)
        return FLOWLAB_FAILED;
    const size_t operations = times->jobs * times->columns;
    call->host->uniforms(call, times->upper, operations);
    call->host->uniforms(call, times->lower, operations);
    for (size_t i = 0; i < operations; i++) {
        times->upper[i] = stretch(times->upper[i], ranges.least, ranges.most, ranges.integer);
        const double lower =
            times->upper[i] - stretch(times->lower[i], 0, ranges.delta, ranges.integer);
        times->lower[i] = lower > ranges.floor ? lower : ranges.floor;
    }
    return FLOWLAB_OK;
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_GENERATOR, "uniform-bounds",
                      "Uniform upper bounds, and uniform widths below them"),
    .citation = CITE_AYDILEK_2010,
    FLOWLAB_PARAMETERS(parameters),
    .generate = generate,
}};

FLOWLAB_EXPORT(components);
