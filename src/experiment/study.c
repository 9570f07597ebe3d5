#include "experiment/study.h"

const char *const study_references[REFERENCE_COUNT] = {
    "best", "lower-bound", "heuristic", "values", "hindsight", "none", "best-known"};

bool study_reserves(const char *name)
{
    static const char *const columns[] = {
        "heuristic", "instances", "realizations", "objective", "error",   "std",  "between",
        "ci95",      "wins",      "rank",         "failures",  "seconds", "index"};
    return text_find(name, columns, COUNT(columns)) != NOT_FOUND;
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
