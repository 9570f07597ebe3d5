/* Every report compiles, and its page has the numbers of its CSV files. Each seed draws an
 * experiment or a table of results, and a report section. FLOWLAB_TEST_REPORTS=FIRST-LAST tries
 * other seeds than the few here, at larger sizes too. */
#include "support/shell.h"

#include <gsl/gsl_rng.h>
#include <stdlib.h>

static gsl_rng *rng;
static bool large;

static size_t below(size_t limit)
{
    return gsl_rng_uniform_int(rng, limit);
}

#define ONE_OF(type, ...) ((type[]){__VA_ARGS__}[below(COUNT(((type[]){__VA_ARGS__})))])
#define PICK(...) ONE_OF(const char *, __VA_ARGS__)

/* Mostly a few, and now and then up to `most`. */
static size_t how_many(size_t most)
{
    return 1 + below(large && below(5) == 0 ? most : 4);
}

/* Without quotes, so that it can stand in them in both YAML and CSV. */
static const char *draw_text(size_t number)
{
    struct buffer text = {0};
    for (size_t parts = below(12) ? below(4) : below(300); parts > 0; parts--)
        buffer_put(&text,
                   PICK("rule", " ", "a long name ", "_", "%", "&", "#", "$", "{", "}", "\\", "^",
                        "~", ",", "=", "[", "]", "*", "é", "ß", "Δ", "中", "-", ";", "\\par"));
    buffer_format(&text, "n%zu", number);
    return buffer_finish(&text, &test_arena);
}

struct design {
    const char *axes[4];
    size_t axis_count;
    struct buffer yaml;
    const char *command;
};

static const char *draw_numbers(size_t count, size_t step)
{
    struct buffer list = {0};
    for (size_t i = 0, number = 0; i < count; i++)
        buffer_format(&list, "%s%zu", i ? ", " : "", number += 1 + below(step));
    return buffer_finish(&list, &test_arena);
}

static void draw_experiment(struct design *design)
{
    struct buffer *yaml = &design->yaml;
    const bool named = below(4) == 0;
    *design = (struct design){
        {"distribution", "jobs", named ? "instance" : "delta"}, 3, {0}, "run e.yaml"};
    if (named)
        buffer_format(yaml, "generator: {name: taillard, instance: ta001-ta%03zu, spread: %s}\n",
                      how_many(35), PICK("0", "0.2"));
    else
        buffer_format(yaml, "generator: {name: uniform-bounds, jobs: [%s], delta: [%s]}\n",
                      draw_numbers(how_many(12), 9), draw_numbers(how_many(50), 2));
    buffer_format(yaml,
                  "instances: %zu\nrealizations: %zu\nobjective: %s\nmeasure: %s\ndistributions:\n",
                  1 + below(4), 1 + below(3), PICK("makespan", "total-completion-time"),
                  PICK("percent", "absolute", "rdi"));
    for (size_t d = how_many(7); d > 0; d--)
        buffer_format(yaml, "  - {name: %s, label: '%s'}\n",
                      PICK("uniform", "normal", "triangular"), draw_text(d));
    buffer_put(yaml, "heuristics:\n");
    for (size_t h = how_many(70); h > 0; h--)
        buffer_format(yaml, "  - {name: %s, label: '%s'}\n",
                      below(2) ? FORMAT("random, stream: %zu", h)
                               : PICK("johnson", "palmer", "lpt"),
                      draw_text(h));
}

/* Values of any size, which may differ by very little or not at all. */
static void draw_results(struct design *design)
{
    const double unit = ONE_OF(double, 1, 1, 1e-3, 1e-9, 1e-40, 1e-200, 1e7, 1e15, 1e200);
    const double spread = ONE_OF(double, 1, 1, 100, 1e-4, 1e-8, 1e-14, 0);
    const double spacing = ONE_OF(double, 1, 10, 1e-9, 1e12, -0.5);
    const double origin = ONE_OF(double, 0, 0, 2020, 1e9) * spacing;
    const bool negative = below(5) == 0;
    const size_t heuristics = how_many(130);
    const size_t sizes = how_many(60);
    const size_t kinds = how_many(12);
    const size_t instances = 1 + below(3);
    struct buffer csv = {0};
    *design = (struct design){{"n", "kind"}, 2, {0}, "report r.csv --spec e.yaml"};
    buffer_put(&csv, "instance,n,kind");
    for (size_t h = 0; h < heuristics; h++)
        buffer_format(&csv, ",\"%s\"", draw_text(h));
    for (size_t kind = 0, row = 0; kind < kinds; kind++) {
        const char *name = draw_text(kind);
        for (size_t i = 0; i < sizes * instances; i++) {
            const size_t size = i / instances;
            buffer_format(&csv, "\ni%zu,%.15g,\"%s\"", row++, origin + spacing * (double)size,
                          name);
            for (size_t h = 0; h < heuristics; h++)
                buffer_format(&csv, ",%.16e",
                              unit * ((negative ? -0.5 : 1) + spread * gsl_rng_uniform(rng)));
        }
    }
    put_file("r.csv", buffer_finish(&csv, &test_arena));
    buffer_format(&design->yaml, "measure: %s\n",
                  negative ? "absolute" : PICK("percent", "absolute", "rdi"));
}

static const char *draw_value(void)
{
    return PICK("error", "error ± ci", "objective", "objective ± ci", "std", "wins", "rank",
                "between", "time", "failures");
}

static void draw_table(struct design *design)
{
    const char *type = PICK("pivot", "pivot", "ranking", "pairwise");
    const char *sides[2] = {"", ""};
    buffer_format(&design->yaml, "type: %s, page_rows: %s", type, PICK("40", "40", "3", "200"));
    if (below(4) == 0)
        buffer_format(&design->yaml, ", precision: %zu", below(13));
    if (!text_equal(type, "pairwise"))
        buffer_format(&design->yaml, ", values: [%s%s]", draw_value(),
                      below(2) ? "" : FORMAT(", %s", draw_value()));
    if (!text_equal(type, "pivot"))
        return;
    for (size_t a = 0; a <= design->axis_count; a++) {
        const size_t side = below(3);
        if (side < 2)
            sides[side] = FORMAT("%s%s, ", sides[side],
                                 a < design->axis_count ? design->axes[a] : "heuristic");
    }
    buffer_format(&design->yaml, ", rows: [%s], columns: [%s], means: %s", sides[0], sides[1],
                  PICK("none", "row", "column", "both"));
}

static void draw_look(struct design *design, const char *type)
{
    const char *axis = text_equal(type, "box") || text_equal(type, "profile") ? "x" : "y";
    if (!text_equal(type, "critical-difference"))
        buffer_format(&design->yaml, ", %s_%s, colour: %s", axis,
                      PICK("scale: auto", "scale: auto", "scale: log", "range: [0, 5]",
                           "range: [auto, 0.001]", "range: [1e6, auto]"),
                      PICK("true", "false"));
    if (below(4) == 0)
        buffer_format(&design->yaml, ", width: %zu", 60 + below(100));
}

static void draw_figure(struct design *design)
{
    const char *type =
        PICK("lines", "lines", "lines", "box", "profile", "time", "critical-difference");
    buffer_format(&design->yaml, "type: %s", type);
    draw_look(design, type);
    if (text_equal(type, "critical-difference"))
        buffer_format(&design->yaml, ", nemenyi: %s", PICK("true", "false"));
    if (!text_equal(type, "lines"))
        return;
    const size_t x = below(design->axis_count);
    buffer_format(&design->yaml, ", x: %s, value: %s, panels: [", design->axes[x], draw_value());
    for (size_t a = 0; a < design->axis_count; a++)
        if (a != x && below(2))
            buffer_format(&design->yaml, "%s, ", design->axes[a]);
    buffer_put(&design->yaml, "]");
}

static void try_seed(unsigned long seed)
{
    struct design design;
    gsl_rng_set(rng, seed);
    (below(2) ? draw_experiment : draw_results)(&design);
    buffer_format(&design.yaml, "report:\n  title: '%s'\n  test: %s\n  headings: {%s: '%s'}\n",
                  draw_text(0), PICK("t", "wilcoxon"), below(2) ? "error" : design.axes[1],
                  draw_text(0));
    for (size_t kind = 0; kind < 2; kind++) {
        buffer_put(&design.yaml, kind ? "  figures:\n" : "  tables:\n");
        for (size_t e = 1 + below(3); e > 0; e--) {
            buffer_format(&design.yaml, "    - {name: e_%zu.%zu, ", kind, e);
            if (below(3) == 0)
                buffer_format(&design.yaml, "caption: '%s', ", draw_text(e));
            (kind ? draw_figure : draw_table)(&design);
            buffer_put(&design.yaml, "}\n");
        }
    }
    put_file("e.yaml", buffer_finish(&design.yaml, &test_arena));
    const struct outcome_of_shell made =
        shell("rm -rf o; flowlab %s -o o --pdf && test -s o/report.pdf && /usr/bin/python3 "
              "$SOURCE/tests/fixtures/python/same_numbers.py o",
              design.command);
    cr_expect_eq(made.status, 0, "seed %lu: %.1000s", seed, made.err);
}

Test(random_reports, compile)
{
    const char *range = getenv("FLOWLAB_TEST_REPORTS");
    char *end = NULL;
    const unsigned long first = range ? strtoul(range, &end, 10) : 1;
    const unsigned long last = range ? (*end ? strtoul(end + 1, NULL, 10) : first) : 8;
    large = range != NULL;
    rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned long seed = first; seed <= last; seed++)
        try_seed(seed);
    gsl_rng_free(rng);
}
