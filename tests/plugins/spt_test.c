/* The worked example is that of Aydilek and Allahverdi (2010), Tables 1, 2 and 4. */
#include "support/lab.h"

static const double example[] = {4, 10, 2, 6, 5, 9, 8, 20, 10, 18, 3, 9};

static const char *order_of(const char *heuristic, const struct instance *instance)
{
    const flowlab_job *sequence = lab_sequence(heuristic, &instance->view);
    return FORMAT("%u%u%u", sequence[0] + 1, sequence[1] + 1, sequence[2] + 1);
}

Test(spt, gives_the_eleven_orders_of_the_worked_example)
{
    static const char *const orders[][2] = {
        {"SPTL1", "123"}, {"SPTU1", "213"}, {"SPTA1", "123"}, {"SPTL2", "132"},
        {"SPTU2", "132"}, {"SPTA2", "132"}, {"SPTLL", "123"}, {"SPTUU", "132"},
        {"SPTLU", "132"}, {"SPTUL", "123"}, {"SPTAA", "132"},
    };
    for (size_t i = 0; i < COUNT(orders); i++)
        cr_assert_str_eq(order_of(orders[i][0], lab_instance(3, 2, example)), orders[i][1], "%s",
                         orders[i][0]);
}

Test(spt, the_realizations_of_the_worked_example_have_their_optima)
{
    static const struct {
        double first[3];
        double second[3];
        flowlab_job order[3];
        double total;
    } realizations[] = {
        {{4, 5, 10}, {2, 8, 3}, {0, 1, 2}, 45},  {{10, 9, 18}, {6, 20, 9}, {0, 1, 2}, 103},
        {{7, 7, 14}, {4, 14, 6}, {0, 1, 2}, 73}, {{9, 6, 14}, {3, 18, 4}, {0, 1, 2}, 82},
        {{10, 5, 10}, {6, 8, 4}, {1, 0, 2}, 63}, {{10, 5, 10}, {6, 8, 4}, {1, 2, 0}, 63},
    };
    for (size_t r = 0; r < COUNT(realizations); r++) {
        double bounds[12];
        for (size_t i = 0; i < 12; i++)
            bounds[i] = (i % 4 < 2 ? realizations[r].first : realizations[r].second)[i / 4];
        const flowlab_instance *instance = &lab_instance(3, 2, bounds)->view;
        cr_assert_eq(lab_score(instance, realizations[r].order), realizations[r].total);
        cr_assert_eq(lab_enumerate(instance), realizations[r].total);
    }
}

Test(spt, weights_reproduce_a_rule)
{
    const flowlab_instance *instance = lab_generate("uniform-bounds:jobs=90", 0);
    cr_assert_arr_eq(lab_sequence("weighted-spt:l1=0,u2=0", instance),
                     lab_sequence("sptul", instance), 90 * sizeof(flowlab_job));
}

/* First halves: 1 + 8/2, 4 + 0/2, 2 + 5/2. Second halves: 8/2 + 0, 0/2 + 9, 5/2 + 1. */
Test(spt, a_longer_line_is_taken_in_halves)
{
    const struct instance *line =
        lab_instance(3, 3, (const double[]){1, 1, 8, 8, 0, 0, 4, 4, 0, 0, 9, 9, 2, 2, 5, 5, 1, 1});
    cr_assert_str_eq(order_of("SPTL1", line), "231");
    cr_assert_str_eq(order_of("SPTL2", line), "312");
}

Test(spt, random_orders_are_equally_likely)
{
    static const char *const orders[] = {"123", "132", "213", "231", "312", "321"};
    double counts[6] = {0};
    double chi_square = 0;
    for (size_t i = 0; i < 6000; i++)
        counts[text_find(order_of("random", lab_instance(3, 2, example)), orders, 6)]++;
    for (size_t i = 0; i < 6; i++)
        chi_square += (counts[i] - 1000) * (counts[i] - 1000) / 1000;
    cr_assert_lt(chi_square, 20.5); /* the 0.1% point with 5 degrees of freedom */
}
