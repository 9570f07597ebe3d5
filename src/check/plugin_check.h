/* The tests that `flowlab check` puts a plugin through. The plugin runs only in children. */
#ifndef CHECK_PLUGIN_CHECK_H
#define CHECK_PLUGIN_CHECK_H

#include "plugin/call/invoke.h"

enum verdict { VERDICT_PASSED, VERDICT_SKIPPED, VERDICT_DOUBTFUL, VERDICT_FAILED };

struct finding {
    enum verdict verdict;
    const char *test;
    const char *detail;
};

struct plugin_check {
    const struct registry *registry;
    const struct variant *objective; /* that a heuristic is given */
    double timeout;
    struct time_limit limit;   /* for heuristics */
    struct activity *activity; /* shared with the children */
    bool wraps_code;  /* it runs a formula, function or program of the user's, so must take some
                         input */
    bool whole_times; /* for code that reads no others; the midpoints are whole too */
    void (*tell)(const struct finding *finding);
};

/* Returns the number of failed tests. */
size_t plugin_check_run(const struct plugin_check *check, const struct variant *variant);

#endif
