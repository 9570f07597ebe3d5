#include "support/oracle.h"

enum { MOST = 24 };

const flowlab_instance *oracle_instance(size_t trial, size_t jobs, size_t machines)
{
    double *bounds = NEW(&test_arena, double, 2 * jobs * machines);
    for (size_t i = 0; i < jobs * machines; i++) {
        const bool known = trial % 7 == 6 || lab_below(5) == 0;
        bounds[2 * i] = trial % 3 == 0   ? (double)lab_below(3)
                        : trial % 3 == 1 ? (double)lab_below(12)
                                         : 10 * lab_uniform();
        bounds[2 * i + 1] =
            bounds[2 * i] + (known            ? 0
                             : trial % 3 == 2 ? 8 * lab_uniform()
                                              : (double)lab_below(trial % 3 ? 9 : 3));
    }
    return &lab_instance(jobs, machines, bounds)->view;
}

double oracle_value(const flowlab_instance *instance, const double *times, const flowlab_job *order,
                    bool total)
{
    double ends[MOST + 1] = {0};
    double sum = 0;
    for (size_t k = 0; k < instance->jobs; k++) {
        for (size_t m = 0; m < instance->machines; m++)
            ends[m + 1] = (ends[m] > ends[m + 1] ? ends[m] : ends[m + 1]) +
                          times[order[k] * instance->machines + m];
        sum += ends[instance->machines];
    }
    return total ? sum : ends[instance->machines];
}

static double least_from(const flowlab_instance *instance, const double *times, flowlab_job *order,
                         size_t first, bool total)
{
    double least =
        first + 1 < instance->jobs ? INFINITY : oracle_value(instance, times, order, total);
    for (size_t i = first; first + 1 < instance->jobs && i < instance->jobs; i++) {
        const flowlab_job job = order[i];
        order[i] = order[first];
        order[first] = job;
        least = fmin(least, least_from(instance, times, order, first + 1, total));
        order[first] = order[i];
        order[i] = job;
    }
    return least;
}

double oracle_regret(const flowlab_instance *instance, const flowlab_job *order, bool total,
                     size_t steps)
{
    const size_t operations = instance->jobs * instance->machines;
    size_t digits[MOST] = {0};
    double times[MOST] = {0};
    flowlab_job other[MOST] = {0};
    double regret = 0;
    memcpy(other, order, instance->jobs * sizeof *order);
    for (size_t i = 0; i < operations;) {
        for (size_t o = 0; o < operations; o++)
            times[o] = instance->lower[o] + (instance->upper[o] - instance->lower[o]) *
                                                (double)digits[o] / (double)steps;
        regret = fmax(regret, oracle_value(instance, times, order, total) -
                                  least_from(instance, times, other, 0, total));
        for (i = 0;
             i < operations && (instance->lower[i] == instance->upper[i] || ++digits[i] > steps);
             i++)
            digits[i] = 0;
    }
    return regret;
}

double oracle_budget(const flowlab_instance *instance, const flowlab_job *order, double nominal,
                     const size_t *allowed, size_t overall)
{
    const size_t operations = instance->jobs * instance->machines;
    double worst = 0;
    for (unsigned set = 0; set < 1U << operations; set++) {
        size_t used[MOST] = {0};
        double times[MOST] = {0};
        bool fits = (size_t)__builtin_popcount(set) <= overall;
        for (size_t i = 0; i < operations; i++) {
            times[i] = instance->lower[i] +
                       (instance->upper[i] - instance->lower[i]) * (set >> i & 1 ? 1 : nominal);
            used[i % instance->machines] += set >> i & 1;
            fits &= used[i % instance->machines] <= allowed[i % instance->machines];
        }
        worst = fits ? fmax(worst, oracle_value(instance, times, order, false)) : worst;
    }
    return worst;
}

flowlab_worst_case oracle_worst_case(const flowlab_instance *instance, const flowlab_job *order,
                                     bool total)
{
    flowlab_worst_case worst = {.size = sizeof worst,
                                .times =
                                    NEW(&test_arena, double, (instance->jobs * instance->machines)),
                                .rival = NEW(&test_arena, flowlab_job, instance->jobs)};
    succeed(invoke_worst_case(lab_context(), instance, order, &worst, &lab_error));
    const double own = oracle_value(instance, worst.times, order, total);
    const double rival =
        isnan(worst.rival_value) ? 0 : oracle_value(instance, worst.times, worst.rival, total);
    check(lab_close(own, worst.value) &&
              (isnan(worst.rival_value) || lab_close(rival, worst.rival_value)),
          "the worst case has %g and %g, not %g and %g", own, rival, worst.value,
          worst.rival_value);
    check(fabs(own - rival - lab_score(instance, order)) <= 1e-9 * fmax(1, own),
          "the worst case has %g, and the score is %g", own - rival, lab_score(instance, order));
    return worst;
}

double oracle_bound(const flowlab_instance *instance)
{
    double bound;
    succeed(invoke_lower_bound(lab_context(), &batch_fix(&test_arena, instance, 0.5)->view, &bound,
                               &lab_error));
    return bound;
}
