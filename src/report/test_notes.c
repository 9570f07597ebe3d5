#include "report/test_notes.h"

enum { MOST_NAMED = 4 };

void test_notes_add_pair(struct pair_list *list, const char *first, const char *between,
                         const char *second)
{
    if (list->count++ < MOST_NAMED)
        buffer_format(&list->text, "%s%s %s %s", list->count > 1 ? "; " : "", first, between,
                      second);
}

void test_notes_finish(struct pair_list *list, const char *lead, struct table *table,
                       struct arena *arena)
{
    if (list->count > MOST_NAMED)
        buffer_format(&list->text, "; and %zu more", list->count - MOST_NAMED);
    if (list->count)
        table_add_note(table, arena_format(arena, "%s %s.", lead, list->text.bytes), arena);
    buffer_destroy(&list->text);
    list->count = 0;
}

void test_notes_against_means(const struct contest *contest, size_t first, struct table *table,
                              struct arena *arena)
{
    struct pair_list list = {0};
    for (size_t ahead = first; ahead < contest->count; ahead++)
        for (size_t behind = ahead + 1; behind < contest->count; behind++)
            if (contest_beats(contest, behind, ahead))
                test_notes_add_pair(&list, contest->labels[behind], "better than",
                                    contest->labels[ahead]);
    test_notes_finish(&list, "The test goes against the means: it finds", table, arena);
}

void test_notes_against_ranks(const struct contest *contest, const double *ranks,
                              struct table *table, struct arena *arena)
{
    struct pair_list list = {0};
    for (size_t winner = 0; winner < contest->count; winner++)
        for (size_t loser = 0; loser < contest->count; loser++)
            if (ranks[winner] > ranks[loser] && contest_beats(contest, winner, loser))
                test_notes_add_pair(&list, contest->labels[winner], "better than",
                                    contest->labels[loser]);
    test_notes_finish(&list, "The paired test goes against the ranks: it finds", table, arena);
}

void test_notes_untested(const struct contest *contest, struct table *table, struct arena *arena)
{
    for (size_t second = 1; contest->of_runs && second < contest->count; second++)
        for (size_t first = 0; first < second; first++)
            if (contest_lacks_variation(contest, first, second))
                table_add_note(table,
                               "Heuristics that differ by the same amount in all runs on one "
                               "instance are not tested: there is no variation.",
                               arena);
}
