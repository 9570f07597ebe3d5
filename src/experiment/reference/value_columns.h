/* Which column of a file of values belongs to which setting of the objective. */
#ifndef EXPERIMENT_REFERENCE_VALUE_COLUMNS_H
#define EXPERIMENT_REFERENCE_VALUE_COLUMNS_H

#include "experiment/plan.h"

struct value_headings {
    const char *const *texts; /* "" for a column that holds no values */
    size_t count;
    struct place place;
};

/* Writes a column for each variant of the objective. `told` is the key `column`, or NULL. A column
 * that may be for another objective or shop is refused, or else gets a caveat. */
bool value_columns_choose(struct plan *plan, struct value_headings headings,
                          const struct node *told, size_t *columns, struct error *error);

#endif
