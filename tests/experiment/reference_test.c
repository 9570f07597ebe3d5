#include "experiment/reference/values_file.h"
#include "support/lab.h"

static bool parse(const char *text, const char *column, struct named_values *known)
{
    return values_file_parse(&(struct page){text, "f", "f"}, &(struct input){FOR_RESULTS}, column,
                             "makespan", known, &test_arena, &lab_error);
}

Test(best_known, takes_the_column_of_the_objective_and_passes_over_rows_without_a_name)
{
    static const char text[] = "Instance;Flow time;Best makespan\na;9;1,5\nb;8;\n;17;1\n;8,5;2\n";
    struct named_values known;
    succeed(parse(text, NULL, &known));
    cr_assert_eq(known.names.count, 2);
    cr_assert(known.values[0] == 1.5 && isnan(known.values[1]));
    succeed(parse(text, "flow time", &known));
    cr_assert_eq(known.values[index_find(&known.names, "b")], 8);
}

Test(best_known, faults_are_refused_with_their_place)
{
    static const char *const cases[][2] = {
        {"instance,value\na,1\na,2\n", "f:3:1: the instance 'a' is listed twice"},
        {"instance,value\na,n/a\n", "f:2:3: 'value' must be a number"},
        {"instance,x,y\na,1,2\n", "f:1:1: no column is named 'makespan'"},
        {"a,1\n", "f:1:1: no header"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        cr_assert_not(parse(cases[i][0], NULL, &(struct named_values){0}), "%s", cases[i][0]);
        assert_holds(lab_error.message, cases[i][1]);
    }
}
