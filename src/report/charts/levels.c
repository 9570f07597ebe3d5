#include "report/charts/levels.h"

#include "report/charts/scale.h"

enum { MOST_NAMED_TICKS = 12, LONGEST_TICK = 30 };

/* Whether two neighbours are closer than a fifteenth of the axis, and than a third of an even
 * space. */
static bool is_crowded(const struct levels *levels, bool logarithmic)
{
    const double *at = levels->positions;
    const struct chart_axis axis = {
        .minimum = at[0], .maximum = at[levels->count - 1], .logarithmic = logarithmic};
    const double least = fmin(1.0 / 15, 1 / (3 * ((double)levels->count - 1)));
    for (size_t l = 1; l < levels->count; l++)
        if (chart_share(&axis, at[l]) - chart_share(&axis, at[l - 1]) < least)
            return true;
    return false;
}

struct levels levels_place(const char **names, size_t count, struct axis_choice choice,
                           struct arena *arena)
{
    struct levels levels = {names, count, choice, NEW(arena, double, count), true};
    double *at = levels.positions;
    for (size_t l = 0; levels.numeric && l < count; l++)
        levels.numeric =
            text_to_real(names[l], &at[l]) && chart_can_draw(at[l]) && (!l || at[l] > at[l - 1]);
    if (levels.numeric && choice.scale == SCALE_AUTO && !scale_has_range(choice) &&
        is_crowded(&levels, false)) {
        if (chart_can_draw(1 / at[0]) && at[0] > 0 && !is_crowded(&levels, true))
            levels.choice.scale = SCALE_LOG;
        else
            levels.numeric = count > MOST_NAMED_TICKS;
    }
    for (size_t l = 0; !levels.numeric && l < count; l++)
        at[l] = (double)l + 1;
    return levels;
}

size_t levels_drawn(const struct levels *levels, size_t point)
{
    return levels->count <= LEVELS_MOST_DRAWN
               ? point
               : point * (levels->count - 1) / (LEVELS_MOST_DRAWN - 1);
}

static bool can_label_each(const struct levels *levels, const struct chart_axis *axis,
                           size_t characters)
{
    for (size_t l = 1; l < levels->count; l++) {
        const size_t widths = strlen(levels->names[l - 1]) + strlen(levels->names[l]);
        const double apart =
            chart_share(axis, levels->positions[l]) - chart_share(axis, levels->positions[l - 1]);
        if (apart * (double)characters < (double)widths / 2 + 1)
            return false;
    }
    return levels->count <= MOST_NAMED_TICKS && !axis->power;
}

static struct chart_axis name_ticks(const struct levels *levels, struct chart_axis plain,
                                    size_t characters, struct arena *arena)
{
    struct chart_axis axis = {.title = plain.title,
                              .minimum = plain.minimum,
                              .maximum = plain.maximum,
                              .logarithmic = plain.logarithmic,
                              .words = !levels->numeric};
    const size_t drawn = size_min(levels->count, LEVELS_MOST_DRAWN);
    const size_t most = size_max(1, size_min(MOST_NAMED_TICKS, characters / 3));
    size_t widest = 0;
    for (size_t point = 0; point < drawn; point += axis.words ? (drawn + most - 1) / most : 1) {
        const size_t l = levels_drawn(levels, point);
        const char *text = text_shorten(arena, levels->names[l], LONGEST_TICK);
        if (levels->positions[l] >= axis.minimum && levels->positions[l] <= axis.maximum)
            axis_add_tick(&axis, levels->positions[l], text, arena);
        widest = size_max(widest, text_width(text));
    }
    axis.slanted = axis.words && (widest + 2) * axis.tick_count > characters;
    return axis;
}

struct chart_axis levels_axis(const struct levels *levels, struct label title, struct range reached,
                              size_t characters, struct chart *chart, struct arena *arena)
{
    static const double margin = 0.1;
    const struct axis_choice choice = levels->choice;
    struct range all = {0};
    for (size_t l = 0; l < levels->count; l++)
        axis_include(&all, levels->positions[l]);
    struct chart_axis axis = axis_linear(title, all, margin, characters, arena);
    if (!levels->numeric && (choice.scale != SCALE_AUTO || scale_has_range(choice)))
        error_notice("'%s': the levels along x are no ascending numbers, so 'x_scale' and "
                     "'x_range' are not used",
                     chart->table.name);
    if (!levels->numeric)
        return name_ticks(levels, axis, characters, arena);
    if (reached.any && choice.scale == SCALE_LOG && reached.least > all.least) {
        /* From the first moment at which a curve has a value, or from a decade before the end. */
        all.least = all.least_positive =
            fmax(all.least_positive, fmin(reached.least, all.greatest / 10));
    }
    if (choice.scale == SCALE_LOG || scale_has_range(choice))
        axis = scale_axis((struct scale_request){title, choice, &all, 1, characters}, chart, arena);
    const struct chart_axis named = name_ticks(levels, axis, characters, arena);
    return can_label_each(levels, &axis, characters) && named.tick_count > 1 ? named : axis;
}

static bool bars_overlap(const struct chart_panel *panel)
{
    const struct chart_series *end = panel->series + panel->series_count;
    for (const struct chart_series *a = panel->series; a < end; a++)
        for (const struct chart_series *b = a + 1; b < end; b++)
            for (size_t p = 0; p < a->point_count; p++)
                if (fabs(a->points[p].y - b->points[p].y) < a->points[p].reach + b->points[p].reach)
                    return true;
    return false;
}

/* Shares are of the axis. Together the lines take no more than half the space between two levels.
 */
bool levels_dodge(struct chart_panel *panel)
{
    static const double widest_step = 0.014;
    static const double widest = 2 * 0.04; /* within the margins */
    static const double narrowest_step = 0.003;
    const struct chart_axis *axis = &panel->x;
    if (panel->series_count < 2 || !bars_overlap(panel))
        return false;
    const struct chart_series *first = panel->series;
    const double steps = (double)panel->series_count - 1;
    double room = widest;
    for (size_t p = 1; p < first->point_count; p++)
        room = fmin(room, (chart_share(axis, first->points[p].x) -
                           chart_share(axis, first->points[p - 1].x)) /
                              2);
    const double step = fmin(widest_step, room / steps);
    for (size_t s = 0; step >= narrowest_step && s < panel->series_count; s++) {
        const double shift = step * ((double)s - steps / 2);
        for (size_t p = 0; p < first->point_count; p++) {
            double *x = &panel->series[s].points[p].x;
            const double moved = axis->logarithmic ? *x * pow(axis->maximum / axis->minimum, shift)
                                                   : *x + shift * (axis->maximum - axis->minimum);
            if (*x >= axis->minimum && *x <= axis->maximum)
                *x = fmin(axis->maximum, fmax(axis->minimum, moved));
        }
    }
    return step >= narrowest_step;
}
