/* Moments of a run under a time limit, as one more axis of its study. */
#ifndef EXPERIMENT_SHARES_H
#define EXPERIMENT_SHARES_H

#include "experiment/study.h"

#define SHARES_AXIS "share"

struct shares {
    const uint32_t *checkpoints; /* ascending; see base/time_limit.h */
    size_t count;
};

/* How the levels of that axis are written. */
enum share_unit {
    SHARE_IN_T,       /* the field's t, for a limit of n (m / 2) t milliseconds */
    SHARE_IN_SECONDS, /* where the limit is the same for all instances */
    SHARE_IN_PERCENT
};

enum share_unit shares_unit(struct time_limit limit);
/* A checkpoint in that unit. */
double shares_level(struct time_limit limit, uint32_t checkpoint);

/* The study with the shares as its last axis: case c * shares.count + s is case c at share s. */
struct study shares_study(const struct study *study, struct shares shares, struct arena *arena);

#endif
