#include "results/slice.h"

#include "base/cpu.h"

#include <flowlab/simd.h>
#include <stdlib.h>

struct ordering {
    const struct view *view;
    struct axes axes;
};

struct view slice_view(const struct results *results, const struct exhibit *exhibit,
                       struct arena *arena)
{
    return (struct view){results, &results->run.study, exhibit, arena,
                         NEW(arena, size_t, results->run.study.unit_count)};
}

static size_t level_of(const struct view *view, struct entry entry, size_t axis)
{
    return axis < view->study->axis_count ? view->study->cases[entry.case_number].levels[axis]
                                          : entry.heuristic;
}

static size_t position_of(const struct view *view, struct entry entry, size_t axis)
{
    const size_t *order = view->exhibit->order[axis];
    return order ? order[level_of(view, entry, axis)] : level_of(view, entry, axis);
}

const char *slice_level(const struct view *view, struct slice slice, size_t axis)
{
    return study_axis(view->study, axis)->levels.texts[level_of(view, slice.entries[0], axis)];
}

struct slice slice_all(const struct view *view)
{
    const size_t heuristics = results_heuristics(view->results);
    struct slice slice = {NEW(view->arena, struct entry, view->study->case_count * heuristics), 0};
    for (uint32_t c = 0; c < view->study->case_count; c++) {
        for (uint32_t h = 0; h < heuristics; h++) {
            size_t axis = 0;
            while (axis <= view->study->axis_count &&
                   position_of(view, (struct entry){c, h}, axis) != NOT_FOUND)
                axis++;
            if (axis > view->study->axis_count)
                slice.entries[slice.count++] = (struct entry){c, h};
        }
    }
    return slice;
}

static int order_of(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_levels(const struct view *view, struct axes axes, struct entry a, struct entry b)
{
    int order = 0;
    for (size_t i = 0; !order && i < axes.count; i++)
        order = order_of(position_of(view, a, axes.items[i]), position_of(view, b, axes.items[i]));
    return order;
}

static int compare_entries(const void *first, const void *second, void *argument)
{
    const struct ordering *ordering = argument;
    const struct entry *a = first;
    const struct entry *b = second;
    const int order = compare_levels(ordering->view, ordering->axes, *a, *b);
    if (order)
        return order;
    return a->case_number != b->case_number ? order_of(a->case_number, b->case_number)
                                            : order_of(a->heuristic, b->heuristic);
}

struct slices slice_split(const struct view *view, struct slice slice, struct axes axes)
{
    struct entry *sorted = memcpy(NEW(view->arena, struct entry, slice.count), slice.entries,
                                  slice.count * sizeof *sorted);
    qsort_r(sorted, slice.count, sizeof *sorted, compare_entries, &(struct ordering){view, axes});
    struct slices parts = {0};
    for (size_t i = 0; i < slice.count; i++) {
        if (i == 0 || compare_levels(view, axes, sorted[i - 1], sorted[i]))
            PUSH(view->arena, parts.items, parts.count)->entries = &sorted[i];
        parts.items[parts.count - 1].count++;
    }
    return parts;
}

struct slices slice_by_heuristic(const struct view *view, struct slice slice)
{
    size_t axis = view->study->axis_count;
    return slice_split(view, slice, (struct axes){&axis, 1});
}

size_t slice_find(const struct view *view, struct slices slices, struct axes axes,
                  struct slice part)
{
    size_t low = 0;
    for (size_t high = slices.count - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (compare_levels(view, axes, slices.items[middle].entries[0], part.entries[0]) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool slice_is_of_runs(const struct view *view, struct slice slice)
{
    const struct study *study = view->study;
    const size_t unit = study->cases[slice.entries[0].case_number].first_unit;
    for (size_t e = 0; e < slice.count; e++) {
        const struct study_case *entry = &study->cases[slice.entries[e].case_number];
        if (!entry->repeats || entry->first_unit != unit)
            return false;
    }
    return true;
}

FLOWLAB_KERNEL(add_values, (double *restrict sums, const double *values, size_t count),
               (sums, values, count))
{
    for (size_t i = 0; i < count; i++)
        sums[i] += values[i];
}

FLOWLAB_KERNEL(divide_values, (double *sums, double divisor, size_t count), (sums, divisor, count))
{
    for (size_t i = 0; i < count; i++)
        sums[i] /= divisor;
}

/* The units of a generated case are consecutive, and other cases have all of them or none. So they
 * are taken as one run, and the others in runs of one. */
struct sample slice_sample(const struct view *view, struct slice slice, enum quantity quantity)
{
    const struct study *study = view->study;
    const bool by_repeat = slice_is_of_runs(view, slice);
    const size_t length =
        by_repeat || (!study->cases->repeats && !study->cases->units) ? study->instances : 1;
    size_t most = 0;
    for (size_t e = 0; e < slice.count; e++)
        most += study->cases[slice.entries[e].case_number].instances;
    most = by_repeat ? length : size_min(most, study->unit_count);

    struct sample sample = {.values = arena_zeroed_vector(view->arena, most, sizeof(double))};
    const struct arena_mark mark = arena_mark(view->arena);
    size_t *counts = NEW(view->arena, size_t, most / length);
    size_t *units = NEW(view->arena, size_t, most / length);
    for (size_t e = 0; e < slice.count; e++) {
        const struct study_case *entry = &study->cases[slice.entries[e].case_number];
        const double *values = results_sample(view->results, quantity, slice.entries[e].case_number,
                                              slice.entries[e].heuristic);
        for (size_t first = 0; first < entry->instances; first += length) {
            size_t *slot = &view->unit_slots[study_unit(entry, first)];
            if (!*slot) {
                units[sample.count / length] = study_unit(entry, first);
                sample.count += length;
                *slot = sample.count / length;
            }
            counts[*slot - 1]++;
            add_values[cpu_instruction_set()](sample.values + (*slot - 1) * length, values + first,
                                              length);
        }
    }
    for (size_t run = 0; run < sample.count / length; run++) {
        if (counts[run] > 1)
            divide_values[cpu_instruction_set()](sample.values + run * length, (double)counts[run],
                                                 length);
        view->unit_slots[units[run]] = 0;
    }
    arena_release(view->arena, mark);
    return sample;
}

static struct moments moments_of(const struct view *view, struct slice slice,
                                 enum quantity quantity)
{
    const struct arena_mark mark = arena_mark(view->arena);
    const struct sample sample = slice_sample(view, slice, quantity);
    const struct moments moments = sample_moments(sample.values, sample.count);
    arena_release(view->arena, mark);
    return moments;
}

double slice_interval(const struct view *view, struct slice slice, enum statistic statistic)
{
    return moments_of(view, slice, (enum quantity)statistic).ci95;
}

double slice_statistic(const struct view *view, struct slice slice, enum statistic statistic)
{
    const struct results *results = view->results;
    if (statistic == STATISTIC_BETWEEN)
        return moments_of(view, slice, QUANTITY_ERROR).deviation;
    if (statistic == STATISTIC_CI95)
        return slice_interval(view, slice, STATISTIC_ERROR);
    /* Imported cases need not be balanced, and each instance is to count once. */
    if (results->imported_from && slice.count > 1 && statistic <= STATISTIC_RANK)
        return moments_of(view, slice, (enum quantity)statistic).mean;
    double sum = 0;
    double weights = 0;
    for (size_t e = 0; e < slice.count; e++) {
        const size_t number = slice.entries[e].case_number;
        const double weight = results->imported_from && statistic == STATISTIC_TIME
                                  ? (double)view->study->cases[number].instances
                                  : 1;
        sum += weight * results_statistics(results, number, slice.entries[e].heuristic)[statistic];
        weights += weight;
    }
    if (statistic == STATISTIC_FAILURES)
        return sum;
    return (statistic == STATISTIC_TIME ? 1000 : 1) * (sum / weights);
}
