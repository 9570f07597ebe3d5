/* The design is balanced, so its terms are orthogonal. Each is swept out of the residuals in turn.
 */
#include "stats/anova.h"

#include "stats/range.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

struct model {
    const size_t *levels;
    size_t factors;
    size_t cells;
    size_t blocks;
    double *residuals; /* [cell * blocks + block] */
    struct arena *arena;
};

static size_t level_of(const struct model *model, size_t cell, size_t factor)
{
    for (size_t later = factor + 1; later < model->factors; later++)
        cell /= model->levels[later];
    return cell % model->levels[factor];
}

/* Subtracts the mean of each class, and returns the sum of squares that this removes. An
 * observation is in class of_cells[cell] + block, or of_cells[cell] unless `by_block`. */
static double sweep(const struct model *model, const size_t *of_cells, bool by_block,
                    size_t classes)
{
    const size_t count = model->cells * model->blocks;
    const double size = (double)count / (double)classes;
    double *means = NEW(model->arena, double, classes);
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        means[of_cells[i / model->blocks] + (by_block ? i % model->blocks : 0)] +=
            model->residuals[i] / size;
    for (size_t i = 0; i < count; i++)
        model->residuals[i] -=
            means[of_cells[i / model->blocks] + (by_block ? i % model->blocks : 0)];
    for (size_t c = 0; c < classes; c++)
        squares += size * means[c] * means[c];
    return squares;
}

static struct anova_term fit_term(const struct model *model, size_t first, size_t second)
{
    const size_t across = first == second ? 1 : model->levels[second];
    size_t *classes = NEW(model->arena, size_t, model->cells);
    for (size_t cell = 0; cell < model->cells; cell++)
        classes[cell] =
            level_of(model, cell, first) * across + level_of(model, cell, second) % across;
    return (struct anova_term){
        .first = first,
        .second = second,
        .freedom = (double)((model->levels[first] - 1) * size_max(1, across - 1)),
        .squares = sweep(model, classes, false, model->levels[first] * across),
    };
}

static double sum_squares(const struct model *model)
{
    double squares = 0;
    for (size_t i = 0; i < model->cells * model->blocks; i++)
        squares += model->residuals[i] * model->residuals[i];
    return squares;
}

/* Without variation in the residuals there is nothing to test against. */
static void test(struct anova_term *term, struct anova_term residual, double rounding)
{
    term->squares = term->squares <= rounding ? 0 : term->squares;
    term->f = residual.squares > 0 && term->freedom > 0
                  ? term->squares / term->freedom / (residual.squares / residual.freedom)
                  : NAN;
    term->p = isnan(term->f) ? NAN : gsl_cdf_fdist_Q(term->f, term->freedom, residual.freedom);
}

struct anova anova_fit(const struct sample *cells, const size_t *levels, size_t factors,
                       struct arena *arena)
{
    static const double negligible = 1e-22; /* of the total: the square of a value's rounding */
    struct model model = {levels, factors, 1, cells[0].count, NULL, arena};
    for (size_t f = 0; f < factors; f++)
        model.cells *= levels[f];
    model.residuals = NEW(arena, double, (model.cells * model.blocks));
    for (size_t c = 0; c < model.cells; c++)
        memcpy(model.residuals + c * model.blocks, cells[c].values, model.blocks * sizeof(double));
    const double rounding = negligible * sum_squares(&model);
    const size_t *one_class = NEW(arena, size_t, model.cells);
    sweep(&model, one_class, false, 1);

    struct anova anova = {.observations = (double)(model.cells * model.blocks)};
    anova.blocks.freedom = (double)model.blocks - 1;
    anova.blocks.squares = sweep(&model, one_class, true, model.blocks);
    for (size_t f = 0; f < factors; f++)
        *PUSH(arena, anova.terms, anova.term_count) = fit_term(&model, f, f);
    for (size_t first = 0; first < factors; first++)
        for (size_t second = first + 1; second < factors; second++)
            *PUSH(arena, anova.terms, anova.term_count) = fit_term(&model, first, second);
    anova.residual = (struct anova_term){.freedom = anova.observations - 1 - anova.blocks.freedom,
                                         .squares = sum_squares(&model),
                                         .f = NAN,
                                         .p = NAN};
    anova.residual.squares = anova.residual.squares <= rounding ? 0 : anova.residual.squares;
    for (size_t t = 0; t < anova.term_count; t++)
        anova.residual.freedom -= anova.terms[t].freedom;
    for (size_t t = 0; t < anova.term_count; t++)
        test(&anova.terms[t], anova.residual, rounding);
    test(&anova.blocks, anova.residual, rounding);
    return anova;
}

double anova_tukey_reach(const struct anova *anova, size_t means, double significance)
{
    const struct anova_term residual = anova->residual;
    if (!(residual.squares > 0))
        return NAN;
    const double each = anova->observations / (double)means;
    return range_critical_value(means, residual.freedom, significance) / 2 *
           sqrt(residual.squares / residual.freedom / each);
}
