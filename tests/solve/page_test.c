/* The planner's page and the Gantt chart. */
#include "support/shell.h"

#include <stdlib.h>

#define WORKSHOP "$SOURCE/examples/jobs/workshop.csv"

/* The cells of a job's row, between spaces. */
static char *row_of(const char *job)
{
    return arena_text(
        &test_arena,
        must("sed -n 's/<[^>]*>/ /g; s/  */ /g; s/^ [0-9]* %s //p' p.html | head -n 1", job));
}

/* The second job ends at the sum of two uniform times on [0, 100], whose distribution is
 * triangular: the 5th percentile is the root of 1000, and 12.5% lie above 150. */
Test(planner, finishes_and_chances_match_their_distribution)
{
    put_file("jobs.csv", "Job,L1,U1,Due\nash,0,100,200\nelm,0,100,150\n");
    must("flowlab solve jobs.csv --sequence ash,elm --realizations 40000 --html p.html");
    static const double wanted[] = {100, 31.62, 168.38, 150, 12.5};
    char *cells = row_of("elm");
    for (size_t i = 0; i < COUNT(wanted); i++) {
        const double shown = strtod(cells, &cells);
        cr_assert_float_eq(shown, wanted[i], 1.5);
    }
    cr_assert(text_ends_with(row_of("ash"), " 200 0 \n"));
}

Test(planner, the_last_finish_is_the_makespan_of_the_same_realizations)
{
    const struct csv solved = csv_parse(
        must("flowlab solve " WORKSHOP
             " --objective makespan --heuristic rule:key=job --format csv --html p.html"));
    assert_holds(row_of("Boat bimini"), FORMAT(" %.0f %.0f 200 100 ", csv_value(solved, 0, "p5"),
                                               csv_value(solved, 0, "p95")));
}

Test(planner, known_times_have_one_schedule_and_a_plain_answer)
{
    put_file("jobs.csv", "Job,Saw (min),Drill (min),Due (min)\nash,2,3.5,5.5\nelm,4,1,6\n");
    must("flowlab solve jobs.csv --sequence ash,elm --html p.html --gantt g.svg");
    cr_assert_str_eq(row_of("ash"), "5.5 5.5 no \n");
    cr_assert_str_eq(row_of("elm"), "7.0 6.0 yes \n");
    assert_holds(get_file("g.svg"), ">Time (minutes)<");
    assert_lacks(get_file("g.svg"), "Worst case");
}

Test(planner, a_small_risk_is_not_rounded_to_none)
{
    put_file("jobs.csv", "Job,L1,U1,Due\nash,0,1000,997\n");
    must("flowlab solve jobs.csv --realizations 20000 --html p.html");
    cr_assert(text_ends_with(row_of("ash"), " &#60;1 \n"));
}

Test(planner, a_bar_has_its_place_and_the_key_its_whole_name)
{
    must("flowlab solve " WORKSHOP " --heuristic rule:key=job --gantt g.svg");
    assert_holds(get_file("g.svg"), ">6</text>");
    assert_holds(get_file("g.svg"), ">8. Boat bimini</text>");
    assert_lacks(get_file("g.svg"), "…");
}

Test(planner, the_chart_has_the_format_of_its_name)
{
    must("flowlab solve " WORKSHOP " --gantt g.PNG && flowlab solve " WORKSHOP " --gantt g.pdf");
    cr_assert_str_eq(must("head -c 4 g.PNG | tail -c 3"), "PNG");
    assert_holds(must("pdftotext g.pdf -"), "Sewing");
    assert_holds(shell("flowlab solve " WORKSHOP " --gantt g.jpg").err, "g.jpg will hold SVG");
    must_fail(1, "librsvg2-bin", "PATH=$BUILD flowlab solve " WORKSHOP " --gantt h.png");
}

Test(planner, the_jobs_are_never_overwritten)
{
    must_fail(2, "is the file of the jobs",
              "cp " WORKSHOP " a.csv; flowlab solve a.csv --html ./a.csv");
    must("cmp a.csv " WORKSHOP);
}
