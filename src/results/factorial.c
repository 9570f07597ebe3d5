#include "results/factorial.h"

static bool refuse_incomplete(const struct view *view, const struct factorial *factorial,
                              struct error *error)
{
    const char **names = NEW(view->arena, const char *, factorial->factors.count);
    for (size_t f = 0; f < factorial->factors.count; f++)
        names[f] = study_axis(view->study, factorial->factors.items[f])->name;
    return REFUSE(
        error,
        "'%s' needs every combination of %s, and there are only %zu; choose with 'factors' "
        "or 'where'",
        view->exhibit->name, text_list(names, factorial->factors.count, view->arena),
        factorial->cells.count);
}

bool factorial_lay_out(const struct view *view, struct factorial *factorial, struct error *error)
{
    const struct axes asked = view->exhibit->factors;
    const struct slice all = slice_all(view);
    double combinations = 1;
    *factorial = (struct factorial){.levels = NEW(view->arena, size_t, asked.count),
                                    .unit = slice_unit_name(view, all)};
    for (size_t *axis = asked.items; axis < asked.items + asked.count; axis++) {
        const struct slices levels = slice_split(view, all, (struct axes){axis, 1});
        for (size_t l = 1; l < levels.count; l++)
            if (!slice_is_paired(view, levels.items[0], levels.items[l]))
                return REFUSE(error,
                              "'%s' cannot have the factor '%s', whose levels have different "
                              "instances: the blocks account for it",
                              view->exhibit->name, study_axis(view->study, *axis)->name);
        if (levels.count == 1 && !spec_has_axis(view->exhibit->columns, *axis))
            continue;
        if (levels.count == 1)
            return REFUSE(error, "'%s' cannot show '%s', which has a single level",
                          view->exhibit->name, study_axis(view->study, *axis)->name);
        factorial->levels[factorial->factors.count] = levels.count;
        *PUSH(view->arena, factorial->factors.items, factorial->factors.count) = *axis;
        combinations *= (double)levels.count;
    }
    if (!factorial->factors.count)
        return REFUSE(error, "'%s' has no factor with more than one level; sweep a parameter",
                      view->exhibit->name);
    factorial->cells = slice_split(view, all, factorial->factors);
    bool complete = (double)factorial->cells.count == combinations;
    for (size_t c = 1; complete && c < factorial->cells.count; c++)
        complete = slice_is_paired(view, factorial->cells.items[0], factorial->cells.items[c]);
    return complete || refuse_incomplete(view, factorial, error);
}

void factorial_analyse(const struct view *view, struct factorial *factorial)
{
    struct sample *cells = NEW(view->arena, struct sample, factorial->cells.count);
    for (size_t c = 0; c < factorial->cells.count; c++)
        cells[c] = slice_sample(view, factorial->cells.items[c], QUANTITY_ERROR);
    factorial->anova = (struct anova){cells, factorial->levels, factorial->factors.count};
}
