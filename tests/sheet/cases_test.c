/* The small files of FLOWLAB_TEST_DATA/cases, against the answers that come with them. Errors that
 * are not given there were computed in Python. */
#include "support/reading.h"

#define THREE "A 4..10 2..6; B 5..9 8..20; C 10..18 3..9"
#define FOUR "7 3 9; 2 8 4; 6 5 1; 4 9 6"

/* The file, the options, the answer or NULL for a refusal, and part of what is said. */
typedef const char *const known_case[4];

static void check_case(const known_case row, const char *found)
{
    cr_expect_str_eq(found ? found : "refused", row[2] ? row[2] : "refused", "%s: %s %s", row[0],
                     found ? found : "", lab_error.message);
    cr_expect_not_null(strstr(found ? reading_notices : lab_error.message, row[3]), "%s: %s%s",
                       row[0], reading_notices, lab_error.message);
}

Test(cases, of_jobs)
{
    static known_case cases[] = {
        {"total-row-first.csv", "", THREE, "row 'Total'"},
        {"total-row-german.csv", "", THREE, "row 'Summe'"},
        {"total-row-partial.csv", "", THREE, "row 'Total'"},
        {"total-row-stale.csv", "", THREE, "out of date"},
        {"total-column.csv", "", "A 4 2; B 5 8; C 10 3", "'Total time'"},
        {"release-column.csv", "", "A 4; B 5; C 3 | due 10 30 15", "release dates are not used"},
        {"from-to-german.csv", "", THREE, "M1 and M2"},
        {"turkish.csv", "", THREE, "Kesim and Dikiş"},
        {"merged-header.csv", "", THREE, "Cutting and Sewing"},
        {"paper-notation.txt", "", THREE, "2 machines"},
        {"long-form.csv", "", "A 4..10 2..6; B 5..9 8..20", "2 jobs"},
        {"mean-and-sd.csv", "", "A 4 10; B 5 9", "a deviation is no bound; --sigmas"},
        {"thousands-tabs.txt", "", NULL, "reads two ways"},
        {"machines-in-rows.csv", "", "P1 4 2; P2 5 8; P3 10 3", "Saw and Drill"},
        {"machines-in-rows-numbered.csv", "", "1 4 2; 2 5 8; 3 10 3", "M1 and M2"},
        {"unnamed-first-column.csv", "", "A 4 2; B 5 8; C 10 3", "3 jobs"},
        {"mixed-units.csv", "", "A 40 120; B 50 60", "from hours to minutes"},
        {"named-machines.csv", "", "A 10 5 2; B 3 7 4; C 6 6 1", "Cutting, Sewing and Packing"},
        {"german.csv", "", "A 4 2; B 5 8; C 10 3", "2 machines"},
        {"windows-1254.csv", "encoding windows-1254", "Dikiş 4 2; Bağlama 5 8", "'İş'"},
        {"range-cells.csv", "", "A 10..15 5..8; B 3..4 7..9", "intervals"},
        {"plus-minus-cells.csv", "", "A 8..12 4..6; B 2..4 5..9", "intervals"},
        {"clock-cells.csv", "", "A 90 45; B 120 75", "in minutes"},
        {"unit-cells.csv", "", "A 12 5; B 3 7", "in minutes"},
        {"calendar-dates.csv", "", "A 4 2; B 5 8", "calendar dates"},
        {"comment-headings.txt", "", FOUR, "line 1 and line 3"},
        {"header-after.txt", "", FOUR, "lines 4 to 5"},
        {"key-value.txt", "", FOUR, "lines 1 to 4"},
        {"labelled-machine-rows.txt", "", FOUR, "M1, M2 and M3"},
        {"trailing-prose.txt", "", FOUR, "all after line 5"},
        {"extra-section.txt", "", FOUR, "'SERVICE'"},
        {"triples.dat", "", FOUR, "triples"},
        {"answers-between.txt", "", "5 2 8; 3 7 1; 9 4 6; 2 2 5", "2 instances"},
        {"sizes-on-two-lines.txt", "", FOUR " | due 15 20 30 28", "due dates"},
        {"reldue.txt", "", FOUR " | weight 2 1 4 3 | due 15 20 30 28", "weights"},
        {"robust-blocks.txt", "",
         "6.3..7.7 2.7..3.3 8.1..9.9; 1.8..2.2 7.2..8.8 3.6..4.4; 5.4..6.6 4.5..5.5 0.9..1.1; "
         "3.6..4.4 8.1..9.9 5.4..6.6 | weight 2 1 4 3",
         "weights"},
        {"factories.txt", "", NULL, "factories"},
        {"setup-matrices.txt", "", NULL, "setups that depend on the sequence"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct instances read = reading_job_file(
            shared_file(FORMAT("cases/jobs/%s", cases[i][0])), LAYOUT_AUTO, cases[i][1]);
        check_case(cases[i], read.count ? reading_show_jobs(read.items[read.count - 1]) : NULL);
    }
}

#define TREES "oak 0 elm 3.022 | 3"
#define RULES "palmer 7.04 cds 7.174 neh 0 | 8"

Test(cases, of_results)
{
    static known_case cases[] = {
        {"time-with-unit.csv", "", TREES, "'Time (s)'"},
        {"sizes-as-heuristics.csv", "", TREES, "axes: n_jobs and n_machines"},
        {"first-column-name.csv", "", TREES, "3 instances"},
        {"sequence-column.csv", "", TREES, "'sequence'"},
        {"bounds-as-heuristics.csv", "", "oak 3.667 elm 6.789 | 3", "The reference is column 'UB'"},
        {"row-numbers.csv", "", RULES, "'No'"},
        {"long-with-time.csv", "", RULES, "with times"},
        {"unnamed-first-column.csv", "", RULES, "8 instances"},
        {"summary-row.csv", "", "oak 0.1263 elm 2.331 | 3", "'Avg.'"},
        {"score-higher-better.csv", "", "oak 50.7 elm 0 | 5", "Lower is better"},
        {"score-higher-better.csv", "maximize", "oak 0 elm 33.64 | 5", "Higher is better"},
        {"mixed-metrics.csv", "", NULL, "--metric accuracy"},
        {"mixed-metrics.csv", "metric loss", "oak 0 elm 10 | 3", "one metric at a time"},
        {"already-percent.csv", "", "oak 94.32 elm 725 | 4", "--deviations"},
        {"already-percent.csv", "deviations", "oak 1.877 elm 0.9 | 4", "deviations already"},
        {"value-column-name.csv", "", "oak 0 elm 37.5 | 2", "'IndicatorValue'"},
        {"std-column.csv", "", "oak 0 elm 2.501 | 2", "values in column 'avg'"},
        {"runs.csv", "", "A 0.2252 B 3.169 | 2", "axis: rep"},
        {"starred-cells.csv", "", "A 0 B 9.815 C 18.7 | 3", "Stars"},
        {"missing-cell.csv", "", NULL, "--missing drop-rows"},
        {"missing-cell.csv", "missing drop-columns", TREES, "'exact'"},
        {"missing-cell.csv", "missing drop-rows", "oak 2.5 elm 6.083 exact 0 | 2", "instance 'b'"},
        {"names-repeat-across-sizes.csv", "", "A 0 B 3.9 | 6", "different instances"},
        {"thousands-tabs.txt", "", NULL, "reads two ways"},
        {"decimal-commas.csv", "", NULL, "decimal commas"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct results *read =
            reading_result_file(shared_file(FORMAT("cases/results/%s", cases[i][0])), cases[i][1]);
        check_case(cases[i], read ? reading_show_results(read) : NULL);
    }
}
