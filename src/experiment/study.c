#include "experiment/study.h"

#include "base/argsort.h"

const char *const study_references[REFERENCE_COUNT] = {
    "best", "lower-bound", "heuristic", "values", "hindsight", "none", "best-known"};

bool study_reserves(const char *name)
{
    static const char *const columns[] = {
        "heuristic", "instances", "realizations", "objective", "error",   "std",  "between",
        "ci95",      "wins",      "rank",         "failures",  "seconds", "index"};
    return text_find(name, columns, COUNT(columns)) != NOT_FOUND;
}

bool study_has_axis_of_runs(const struct study *study)
{
    for (size_t axis = 0; axis < study->axis_count; axis++)
        if (study->axes[axis].of_runs)
            return true;
    return false;
}

bool study_is_certain(const struct study *study)
{
    for (size_t c = 0; c < study->case_count; c++)
        if (!study->cases[c].certain)
            return false;
    return true;
}

size_t study_find_axis(const struct study *study, const char *name)
{
    for (size_t axis = 0; axis < study->axis_count; axis++)
        if (text_equal(study->axes[axis].name, name))
            return axis;
    return NOT_FOUND;
}

/* Unless one of them is no number. */
static void sort_levels(struct study *study, size_t axis, struct arena *arena)
{
    const struct index levels = study->axes[axis].levels;
    double *numbers = NEW(arena, double, levels.count);
    for (size_t level = 0; level < levels.count; level++)
        if (!text_to_real(levels.texts[level], &numbers[level]))
            return;
    uint32_t *order = NEW(arena, uint32_t, levels.count);
    uint32_t *places = NEW(arena, uint32_t, levels.count);
    struct index sorted = {0};
    argsort(numbers, levels.count, order, arena);
    for (size_t i = 0; i < levels.count; i++)
        places[order[i]] = (uint32_t)index_add(&sorted, arena, levels.texts[order[i]]);
    study->axes[axis].levels = sorted;
    for (size_t c = 0; c < study->case_count; c++)
        study->cases[c].levels[axis] = places[study->cases[c].levels[axis]];
}

/* A list that an experiment sweeps stays in the order written. */
void study_settle(struct study *study, bool imported, struct arena *arena)
{
    const bool named = study->cases[0].repeats;
    for (size_t a = 0; a < study->axis_count; a++) {
        struct axis *axis = &study->axes[a];
        if (imported ||
            (named && (text_equal(axis->name, "jobs") || text_equal(axis->name, "machines"))))
            sort_levels(study, a, arena);
        if (named && text_equal(axis->name, "instance"))
            axis->of_runs = axis->levels.count > study->unit_count;
    }
    for (size_t c = 0; c < study->case_count; c++)
        study->pools_runs |= study->cases[c].certain &&
                             (study->cases[c].problem != c || (named && study->instances > 1));
}

static struct swept *find_swept(struct study *study, const char *parameter, struct arena *arena)
{
    const size_t heuristics = study->heuristics.levels.count;
    for (size_t i = 0; i < study->swept_count; i++)
        if (text_equal(study->swept[i].parameter, parameter))
            return &study->swept[i];
    bool taken = false;
    for (size_t axis = 0; axis < study_all_axes(study); axis++)
        taken |= text_alike(study_axis(study, axis)->name, parameter);
    struct swept *swept = PUSH(arena, study->swept, study->swept_count);
    swept->axis.name = taken ? arena_format(arena, "heuristic.%s", parameter) : parameter;
    swept->parameter = parameter;
    swept->levels = memset(NEW(arena, size_t, heuristics), 0xff, heuristics * sizeof(size_t));
    return swept;
}

void study_add_swept(struct study *study, size_t heuristic, const char *pattern,
                     const char *parameter, const char *value, struct arena *arena)
{
    struct swept *swept = find_swept(study, parameter, arena);
    swept->levels[heuristic] = index_add(&swept->axis.levels, arena, value);
    if (!study->patterns)
        study->patterns = NEW(arena, const char *, study->heuristics.levels.count);
    study->patterns[heuristic] = pattern;
}

const char *study_describe_case(const struct study *study, size_t case_number, size_t first_axis,
                                struct arena *arena)
{
    struct buffer text = {0};
    for (size_t axis = first_axis; axis < study->axis_count; axis++)
        buffer_format(&text, "%s%s=%s", text.length ? ", " : "", study->axes[axis].name,
                      study_level(study, case_number, axis));
    return buffer_finish(&text, arena);
}
