#include "report/finding.h"

#include "report/cells.h"
#include "report/headings.h"

#include <math.h>

enum { MOST_NAMED = 4 };

static const char *name_some(const char *const *labels, size_t count, struct arena *arena)
{
    return count > MOST_NAMED ? arena_format(arena, "%zu heuristics", count)
                              : text_list(labels, count, arena);
}

/* As the table prints it. */
static const char *mean_of(const struct view *view, const struct ranking *ranking, size_t place)
{
    struct shown_value shown = {(enum statistic)ranking->quantity, false, -1};
    for (size_t v = view->exhibit->value_count; v-- > 0;)
        if (view->exhibit->values[v].statistic == shown.statistic)
            shown = view->exhibit->values[v];
    const struct slice slice = ranking->heuristics.items[ranking->comparison.heuristics[place]];
    const char *text = cells_make(view, slice, cells_settle_decimals(view, shown)).text;
    return text ? text : "";
}

static void put_leaders(const struct view *view, const struct ranking *ranking, struct buffer *out)
{
    const struct study *study = view->study;
    const struct comparison *comparison = &ranking->comparison;
    const bool of_errors = ranking->quantity == QUANTITY_ERROR;
    const bool measured = of_errors && study->reference != REFERENCE_NONE;
    const char *mean = mean_of(view, ranking, 0);
    size_t tied = 1;
    while (tied < comparison->count && text_equal(mean_of(view, ranking, tied), mean))
        tied++;
    if (ranking->heuristics.count < study->heuristics.levels.count)
        buffer_format(out, "Of the %zu shown, ", ranking->heuristics.count);
    buffer_format(
        out, "%s %s %s mean %s%s%s: %s%s", name_some(comparison->labels, tied, view->arena),
        tied > 1 ? "have" : "has",
        comparison->count == 1          ? "this"
        : study->maximize && !of_errors ? "the highest"
                                        : "the lowest",
        !of_errors                      ? "objective value"
        : study->measure == MEASURE_RDI ? "relative deviation index"
                                        : "error",
        measured ? arena_format(view->arena, " against %s", headings_reference(study, view->arena))
                 : "",
        headings_filter(view), mean, measured && study->measure == MEASURE_PERCENT ? "%" : "");
    if (view->exhibit->shares.count)
        buffer_format(out, ", at %g%% of the time limit",
                      100.0 * view->exhibit->shares.checkpoints[0] / CHECKPOINT_WHOLE);
    buffer_put(out, slice_is_estimated(view, slice_all(view)) ? ", by lower estimates." : ".");
}

struct names {
    const char **labels;
    size_t count;
};

static void put_tests(const struct comparison *comparison, struct buffer *out, struct arena *arena)
{
    const size_t others = comparison->count - 1;
    struct names behind = {0};
    struct names level = {0};
    struct names ahead = {0};
    for (size_t i = 1; i < comparison->count; i++) {
        struct names *names = comparison_beats(comparison, 0, i) ? &behind : &level;
        *PUSH(arena, names->labels, names->count) = comparison->labels[i];
        if (comparison_beats(comparison, i, 0))
            *PUSH(arena, ahead.labels, ahead.count) = comparison->labels[i];
    }
    buffer_format(out, " At the %g%% level, %s is ", 100 * comparison->significance,
                  comparison->labels[0]);
    if (behind.count > MOST_NAMED)
        buffer_format(out, "significantly better than %s of the other %zu",
                      level.count ? arena_format(arena, "%zu", behind.count) : "each", others);
    else if (behind.count)
        buffer_format(out, "significantly better than %s",
                      text_list(behind.labels, behind.count, arena));
    if (level.count)
        buffer_format(out, "%snot shown to be better than %s", behind.count ? ", but is " : "",
                      level.count > MOST_NAMED
                          ? arena_format(arena, "any of the other %zu", level.count)
                          : text_list_with(level.labels, level.count, "or", arena));
    buffer_put(out, ".");
    if (ahead.count)
        buffer_format(out, " The test even favours %s.",
                      name_some(ahead.labels, ahead.count, arena));
}

static void put_unranked(const struct view *view, const struct ranking *ranking, struct buffer *out)
{
    const char **labels = NULL;
    size_t count = 0;
    for (const struct slice *slice = ranking->heuristics.items;
         slice < ranking->heuristics.items + ranking->heuristics.count; slice++)
        if (isnan(slice_statistic(view, *slice, (enum statistic)ranking->quantity)))
            *PUSH(view->arena, labels, count) = slice_level(view, *slice, view->study->axis_count);
    if (count)
        buffer_format(out, " %s %s not ranked, for want of a result on some instance.",
                      name_some(labels, count, view->arena), count > 1 ? "are" : "is");
}

const char *finding_of(const struct view *view, const struct ranking *ranking)
{
    const struct comparison *comparison = &ranking->comparison;
    struct buffer text = {0};
    if (comparison->count)
        put_leaders(view, ranking, &text);
    if (comparison->count > 1 && comparison->samples[0].count < 2)
        buffer_put(&text, " A single instance allows no test.");
    else if (comparison->count > 1)
        put_tests(comparison, &text, view->arena);
    put_unranked(view, ranking, &text);
    return text_trim(buffer_finish(&text, view->arena));
}
