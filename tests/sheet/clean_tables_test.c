/* Clean tables with awkward names and scales lose nothing. The expected errors are computed here.
 * FLOWLAB_TEST_RELEASE may name the program of release 1.0.0, which must then give the same. */
#include "support/reading.h"

#include <stdlib.h>

enum { MOST_ROWS = 8, MOST_COLUMNS = 6 };

static const char *const heuristic_names[] = {
    "NEH",     "IG (10 s)", "IG (60 s)",  "SA 5 min",  "Min-Min",    "Max-Min", "CPU-GA",
    "SD",      "Best",      "Best fit",   "Worst fit", "Mean shift", "Median",  "Total",
    "Average", "Time",      "Time-based", "2-opt",     "Max",        "Gap",     "Rank",
    "Random",  "Sum rule",  "Std",        "TS 100 ms", "CPU"};
static const char *const row_names[] = {
    "ta001", "ta002", "J3",         "J4",   "uniform", "median", "Total", "Average", "best",
    "Max",   "min",   "Rush order", "10 s", "SD",      "Sum 2",  "mean",  "Time"};
static const char *const machine_names[] = {"Cutting", "Pre wash",   "Main wash",   "Total",
                                            "Average", "Best press", "Hours glass", "Median",
                                            "Sum",     "Finish",     "Count"};

struct table {
    size_t rows, columns;
    const char *names[MOST_ROWS], *headings[MOST_COLUMNS];
    double cells[MOST_ROWS][MOST_COLUMNS];
    const char *text;
};

static void draw_names(const char **drawn, size_t count, const char *const *names, size_t choices)
{
    for (size_t i = 0; i < count;) {
        drawn[i] = names[lab_below(choices)];
        i += text_find(drawn[i], drawn, i) == NOT_FOUND;
    }
}

static struct table random_table(bool results)
{
    struct table table = {3 + lab_below(MOST_ROWS - 2), 2 + lab_below(MOST_COLUMNS - 1)};
    const bool spread = lab_below(2);
    double scales[MOST_COLUMNS];
    struct buffer text = {0};
    draw_names(table.names, table.rows, row_names, COUNT(row_names));
    draw_names(table.headings, table.columns, results ? heuristic_names : machine_names,
               results ? COUNT(heuristic_names) : COUNT(machine_names));
    /* With nothing but "Gap" and "CPU", a table would not be one of heuristics. */
    table.headings[lab_below(table.columns)] = results ? "Ours" : "Oven";
    buffer_put(&text, results ? "instance" : "job");
    for (size_t c = 0; c < table.columns; c++) {
        scales[c] = spread ? pow(10, lab_below(201) / 100.0) : 1;
        buffer_format(&text, ",%s", table.headings[c]);
    }
    for (size_t row = 0; row < table.rows; row++) {
        const double size = 200 + lab_below(1500);
        buffer_format(&text, "\n%s", table.names[row]);
        for (size_t c = 0; c < table.columns; c++) {
            table.cells[row][c] = round(
                scales[c] * (results ? size * (1 + lab_below(300) / 1000.0) : 1 + lab_below(99)));
            buffer_format(&text, ",%.0f", table.cells[row][c]);
        }
    }
    buffer_put(&text, "\n");
    table.text = buffer_finish(&text, &test_arena);
    return table;
}

static double mean_error(const struct table *table, size_t column)
{
    double sum = 0;
    for (size_t row = 0; row < table->rows; row++) {
        double best = INFINITY;
        for (size_t c = 0; c < table->columns; c++)
            best = fmin(best, table->cells[row][c]);
        sum += 100 * (table->cells[row][column] - best) / best;
    }
    return sum / table->rows;
}

static size_t count_trials(void)
{
    const char *asked = getenv("FLOWLAB_TEST_TABLES");
    return asked ? strtoul(asked, NULL, 10) : 1000;
}

/* False if the release refuses the table, or drops a row for its name. */
static bool compare_with_release(const char *release, const struct table *table)
{
    if (shell("rm -rf o; %s report f -o o", release).status)
        return false;
    const struct csv summary = csv_load("o/summary.csv");
    if (summary.rows != table->columns || csv_value(summary, 0, "instances") != table->rows)
        return false;
    for (size_t c = 0; c < table->columns; c++)
        check(fabs(csv_value(summary, c, "error") - mean_error(table, c)) < 1e-5, "%s%s",
              table->text, get_file("o/summary.csv"));
    return true;
}

Test(clean_tables, of_results_lose_nothing)
{
    const char *release = getenv("FLOWLAB_TEST_RELEASE");
    size_t compared = 0;
    for (size_t trial = 0; trial < count_trials(); trial++) {
        const struct table table = random_table(true);
        const struct results *read = reading_results(table.text, "");
        check(read && read->run.study.unit_count == table.rows &&
                  results_heuristics(read) == table.columns && read->run.study.case_count == 1,
              "trial %zu\n%s%s%s", trial, table.text, reading_notices, lab_error.message);
        for (size_t c = 0; c < table.columns; c++)
            check(
                lab_close(results_statistics(read, 0, c)[STATISTIC_ERROR], mean_error(&table, c)) &&
                    text_equal(read->run.study.heuristics.levels.texts[c], table.headings[c]),
                "trial %zu\n%s%s", trial, table.text, reading_notices);
        compared += release && compare_with_release(release, &table);
    }
    cr_assert(!release || compared);
    cr_log_info("%zu compared with the release", compared);
}

Test(clean_tables, of_jobs_lose_nothing)
{
    for (size_t trial = 0; trial < count_trials(); trial++) {
        const struct table table = random_table(false);
        const struct instances read = reading_jobs(table.text, LAYOUT_AUTO, "");
        const flowlab_instance *view = read.count ? &read.items[0]->view : NULL;
        check(view && view->jobs == table.rows && view->machines == table.columns,
              "trial %zu\n%s%s%s", trial, table.text, reading_notices, lab_error.message);
        for (size_t i = 0; i < table.rows * table.columns; i++)
            check(view->lower[i] == table.cells[i / table.columns][i % table.columns] &&
                      view->upper[i] == view->lower[i],
                  "%s", table.text);
    }
}
