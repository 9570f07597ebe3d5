#include "report/significance_notes.h"

enum { MOST_NAMED = 4 };

void significance_notes_add_pair(struct pair_list *list, const char *first, const char *between,
                                 const char *second)
{
    if (list->count++ < MOST_NAMED)
        buffer_format(&list->text, "%s%s %s %s", list->count > 1 ? "; " : "", first, between,
                      second);
}

void significance_notes_finish(struct pair_list *list, const char *lead, struct table *table,
                               struct arena *arena)
{
    if (list->count > MOST_NAMED)
        buffer_format(&list->text, "; and %zu more", list->count - MOST_NAMED);
    if (list->count)
        table_add_note(table, arena_format(arena, "%s %s.", lead, list->text.bytes), arena);
    buffer_destroy(&list->text);
    list->count = 0;
}

void significance_notes_against_means(const struct comparison *comparison, size_t first,
                                      struct table *table, struct arena *arena)
{
    struct pair_list list = {0};
    for (size_t ahead = first; ahead < comparison->count; ahead++)
        for (size_t behind = ahead + 1; behind < comparison->count; behind++)
            if (comparison_beats(comparison, behind, ahead))
                significance_notes_add_pair(&list, comparison->labels[behind], "better than",
                                            comparison->labels[ahead]);
    significance_notes_finish(&list, "The test goes against the means: it finds", table, arena);
}

void significance_notes_against_ranks(const struct comparison *comparison, const double *ranks,
                                      struct table *table, struct arena *arena)
{
    struct pair_list list = {0};
    for (size_t winner = 0; winner < comparison->count; winner++)
        for (size_t loser = 0; loser < comparison->count; loser++)
            if (ranks[winner] > ranks[loser] && comparison_beats(comparison, winner, loser))
                significance_notes_add_pair(&list, comparison->labels[winner], "better than",
                                            comparison->labels[loser]);
    significance_notes_finish(&list, "The paired test goes against the ranks: it finds", table,
                              arena);
}

void significance_notes_untested(const struct comparison *comparison, struct table *table,
                                 struct arena *arena)
{
    if (comparison_has_untested_pair(comparison))
        table_add_note(table,
                       "Heuristics that differ by the same amount in all runs on one instance are "
                       "not tested: there is no variation.",
                       arena);
}

const char *significance_notes_method(const struct spec *spec, const char *unit,
                                      struct arena *arena)
{
    return arena_format(arena, "%s on %s means, Holm's correction over all pairs, %g%% level",
                        spec->test == PAIRED_T ? "paired t-test" : "Wilcoxon signed-rank test",
                        unit, 100 * spec->significance);
}

const char *significance_notes_p(double p, struct arena *arena)
{
    return p < 0.001 ? "< 0.001" : arena_text(arena, text_fixed(p, 3).text);
}
