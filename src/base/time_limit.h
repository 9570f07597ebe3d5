/* A heuristic's CPU time, and the moments within it at which its progress is kept. */
#ifndef BASE_TIME_LIMIT_H
#define BASE_TIME_LIMIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Zero is none. */
struct time_limit {
    double seconds;
    double per_operation;
    double margin; /* in seconds; negative for the usual one */
};

static inline bool time_limit_is_set(struct time_limit limit)
{
    return limit.seconds != 0 || limit.per_operation != 0;
}

static inline double time_limit_seconds(struct time_limit limit, size_t jobs, size_t machines)
{
    return limit.seconds + limit.per_operation * (double)jobs * (double)machines;
}

/* The usual margin lets an interpreter start, or a step finish. */
#define TIME_LIMIT_MARGIN_SHARE 0.1
#define TIME_LIMIT_MARGIN_SECONDS 0.1

/* How far past a limit of `seconds` a heuristic may go before it is stopped. */
double time_limit_margin(struct time_limit limit, double seconds);
/* A heuristic sees that its time is up only after a step, and then has to return. So the larger of
 * these two still counts as within the limit. */
#define TIME_LIMIT_GRACE_SHARE 0.03
#define TIME_LIMIT_GRACE_SECONDS 0.002

/* Whether so much use of a limit of `seconds` is to be reported. */
bool time_limit_is_overrun(double used, double seconds);

/* A checkpoint is a share of the limit, in so many parts of the whole. They are each percent, each
 * 72nd (for thirds, eighths and ninths), and 1, 2 and 5 thousandths and ten-thousandths. */
enum { CHECKPOINT_WHOLE = 90000 };

/* The first at or after a share, and the whole for any beyond it. */
uint32_t time_limit_checkpoint_after(double share);
/* That of a moment in a call with a limit of `seconds`. In an overrun it lies past the whole. */
uint32_t time_limit_checkpoint_of(double used, double seconds);
uint32_t time_limit_nearest_checkpoint(double share);

#endif
