#include "experiment/study.h"

const char *const study_references[REFERENCE_COUNT] = {"best",   "lower-bound", "heuristic",
                                                       "values", "hindsight",   "none"};

bool study_reserves(const char *name)
{
    static const char *const columns[] = {
        "heuristic", "instances", "realizations", "objective", "error",   "std",  "between",
        "ci95",      "wins",      "rank",         "failures",  "seconds", "index"};
    return text_find(name, columns, COUNT(columns)) != NOT_FOUND;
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
