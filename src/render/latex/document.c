#include "render/latex/document.h"

#include "render/latex/escape.h"
#include "render/latex/float.h"
#include "report/setup.h"

/* Escaped, it must fit in the 200,000 bytes that TeX reads as a line. */
enum { LONGEST_SENTENCE = 4000 };

void latex_write_setup(const struct results *results, struct buffer *out)
{
    struct arena arena = {0};
    const struct sentences sentences = setup_describe(results, &arena);
    buffer_put(out, "\\begingroup\\sloppy\\emergencystretch=\\linewidth\n");
    for (size_t i = 0; i < sentences.count; i++) {
        latex_escape_within(out, sentences.items[i], LONGEST_SENTENCE);
        buffer_put(out, "\n");
    }
    buffer_put(out, "\\par\\endgroup\n");
    arena_destroy(&arena);
}

static void write_sources(const struct run *run, struct buffer *out)
{
    struct arena arena = {0};
    const struct sentences sources = setup_cite(run, &arena);
    buffer_put(out, sources.count ? "\\section*{Sources}\n" : "");
    for (size_t i = 0; i < sources.count; i++) {
        buffer_put(out, "{\\small\\raggedright\\noindent ");
        latex_escape(out, sources.items[i]);
        buffer_put(out, "\\par\\smallskip}\n");
    }
    arena_destroy(&arena);
}

void latex_write_document(const struct results *results, const size_t *loads, struct buffer *out)
{
    const struct spec *spec = &results->spec;
    buffer_put(out, "\\documentclass[a4paper]{article}\n"
                    "\\usepackage[margin=22mm]{geometry}\n"
                    "\\usepackage{booktabs,graphicx}\n");
    if (spec->exhibit_count && !spec_is_table(&spec->exhibits[spec->exhibit_count - 1]))
        buffer_put(out, "\\usepackage{pgfplots}\n\\pgfplotsset{compat=1.16}\n");
    buffer_put(out, "\\begin{document}\n\\section*{\\raggedright ");
    latex_escape_within(out, spec->title, LONGEST_SENTENCE);
    buffer_put(out, "}\n\\input{setup.tex}\n");
    write_sources(&results->run, out);
    for (size_t e = 0, load = 0; e < spec->exhibit_count; e++) {
        buffer_format(out, "\\input{./%s.tex}\n", spec->exhibits[e].name);
        latex_add_load(out, &load, loads[e], e + 1 == spec->exhibit_count);
    }
    buffer_put(out, "\\end{document}\n");
}
