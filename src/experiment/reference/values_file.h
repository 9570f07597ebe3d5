/* `reference: {values: FILE.csv}`: a best known value for each named instance. */
#ifndef EXPERIMENT_REFERENCE_VALUES_FILE_H
#define EXPERIMENT_REFERENCE_VALUES_FILE_H

#include "base/index.h"
#include "sheet/sheet.h"

struct named_values {
    struct index names;
    double *values; /* NaN for an empty cell */
};

/* The values are those of `column`; without one, of the only other column, or of the one that is
 * named for the objective, with or without "best". */
bool values_file_parse(const struct page *page, const struct input *input, const char *column,
                       const char *objective, struct named_values *known, struct arena *arena,
                       struct error *error);

#endif
