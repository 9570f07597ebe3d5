/* What an exhibit must add so that it claims nothing that its tests deny. */
#ifndef REPORT_TEST_NOTES_H
#define REPORT_TEST_NOTES_H

#include "report/contest.h"
#include "report/table.h"

/* Sentences on pairs of heuristics, of which only the first few are named. */
struct pair_list {
    struct buffer text;
    size_t count;
};

void test_notes_add_pair(struct pair_list *list, const char *first, const char *between,
                         const char *second);
/* Adds "LEAD PAIR; PAIR." to the table's note if there are any, and empties the list. */
void test_notes_finish(struct pair_list *list, const char *lead, struct table *table,
                       struct arena *arena);

/* The pairs of a judged contest whose test goes against their means, from entrant `first` on. */
void test_notes_against_means(const struct contest *contest, size_t first, struct table *table,
                              struct arena *arena);
/* The same against their mean ranks. */
void test_notes_against_ranks(const struct contest *contest, const double *ranks,
                              struct table *table, struct arena *arena);
/* Says if some pair was not tested for want of variation. */
void test_notes_untested(const struct contest *contest, struct table *table, struct arena *arena);

#endif
