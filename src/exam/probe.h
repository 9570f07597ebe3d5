/* A probe is one input for a component of any kind. */
#ifndef EXAM_PROBE_H
#define EXAM_PROBE_H

#include "exam/exam.h"

enum probe_times {
    PROBE_RANDOM,
    PROBE_EQUAL,
    PROBE_ZERO,
    PROBE_SOME_ZERO,
    PROBE_KNOWN,
    PROBE_SETUPS
};

struct probe {
    const char *name;
    size_t jobs;
    size_t machines;
    enum probe_times times;
};

/* Calls the component in this process, checks what it gives and that it leaves its input alone,
 * and appends its output. A probe that it refuses by `accept` fails with STATUS_BAD_INPUT. */
bool probe_apply(const struct exam *exam, const struct variant *variant, const struct probe *probe,
                 struct buffer *output, double *seconds, struct error *error);

/* The output of a heuristic that says that it depends on the clock. */
#define PROBE_UNREPEATABLE "unrepeatable"

#endif
