#include "render/latex/document.h"

#include "render/latex/escape.h"
#include "render/latex/float.h"
#include "render/resources.h"

/* Escaped, it must fit in the 200,000 bytes that TeX reads as a line. */
enum { LONGEST_SENTENCE = 3000 };

static void write_text(const char *text, struct buffer *out)
{
    struct arena arena = {0};
    while (*text) {
        const size_t length = strcspn(text, "\n");
        latex_escape_within(out, arena_slice(&arena, text, length), LONGEST_SENTENCE);
        buffer_put(out, text[length] ? "\n" : "");
        text += length + (text[length] != '\0');
    }
    arena_destroy(&arena);
}

static void write_citation(const struct prose *prose, const struct passage *passage,
                           struct buffer *out)
{
    const struct work *works = prose->bibliography.works;
    buffer_put(out, " \\flowlabcite{");
    for (size_t i = 0; i < passage->work_count; i++)
        buffer_format(out, "%s%s", i ? "," : "", works[passage->works[i]].key);
    buffer_put(out, "}{(");
    for (size_t i = 0; i < passage->work_count; i++) {
        buffer_put(out, i ? "; " : "");
        latex_escape_within(out, works[passage->works[i]].brief, LONGEST_SENTENCE);
    }
    buffer_put(out, ")}");
}

/* It needs no bibliography to be read, and adds its works to one that is there. */
void latex_write_setup(const struct prose *prose, struct buffer *out)
{
    if (prose->bibliography.count)
        buffer_put(out,
                   "% The keys are those of references.bib. For your journal's style, first say\n"
                   "% \\newcommand{\\flowlabcite}[2]{\\cite{#1}}\n"
                   "\\providecommand{\\flowlabcite}[2]{#2\\nocite{#1}}%\n");
    buffer_put(out, "\\begingroup\\sloppy\\emergencystretch=\\linewidth\n");
    for (const struct passage *passage = prose->passages;
         passage < prose->passages + prose->passage_count; passage++) {
        write_text(passage->text, out);
        if (passage->work_count)
            write_citation(prose, passage, out);
    }
    buffer_put(out, "\\par\\endgroup\n");
}

static void write_sources(const struct bibliography *bibliography, struct buffer *out)
{
    buffer_put(out, bibliography->count ? "\\section*{Sources}\n" : "");
    for (size_t i = 0; i < bibliography->count; i++) {
        buffer_put(out, "{\\small\\raggedright\\noindent ");
        latex_escape_within(out, bibliography->works[i].text, LONGEST_SENTENCE);
        buffer_put(out, ".\\par\\smallskip}\n");
    }
}

static void write_body(const struct spec *spec, const struct prose *setup, const size_t *loads,
                       struct buffer *out)
{
    buffer_put(out, "\\begin{document}\n\\section*{\\raggedright ");
    latex_escape_within(out, spec->title, LONGEST_SENTENCE);
    buffer_put(out, "}\n\\input{setup.tex}\n");
    write_sources(&setup->bibliography, out);
    for (size_t e = 0, load = 0; e < spec->exhibit_count; e++) {
        buffer_format(out, "\\input{./%s.tex}\n", spec->exhibits[e].name);
        latex_add_load(out, &load, loads[e], e + 1 == spec->exhibit_count);
    }
    buffer_put(out, "\\end{document}\n");
}

void latex_write_document(const struct spec *spec, const struct prose *setup, const size_t *loads,
                          unsigned *lacks, struct buffer *out)
{
    struct buffer body = {0};
    write_body(spec, setup, loads, &body);
    *lacks |= latex_find_lacks(body.bytes);
    buffer_put(out, "\\documentclass[a4paper]{article}\n"
                    "\\usepackage[margin=22mm]{geometry}\n"
                    "\\usepackage{booktabs,graphicx}\n");
    if (spec->exhibit_count && !spec_is_table(&spec->exhibits[spec->exhibit_count - 1]))
        buffer_put(out, "\\usepackage{pgfplots}\n\\pgfplotsset{compat=1.16}\n");
    buffer_format(out, "%s\\newcommand{\\flowlabcite}[2]{#2}\n%s",
                  *lacks & LATEX_LACKS_FONT ? resource_scripts_tex : "", body.bytes);
    buffer_destroy(&body);
}
