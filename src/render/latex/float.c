#include "render/latex/float.h"

#include "render/latex/escape.h"

enum { LONGEST_CAPTION = 1000, LONGEST_NOTE = 1500 };

void latex_open_float(struct buffer *out)
{
    buffer_put(out, "\\begingroup\n"
                    "\\ifdefined\\flowlabbox\\else\\newsavebox{\\flowlabbox}\\fi\n"
                    "\\begin{lrbox}{\\flowlabbox}\\footnotesize\n");
}

/* A figure's note is part of its caption, as journals have it. */
static void write_caption(struct buffer *out, const struct table *table, bool figure, size_t part)
{
    const char *kind = figure ? "figure" : "table";
    if (part) {
        buffer_format(out, "\\addtocounter{%s}{-1}\\caption[]{(continued)}\n", kind);
        return;
    }
    buffer_put(out, "\\caption{");
    if (table->caption.latex)
        buffer_put(out, table->caption.latex);
    else
        latex_escape_within(out, table->caption.text, LONGEST_CAPTION);
    if (figure && *table->note) {
        buffer_put(out, strchr(".?!", out->bytes[out->length - 1]) ? " " : ". ");
        latex_escape_within(out, table->note, LONGEST_NOTE);
    }
    buffer_format(out, "}\\label{%.3s:%s}\n", kind, table->name);
}

/* As wide as its table, but under a narrow one no less than a journal's column. */
static void write_note(struct buffer *out, const char *note)
{
    buffer_put(out, "\\par\\smallskip\n"
                    "\\parbox{\\ifdim\\wd\\flowlabbox>85mm \\wd\\flowlabbox\n"
                    "  \\else\\ifdim\\linewidth>85mm 85mm\\else\\linewidth\\fi\\fi}"
                    "{\\scriptsize\\raggedright\n");
    latex_escape_within(out, note, LONGEST_NOTE);
    buffer_put(out, "\\par}\n");
}

void latex_close_float(struct buffer *out, const struct table *table, bool figure, size_t part,
                       bool last)
{
    const char *kind = figure ? "figure" : "table";
    buffer_format(
        out,
        "\\end{lrbox}%%\n"
        "\\edef\\flowlabfloat{%s\\ifdim\\wd\\flowlabbox>1.1\\columnwidth*\\fi}%%\n"
        "\\expandafter\\begin\\expandafter{\\flowlabfloat}[!htbp]\n"
        "\\centering\n"
        "\\ifdim\\wd\\flowlabbox>\\linewidth\n"
        "  \\sbox{\\flowlabbox}{\\resizebox{0.998\\linewidth}{!}{\\usebox{\\flowlabbox}}}\\fi\n"
        "\\ifdim\\dimexpr\\ht\\flowlabbox+\\dp\\flowlabbox>0.84\\textheight\n"
        "  \\sbox{\\flowlabbox}{\\resizebox*{!}{0.84\\textheight}{\\usebox{\\flowlabbox}}}\\fi\n",
        kind);
    if (!figure) {
        write_caption(out, table, figure, part);
        buffer_put(out, "\\smallskip\n");
    }
    buffer_put(out, "\\usebox{\\flowlabbox}\n");
    if (last && !figure && *table->note)
        write_note(out, table->note);
    if (figure)
        write_caption(out, table, figure, part);
    buffer_put(out, "\\expandafter\\end\\expandafter{\\flowlabfloat}%\n\\endgroup\n");
}

void latex_add_load(struct buffer *out, size_t *load, size_t more, bool last)
{
    if (latex_becomes_full(*load, more) && !last)
        buffer_put(out, "\\clearpage\n");
    *load += more;
}
