#include "render/latex/document.h"

#include "render/latex/escape.h"
#include "render/latex/float.h"
#include "render/latex/table.h"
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
    for (size_t i = 0; i < prose->notes.count; i++) {
        buffer_put(out, i ? "\\par\\noindent\n"
                          : "\\par\\smallskip\\noindent\\textit{Notes on the input.}\n");
        latex_escape_within(out, prose->notes.texts[i], LONGEST_SENTENCE);
        buffer_put(out, "\n");
    }
    buffer_put(out, "\\par\\endgroup\n");
}

static void write_sources(const struct bibliography *bibliography, struct buffer *out)
{
    buffer_put(out, bibliography->count ? "\\subsection*{Sources}\n" : "");
    for (size_t i = 0; i < bibliography->count; i++) {
        buffer_put(out, "{\\small\\raggedright\\noindent ");
        latex_escape_within(out, bibliography->works[i].text, LONGEST_SENTENCE);
        buffer_put(out, ".\\par\\smallskip}\n");
    }
}

static void write_finding(struct latex_document *document, const struct report_item *ranking)
{
    buffer_put(&document->lead, "{\\raggedright\\noindent ");
    latex_escape_within(&document->lead, ranking->finding, LONGEST_SENTENCE);
    buffer_put(&document->lead, "\\par}\n");
}

void latex_add_item(struct latex_document *document, const struct report_item *item, size_t load)
{
    struct buffer *out = document->lead.length ? &document->rest : &document->lead;
    if (!document->lead.length)
        write_finding(document, item);
    buffer_format(out, "%s\\input{./%s.tex}\n", document->full ? "\\clearpage\n" : "",
                  item->table.name);
    document->full = latex_becomes_full(document->load, load);
    document->load += load;
    document->has_charts |= item->chart != NULL;
}

void latex_embed_ranking(struct latex_document *document, const struct report_item *ranking)
{
    write_finding(document, ranking);
    document->load = latex_write_table(&ranking->table, &document->lead);
    document->full = latex_becomes_full(0, document->load);
}

void latex_write_document(const struct latex_document *document, const char *title,
                          const struct prose *setup, unsigned *lacks, struct buffer *out)
{
    struct buffer body = {0};
    buffer_put(&body, "\\begin{document}\n\\section*{\\raggedright ");
    latex_escape_within(&body, title, LONGEST_SENTENCE);
    buffer_format(&body, "}\n%s\\subsection*{Set-up}\n\\input{setup.tex}\n",
                  buffer_text(&document->lead));
    write_sources(&setup->bibliography, &body);
    buffer_format(&body, "%s\\end{document}\n", buffer_text(&document->rest));
    *lacks |= latex_find_lacks(body.bytes);
    buffer_put(out, "\\documentclass[a4paper]{article}\n"
                    "\\usepackage[margin=22mm]{geometry}\n"
                    "\\usepackage{booktabs,graphicx}\n");
    if (document->has_charts)
        buffer_put(out, "\\usepackage{pgfplots}\n\\pgfplotsset{compat=1.16}\n");
    buffer_format(out, "%s\\newcommand{\\flowlabcite}[2]{#2}\n%s",
                  *lacks & LATEX_LACKS_FONT ? resource_scripts_tex : "", body.bytes);
    buffer_destroy(&body);
}

void latex_destroy_document(struct latex_document *document)
{
    buffer_destroy(&document->lead);
    buffer_destroy(&document->rest);
}
