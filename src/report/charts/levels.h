/* The x axis of a figure of lines: where its levels go. */
#ifndef REPORT_CHARTS_LEVELS_H
#define REPORT_CHARTS_LEVELS_H

#include "report/charts/axis.h"

enum { LEVELS_MOST_DRAWN = 40 }; /* beyond these, markers merge into a band */

struct levels {
    const char **names;
    size_t count;
    struct axis_choice choice; /* with the scale that they have got */
    double *positions;
    bool numeric; /* otherwise they are evenly spaced */
};

/* By their values, if those are numbers that ascend. Unless the user has chosen a scale, numbers
 * that would crowd each other get a log scale, or failing that even spaces. */
struct levels levels_place(const char **names, size_t count, struct axis_choice choice,
                           struct arena *arena);
/* The level of a drawn point: evenly spread, with the first and the last. */
size_t levels_drawn(const struct levels *levels, size_t point);
/* `reached` covers the positions that have a value. */
struct chart_axis levels_axis(const struct levels *levels, struct label title, struct range reached,
                              size_t characters, struct chart *chart, struct arena *arena);
/* Sets a panel's lines a little apart where their error bars would hide each other. Says whether it
 * has. */
bool levels_dodge(struct chart_panel *panel);

#endif
