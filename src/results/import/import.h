/* Results made elsewhere: in long form (instance, heuristic, value and any axes), or with a column
 * for each heuristic. flowlab-results(5) describes them. */
#ifndef RESULTS_IMPORT_IMPORT_H
#define RESULTS_IMPORT_IMPORT_H

#include "results/results.h"
#include "sheet/pages.h"

/* Tells how the file was read. `root` is an experiment file for its `report`, `name`, `measure` and
 * `reference`, or NULL. */
bool import_read(struct results *results, const char *path, const struct input *input,
                 const struct node *root, struct error *error);
/* The same for a page. The account is of its file. */
bool import_parse(struct results *results, const struct page *page, const struct input *input,
                  const struct node *root, struct account *account, struct error *error);

#endif
