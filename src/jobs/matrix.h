/* Lines of numbers that hold the times of an instance. Their shape tells the layout, and where it
 * does not, the user must. */
#ifndef JOBS_MATRIX_H
#define JOBS_MATRIX_H

#include "jobs/job_file.h"
#include "jobs/number_lines.h"

struct matrix {
    const struct number_lines *lines;
    enum layout layout;
    size_t jobs;
    size_t machines;
    size_t line; /* the first */
    size_t rows;
    bool bare;          /* the file gives no sizes */
    bool machine_first; /* in its triples */
};

/* In these, `error` may be NULL for a mere trial. */

/* Whether the lines have this layout. Sets `layout` and `rows`. */
bool matrix_fits(struct matrix *matrix, enum layout layout, struct error *error);
/* Finds the layout of a matrix whose sizes are known. */
bool matrix_detect(struct matrix *matrix, struct error *error);
/* The same for all lines, with no sizes: `layout` is the user's word, or LAYOUT_AUTO. */
bool matrix_detect_bare(struct matrix *matrix, enum layout layout, struct error *error);

/* Fills a draft of the matrix's size, or with NULL only checks. `deviations` may be a second matrix
 * that widens it. */
bool matrix_fill(const struct matrix *matrix, const struct matrix *deviations,
                 const flowlab_draft *draft, struct error *error);

static inline bool matrix_has_machine_rows(const struct matrix *matrix)
{
    return matrix->layout == LAYOUT_TAILLARD || matrix->layout == LAYOUT_MACHINE_ROWS;
}

#endif
