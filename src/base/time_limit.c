#include "base/time_limit.h"

#include <math.h>

double time_limit_margin(struct time_limit limit, double seconds)
{
    return limit.margin >= 0 ? limit.margin
                             : TIME_LIMIT_MARGIN_SHARE * seconds + TIME_LIMIT_MARGIN_SECONDS;
}

bool time_limit_is_overrun(double used, double seconds)
{
    return used - seconds > fmax(TIME_LIMIT_GRACE_SHARE * seconds, TIME_LIMIT_GRACE_SECONDS);
}

uint32_t time_limit_checkpoint_after(double share)
{
    enum { PERCENT = CHECKPOINT_WHOLE / 100, FRACTION = CHECKPOINT_WHOLE / 72 };
    static const uint32_t early[] = {9, 18, 45, 90, 180, 450};
    const double parts = fmin(share, 1) * CHECKPOINT_WHOLE;
    for (size_t i = 0; i < sizeof early / sizeof *early; i++)
        if (parts <= early[i])
            return early[i];
    return (uint32_t)fmin(PERCENT * ceil(parts / PERCENT), FRACTION * ceil(parts / FRACTION));
}

uint32_t time_limit_checkpoint_of(double used, double seconds)
{
    enum { PERCENT = CHECKPOINT_WHOLE / 100 };
    if (!time_limit_is_overrun(used, seconds))
        return time_limit_checkpoint_after(used / seconds);
    return (uint32_t)fmin(PERCENT * ceil(100 * used / seconds), UINT32_MAX);
}

uint32_t time_limit_nearest_checkpoint(double share)
{
    const double parts = share * CHECKPOINT_WHOLE;
    uint32_t nearest = time_limit_checkpoint_after(0);
    while (nearest < CHECKPOINT_WHOLE) {
        const uint32_t next = time_limit_checkpoint_after((nearest + 1.0) / CHECKPOINT_WHOLE);
        if (fabs(next - parts) >= fabs(nearest - parts))
            break;
        nearest = next;
    }
    return nearest;
}
