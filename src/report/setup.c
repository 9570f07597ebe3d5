#include "report/setup.h"

#include "base/system/file.h"
#include "report/caveats.h"
#include "report/headings.h"
#include "report/significance_notes.h"

#include <inttypes.h>

/* A line of the text is a sentence. */
struct prose {
    const struct results *results;
    const struct study *study;
    struct buffer text;
    struct arena *arena;
};

static const char *list_of(struct prose *prose, const struct axis *axis)
{
    return text_list(axis->levels.texts, axis->levels.count, prose->arena);
}

static const char *name_in_role(const struct run *run, const char *role)
{
    for (size_t i = 0; i < run->component_count; i++)
        if (text_equal(run->components[i].role, role))
            return run->components[i].label;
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

static void describe_error(struct prose *prose)
{
    /* For what is minimized, and for what is maximized. */
    static const char *const formulas[MEASURE_COUNT][2] = {
        {"100 (v − r) / r", "100 (r − v) / r"},
        {"v − r", "r − v"},
        {"the relative deviation index 100 (v − r) / (worst − best)",
         "the relative deviation index 100 (r − v) / (best − worst)"},
    };
    if (prose->study->reference == REFERENCE_NONE) {
        buffer_put(&prose->text, "The values are deviations, and are taken as the errors.\n");
        return;
    }
    buffer_put(&prose->text, prose->study->maximize ? "Higher values are better.\n" : "");
    buffer_format(&prose->text, "The error of a value v is %s, where r is %s%s.\n",
                  formulas[prose->study->measure][prose->study->maximize],
                  prose->study->reference == REFERENCE_LOWER_BOUND ||
                          prose->study->reference == REFERENCE_VALUES
                      ? ""
                      : "the value of ",
                  headings_reference(prose->study, prose->arena));
}

static void describe_measure(struct prose *prose)
{
    describe_error(prose);
    const bool runs = prose->study->cases[0].repeats && prose->study->instances > 1;
    const char *unit = runs && prose->study->unit_count == 1 ? "run" : "instance";
    buffer_format(&prose->text, "The %s is the unit of all intervals and tests (%s)%s.\n", unit,
                  significance_notes_method(&prose->results->spec, unit, prose->arena),
                  runs && prose->study->unit_count > 1
                      ? ", except that those on a single instance are over its runs"
                      : "");
    const char *caveats = caveats_of_run(prose->results, prose->arena);
    buffer_format(&prose->text, "%s%s", caveats, *caveats ? "\n" : "");
}

struct sentences setup_describe(const struct results *results, struct arena *arena)
{
    const struct run *run = &results->run;
    struct prose prose = {.results = results, .study = &run->study, .arena = arena};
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
                      text_list(run->processors.texts, run->processors.count, arena));

    struct sentences sentences;
    sentences.items = text_split(arena, prose.text.bytes, '\n', &sentences.count);
    buffer_destroy(&prose.text);
    return sentences;
}

struct sentences setup_cite(const struct run *run, struct arena *arena)
{
    struct index citations = {0};
    struct sentences sentences = {0};
    for (size_t i = 0; i < run->component_count; i++)
        if (*run->components[i].citation)
            index_add(&citations, arena, run->components[i].citation);
    for (size_t c = 0; c < citations.count; c++) {
        struct index names = {0};
        for (size_t i = 0; i < run->component_count; i++)
            if (text_equal(run->components[i].citation, citations.texts[c]))
                index_add(&names, arena, run->components[i].name);
        *PUSH(arena, sentences.items, sentences.count) = arena_format(
            arena, "%s: %s.", text_list(names.texts, names.count, arena), citations.texts[c]);
    }
    return sentences;
}
