/* A figure as data. All that can be decided without knowing the format is decided here, once:
 * ranges, ticks, what goes on which page, and what is left out. A writer only draws. */
#ifndef REPORT_CHART_H
#define REPORT_CHART_H

#include "report/table.h"

#include <math.h>

struct chart_tick {
    double at;
    const char *text;
};

struct chart_axis {
    struct label title;
    double minimum;
    double maximum;
    int power; /* the ticks' texts are in units of 10^power */
    struct chart_tick *ticks;
    size_t tick_count;
    bool words;       /* the texts are names, not numbers */
    bool slanted;     /* they are too long to stand side by side */
    bool logarithmic; /* a text is then a power of ten's exponent */
    bool reversed;
    bool grid;
};

struct chart_point {
    double x;
    double y;     /* NaN for a gap */
    double reach; /* of its error bar, or NaN */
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
    struct chart_tick *entries; /* ascending; the text is the heuristic and its rank */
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
    struct chart_page *pages;
    size_t page_count;
    const struct chart_ranks *ranks; /* in place of pages */
};

enum {
    CHART_MOST_PAGES = 12, /* what is past these is only in the table */
    CHART_USUAL_DECIMALS = 6,
    CHART_LONGEST_LABEL = 60,
    CHART_WIDE = 56, /* the characters that fit along a single panel's x axis */
};

/* Whether a value can be drawn: it is a number, and sums of such do not overflow. */
static inline bool chart_can_draw(double value)
{
    return fabs(value) <= 1e150;
}

#endif
