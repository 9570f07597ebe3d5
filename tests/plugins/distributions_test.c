#include "support/lab.h"

#include "base/cpu.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>

enum family { UNIFORM, NORMAL, EXPONENTIAL, TRIANGULAR, BETA };

static const struct law {
    const char *name;
    enum family family;
    double a;
    double b;
} laws[] = {
    {"uniform", UNIFORM, 0, 0},
    {"normal", NORMAL, 6, 0},
    {"normal:width=0.5", NORMAL, 0.5, 0},
    {"normal:width=0.01", NORMAL, 0.01, 0},
    {"normal:width=9", NORMAL, 9, 0},
    {"positive-exponential", EXPONENTIAL, 0.1, 0},
    {"negative-exponential", EXPONENTIAL, -0.1, 0},
    {"negative-exponential:alpha=-2", EXPONENTIAL, -2, 0},
    {"positive-exponential:alpha=1e-9", EXPONENTIAL, 1e-9, 0},
    {"positive-exponential:alpha=100", EXPONENTIAL, 100, 0},
    {"positive-exponential:alpha=0", UNIFORM, 0, 0},
    {"triangular:mode=0.2", TRIANGULAR, 0.2, 0},
    {"beta:alpha=0.5,beta=3", BETA, 0.5, 3},
    {"pert:mode=0.25", BETA, 2, 4},
};

/* At the fraction x of an interval of the given width. */
static double cdf(const struct law *law, double x, double width)
{
    const long double rate = law->a * width;
    switch (law->family) {
    case NORMAL:
        return (gsl_cdf_ugaussian_P((x - 0.5) * law->a) - gsl_cdf_ugaussian_P(-law->a / 2)) /
               erf(law->a / sqrt(8));
    case EXPONENTIAL:
        return expm1l(rate * x) / expm1l(rate);
    case TRIANGULAR:
        return x < law->a ? x * x / law->a : 1 - (1 - x) * (1 - x) / (1 - law->a);
    case BETA:
        return gsl_cdf_beta_P(x, law->a, law->b);
    default:
        return x;
    }
}

static double quantile(const struct law *law, double u, double width)
{
    const long double rate = law->a * width;
    switch (law->family) {
    case NORMAL:
        return 0.5 + gsl_cdf_ugaussian_Pinv(gsl_cdf_ugaussian_P(-law->a / 2) +
                                            u * erf(law->a / sqrt(8))) /
                         law->a;
    case EXPONENTIAL:
        return log1pl(u * expm1l(rate)) / rate;
    case TRIANGULAR:
        return u < law->a ? sqrt(u * law->a) : 1 - sqrt((1 - u) * (1 - law->a));
    default:
        return u;
    }
}

static double *sample(const char *name, const flowlab_instance *instance, size_t count,
                      struct stream *stream)
{
    struct batch *batch = batch_create(&test_arena, instance, count);
    succeed(invoke_sample(lab_context(), lab_variant(FLOWLAB_DISTRIBUTION, name), stream, batch,
                          count, &lab_error));
    return batch->tables[0];
}

Test(distributions, pass_kolmogorov_smirnov_against_their_exact_cdfs)
{
    enum { DRAWS = 50000 };
    const flowlab_instance *instance = &lab_instance(1, 1, (const double[]){60, 100})->view;
    for (const struct law *law = laws; law < laws + COUNT(laws); law++) {
        double *draws = sample(law->name, instance, DRAWS, lab_stream());
        double distance = 0;
        gsl_sort(draws, 1, DRAWS);
        for (size_t i = 0; i < DRAWS; i++)
            distance = fmax(distance, fabs(cdf(law, (draws[i] - 60) / 40, 40) - (i + 0.5) / DRAWS) +
                                          0.5 / DRAWS);
        cr_assert_lt(distance * sqrt(DRAWS), 1.95, "%s", law->name); /* the 0.1% point */
    }
}

Test(distributions, agree_with_exact_quantiles_to_1e_12_of_the_width)
{
    enum { JOBS = 500 };
    static const size_t counts[] = {1, 13, 32, 520};
    struct instance *instance = lab_random_instance(JOBS, 1, 0, false, 100);
    for (size_t trial = 0; trial < COUNT(laws) * COUNT(counts); trial++) {
        const struct law *law = &laws[trial / COUNT(counts)];
        const size_t count = counts[trial % COUNT(counts)];
        struct stream *stream = lab_stream();
        struct random same;
        double *uniforms = NEW(&test_arena, double, (JOBS * count));
        random_seed(&same, stream->key, stream->number);
        random_uniforms(&same, uniforms, JOBS * count);
        const double *draws = sample(law->name, &instance->view, count, stream);
        for (size_t i = 0; law->family != BETA && i < JOBS * count; i++) {
            const double width = instance->view.upper[i / count];
            check(fabs(draws[i] / width - quantile(law, uniforms[i], width)) < 1e-12,
                  "%s at u = %.17g, width %g", law->name, uniforms[i], width);
        }
        cr_assert_not_null(draws);
    }
}

Test(distributions, give_l_when_l_equals_u_and_stay_finite_on_huge_intervals)
{
    const flowlab_instance *instance =
        &lab_instance(4, 1, (const double[]){0, 0, 7.3, 7.3, 1e6, 1e12, 0, 1e300})->view;
    for (const struct law *law = laws; law < laws + COUNT(laws); law++) {
        const double *draws =
            sample(law->name, instance, 16, lab_stream()); /* the host checks the bounds */
        for (size_t r = 0; r < 16; r++)
            cr_assert(draws[r] == 0 && draws[16 + r] == 7.3, "%s", law->name);
    }
}
