#include "climber.h"

static const double step_growth = 1.2; /* while the direction keeps climbing */
static const double contraction = 0.6; /* Shor's 1 - 1 / alpha, for a dilation alpha of 2.5 */

void climber_begin(struct climber *climber, size_t size, double length)
{
    memset(climber, 0, sizeof *climber);
    climber->size = size;
    climber->length = length;
    for (size_t i = 0; i < size; i++)
        climber->basis[i][i] = 1;
}

/* Takes a vector to the stretched space and scales it to length 1; then gives its image back. */
static void transform(const struct climber *climber, const double *vector, double *unit,
                      double *image)
{
    double norm = 1e-300;
    for (size_t j = 0; j < climber->size; j++) {
        unit[j] = 0;
        for (size_t i = 0; i < climber->size; i++)
            unit[j] += climber->basis[i][j] * vector[i];
        norm += unit[j] * unit[j];
    }
    for (size_t j = 0; j < climber->size; j++)
        unit[j] /= sqrt(norm);
    for (size_t i = 0; i < climber->size; i++) {
        image[i] = 0;
        for (size_t j = 0; j < climber->size; j++)
            image[i] += climber->basis[i][j] * unit[j];
    }
}

/* Goes on in one direction while it leads uphill, and otherwise stretches and turns. */
void climber_step(struct climber *climber, const double *subgradient, double *point)
{
    double slope = 0;
    for (size_t i = 0; i < climber->size; i++)
        slope += climber->direction[i] * subgradient[i];
    if (slope <= 0) {
        double difference[MOST_JOBS] = {0};
        double unit[MOST_JOBS];
        double image[MOST_JOBS];
        for (size_t i = 0; climber->steps && i < climber->size; i++)
            difference[i] = subgradient[i] - climber->last[i];
        transform(climber, difference, unit, image);
        for (size_t i = 0; i < climber->size; i++)
            for (size_t j = 0; j < climber->size; j++)
                climber->basis[i][j] -= contraction * image[i] * unit[j];
        transform(climber, subgradient, unit, climber->direction);
        memcpy(climber->last, subgradient, climber->size * sizeof *subgradient);
        climber->steps = 0;
    }
    if (++climber->steps > 2)
        climber->length *= step_growth;
    for (size_t i = 0; i < climber->size; i++)
        point[i] += climber->length * climber->direction[i];
}
