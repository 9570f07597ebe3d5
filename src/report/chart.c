#include "report/chart.h"

static double between(double value, double from, double to, double first, double last)
{
    return first + (last - first) * ((value - from) / (to - from));
}

double chart_share(const struct chart_axis *axis, double value)
{
    static const double half_gap = 0.01;
    const struct chart_break gap = axis->gap;
    if (!chart_can_draw(value))
        return NAN;
    if (axis->logarithmic)
        return value > 0 ? between(log(value), log(axis->minimum), log(axis->maximum), 0, 1)
                         : -INFINITY;
    if (gap.at == 0)
        return between(value, axis->minimum, axis->maximum, 0, 1);
    if (value <= gap.from)
        return between(value, axis->minimum, gap.from, 0, gap.at - half_gap);
    if (value >= gap.to)
        return between(value, gap.to, axis->maximum, gap.at + half_gap, 1);
    return between(value, gap.from, gap.to, gap.at - half_gap, gap.at + half_gap);
}

static size_t legend_characters(const struct chart_panel *panel, size_t columns, size_t image)
{
    size_t characters = 0;
    for (size_t column = 0; column < columns; column++) {
        size_t widest = 0;
        for (size_t s = column; s < panel->series_count; s += columns)
            widest = size_max(widest, text_width(panel->series[s].label));
        characters += widest + image;
    }
    return characters;
}

/* A row may be a quarter too long if that saves an entry from standing alone. */
size_t chart_legend_columns(const struct chart_panel *panel, size_t characters, size_t image)
{
    const size_t count = panel->series_count;
    size_t most = count;
    while (most > 1 && legend_characters(panel, most, image) > characters)
        most--;
    const size_t rows = (count + most - 1) / most;
    const size_t even = (count + rows - 1) / rows;
    if (count % even != 1)
        return even;
    if (count % (even + 1) != 1 && legend_characters(panel, even + 1, image) <= characters * 5 / 4)
        return even + 1;
    for (size_t columns = even - 1; columns > 1; columns--)
        if (count % columns != 1)
            return columns;
    return count == 3 ? 1 : even;
}
