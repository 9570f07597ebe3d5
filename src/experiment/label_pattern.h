/* A label with {NAME} in place of each swept value, such as "search(effort={effort}, risk=0.5)". */
#ifndef EXPERIMENT_LABEL_PATTERN_H
#define EXPERIMENT_LABEL_PATTERN_H

#include "base/text.h"

const char *label_pattern_fill(const char *pattern, const char *parameter, const char *value,
                               struct arena *arena);
/* Takes out "NAME={NAME}"; a bare {NAME} becomes NAME. */
const char *label_pattern_drop(const char *pattern, const char *parameter, struct arena *arena);

#endif
