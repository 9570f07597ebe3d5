/* Whether some numbers are the sum, mean or the like of others, and how likely that is by chance.
 */
#ifndef SHEET_GUESS_SUMMARY_H
#define SHEET_GUESS_SUMMARY_H

#include "sheet/amount.h"

/* From the least to the most likely to be met by chance. */
enum figure {
    FIGURE_SUM,
    FIGURE_MEAN,
    FIGURE_DEVIATION,
    FIGURE_POPULATION_DEVIATION,
    FIGURE_MEDIAN,
    FIGURE_LEAST,
    FIGURE_GREATEST,
    FIGURE_COUNT
};

struct figures {
    double of[FIGURE_COUNT];
    size_t count;   /* of the values behind them */
    bool fractions; /* among those */
    bool round;
};

/* Reorders the values. */
struct figures summary_figures(double *values, size_t count);

/* The cells of a row or a column so far. Zero is none. */
struct summary_trial {
    size_t cells;
    size_t hits[FIGURE_COUNT];
    double surprise[FIGURE_COUNT]; /* minus the decimal logarithm of the chance */
};

void summary_try(struct summary_trial *trial, const struct figures *figures, double value,
                 double step);

struct summary_verdict {
    const char *figure; /* "the sum", or NULL if most cells are none of them */
    enum figure kind;
    bool whole; /* no cell is off */
    double surprise;
};

/* The best of the figures up to `last`. */
struct summary_verdict summary_judge(const struct summary_trial *trial, enum figure last);

/* What happens to one table in a thousand is not taken for chance. */
#define SUMMARY_SURE 3.0

#endif
