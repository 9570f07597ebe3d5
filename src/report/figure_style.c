#include "report/figures.h"

void figures_open(struct buffer *out)
{
    if (!out->length)
        buffer_put(out, "% Needs \\usepackage{pgfplots}\n");
    latex_open_float(out);
    buffer_put(out, "\\pgfplotsset{compat=1.16}%\n\\begin{tikzpicture}\n");
}

void figures_close(struct buffer *out, const struct table *table, size_t part, bool last)
{
    buffer_put(out, "\\end{tikzpicture}%\n");
    latex_close_float(out, table, true, part, last);
}

void figures_axis_style(struct buffer *out, struct label x, struct label y)
{
    buffer_put(out,
               "  scale only axis, tick align=outside, tick pos=left, scaled ticks=false,\n"
               "  tick label style={/pgf/number format/.cd, fixed, precision=6, 1000 sep={\\,}},\n"
               "  grid style={black!12}, xlabel={");
    latex_label(out, x);
    buffer_put(out, "}, ylabel={");
    latex_label(out, y);
    buffer_put(out, "},\n");
}

void figures_legend_style(const struct view *view, struct buffer *out, size_t characters,
                          const char *lift)
{
    const struct index *labels = &view->study->heuristics.levels;
    const size_t *order = view->exhibit->order[view->study->axis_count];
    size_t widest = 0;
    for (size_t h = 0; h < labels->count; h++)
        if (!order || order[h] != NOT_FOUND)
            widest = size_max(widest, text_width(labels->texts[h]));
    buffer_format(
        out,
        "  legend columns=%zu, legend cell align=left,\n"
        "  legend style={at={(0,1)}, anchor=south west, yshift=%s, draw=none, inner xsep=0pt,\n"
        "    font=\\scriptsize, /tikz/every even column/.append style={column sep=0.6em}},\n",
        size_max(1, characters / (widest + 8)), lift);
}

static void write_style(struct buffer *out, size_t heuristic)
{
    static const char *const marks[] = {"*",         "square*",     "triangle*",  "diamond*",
                                        "pentagon*", "halfcircle*", "halfsquare*"};
    static const char *const fills[] = {"black", "white", "black!40"};
    static const char *const dashes[] = {"solid", "densely dashed", "densely dotted", "dashdotted",
                                         "dashed"};
    buffer_format(
        out, "black, semithick, %s, mark=%s, mark size=2pt, mark options={solid, thin, fill=%s}, ",
        dashes[heuristic % COUNT(dashes)], marks[heuristic % COUNT(marks)],
        fills[heuristic % COUNT(fills)]);
}

void figures_start_plot(struct buffer *out, size_t heuristic)
{
    buffer_put(out, "\\addplot[forget plot, ");
    write_style(out, heuristic);
}

void figures_legend_entry(const struct view *view, struct buffer *out, struct slice heuristic,
                          const char *options)
{
    buffer_put(out, "\\addlegendimage{");
    write_style(out, heuristic.entries[0].heuristic);
    buffer_format(out, "%s}\n\\addlegendentry{", options);
    latex_escape(out, slice_level(view, heuristic, view->study->axis_count));
    buffer_put(out, "}\n");
}

void figures_point(struct buffer *out, const char *x, const struct cell *y)
{
    buffer_format(out, " (%s,%s)", x, y->number ? y->text : "nan");
    if (y->interval)
        buffer_format(out, " +- (0,%s)", y->interval);
}
