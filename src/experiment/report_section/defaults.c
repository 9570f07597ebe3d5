#include "experiment/report_section/defaults.h"

/* What fits across a page and down it, and the lines that are clear at a glance. */
enum { MOST_COLUMNS = 12, PAGE_ROWS = 40, MOST_LINES = 8 };

/* The axis that says most in a default table or figure: of those whose levels fit a page, the one
 * with the most, and a numeric one before the distribution. */
static size_t liveliest_axis(const struct study *study)
{
    size_t best = NOT_FOUND;
    for (size_t a = 0; a < study->axis_count; a++) {
        const size_t count = study->axes[a].levels.count;
        if (count > 1 && count <= MOST_COLUMNS &&
            (best == NOT_FOUND || count >= study->axes[best].levels.count))
            best = a;
    }
    return best;
}

struct exhibit spec_bare_exhibit(enum exhibit_type type, const struct study *study,
                                 struct arena *arena)
{
    static const struct shown_value ranked[] = {
        {STATISTIC_ERROR, true, -1}, {STATISTIC_WINS, false, -1}, {STATISTIC_RANK, false, -1}};
    struct exhibit exhibit = {
        .type = type,
        .order = NEW(arena, const size_t *, study->axis_count + 1),
        .values = memcpy(NEW(arena, struct shown_value, COUNT(ranked)), ranked, sizeof ranked),
        .value_count = type == EXHIBIT_RANKING ? COUNT(ranked) : 1,
        .bold = true,
        .marks = true,
        .page_rows = PAGE_ROWS,
    };
    exhibit.values[0].with_interval = type != EXHIBIT_PIVOT;
    return exhibit;
}

void spec_choose_axes(struct exhibit *exhibit, const struct node *node, const struct study *study,
                      struct arena *arena)
{
    const size_t axis = liveliest_axis(study);
    if (exhibit->type == EXHIBIT_PIVOT && !node_get(node, "rows") &&
        !spec_has_axis(exhibit->columns, study->axis_count))
        *PUSH(arena, exhibit->rows.items, exhibit->rows.count) = study->axis_count;
    if (!node && axis != NOT_FOUND &&
        (exhibit->type == EXHIBIT_PIVOT || exhibit->type == EXHIBIT_LINES)) {
        *PUSH(arena, exhibit->columns.items, exhibit->columns.count) = axis;
        exhibit->mean_column = true;
    }
}

struct exhibit spec_default_exhibit(enum exhibit_type type, const char *name,
                                    const struct study *study, struct arena *arena)
{
    struct exhibit exhibit = spec_bare_exhibit(type, study, arena);
    exhibit.name = name;
    spec_choose_axes(&exhibit, NULL, study, arena);
    return exhibit;
}

void spec_add_defaults(struct spec *spec, const struct study *study, struct arena *arena)
{
    const bool varied = liveliest_axis(study) != NOT_FOUND;
    *PUSH(arena, spec->exhibits, spec->exhibit_count) =
        spec_default_exhibit(EXHIBIT_RANKING, "ranking", study, arena);
    if (varied)
        *PUSH(arena, spec->exhibits, spec->exhibit_count) =
            spec_default_exhibit(EXHIBIT_PIVOT, "errors", study, arena);
    const bool lines = varied && study->heuristics.levels.count <= MOST_LINES;
    *PUSH(arena, spec->exhibits, spec->exhibit_count) =
        spec_default_exhibit(lines ? EXHIBIT_LINES : EXHIBIT_BOX, "figure", study, arena);
    if (!study->given_times)
        return;
    struct exhibit *times = PUSH(arena, spec->exhibits, spec->exhibit_count);
    *times = spec_default_exhibit(EXHIBIT_PIVOT, "times", study, arena);
    times->values[0].statistic = STATISTIC_TIME;
    *PUSH(arena, spec->exhibits, spec->exhibit_count) =
        spec_default_exhibit(EXHIBIT_TIME, "time-figure", study, arena);
}
