/* Where nothing differs, each test that a report can show must raise an alarm no more often than
 * its level says, and each interval must hold the truth as often as it claims. The heuristics are
 * copies of `random`, or else the errors are made up. FLOWLAB_TEST_SEEDS sets the number of seeds.
 */
#include "engine/evaluate/evaluate.h"
#include "experiment/report_section/defaults.h"
#include "results/factorial.h"
#include "results/ranking.h"

#include "support/lab.h"

#include <gsl/gsl_cdf.h>
#include <stdlib.h>

enum alarm {
    T,
    WILCOXON,
    FRIEDMAN,
    NEMENYI,
    F_FIRST,
    F_SECOND,
    F_BOTH,
    TUKEY_FIRST,
    TUKEY_SECOND,
    TUKEY_BOTH,
    MEAN_INTERVAL,
    DIFFERENCE_INTERVAL,
    ALARMS
};

static const char *const names[ALARMS] = {"t",       "Wilcoxon", "Friedman", "Nemenyi",
                                          "F a",     "F b",      "F ab",     "Tukey a",
                                          "Tukey b", "Tukey ab", "mean",     "difference"};

static const double level = 0.05;
static const double true_error = 10; /* of the errors that are made up */

static double range_of_means(const struct view *view, struct axes axes)
{
    const struct slices parts = slice_split(view, slice_all(view), axes);
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t i = 0; i < parts.count; i++) {
        least = fmin(least, slice_statistic(view, parts.items[i], STATISTIC_ERROR));
        greatest = fmax(greatest, slice_statistic(view, parts.items[i], STATISTIC_ERROR));
    }
    return greatest - least;
}

static bool tukey_parts(const struct view *view, const struct factorial *design, size_t first,
                        size_t second)
{
    size_t axes[] = {design->factors.items[first], design->factors.items[second]};
    const double range = range_of_means(view, (struct axes){axes, first == second ? 1 : 2});
    return range > 2 * anova_tukey_reach(&design->anova, first, second, level);
}

static void ask_factorial(const struct view *view, bool with_tukey, bool alarms[ALARMS])
{
    static const size_t terms[][2] = {{0, 0}, {1, 1}, {0, 1}};
    struct factorial design;
    succeed(factorial_lay_out(view, &design, &lab_error));
    factorial_analyse(view, &design);
    for (size_t t = 0; t < COUNT(terms); t++) {
        alarms[F_FIRST + t] = anova_term(&design.anova, terms[t][0], terms[t][1]).p < level;
        alarms[TUKEY_FIRST + t] =
            with_tukey && tukey_parts(view, &design, terms[t][0], terms[t][1]);
    }
}

static void ask_ranking(struct results *results, const struct view *view, bool alarms[ALARMS])
{
    for (enum paired_test test = PAIRED_T; test <= PAIRED_WILCOXON; test++) {
        results->spec.test = test;
        const struct ranking ranking = ranking_make(view, QUANTITY_ERROR);
        const struct comparison *comparison = &ranking.comparison;
        const double critical =
            ranking.friedman.p < level ? ranking_critical_difference(&ranking) : 0;
        for (size_t a = 0; a < comparison->count; a++)
            for (size_t b = 0; b < comparison->count; b++) {
                alarms[T + test] |= comparison_beats(comparison, a, b);
                alarms[NEMENYI] |= ranking_nemenyi_beats(&ranking, critical, a, b);
            }
        alarms[FRIEDMAN] = ranking.friedman.p < level;
    }
    const struct slices all = slice_by_heuristic(view, slice_all(view));
    const struct slice last = all.items[all.count - 1];
    const struct moments difference = paired_t(slice_sample(view, all.items[0], QUANTITY_ERROR),
                                               slice_sample(view, last, QUANTITY_ERROR))
                                          .difference;
    alarms[DIFFERENCE_INTERVAL] = fabs(difference.mean) > sample_interval(difference, 1 - level);
    alarms[MEAN_INTERVAL] = results->run.study.measure == MEASURE_ABSOLUTE &&
                            fabs(slice_statistic(view, last, STATISTIC_ERROR) - true_error) >
                                slice_interval(view, last, STATISTIC_ERROR);
}

/* Runs the plan in this process. */
static void evaluate(const struct plan *plan, struct results *results)
{
    const struct study *study = &plan->study;
    struct evaluator evaluator = {
        .plan = plan, .context.registry = &plan->registry, .error = &lab_error};
    double *record = NEW(&results->arena, double, record_length(study));
    for (size_t group = 0; group < plan->group_count; group++) {
        const struct task task = {.group = group};
        evaluate_begin(&evaluator, &task);
        for (size_t i = 0; i < study->instances; i++) {
            succeed(evaluate_instance(&evaluator, i, record));
            for (size_t part = 0; part < study->group_cases; part++)
                results_add(results, group * study->group_cases + part, i,
                            record + record_part_at(study, part),
                            record[record_reference_at(study, part)], record);
        }
    }
    evaluate_destroy(&evaluator);
}

/* The deviations of what is added to the true error. The heuristics are 2 x 4 levels of a and b. */
struct noise {
    double of_a; /* drawn for each instance and level of a, and shared by its runs */
    double of_b;
    double of_each;     /* for each instance and heuristic */
    double of_the_last; /* likewise, but only for the last level of b */
    double of_run;      /* for each run, distribution and heuristic */
};

static double normal(void)
{
    return gsl_cdf_ugaussian_Pinv(fmax(lab_uniform(), 1e-16));
}

static void make_up(const struct noise *noise, struct results *results)
{
    enum { COLUMNS = 4, HEURISTICS = 2 * COLUMNS };
    const struct study *study = &results->run.study;
    double(*lasting)[HEURISTICS] = arena_new(&results->arena, study->unit_count, sizeof *lasting);
    for (size_t unit = 0; unit < study->unit_count; unit++) {
        const double shared[] = {normal(), normal(), normal(), normal(),
                                 normal(), normal(), normal()};
        for (size_t h = 0; study->unit_count > 1 && h < HEURISTICS; h++)
            lasting[unit][h] = shared[0] + noise->of_a * shared[1 + h / COLUMNS] +
                               noise->of_b * shared[3 + h % COLUMNS] + noise->of_each * normal() +
                               (h % COLUMNS == COLUMNS - 1) * noise->of_the_last * normal();
    }
    for (size_t c = 0; c < study->case_count; c++)
        for (size_t i = 0; i < study->instances; i++) {
            double quantities[QUANTITY_COUNT][HEURISTICS] = {0};
            for (size_t h = 0; h < HEURISTICS; h++)
                quantities[QUANTITY_OBJECTIVE][h] = quantities[QUANTITY_ERROR][h] =
                    true_error + lasting[study_unit(&study->cases[c], i)][h] +
                    noise->of_run * normal();
            results_add(results, c, i, *quantities, 0, quantities[QUANTITY_STD]);
        }
}

/* `noise` is NULL to run the heuristics. The first table has the two factors. */
static void count_alarms(const char *design, const char *experiment, const struct noise *noise,
                         unsigned exempt)
{
    const char *asked = getenv("FLOWLAB_TEST_SEEDS");
    const size_t seeds = asked ? strtoul(asked, NULL, 10) : SANITIZED ? 40 : 400;
    const size_t tukey_step = asked ? 1 : 5; /* its critical value takes milliseconds */
    size_t counts[ALARMS] = {0};
    put_file("e.yaml", experiment);
    struct plan *plan = lab_plan("e.yaml");
    for (plan->study.seed = 1; plan->study.seed <= seeds; plan->study.seed++) {
        struct results results = {.run.study = plan->study, .spec = plan->spec};
        bool alarms[ALARMS] = {0};
        results_prepare(&results);
        if (noise)
            make_up(noise, &results);
        else
            evaluate(plan, &results);
        results_finish(&results);
        const struct exhibit all =
            spec_default_exhibit(EXHIBIT_RANKING, "all", &plan->study, &results.arena);
        const struct view of_all = slice_view(&results, &all, &results.arena);
        const struct view of_factors = slice_view(&results, plan->spec.exhibits, &results.arena);
        ask_ranking(&results, &of_all, alarms);
        ask_factorial(&of_factors, plan->study.seed % tukey_step == 0, alarms);
        for (size_t a = 0; a < ALARMS; a++)
            counts[a] += alarms[a] && !(exempt >> a & 1);
        results_destroy(&results);
    }
    plan_destroy(plan);
    const char *told = "";
    for (size_t a = 0; a < ALARMS; a++)
        told = FORMAT("%s, %s %zu", told, names[a], counts[a]);
    if (asked)
        cr_log_warn("%s, of %zu seeds%s", design, seeds, told);
    for (size_t a = 0; a < ALARMS; a++) { /* within three binomial deviations */
        const double expected =
            level * (double)seeds / (double)(a >= TUKEY_FIRST && a <= TUKEY_BOTH ? tukey_step : 1);
        cr_assert_leq((double)counts[a], ceil(expected + 3 * sqrt(expected * (1 - level))), "%s%s",
                      design, told);
    }
    cr_assert(seeds < 100 || counts[T] + counts[F_FIRST] + counts[DIFFERENCE_INTERVAL] > 0,
              "no test has any power");
}

#define COPIES                                                                  \
    "heuristics: [{name: rule, key: U1 + a + b, a: [1, 2], b: [1, 2, 3, 4]}]\n" \
    "measure: absolute\nreference: lower-bound\nreport: {tables: [{name: t, type: anova}]}\n"
#define DRAWN "generator: {name: uniform-bounds, jobs: 3}\ninstances: 20\n"
#define NAMED(range) "generator: {name: taillard, instance: " range "}\n"

Test(false_alarms, with_equal_variances)
{
    count_alarms("equal", DRAWN COPIES, &(struct noise){.of_each = 1}, 0);
}

Test(false_alarms, with_few_instances)
{
    count_alarms("few", "generator: {name: uniform-bounds, jobs: 3}\ninstances: 7\n" COPIES,
                 &(struct noise){.of_a = 1, .of_each = 0.5}, 0);
}

Test(false_alarms, with_unequal_variances)
{
    count_alarms("unequal", DRAWN COPIES, &(struct noise){.of_each = 1, .of_the_last = 10}, 0);
}

Test(false_alarms, with_levels_that_are_nearly_alike)
{
    count_alarms("alike in b", DRAWN COPIES, &(struct noise){.of_a = 1, .of_each = 0.01}, 0);
    count_alarms("alike in a", DRAWN COPIES, &(struct noise){.of_b = 1, .of_each = 0.01}, 0);
}

Test(false_alarms, with_runs)
{
    static const struct noise noise = {.of_a = 1, .of_each = 1, .of_run = 0.3};
    count_alarms("runs", NAMED("ta001-ta012") "instances: 5\n" COPIES, &noise, 0);
    count_alarms("runs on one", NAMED("ta001") "instances: 20\n" COPIES, &noise, 0);
}

Test(false_alarms, with_several_distributions)
{
    count_alarms("distributions", DRAWN "distributions: [uniform, normal, triangular]\n" COPIES,
                 &(struct noise){.of_b = 1, .of_each = 1, .of_run = 0.1}, 0);
}

/* The error does depend on the distribution, so only the terms of the copies are asked. */
Test(false_alarms, between_copies_of_random_under_several_distributions)
{
    count_alarms(
        "copies",
        "generator: {name: uniform-bounds, jobs: 8, delta: 40}\ninstances: 20\nrealizations: 8\n"
        "distributions: [uniform, normal, positive-exponential, negative-exponential]\n"
        "heuristics: [{name: random, stream: [1, 2]}]\n"
        "report: {tables: [{name: t, type: anova, factors: [stream, distribution]}]}\n",
        NULL, 1 << F_SECOND | 1 << TUKEY_SECOND);
}

Test(false_alarms, between_copies_of_random_with_runs)
{
    count_alarms(
        "copies with runs",
        NAMED("ta001-ta010") "instances: 3\nrealizations: 2\ndistributions: [uniform, normal]\n"
                             "heuristics: [{name: random, stream: [1, 2, 3]}]\n"
                             "report: {tables: [{name: t, type: anova, factors: [stream, "
                             "distribution]}]}\n",
        NULL, 0);
}
