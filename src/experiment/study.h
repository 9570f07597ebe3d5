/* What a set of results is about. It names no plugin, so a report can be made from it alone. */
#ifndef EXPERIMENT_STUDY_H
#define EXPERIMENT_STUDY_H

#include "base/index.h"
#include "stats/measure.h"

enum reference {
    REFERENCE_BEST,
    REFERENCE_LOWER_BOUND,
    REFERENCE_HEURISTIC,
    REFERENCE_VALUES,
    REFERENCE_HINDSIGHT,
    REFERENCE_NONE, /* the values are errors already */
    REFERENCE_COUNT
};

extern const char *const study_references[REFERENCE_COUNT];

struct axis {
    const char *name;
    struct index levels;
};

/* A unit is one independent observation: an instance, however many cases it appears in. */
struct study_case {
    uint32_t *levels; /* one for each axis */
    size_t instances;
    size_t first_unit;
    bool repeats;        /* its instances are runs on one named instance, so all are that unit */
    const size_t *units; /* when they are not consecutive */
};

struct study {
    const char *name;
    uint64_t seed;
    size_t instances;
    size_t realizations;
    enum measure measure;
    enum reference reference;
    const char *reference_label; /* the heuristic, or the file of values */
    bool maximize;               /* these two only of imported results */
    bool given_times;
    struct axis *axes;
    size_t axis_count;
    struct axis heuristics;
    struct study_case *cases;
    size_t case_count;
    size_t unit_count;
};

/* In a report the heuristics are one more axis, number `axis_count`. */
static inline const struct axis *study_axis(const struct study *study, size_t axis)
{
    return axis < study->axis_count ? &study->axes[axis] : &study->heuristics;
}

static inline size_t study_unit(const struct study_case *entry, size_t instance)
{
    if (entry->units)
        return entry->units[instance];
    return entry->first_unit + (entry->repeats ? 0 : instance);
}

static inline const char *study_level(const struct study *study, size_t case_number, size_t axis)
{
    return study->axes[axis].levels.texts[study->cases[case_number].levels[axis]];
}

/* An axis may not be named like one of the other columns of summary.csv. */
bool study_reserves(const char *name);
/* "delta=5, jobs=40", from the axes that start at `first_axis`. */
const char *study_describe_case(const struct study *study, size_t case_number, size_t first_axis,
                                struct arena *arena);

#endif
