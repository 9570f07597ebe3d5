#include "base/argsort.h"
#include "plugin/call/verify.h"
#include "support/lab.h"

static double key_of(int style)
{
    static const double awkward[] = {0.0,   -0.0,   1e-320,   -1e-320,
                                     1e300, -1e300, INFINITY, -INFINITY};
    switch (style) {
    case 0:
        return 200 * lab_uniform() - 100;
    case 1:
        return lab_below(5);
    case 2:
        return 1 + 1e-13 * lab_uniform();
    default:
        return awkward[lab_below(COUNT(awkward))];
    }
}

Test(argsort, is_a_stable_sort_on_every_instruction_set)
{
    const char *name;
    enum { EVERY = 270, STYLES = 4 };
    static const size_t longer[] = {512, 700, 5000, 20000};
    double keys[20000];
    uint32_t order[20000];
    for (size_t set = 0; (name = lab_force_set(set)); set++) {
        for (size_t trial = 0; trial < STYLES * (EVERY + COUNT(longer)); trial++) {
            const size_t count =
                trial / STYLES < EVERY ? trial / STYLES : longer[trial / STYLES - EVERY];
            for (size_t i = 0; i < count; i++)
                keys[i] = key_of(trial % STYLES);
            cr_assert(argsort(keys, count, order, &test_arena));
            succeed(verify_sequence(order, count, &test_arena, &lab_error));
            for (size_t i = 1; i < count; i++)
                check(keys[order[i - 1]] < keys[order[i]] ||
                          (keys[order[i - 1]] == keys[order[i]] && order[i - 1] < order[i]),
                      "%s, trial %zu", name, trial);
        }
    }
}

Test(argsort, refuses_nan)
{
    uint32_t order[3];
    cr_assert_not(argsort((const double[]){1, NAN, 0}, 3, order, &test_arena));
}
