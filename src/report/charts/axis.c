#include "report/charts/axis.h"

#include <math.h>

enum {
    DIGITS_OF_A_RANGE = 4,
    MOST_TICKS = 7,
    MOST_DECADE_TICKS = 8,
    /* Ticks from 0.0001 to below 10,000,000,000 are written out. */
    LEAST_PLAIN_POWER = -4,
    GREATEST_PLAIN_POWER = 9
};

/* A range below this share of its values is rounding. */
static const double narrowest = 1e-11;
static const double smallest_drawn = 1e-150;

void axis_include(struct range *range, double value)
{
    if (chart_can_draw(value))
        *range = (struct range){true, range->any ? fmin(range->least, value) : value,
                                range->any ? fmax(range->greatest, value) : value};
}

static double magnitude_of(struct range range)
{
    return fmax(fabs(range.least), fabs(range.greatest));
}

/* A single value gets a tenth of itself on each side. */
static struct range with_width(struct range range)
{
    const double magnitude = magnitude_of(range);
    if (!range.any || magnitude < smallest_drawn)
        return (struct range){true, range.any ? -1 : 0, 1};
    if (range.greatest - range.least > narrowest * magnitude)
        return range;
    return (struct range){true, range.least - magnitude / 10, range.greatest + magnitude / 10};
}

static int power_of(double value)
{
    return (int)floor(log10(value) + 1e-9);
}

int axis_decimals(struct range range)
{
    range = with_width(range);
    const int needed = DIGITS_OF_A_RANGE - power_of(range.greatest - range.least);
    return needed > CHART_USUAL_DECIMALS ? needed : CHART_USUAL_DECIMALS;
}

void axis_add_tick(struct chart_axis *axis, double at, const char *text, struct arena *arena)
{
    *PUSH(arena, axis->ticks, axis->tick_count) = (struct chart_tick){at, text};
}

/* Ticks at the multiples of `step`. Returns the characters that they take. */
static size_t set_ticks(struct chart_axis *axis, double step, struct arena *arena)
{
    const double first = ceil(axis->minimum / step - 1e-9);
    const int decimals = axis->power - power_of(step);
    size_t characters = 0;
    axis->ticks = NULL;
    axis->tick_count = 0;
    for (int i = 0; first + i <= axis->maximum / step + 1e-9; i++) {
        const double at = (first + i) * step;
        const struct number text =
            text_fixed(at / pow(10, axis->power), decimals > 0 ? decimals : 0);
        axis_add_tick(axis, at, arena_text(arena, text.text), arena);
        characters += strlen(text.text) + 2;
    }
    return characters;
}

struct chart_axis axis_linear(struct label title, struct range range, double margin,
                              size_t characters, struct arena *arena)
{
    static const double round[] = {1, 2, 5, 10, 20, 50};
    range = with_width(range);
    const double span = range.greatest - range.least;
    const int power = power_of(magnitude_of(range));
    struct chart_axis axis = {
        .title = title,
        .minimum = range.least - margin * span,
        .maximum = range.greatest + margin * span,
        .power = power < LEAST_PLAIN_POWER || power > GREATEST_PLAIN_POWER ? power : 0,
    };
    const double decade = pow(10, power_of((axis.maximum - axis.minimum) / MOST_TICKS));
    struct chart_axis chosen = axis;
    for (size_t i = 0; i < COUNT(round); i++) {
        const size_t taken = set_ticks(&axis, round[i] * decade, arena);
        if (axis.tick_count < 2)
            break;
        chosen = axis;
        chosen.slanted = characters && taken > characters;
        if (chosen.tick_count <= MOST_TICKS && !chosen.slanted)
            break;
    }
    return chosen;
}

struct chart_axis axis_logarithmic(struct label title, struct range range, struct arena *arena)
{
    static const double margin = 0.05; /* of a decade */
    const int least = range.any ? (int)floor(log10(range.least) - margin) : 0;
    const int greatest = range.any ? (int)ceil(log10(range.greatest) + margin) : 1;
    struct chart_axis axis = {.title = title,
                              .minimum = pow(10, least),
                              .maximum = pow(10, greatest),
                              .logarithmic = true};
    for (int power = least; power <= greatest; power += 1 + (greatest - least) / MOST_DECADE_TICKS)
        axis_add_tick(&axis, pow(10, power), arena_format(arena, "%d", power), arena);
    return axis;
}
