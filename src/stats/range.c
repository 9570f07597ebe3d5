#include "stats/range.h"

#include "base/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_roots.h>
#include <math.h>

/* The normal density is negligible past REACH deviations. These nodes and tolerances hold the
 * result against SciPy's to eight digits. */
enum { REACH = 9, NODES = 128, MOST_INTERVALS = 200, MOST_STEPS = 200 };

static const double tolerance = 1e-10;

struct range {
    double values;
    double freedom;
    double significance;
    double width; /* of the range: the trial value, and that times the deviation */
    double scaled;
    gsl_integration_glfixed_table *nodes;
    gsl_integration_workspace *intervals;
};

/* Integrates to the chance that all values are within the scaled width. */
static double density_of_lowest(double lowest, void *argument)
{
    const struct range *range = argument;
    const double within = gsl_cdf_ugaussian_P(lowest + range->scaled) - gsl_cdf_ugaussian_P(lowest);
    return range->values * gsl_ran_ugaussian_pdf(lowest) * pow(within, range->values - 1);
}

static double chance_beyond(struct range *range, double deviation)
{
    range->scaled = range->width * deviation;
    return 1 - gsl_integration_glfixed(&(gsl_function){density_of_lowest, range}, -REACH, REACH,
                                       range->nodes);
}

/* The density of the estimate's logarithm, up to a factor, times how far the chance is off there.
 */
static double weighted_excess(double logarithm, void *argument)
{
    struct range *range = argument;
    return exp(range->freedom * (logarithm - expm1(2 * logarithm) / 2)) *
           (chance_beyond(range, exp(logarithm)) - range->significance);
}

/* It falls through 0 at the logarithm of the critical value. */
static double excess(double logarithm, void *argument)
{
    enum { TAIL = 30 }; /* below 0 the density falls as exp(freedom * logarithm) */
    struct range *range = argument;
    range->width = exp(logarithm);
    if (isinf(range->freedom))
        return chance_beyond(range, 1) - range->significance;
    const double spread = REACH / sqrt(2 * range->freedom);
    double integral = 0;
    double error;
    gsl_integration_qag(&(gsl_function){weighted_excess, range}, -spread - TAIL / range->freedom,
                        spread, tolerance * range->significance * spread, 0, MOST_INTERVALS,
                        GSL_INTEG_GAUSS31, range->intervals, &integral, &error);
    return integral;
}

/* It is at least that of two values with a known deviation, and at most Bonferroni's bound. */
double range_critical_value(double values, double freedom, double significance)
{
    static const double slack = 0.01;
    struct range range = {
        .values = values,
        .freedom = freedom,
        .significance = significance,
        .nodes = memory_check(gsl_integration_glfixed_table_alloc(NODES)),
        .intervals = memory_check(gsl_integration_workspace_alloc(MOST_INTERVALS)),
    };
    const double tail = significance / (range.values * (range.values - 1));
    const double least = M_SQRT2 * gsl_cdf_ugaussian_Qinv(significance / 2);
    const double most = M_SQRT2 * (isinf(freedom) ? gsl_cdf_ugaussian_Qinv(tail)
                                                  : gsl_cdf_tdist_Qinv(tail, freedom));
    gsl_function function = {excess, &range};
    gsl_root_fsolver *solver = memory_check(gsl_root_fsolver_alloc(gsl_root_fsolver_brent));
    int status = gsl_root_fsolver_set(solver, &function, log(least) - slack, log(most) + slack);
    for (int step = 0;
         !status && step < MOST_STEPS && solver->x_upper - solver->x_lower > tolerance; step++)
        status = gsl_root_fsolver_iterate(solver);
    const double value = status ? NAN : exp(gsl_root_fsolver_root(solver));
    gsl_root_fsolver_free(solver);
    gsl_integration_workspace_free(range.intervals);
    gsl_integration_glfixed_table_free(range.nodes);
    return value;
}
