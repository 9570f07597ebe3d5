#include "report/charts/scale.h"

/* With the outliers past `cut`, on the side of `sign`. */
static bool splits_at(const struct range *ranges, size_t count, double cut, double sign,
                      struct range *near, struct range *far)
{
    static const double greatest_share = 1.0 / 3;
    static const double rounding = 1e-9;
    size_t members[2] = {0};
    *near = *far = (struct range){0};
    for (const struct range *range = ranges; range < ranges + count; range++) {
        const bool beyond = sign * range->least > sign * cut && sign * range->greatest > sign * cut;
        if (!range->any)
            continue;
        axis_include(beyond ? far : near, range->least);
        axis_include(beyond ? far : near, range->greatest);
        members[beyond]++;
    }
    const double span = near->greatest - near->least;
    const double gap = sign > 0 ? far->least - near->greatest : near->least - far->greatest;
    return members[1] && members[0] > members[1] && span > rounding * (gap + fabs(cut)) &&
           gap >= span && span < greatest_share * (span + gap + far->greatest - far->least);
}

/* Of several ways to split them, the one with the widest gap for what it keeps together. */
bool scale_find_outliers(const struct range *ranges, size_t count, struct range *near,
                         struct range *far)
{
    double best = 0;
    for (size_t i = 0; i < 2 * count; i++) {
        const struct range *range = &ranges[i / 2];
        struct range kept;
        struct range left;
        if (!range->any || !splits_at(ranges, count, i % 2 ? range->least : range->greatest,
                                      i % 2 ? -1 : 1, &kept, &left))
            continue;
        const double gap = fmax(left.least - kept.greatest, kept.least - left.greatest);
        if (gap / (kept.greatest - kept.least) > best) {
            best = gap / (kept.greatest - kept.least);
            *near = kept;
            *far = left;
        }
    }
    return best > 0;
}

static struct chart_axis make_whole(struct scale_request request, struct range range, double margin,
                                    struct arena *arena)
{
    return (request.choice.scale == SCALE_LOG ? axis_logarithmic : axis_linear)(
        request.title, range, margin, request.characters, arena);
}

/* An end that the user gives is exact. If it lies past all values, the other gives way. */
static struct chart_axis make_ranged(struct scale_request request, struct chart_axis free,
                                     struct arena *arena)
{
    const struct axis_choice choice = request.choice;
    const double span = free.maximum - free.minimum;
    double least = isnan(choice.least) ? free.minimum : choice.least;
    double greatest = isnan(choice.greatest) ? free.maximum : choice.greatest;
    if (least >= greatest && isnan(choice.least))
        least = free.logarithmic ? greatest / 10 : greatest - span;
    else if (least >= greatest)
        greatest = free.logarithmic ? least * 10 : least + span;
    return make_whole(request, (struct range){true, least, greatest, least}, 0, arena);
}

static void note_hidden(struct chart *chart, const char *which, struct arena *arena)
{
    table_add_note(
        &chart->table,
        arena_format(arena, "Values %s are not drawn; %s.csv has all.", which, chart->table.name),
        arena);
}

struct chart_axis scale_axis(struct scale_request request, struct chart *chart, struct arena *arena)
{
    const struct range all = axis_join(request.ranges, request.count);
    struct chart_axis axis = make_whole(request, all, AXIS_MARGIN, arena);
    struct range near = {0};
    struct range far = {0};
    if (scale_has_range(request.choice)) {
        axis = make_ranged(request, axis, arena);
        if (all.any && (all.least < axis.minimum || all.greatest > axis.maximum))
            note_hidden(chart, "outside the axes", arena);
    } else if (axis.logarithmic && all.any && all.least <= 0) {
        note_hidden(chart, "of 0 or less on a log scale", arena);
    } else if (request.choice.scale == SCALE_AUTO &&
               scale_find_outliers(request.ranges, request.count, &near, &far)) {
        const struct chart_axis broken =
            axis_broken(request.title, near, far, request.characters, arena);
        if (broken.tick_count)
            table_add_note(&chart->table,
                           "The axis is broken at the double line, with a scale for each side.",
                           arena);
        return broken.tick_count ? broken : axis;
    }
    return axis;
}
