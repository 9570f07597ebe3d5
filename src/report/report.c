#include "report/report.h"

#include "experiment/report_section/defaults.h"
#include "report/charts/box_chart.h"
#include "report/charts/critical_difference_chart.h"
#include "report/charts/lines_chart.h"
#include "report/charts/means_chart.h"
#include "report/charts/profile_chart.h"
#include "report/charts/time_chart.h"
#include "report/finding.h"
#include "report/tables/anova_table.h"
#include "report/tables/pairwise_table.h"
#include "report/tables/pivot_table.h"
#include "report/tables/ranking_table.h"
#include "results/at_shares.h"

static struct view overall_view(struct report *report, bool bold)
{
    struct exhibit *exhibit = NEW(&report->arena, struct exhibit, 1);
    *exhibit = spec_default_exhibit(EXHIBIT_RANKING, "ranking", &report->results->run.study,
                                    &report->arena);
    exhibit->bold = bold;
    return slice_view(report->results, exhibit, &report->arena);
}

static const struct ranking *new_ranking(const struct view *view, enum quantity quantity)
{
    struct ranking *ranking = NEW(view->arena, struct ranking, 1);
    *ranking = ranking_make(view, quantity);
    return ranking;
}

static const struct ranking *find_ranking(struct report *report, const struct view *view)
{
    const enum quantity quantity = view->exhibit->values[0].statistic == STATISTIC_OBJECTIVE
                                       ? QUANTITY_OBJECTIVE
                                       : QUANTITY_ERROR;
    bool overall = quantity == QUANTITY_ERROR && !view->exhibit->shares.count;
    for (size_t axis = 0; axis < study_all_axes(view->study); axis++)
        overall &= !view->exhibit->order[axis];
    if (!overall)
        return new_ranking(view, quantity);
    if (!report->overall) {
        const struct view lasting = overall_view(report, false);
        report->overall = new_ranking(&lasting, quantity);
    }
    return report->overall;
}

static struct report_item make_ranking(struct report *report, const struct view *view)
{
    const struct ranking *ranking = find_ranking(report, view);
    return (struct report_item){ranking_table(view, ranking), NULL, finding_of(view, ranking)};
}

static struct chart make_chart(struct report *report, const struct view *view,
                               const struct factorial *factorial)
{
    switch (view->exhibit->type) {
    case EXHIBIT_BOX:
        return box_chart(view);
    case EXHIBIT_PROFILE:
        return profile_chart(view);
    case EXHIBIT_MEANS:
        return means_chart(view, factorial);
    case EXHIBIT_TIME:
        return time_chart(view);
    case EXHIBIT_CRITICAL_DIFFERENCE:
        return critical_difference_chart(view, find_ranking(report, view));
    default:
        return lines_chart(view);
    }
}

static bool make_item(struct report *report, const struct view *view, struct report_item *item,
                      struct error *error)
{
    const struct exhibit *exhibit = view->exhibit;
    struct factorial factorial = {0};
    *item = (struct report_item){0};
    if (exhibit->type == EXHIBIT_PIVOT)
        return pivot_table(view, &item->table, error);
    if (exhibit->factors.count && !factorial_lay_out(view, &factorial, error))
        return false;
    if (exhibit->factors.count)
        factorial_analyse(view, &factorial);
    if (exhibit->type == EXHIBIT_RANKING) {
        *item = make_ranking(report, view);
    } else if (exhibit->type == EXHIBIT_PAIRWISE) {
        item->table = pairwise_table(view, &find_ranking(report, view)->comparison);
    } else if (exhibit->type == EXHIBIT_ANOVA) {
        item->table = anova_table(view, &factorial);
    } else {
        struct chart *chart = NEW(view->arena, struct chart, 1);
        *chart = make_chart(report, view, &factorial);
        chart->look = exhibit->look;
        *item = (struct report_item){chart->table, chart, NULL};
    }
    return true;
}

bool report_make(struct report *report, const struct exhibit *exhibit, struct report_item *item,
                 struct arena *arena, struct error *error)
{
    struct results earlier = {0};
    if (exhibit->shares.count)
        earlier = results_at_shares(report->results, exhibit->shares, arena);
    const struct view view =
        slice_view(exhibit->shares.count ? &earlier : report->results, exhibit, arena);
    const bool made = make_item(report, &view, item, error);
    results_destroy(&earlier);
    return made;
}

bool report_check(const struct spec *spec, const struct study *study, struct error *error)
{
    struct arena arena = {0};
    bool sound = true;
    for (size_t e = 0; sound && e < spec->exhibit_count; e++) {
        const struct exhibit *exhibit = &spec->exhibits[e];
        if (!exhibit->factors.count)
            continue;
        const struct results none = {.run.study = exhibit->shares.count
                                                      ? shares_study(study, exhibit->shares, &arena)
                                                      : *study};
        const struct view view = slice_view(&none, exhibit, &arena);
        struct factorial unused;
        sound = factorial_lay_out(&view, &unused, error);
        if (!sound)
            error_locate(error, exhibit->place);
    }
    arena_destroy(&arena);
    return sound;
}

struct report_item report_overall(struct report *report, bool bold)
{
    const struct view view = overall_view(report, bold);
    return make_ranking(report, &view);
}

void report_destroy(struct report *report)
{
    arena_destroy(&report->arena);
}
