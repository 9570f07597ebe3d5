#include "budget.h"

bool budget_read(size_t count, const char *const *names, const flowlab_value *values,
                 struct allowance *allowance)
{
    enum { GAMMA, GAMMA2, SCOPE, NOMINAL, WANTED };
    static const char *const wanted[WANTED] = {"gamma", "gamma2", "scope", "nominal"};
    flowlab_value given[WANTED];
    for (size_t w = 0; w < WANTED; w++) {
        size_t p = 0;
        while (p < count && strcmp(names[p], wanted[w]) != 0)
            p++;
        if (p == count)
            return false;
        given[w] = values[p];
    }
    *allowance =
        (struct allowance){given[GAMMA].real, given[given[GAMMA2].real < 0 ? GAMMA : GAMMA2].real,
                           given[SCOPE].integer != 0, given[NOMINAL].integer != 0};
    return true;
}

bool budget_find(const flowlab_traits *traits, struct allowance *allowance)
{
    return times_is_plain(traits, BUDGET_CRITERION) &&
           budget_read(traits->parameter_count, traits->parameter_names, traits->parameters,
                       allowance);
}

struct box budget_box(const struct box *box, const struct allowance *allowance)
{
    if (allowance->from_lower)
        return *box;
    double *nominal = FLOWLAB_SCRATCH(box->call, double, box_operations(box));
    for (size_t i = 0; i < box_operations(box); i++)
        nominal[i] = (box->lower[i] + box->upper[i]) / 2;
    return (struct box){box->call, box->jobs, box->machines, nominal, box->upper};
}

/* Rounded down; 0.29 of 100 is 29, though the product is just below. No path has more operations
 * than jobs + machines - 1. */
size_t budget_count(const struct allowance *allowance, size_t jobs, size_t machines, size_t machine)
{
    static const double rounding = 1 + 1e-12;
    if (!allowance->overall)
        return (size_t)((machine == 1 ? allowance->second : allowance->share) * (double)jobs *
                        rounding);
    const size_t count = (size_t)(allowance->share * (double)(jobs * machines) * rounding);
    return count < jobs + machines ? count : jobs + machines - 1;
}
