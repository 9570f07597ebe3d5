#include "report/charts/axis.h"

#include <math.h>

enum {
    DIGITS_OF_A_RANGE = 4,
    MOST_TICKS = 7,
    MOST_FAR_TICKS = 2,
    /* Ticks from 0.0001 to below 10,000,000,000 are written out. */
    LEAST_PLAIN_POWER = -4,
    GREATEST_PLAIN_POWER = 9
};

/* A range below this share of its values is rounding. */
static const double narrowest = 1e-11;
static const double smallest_drawn = 1e-150;

void axis_include(struct range *range, double value)
{
    if (!chart_can_draw(value))
        return;
    range->least = range->any ? fmin(range->least, value) : value;
    range->greatest = range->any ? fmax(range->greatest, value) : value;
    range->any = true;
    if (value >= smallest_drawn && !(range->least_positive > 0 && range->least_positive < value))
        range->least_positive = value;
}

/* A bar that ends near 0 would stretch a log scale over many decades. */
void axis_include_point(struct range *range, double value, double reach)
{
    axis_include(range, value);
    axis_include(range, value + reach);
    const double least_positive = range->least_positive;
    axis_include(range, value - reach);
    if (value - reach < value / 10)
        range->least_positive = least_positive;
}

struct range axis_join(const struct range *ranges, size_t count)
{
    struct range all = {0};
    for (const struct range *range = ranges; range < ranges + count; range++) {
        if (range->least_positive > 0)
            axis_include(&all, range->least_positive);
        if (range->any) {
            axis_include(&all, range->greatest);
            all.least = fmin(all.least, range->least);
        }
    }
    return all;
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
        return (struct range){true, range.any ? -1 : 0, 1, 0};
    if (range.greatest - range.least > narrowest * magnitude)
        return range;
    return (struct range){true, range.least - magnitude / 10, range.greatest + magnitude / 10, 0};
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

static struct chart_axis make_linear(struct label title, struct range range, double margin,
                                     size_t characters, size_t most_ticks, struct arena *arena)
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
        if (chosen.tick_count <= most_ticks && !chosen.slanted)
            break;
    }
    return chosen;
}

struct chart_axis axis_linear(struct label title, struct range range, double margin,
                              size_t characters, struct arena *arena)
{
    return make_linear(title, range, margin, characters, MOST_TICKS, arena);
}

/* Ticks at so many of 1, 2 and 5 in every `step`th decade. Returns the characters that they take.
 */
static size_t set_decades(struct chart_axis *axis, size_t digits, int step, struct arena *arena)
{
    static const double round[] = {1, 2, 5};
    size_t characters = 0;
    axis->ticks = NULL;
    axis->tick_count = 0;
    for (int power = power_of(axis->minimum); power <= power_of(axis->maximum); power++) {
        for (size_t i = 0; i < digits && power % step == 0; i++) {
            const double at = round[i] * pow(10, power);
            const struct number text =
                axis->exponents ? text_fixed(power, 0) : text_fixed(at, power < 0 ? -power : 0);
            if (at < axis->minimum * (1 - narrowest) || at > axis->maximum * (1 + narrowest))
                continue;
            axis_add_tick(axis, at, arena_text(arena, text.text), arena);
            characters += strlen(text.text) + (axis->exponents ? 4 : 2);
        }
    }
    return characters;
}

/* Within a decade or so, the ticks are those of a linear axis. */
struct chart_axis axis_logarithmic(struct label title, struct range range, double margin,
                                   size_t characters, struct arena *arena)
{
    enum { GREATEST_PLAIN_DECADE = 5, MOST_LOG_TICKS = 8 };
    const struct range positive =
        with_width((struct range){true, range.least_positive > 0 ? range.least_positive : 1,
                                  range.least_positive > 0 ? range.greatest : 10, 0});
    const double factor = pow(positive.greatest / positive.least, margin);
    const struct range whole = {true, positive.least / factor, positive.greatest * factor, 0};
    struct chart_axis axis = {.title = title,
                              .minimum = whole.least,
                              .maximum = whole.greatest,
                              .exponents = power_of(whole.least) < LEAST_PLAIN_POWER ||
                                           power_of(whole.greatest) > GREATEST_PLAIN_DECADE};
    size_t taken = set_decades(&axis, axis.exponents ? 1 : 3, 1, arena);
    if (axis.tick_count < (axis.exponents ? 2 : 3))
        axis = make_linear(title, whole, 0, characters / 2, MOST_TICKS - 2, arena);
    else
        for (int step = 1; axis.tick_count > 2 &&
                           (axis.tick_count > MOST_LOG_TICKS || (characters && taken > characters));
             step++)
            taken = set_decades(&axis, 1, step, arena);
    axis.logarithmic = true;
    return axis;
}

/* The far side is drawn on no larger a scale than the near one. */
struct chart_axis axis_broken(struct label title, struct range near, struct range far,
                              size_t characters, struct arena *arena)
{
    static const double far_share = 0.24;
    static const double far_margin = 0.2;
    const double lacking =
        fmax(0, far_share * (near.greatest - near.least) - (far.greatest - far.least));
    far = (struct range){true, far.least - lacking / 2, far.greatest + lacking / 2, 0};
    const size_t far_characters = (size_t)ceil(far_share * (double)characters);
    const struct chart_axis sides[] = {
        make_linear(title, near, AXIS_MARGIN, characters - far_characters, MOST_TICKS - 1, arena),
        make_linear(title, far, far_margin, far_characters, MOST_FAR_TICKS, arena)};
    const bool above = far.least > near.least;
    const struct chart_axis *low = &sides[!above];
    const struct chart_axis *high = &sides[above];
    struct chart_axis axis = {
        .title = title,
        .minimum = low->minimum,
        .maximum = high->maximum,
        .power = low->power,
        .slanted = low->slanted || high->slanted,
        .gap = {low->maximum, high->minimum, above ? 1 - far_share : far_share}};
    if (low->power != high->power || low->maximum >= high->minimum)
        return axis;
    for (size_t t = 0; t < low->tick_count + high->tick_count; t++)
        *PUSH(arena, axis.ticks, axis.tick_count) =
            t < low->tick_count ? low->ticks[t] : high->ticks[t - low->tick_count];
    return axis;
}
