#include "engine/forecast.h"

#include <math.h>

void forecast_record(struct forecast *forecast, size_t group, size_t instances, double seconds)
{
    struct forecast_group *own = &forecast->groups[group];
    if (own->done) {
        forecast->later_seconds += seconds;
        forecast->expected_seconds += own->first_pace * (double)instances;
    } else {
        own->first_pace = seconds / (double)instances;
    }
    own->sampled_only = !own->done;
    own->left -= instances;
    own->done += instances;
    own->seconds += seconds;
}

/* seconds = scale * operations ^ power */
struct law {
    double scale;
    double power;
};

/* By least squares on the logarithms. Heuristics take from linear to cubic time. */
static struct law fit(const struct forecast *forecast)
{
    double count = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    for (size_t g = 0; g < forecast->group_count; g++) {
        const struct forecast_group *group = &forecast->groups[g];
        if (!group->done || group->seconds <= 0)
            continue;
        const double size = log(group->operations);
        const double pace = log(group->seconds / (double)group->done);
        count++;
        x += size;
        y += pace;
        xx += size * size;
        xy += size * pace;
    }
    const double spread = count * xx - x * x;
    const double power =
        spread > 1e-6 * count * count ? fmin(3, fmax(1, (count * xy - x * y) / spread)) : 1;
    return (struct law){count > 0 ? exp((y - power * x) / count) : NAN, power};
}

double forecast_work_left(const struct forecast *forecast)
{
    const struct law law = fit(forecast);
    const double drift =
        forecast->expected_seconds > 0 ? forecast->later_seconds / forecast->expected_seconds : 1;
    double seconds = 0;
    for (size_t g = 0; g < forecast->group_count; g++) {
        const struct forecast_group *group = &forecast->groups[g];
        const double pace = group->done ? group->seconds / (double)group->done
                                        : law.scale * pow(group->operations, law.power);
        seconds += (double)group->left * pace * (group->sampled_only ? drift : 1);
    }
    return seconds;
}
