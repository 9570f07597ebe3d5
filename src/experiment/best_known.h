/* `reference: {values: FILE.csv}`: a best known value for each named instance. */
#ifndef EXPERIMENT_BEST_KNOWN_H
#define EXPERIMENT_BEST_KNOWN_H

#include "base/index.h"
#include "sheet/sheet.h"

struct best_known {
    struct index names;
    double *values; /* NaN for an empty cell */
};

/* The values are those of `column`; without one, of the only other column, or of the one that is
 * named for the objective, with or without "best". */
bool best_known_parse(const struct page *page, const struct input *input, const char *column,
                      const char *objective, struct best_known *known, struct arena *arena,
                      struct error *error);

#endif
