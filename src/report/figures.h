/* Figures in pgfplots, in black and grey. Each is first a table, and is drawn from that table's
 * text, so that it shows the numbers of its CSV file. */
#ifndef REPORT_FIGURES_H
#define REPORT_FIGURES_H

#include "report/contest.h"
#include "report/latex.h"
#include "report/words.h"

/* Each returns the table, and appends the LaTeX to `out`. */
struct table figures_lines(const struct view *view, struct buffer *out);
struct table figures_box(const struct view *view, struct buffer *out);
struct table figures_profile(const struct view *view, struct buffer *out);
struct table figures_time(const struct view *view, struct buffer *out);
struct table figures_critical_difference(const struct view *view, struct buffer *out);

enum { FIGURES_DECIMALS = 6 };

void figures_open(struct buffer *out);
void figures_close(struct buffer *out, const struct table *table, size_t part, bool last);
/* The options that all axes share, each followed by a comma. */
void figures_axis_style(struct buffer *out, struct label x, struct label y);
/* A legend above the axis, with as many columns as its labels allow. */
void figures_legend_style(const struct view *view, struct buffer *out, size_t characters,
                          const char *lift);
/* Opens \addplot[ with the marks and dashes of a heuristic, which are the same in every figure. */
void figures_start_plot(struct buffer *out, size_t heuristic);
/* With its own image: pgfplots drops an empty plot, and would give its label to the next. */
void figures_legend_entry(const struct view *view, struct buffer *out, struct slice heuristic,
                          const char *options);
/* A point from a cell, with its interval. */
void figures_point(struct buffer *out, const char *x, const struct cell *y);
#define FIGURES_ERROR_BARS                                                                         \
    "error bars/.cd, y dir=both, y explicit, error bar style={solid, thin, black!55}, error mark " \
    "options={rotate=90, solid, mark size=1.2pt, black!55}"

#endif
