#include "stats/repeated.h"

#include "base/memory.h"
#include "stats/sample.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

/* (tr S)^2 / (freedom tr S^2) for the covariances S of the cells. The products of the blocks have
 * the same two traces, so the smaller matrix is taken. */
static double find_epsilon(const double *residuals, size_t cells, size_t blocks,
                           struct repeated test)
{
    const size_t size = size_min(cells, blocks);
    double *products = memory_new(size * size, sizeof *products);
    cblas_dsyrk(CblasRowMajor, CblasLower, size == cells ? CblasNoTrans : CblasTrans, (int)size,
                (int)size_max(cells, blocks), 1 / test.error_squares, residuals, (int)blocks, 0,
                products, (int)size);
    double squares = 0;
    for (size_t row = 0; row < size; row++)
        for (size_t column = 0; column <= row; column++)
            squares += (row == column ? 1 : 2) * pow(products[row * size + column], 2);
    free(products);
    return fmin(1, fmax(1 / test.freedom, 1 / (test.freedom * squares)));
}

struct repeated repeated_test(double *effects, size_t cells, size_t blocks, double freedom,
                              double rounding)
{
    struct repeated test = {freedom, 0, freedom * ((double)blocks - 1), 0, NAN, NAN, NAN};
    for (double *cell = effects; cell < effects + cells * blocks; cell += blocks) {
        const double mean = sample_moments(cell, blocks).mean;
        test.squares += (double)blocks * mean * mean;
        for (size_t block = 0; block < blocks; block++) {
            cell[block] -= mean;
            test.error_squares += cell[block] * cell[block];
        }
    }
    test.squares = test.squares <= rounding ? 0 : test.squares;
    test.error_squares = test.error_squares <= rounding ? 0 : test.error_squares;
    if (!(test.error_squares > 0))
        return test;
    test.epsilon = freedom > 1 ? find_epsilon(effects, cells, blocks, test) : 1;
    test.f = test.squares / freedom / (test.error_squares / test.error_freedom);
    test.p = gsl_cdf_fdist_Q(test.f, test.epsilon * freedom, test.epsilon * test.error_freedom);
    return test;
}
