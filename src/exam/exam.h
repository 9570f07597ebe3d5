/* The tests that `flowlab check` puts a plugin through. The plugin runs only in children. */
#ifndef EXAM_EXAM_H
#define EXAM_EXAM_H

#include "plugin/invoke.h"

enum verdict { VERDICT_PASSED, VERDICT_SKIPPED, VERDICT_FAILED };

struct finding {
    enum verdict verdict;
    const char *test;
    const char *detail;
};

struct exam {
    const struct registry *registry;
    const struct variant *objective; /* that a heuristic is given */
    double timeout;
    void (*tell)(const struct finding *finding);
};

/* Returns the number of failed tests. */
size_t exam_run(const struct exam *exam, const struct variant *variant);

#endif
