#include "render/latex/axis.h"

#include "render/latex/escape.h"

#include <math.h>

struct latex_scale latex_axis_scale(const struct chart_axis *axis)
{
    enum { LOGARITHMIC_DECIMALS = 12, MOST_SPANS_FROM_ZERO = 30 };
    static const double least_span = 0.01; /* that the decimals resolve */
    static const double greatest_reach = 1e6;
    static const double least_ratio = 2; /* that its logarithm resolves */
    const double span = axis->maximum - axis->minimum;
    const double reach = fmax(fabs(axis->minimum), fabs(axis->maximum));
    if (axis->logarithmic && axis->minimum >= 1 / greatest_reach &&
        axis->maximum >= least_ratio * axis->minimum && reach <= greatest_reach)
        return (struct latex_scale){0, 1, LOGARITHMIC_DECIMALS, axis};
    if (axis->logarithmic || axis->gap.at > 0)
        return (struct latex_scale){0, 0, CHART_USUAL_DECIMALS, axis};
    if (span >= least_span && reach <= greatest_reach && reach <= MOST_SPANS_FROM_ZERO * span)
        return (struct latex_scale){0, 1, CHART_USUAL_DECIMALS, axis};
    return (struct latex_scale){axis->minimum, pow(10, floor(log10(span))), CHART_USUAL_DECIMALS,
                                axis};
}

struct number latex_axis_coordinate(struct latex_scale scale, double value)
{
    static const double farthest = 3; /* lengths of the axis */
    const struct chart_axis *axis = scale.axis;
    const double share = chart_share(axis, value);
    if (isnan(share))
        return (struct number){"nan"};
    const double near = fmax(-farthest, fmin(1 + farthest, share));
    if (near != share && axis->logarithmic)
        value = axis->minimum * pow(axis->maximum / axis->minimum, near);
    else if (near != share)
        value = axis->minimum + near * (axis->maximum - axis->minimum);
    double coordinate = scale.unit > 0 ? (value - scale.origin) / scale.unit : near;
    if (axis->logarithmic && scale.unit > 0)
        coordinate = fmax(coordinate, pow(10, -scale.decimals));
    return text_fixed(coordinate, coordinate == floor(coordinate) ? 0 : scale.decimals);
}

/* With thin spaces between the thousands of a long one. */
static void put_number(struct buffer *out, const char *text)
{
    const size_t sign = *text == '-';
    const size_t digits = strspn(text + sign, "0123456789");
    buffer_put(out, sign ? "$-" : "$");
    for (size_t i = 0; i < digits; i++)
        buffer_format(out, "%s%c", i && digits > 4 && (digits - i) % 3 == 0 ? "\\," : "",
                      text[sign + i]);
    buffer_format(out, "%s$", text + sign + digits);
}

static void put_tick_text(struct buffer *out, const struct chart_axis *axis, const char *text)
{
    buffer_put(out, "{");
    if (axis->exponents)
        buffer_format(out, "$10^{%s}$", text);
    else if (axis->words || strpbrk(text, "eE+"))
        latex_label(out, table_label(text));
    else
        put_number(out, text);
    buffer_put(out, "},");
}

void latex_axis_write(struct buffer *out, const struct chart_axis *axis, char name, bool titled,
                      bool labelled)
{
    const struct latex_scale scale = latex_axis_scale(axis);
    if (scale.unit == 0)
        buffer_format(out, "  %% %c is the share of the axis\n", name);
    else if (scale.origin != 0 || scale.unit != 1)
        buffer_format(out, "  %% %c is (value - %s) / %g\n", name, text_exact(scale.origin).text,
                      scale.unit);
    buffer_format(out, "  %cmin=%s, %cmax=%s, ", name,
                  latex_axis_coordinate(scale, axis->minimum).text, name,
                  latex_axis_coordinate(scale, axis->maximum).text);
    if (axis->logarithmic && scale.unit > 0)
        buffer_format(out, "%cmode=log, ", name);
    if (axis->reversed)
        buffer_format(out, "%c dir=reverse, ", name);
    if (axis->grid)
        buffer_format(out, "%cmajorgrids, ", name);
    if (axis->slanted)
        buffer_format(out, "%cticklabel style={rotate=35, anchor=north east, inner sep=1pt}, ",
                      name);
    buffer_format(out, "%clabel={", name);
    if (titled)
        latex_label(out, axis->title);
    if (titled && axis->power)
        buffer_format(out, " ($\\times 10^{%d}$)", axis->power);
    buffer_format(out, "},\n  %ctick=%s", name, axis->tick_count ? "{" : "\\empty");
    for (size_t t = 0; t < axis->tick_count; t++)
        buffer_format(out, "%s%s", latex_axis_coordinate(scale, axis->ticks[t].at).text,
                      t + 1 < axis->tick_count ? "," : "}");
    buffer_format(out, ",\n  %cticklabels={", name);
    for (size_t t = 0; labelled && t < axis->tick_count; t++)
        put_tick_text(out, axis, axis->ticks[t].text);
    buffer_put(out, "},\n");
}
