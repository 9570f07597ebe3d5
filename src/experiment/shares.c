#include "experiment/shares.h"

enum share_unit shares_unit(struct time_limit limit)
{
    if (limit.seconds == 0 && limit.per_operation > 0)
        return SHARE_IN_T;
    return limit.seconds > 0 && limit.per_operation == 0 ? SHARE_IN_SECONDS : SHARE_IN_PERCENT;
}

double shares_level(struct time_limit limit, uint32_t checkpoint)
{
    const double wholes[] = {[SHARE_IN_T] = 2 * 1000 * limit.per_operation,
                             [SHARE_IN_SECONDS] = limit.seconds,
                             [SHARE_IN_PERCENT] = 100};
    return wholes[shares_unit(limit)] * checkpoint / CHECKPOINT_WHOLE;
}

/* Five digits keep any two checkpoints apart. */
static const char *spell_level(double level, struct arena *arena)
{
    double rounded = level;
    text_to_real(arena_format(arena, "%.5g", level), &rounded);
    return arena_text(arena, text_exact(rounded).text);
}

struct study shares_study(const struct study *study, struct shares shares, struct arena *arena)
{
    struct study wider = *study;
    wider.axes = memcpy(NEW(arena, struct axis, ++wider.axis_count), study->axes,
                        study->axis_count * sizeof *study->axes);
    struct axis *axis = &wider.axes[study->axis_count];
    axis->name = SHARES_AXIS;
    for (size_t a = 0; a < study_all_axes(study); a++)
        if (text_alike(study_axis(study, a)->name, SHARES_AXIS))
            axis->name = "time_limit." SHARES_AXIS;
    for (size_t s = 0; s < shares.count; s++)
        index_add(&axis->levels, arena,
                  spell_level(shares_level(study->limit, shares.checkpoints[s]), arena));
    wider.case_count *= shares.count;
    wider.cases = NEW(arena, struct study_case, wider.case_count);
    for (size_t c = 0; c < wider.case_count; c++) {
        struct study_case *entry = &wider.cases[c];
        *entry = study->cases[c / shares.count];
        entry->levels = memcpy(NEW(arena, uint32_t, wider.axis_count), entry->levels,
                               study->axis_count * sizeof *entry->levels);
        entry->problem = c;
        entry->levels[study->axis_count] = (uint32_t)(c % shares.count);
    }
    return wider;
}
