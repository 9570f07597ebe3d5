#include "stats/standings.h"

#include "base/cpu.h"
#include "stats/ranks.h"

static standings_row *new_rows(struct arena *arena, size_t count)
{
    return arena_zeroed_vector(arena, count, sizeof(standings_row));
}

struct standings standings_create(struct arena *arena, size_t heuristics, enum measure measure)
{
    standings_row *values = new_rows(arena, heuristics + 1);
    return (struct standings){
        .heuristics = heuristics,
        .measure = measure,
        .values = values,
        .references = values[heuristics],
        .errors = new_rows(arena, heuristics),
        .wins = new_rows(arena, heuristics),
        .ranks = new_rows(arena, heuristics),
    };
}

/* Lowers each of `least` to the least value in its lane, and raises `greatest` likewise. */
FLOWLAB_INLINE void find_extremes(const struct standings *standings, size_t first,
                                  double least[restrict RANKS_LANES],
                                  double greatest[restrict RANKS_LANES])
{
    for (size_t h = 0; h < standings->heuristics; h++) {
        const double *values = standings->values[h] + first;
#pragma omp simd
        for (size_t r = 0; r < RANKS_LANES; r++) {
            least[r] = values[r] < least[r] ? values[r] : least[r];
            greatest[r] = values[r] > greatest[r] ? values[r] : greatest[r];
        }
    }
}

FLOWLAB_KERNEL(find_best, (const struct standings *standings, size_t count), (standings, count))
{
    for (size_t first = 0; first < count; first += RANKS_LANES) {
        double best[RANKS_LANES];
        double unused[RANKS_LANES] = {0};
        for (size_t r = 0; r < RANKS_LANES; r++)
            best[r] = INFINITY;
        find_extremes(standings, first, best, unused);
        memcpy(standings->references + first, best, sizeof best);
    }
}

void standings_refer_to_best(struct standings *standings, size_t count)
{
    find_best[cpu_instruction_set()](standings, count);
}

bool standings_check(const struct standings *standings, size_t count, struct error *error)
{
    for (size_t r = 0; standings->measure == MEASURE_PERCENT && r < count; r++)
        if (standings->references[r] <= 0)
            return FAIL(error,
                        "the reference value is %g, and a percentage of it means nothing; set "
                        "'measure: absolute' or 'measure: rdi'",
                        standings->references[r]);
    return true;
}

/* error = scale * (value - reference) / divisor. Returns the scale. */
FLOWLAB_INLINE double find_divisors(const struct standings *standings, size_t first,
                                    double divisors[restrict RANKS_LANES])
{
    double least[RANKS_LANES];
    memcpy(least, standings->references + first, sizeof least);
    memcpy(divisors, least, sizeof least);
    if (standings->measure == MEASURE_PERCENT)
        return 100;
    if (standings->measure == MEASURE_RDI)
        find_extremes(standings, first, least, divisors);
    for (size_t r = 0; r < RANKS_LANES; r++)
        divisors[r] = divisors[r] > least[r] ? divisors[r] - least[r] : 1;
    return standings->measure == MEASURE_RDI ? 100 : 1;
}

FLOWLAB_INLINE double error_of(double value, double reference, double scale, double divisor)
{
    const double excess = value - reference;
    return scale * (fabs(excess) <= ranks_slack(value) ? 0 : excess) / divisor;
}

double standings_error(enum measure measure, double value, double reference, double range)
{
    if (measure == MEASURE_ABSOLUTE)
        return error_of(value, reference, 1, 1);
    return error_of(value, reference, 100,
                    measure == MEASURE_PERCENT ? fabs(reference)
                    : range > 0                ? range
                                               : 1);
}

void standings_errors_of(const struct standings *standings, const double *values, size_t count,
                         double *errors)
{
    for (size_t first = 0; first < count; first += RANKS_LANES) {
        double divisors[RANKS_LANES];
        const double scale = find_divisors(standings, first, divisors);
        for (size_t r = first; r < size_min(count, first + RANKS_LANES); r++)
            errors[r] = error_of(values[r], standings->references[r], scale, divisors[r - first]);
    }
}

FLOWLAB_KERNEL(compare, (const struct standings *standings, size_t count), (standings, count))
{
    for (size_t first = 0; first < count; first += RANKS_LANES) {
        const double *references = standings->references + first;
        double divisors[RANKS_LANES];
        const double scale = find_divisors(standings, first, divisors);
        for (size_t h = 0; h < standings->heuristics; h++) {
            const double *values = standings->values[h] + first;
            double *errors = standings->errors[h] + first;
            double *wins = standings->wins[h] + first;
            double *ranks = standings->ranks[h] + first;
            double below[RANKS_LANES];
            double reached[RANKS_LANES];
            ranks_count(values, NULL, standings->values[0] + first, standings->heuristics,
                        STANDINGS_WIDTH, below, reached);
#pragma omp simd
            for (size_t r = 0; r < RANKS_LANES; r++) {
                const double failure = values[r] - values[r]; /* 0, or NaN */
                errors[r] = error_of(values[r], references[r], scale, divisors[r]);
                wins[r] = failure + (below[r] > 0 ? 0 : 100);
                ranks[r] = failure + (below[r] + reached[r] + 1) / 2;
            }
        }
    }
}

void standings_compare(struct standings *standings, size_t count)
{
    compare[cpu_instruction_set()](standings, count);
}

void standings_quantities(const struct standings *standings, size_t realization, double *quantities)
{
    const size_t heuristics = standings->heuristics;
    for (size_t h = 0; h < heuristics; h++) {
        quantities[QUANTITY_OBJECTIVE * heuristics + h] = standings->values[h][realization];
        quantities[QUANTITY_ERROR * heuristics + h] = standings->errors[h][realization];
        quantities[QUANTITY_STD * heuristics + h] = NAN;
        quantities[QUANTITY_WINS * heuristics + h] = standings->wins[h][realization];
        quantities[QUANTITY_RANK * heuristics + h] = standings->ranks[h][realization];
    }
}
