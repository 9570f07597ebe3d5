/* How an exhibit speaks of its tests, and what it must add so as to claim nothing that they deny.
 */
#ifndef REPORT_SIGNIFICANCE_NOTES_H
#define REPORT_SIGNIFICANCE_NOTES_H

#include "report/table.h"
#include "results/comparison.h"

/* "paired t-test on instance means, Holm's correction over all pairs, 5% level" */
const char *significance_notes_method(const struct spec *spec, const char *unit,
                                      struct arena *arena);
/* "< 0.001" or "0.042" */
const char *significance_notes_p(double p, struct arena *arena);

/* Sentences on pairs of heuristics, of which only the first few are named. */
struct pair_list {
    struct buffer text;
    size_t count;
};

void significance_notes_add_pair(struct pair_list *list, const char *first, const char *between,
                                 const char *second);
/* Adds "LEAD PAIR; PAIR." to the table's note if there are any, and empties the list. */
void significance_notes_finish(struct pair_list *list, const char *lead, struct table *table,
                               struct arena *arena);

/* The pairs of a tested comparison whose test goes against their means, from entrant `first` on. */
void significance_notes_against_means(const struct comparison *comparison, size_t first,
                                      struct table *table, struct arena *arena);
/* The same against their mean ranks. */
void significance_notes_against_ranks(const struct comparison *comparison, const double *ranks,
                                      struct table *table, struct arena *arena);
/* Says if some pair was not tested for want of variation. */
void significance_notes_untested(const struct comparison *comparison, struct table *table,
                                 struct arena *arena);

#endif
