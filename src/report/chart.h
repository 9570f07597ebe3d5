/* A figure as data. All that can be decided without knowing the format is decided here, once:
 * ranges, ticks, what goes on which page, and what is left out. A writer only draws. */
#ifndef REPORT_CHART_H
#define REPORT_CHART_H

#include "experiment/report_section/spec.h"
#include "report/table.h"

#include <math.h>

struct chart_tick {
    double at;
    const char *text;
};

/* An axis may leave out the values between two, and have another scale on each side. */
struct chart_break {
    double from;
    double to;
    double at; /* as a share of the axis; 0 if it is whole */
};

struct chart_axis {
    struct label title;
    double minimum;
    double maximum;
    int power; /* the ticks' texts are in units of 10^power */
    struct chart_tick *ticks;
    size_t tick_count;
    bool words;     /* the texts are names, not numbers */
    bool slanted;   /* they are too long to stand side by side */
    bool exponents; /* they are those of powers of ten */
    bool logarithmic;
    struct chart_break gap;
    bool reversed;
    bool grid;
};

struct chart_point {
    double x;     /* perhaps a little aside, to keep clear of others */
    double y;     /* NaN for a gap */
    double reach; /* of its error bar, or NaN */
    size_t row;   /* of the chart's table */
};

struct chart_series {
    const char *label; /* NULL for the only one, which needs no legend */
    size_t style;      /* a heuristic's is the same in every figure */
    struct chart_point *points;
    size_t point_count;
    bool joined;
    size_t marker_step;  /* a marker on every so many points, */
    size_t marker_first; /* from this one on */
};

/* It lies on its side, at `y`. */
struct chart_box {
    double y;
    double low;
    double first_quartile;
    double median;
    double third_quartile;
    double high;
    double mean;
    size_t row;
};

struct chart_panel {
    struct label *titles;
    size_t title_count;
    struct chart_axis x;
    struct chart_axis y;
    struct chart_series *series;
    size_t series_count;
    struct chart_box *boxes;
    size_t box_count;
};

/* Panels in rows of `across`. They have the same series, for one legend, and the same axes; those
 * of a single row may differ in x. */
struct chart_page {
    struct chart_panel *panels;
    size_t panel_count;
    size_t across;
};

/* Mean ranks on a scale, with bars that join some of them. */
struct chart_ranks {
    struct chart_axis axis;
    struct chart_tick *entries; /* as the table's rows; the text is the heuristic and its rank */
    size_t entry_count;
    struct chart_bar {
        double from;
        double to;
    } * bars;
    size_t bar_count;
    double critical_difference; /* NaN if none is shown */
};

struct chart {
    struct table table; /* its name, caption and note, and all of its numbers */
    int decimals;       /* of those */
    struct look look;
    bool low; /* it has so few points that a low panel will do */
    struct chart_page *pages;
    size_t page_count;
    const struct chart_ranks *ranks; /* in place of pages */
};

enum {
    CHART_MOST_PAGES = 12, /* what is past these is only in the table */
    CHART_USUAL_DECIMALS = 6,
    CHART_LONGEST_LABEL = 60,
    CHART_LABELS_WIDTH = 16, /* the millimetres that a y axis takes of a figure's width, about */
};

/* Whether a value can be drawn: it is a number, and sums of such do not overflow. */
static inline bool chart_can_draw(double value)
{
    return fabs(value) <= 1e150;
}

/* Where a value lies: from 0 at the axis's minimum to 1 at its maximum, and beyond. On a log scale,
 * what is not positive is infinitely far below. NaN if it cannot be drawn. */
double chart_share(const struct chart_axis *axis, double value);
/* A frame's height over its width, in a row of so many. */
static inline double chart_aspect(const struct chart *chart, size_t across)
{
    static const double aspects[] = {[1] = 0.625, [2] = 0.6, [3] = 0.87};
    static const double low = 0.36;
    return chart->low ? low : aspects[across];
}

static inline bool chart_has_legend(const struct chart_page *page)
{
    return page->panels->series_count && page->panels->series->label;
}

/* Otherwise its line has a gap. */
static inline bool chart_can_place(const struct chart_axis *x, const struct chart_axis *y,
                                   const struct chart_point *point)
{
    return isfinite(chart_share(x, point->x)) && isfinite(chart_share(y, point->y));
}

/* The columns of a legend whose rows hold so many characters, `image` of them for each entry's line
 * and marker. The rows are even, so that no entry stands alone. */
size_t chart_legend_columns(const struct chart_panel *panel, size_t characters, size_t image);

#endif
