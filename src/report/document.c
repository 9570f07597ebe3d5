#include "report/document.h"

#include "base/file.h"
#include "report/contest.h"
#include "report/latex.h"
#include "report/words.h"

#include <inttypes.h>

/* Escaped, it must fit in the 200,000 bytes that TeX reads as a line. */
enum { LONGEST_SENTENCE = 4000 };

/* Text to be escaped. A line of it is a sentence. */
struct prose {
    const struct results *results;
    const struct study *study;
    struct buffer text;
    struct arena arena;
};

static const char *list_of(struct prose *prose, const struct axis *axis)
{
    return words_list(axis->levels.texts, axis->levels.count, &prose->arena);
}

static const char *name_in_role(const struct run *run, const char *role)
{
    for (size_t i = 0; i < run->credit_count; i++)
        if (text_equal(run->credits[i].role, role))
            return run->credits[i].label;
    return "";
}

static void describe_axes(struct prose *prose, size_t first)
{
    for (size_t a = first; a < prose->study->axis_count; a++)
        buffer_format(&prose->text, "%s%s: %s", a == first ? " (" : "; ",
                      prose->study->axes[a].name, list_of(prose, &prose->study->axes[a]));
    buffer_put(&prose->text, first < prose->study->axis_count ? ")" : "");
}

static void describe_run(struct prose *prose)
{
    const struct run *run = &prose->results->run;
    const struct study *study = prose->study;
    const size_t distributions = study->axes[0].levels.count;
    const size_t groups = study->case_count / distributions;
    buffer_format(&prose->text,
                  "The objective is %s, and the generator %s.\nThere %s %zu setting%s",
                  name_in_role(run, "objective"), name_in_role(run, "generator"),
                  groups > 1 ? "are" : "is", groups, text_plural(groups));
    describe_axes(prose, 1);
    buffer_format(&prose->text, ", with %zu %s%s%s.\n", study->instances,
                  study->cases[0].repeats ? "run" : "instance", text_plural(study->instances),
                  groups > 1 ? " each" : "");
    if (!study->cases[0].repeats && study->unit_count < groups * study->instances)
        buffer_put(&prose->text,
                   "Settings that differ only in the objective share their instances.\n");
    buffer_format(&prose->text,
                  "Each heuristic saw only the bounds of the processing times.\n"
                  "Its sequence was scored on %zu realization%s of them, the same for all "
                  "heuristics, under %s %s distribution%s.\n",
                  study->realizations, text_plural(study->realizations),
                  distributions > 1 ? "each of the" : "the", list_of(prose, &study->axes[0]),
                  text_plural(distributions));
}

static void describe_measure(struct prose *prose)
{
    static const char *const formulas[MEASURE_COUNT] = {
        "100 (v − r) / r",
        "v − r",
        "the relative deviation index 100 (v − r) / (worst − best)",
    };
    buffer_format(&prose->text, "The error of a value v is %s, where r is %s%s.\n",
                  formulas[prose->study->measure],
                  prose->study->reference == REFERENCE_LOWER_BOUND ||
                          prose->study->reference == REFERENCE_VALUES
                      ? ""
                      : "the value of ",
                  words_reference(prose->study, &prose->arena));
    const bool runs = prose->study->cases[0].repeats && prose->study->instances > 1;
    const char *unit = runs && prose->study->unit_count == 1 ? "run" : "instance";
    buffer_format(&prose->text, "The %s is the unit of all intervals and tests (%s)%s.\n", unit,
                  contest_method(&prose->results->spec, unit, &prose->arena),
                  runs && prose->study->unit_count > 1
                      ? ", except that those on a single instance are over its runs"
                      : "");
    const char *caveats = words_caveats(prose->results, &prose->arena);
    buffer_format(&prose->text, "%s%s", caveats, *caveats ? "\n" : "");
}

void document_setup(const struct results *results, struct buffer *out)
{
    const struct run *run = &results->run;
    struct prose prose = {.results = results, .study = &run->study};
    const size_t heuristics = results_heuristics(results);
    buffer_format(&prose.text, "We compare %zu heuristic%s: %s.\n", heuristics,
                  text_plural(heuristics), list_of(&prose, &run->study.heuristics));
    if (results->imported_from) {
        buffer_format(&prose.text, "The results, from %s, cover %zu instance%s",
                      file_name(results->imported_from), run->study.unit_count,
                      text_plural(run->study.unit_count));
        describe_axes(&prose, 0);
        buffer_put(&prose.text, ".\n");
    } else {
        describe_run(&prose);
    }
    describe_measure(&prose);
    if (results->imported_from)
        buffer_put(&prose.text, "The analysis was made with flowlab " PACKAGE_VERSION ".");
    else
        buffer_format(&prose.text,
                      "The experiment was run with flowlab %s, built by %s, and seed %" PRIu64
                      " (processor%s: %s).",
                      run->version, run->compiler, run->study.seed,
                      text_plural(run->processors.count),
                      words_list(run->processors.texts, run->processors.count, &prose.arena));

    size_t count;
    const char **sentences = text_split(&prose.arena, prose.text.bytes, '\n', &count);
    buffer_put(out, "\\begingroup\\sloppy\\emergencystretch=\\linewidth\n");
    for (size_t i = 0; i < count; i++) {
        latex_escape_within(out, sentences[i], LONGEST_SENTENCE);
        buffer_put(out, "\n");
    }
    buffer_put(out, "\\par\\endgroup\n");
    buffer_destroy(&prose.text);
    arena_destroy(&prose.arena);
}

static void write_sources(const struct run *run, struct buffer *out)
{
    struct arena arena = {0};
    struct index citations = {0};
    for (size_t i = 0; i < run->credit_count; i++)
        if (*run->credits[i].citation)
            index_add(&citations, &arena, run->credits[i].citation);
    for (size_t c = 0; c < citations.count; c++) {
        struct index names = {0};
        for (size_t i = 0; i < run->credit_count; i++)
            if (text_equal(run->credits[i].citation, citations.texts[c]))
                index_add(&names, &arena, run->credits[i].name);
        buffer_put(out, c ? "" : "\\section*{Sources}\n");
        buffer_put(out, "{\\small\\raggedright\\noindent ");
        latex_escape(out,
                     arena_format(&arena, "%s: %s.", words_list(names.texts, names.count, &arena),
                                  citations.texts[c]));
        buffer_put(out, "\\par\\smallskip}\n");
    }
    arena_destroy(&arena);
}

void document_report(const struct results *results, const size_t *loads, struct buffer *out)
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
