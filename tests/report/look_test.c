/* How figures are scaled and laid out, and their files. */
#include "support/shell.h"

#include "report/chart.h"

#define BROKEN "The axis is broken"

static void make_figure(const char *heuristics, const char *keys)
{
    put_file("e.yaml", FORMAT("generator: {name: uniform-bounds, jobs: 40, delta: [5, 20, "
                              "40]}\nheuristics: [SPTLL, SPTUL, SPTAA%s]\n"
                              "report: {figures: [{name: f, %s}]}",
                              heuristics, keys));
    must("flowlab run e.yaml -o o");
}

Test(look, a_far_outlier_breaks_the_axis_in_both_formats)
{
    static const char *const types[] = {"x: delta", "type: box", "type: means", "type: time"};
    for (size_t i = 0; i < COUNT(types); i++) {
        make_figure(", random", types[i]);
        assert_holds(get_file("o/f.tex"), BROKEN);
        assert_holds(get_file("o/report.html"), BROKEN);
    }
    typeset("pdflatex", "o", "report");
    make_figure(", random", "type: profile");
    assert_holds(get_file("o/f.tex"), "where most curves have reached 1");
}

Test(look, the_axis_is_whole_without_an_outlier_or_on_request)
{
    make_figure("", "x: delta");
    assert_lacks(get_file("o/f.tex"), BROKEN);
    make_figure(", random", "x: delta, y_scale: linear");
    assert_lacks(get_file("o/f.tex"), BROKEN);
}

Test(look, a_range_that_hides_values_says_so)
{
    make_figure(", random", "x: delta, y_range: [0, 10]");
    assert_holds(get_file("o/f.tex"), "Values outside the axes are not drawn");
    assert_lacks(get_file("o/f.svg"), "Heuristic: random");
    assert_holds(get_file("o/f.csv"), "random");
}

Test(look, size_and_colour_are_as_asked)
{
    make_figure("", "x: delta, width: 127, colour: true");
    assert_holds(get_file("o/f.svg"), " width=\"480\" ");
    assert_holds(get_file("o/f.svg"), "#0072B2");
    assert_holds(get_file("o/f.tex"), "0072B2");
    typeset("pdflatex", "o", "report");
    make_figure("", "x: delta, color: no");
    assert_lacks(get_file("o/f.svg"), "#0072B2");
}

Test(look, bad_keys_are_refused_with_their_place)
{
    static const char *const cases[][2] = {
        {"y_range: 5", "must be two ends"},
        {"y_range: [5, 1]", "must be below the second"},
        {"y_range: [0, x]", "or 'auto', not 'x'"},
        {"y_range: [0, 1], y_scale: log", "above 0 on a log scale"},
        {"width: 8", "millimetres"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        put_file("s.yaml", FORMAT("report:\n  figures: [{name: f, x: delta, %s}]", cases[i][0]));
        const struct outcome_of_shell made =
            shell("(grep -v '^report' $SOURCE/experiments/quickstart.yaml; cat s.yaml) >e.yaml; "
                  "flowlab run e.yaml");
        cr_assert_eq(made.status, 2);
        assert_holds(made.err, "e.yaml:");
        assert_holds(made.err, cases[i][1]);
    }
}

Test(look, no_entry_of_a_legend_stands_alone)
{
    struct chart_series series[12];
    for (size_t s = 0; s < COUNT(series); s++)
        series[s].label = "SPTLL";
    for (size_t count = 4; count <= COUNT(series); count++) {
        const size_t columns = chart_legend_columns(
            &(struct chart_panel){.series = series, .series_count = count}, 60, 5);
        cr_assert_neq(count % columns, 1, "%zu entries in %zu columns", count, columns);
    }
}

Test(look, a_mean_is_never_alone_in_a_continuation)
{
    put_file("e.yaml",
             "generator: {name: uniform-bounds, jobs: [3, 4, 5, 6]}\nheuristics: [SPTLL, SPTUL]\n"
             "report: {tables: [{name: t, rows: [jobs], columns: [heuristic], means: row, "
             "page_rows: 4}]}");
    must("flowlab run e.yaml -o o");
    const char *last = get_file("o/t.tex");
    while (strstr(last + 1, "\\begin{tabular}"))
        last = strstr(last + 1, "\\begin{tabular}");
    assert_holds(last, "\n6 &");
    assert_holds(last, "Mean");
}

Test(look, png_and_pdf_come_on_request_and_go_with_their_report)
{
    make_figure(", {name: SPTUU, label: Эвристика}", "x: delta");
    must("flowlab report o --figures png,pdf");
    cr_assert_str_eq(must("head -c 4 o/f.png | tail -c 3"), "PNG");
    assert_holds(must("pdftotext o/f.pdf -"), "Эвристика");
    must("flowlab report o && test ! -e o/f.png -a -s o/f.svg");
    must_fail(2, "format of figures", "flowlab run e.yaml -o p --figures jpg");
    must_fail(1, "apt install librsvg2-bin", "PATH=$BUILD flowlab run e.yaml -o p --figures png");
    must("test ! -e p");
}

Test(look, other_scripts_are_typeset_or_the_lack_is_told)
{
    make_figure(", {name: SPTUU, label: Эвристика}, {name: SPTLU, label: 启发式}", "x: delta");
    assert_lacks(shell("flowlab report o --pdf").err, "codes such as");
    const char *text = must("pdftotext o/report.pdf -");
    assert_holds(text, "Эвристика");
    assert_holds(text, "启发式");
    assert_lacks(text, "[U+");
    const struct outcome_of_shell made = shell(
        "mkdir bin; ln -s /bin/false bin/lualatex; PATH=$PWD/bin:$PATH flowlab report o --pdf");
    cr_assert_eq(made.status, 0);
    assert_holds(made.err, "codes such as");
}
