/* The values of the sequences, the references that they are measured against, and the tallies. */
#include "engine/trial.h"

#include "store/record.h"

_Static_assert((int)BATCH_WIDEST <= (int)STANDINGS_WIDTH, "a batch must fit in the standings");

/* Runs the hindsight heuristic on a realization as an instance with known times. */
static bool score_in_hindsight(struct trial *trial, const struct lot *lot, size_t r, double *value)
{
    struct evaluator *evaluator = trial->evaluator;
    struct arena *arena = &evaluator->instance_arena;
    const struct arena_mark mark = arena_mark(arena);
    const flowlab_instance *realized = &batch_extract(arena, lot->batch, r)->view;
    struct kept_sequence call = {
        .slot = evaluator->plan->heuristics.count + lot->lanes[r].distribution,
        .instance = trial->index,
        .realization = lot->lanes[r].realization,
    };
    const flowlab_job *sequence = trial_sequence(trial, realized, &call);
    const bool scored =
        sequence && (invoke_score(&evaluator->context, &batch_fix(arena, realized, 0)->view,
                                  sequence, realized->jobs, value, evaluator->error) ||
                     trial_blame(trial, evaluator->group.objective));
    trial->reference_notes |= (unsigned)call.notes & ~(unsigned)FLOWLAB_PROVEN_OPTIMAL;
    trial->reference_unproven |= !(call.notes & FLOWLAB_PROVEN_OPTIMAL);
    arena_release(arena, mark);
    return scored;
}

static bool find_references(struct trial *trial, const struct lot *lot)
{
    struct evaluator *evaluator = trial->evaluator;
    struct standings *standings = &evaluator->standings;
    const size_t count = lot->batch->view.count;
    bool found = true;
    switch (evaluator->plan->study.reference) {
    case REFERENCE_HEURISTIC:
        memcpy(standings->references, standings->values[evaluator->plan->reference_heuristic],
               sizeof(standings_row));
        return true;
    case REFERENCE_VALUES:
        for (size_t r = 0; r < count; r++)
            standings->references[r] = evaluator->group.source->best_known;
        return true;
    case REFERENCE_LOWER_BOUND:
        return invoke_lower_bound(&evaluator->context, &lot->batch->view, standings->references,
                                  evaluator->error) ||
               trial_blame(trial, evaluator->group.objective);
    case REFERENCE_HINDSIGHT:
        for (size_t r = 0; found && r < count; r++)
            found = score_in_hindsight(trial, lot, r, &standings->references[r]);
        return found;
    default:
        standings_refer_to_best(standings, count);
        return true;
    }
}

/* A single realization is recorded as it is: the values, and then the reference. */
static void record_singles(const struct trial *trial, const struct lot *lot)
{
    const struct standings *standings = &trial->evaluator->standings;
    for (size_t r = 0; r < lot->batch->view.count; r++) {
        double *part = trial->record +
                       record_part_at(&trial->evaluator->plan->study, lot->lanes[r].distribution);
        for (size_t h = 0; h <= standings->heuristics; h++)
            part[h] = standings->values[h][r];
    }
}

static void tally_lanes(struct evaluator *evaluator, const struct lot *lot)
{
    const size_t count = lot->batch->view.count;
    standings_compare(&evaluator->standings, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        const struct lane lane = lot->lanes[first];
        while (end < count && lot->lanes[end].distribution == lane.distribution)
            end++;
        struct tally *tally = &evaluator->tallies[lane.distribution];
        if (lane.realization == 0)
            tally_start(tally);
        tally_add(tally, &evaluator->standings, first, end - first);
    }
}

bool trial_score(struct trial *trial, const struct lot *lot)
{
    struct evaluator *evaluator = trial->evaluator;
    if (!invoke_score_many(&evaluator->context, &lot->batch->view, trial->sequences,
                           trial->sequence_count, trial->values, evaluator->error))
        return trial_blame(trial, evaluator->group.objective);
    if (!find_references(trial, lot) ||
        !standings_check(&evaluator->standings, lot->batch->view.count, evaluator->error))
        return false;
    if (evaluator->plan->study.realizations == 1)
        record_singles(trial, lot);
    else
        tally_lanes(evaluator, lot);
    return true;
}

void trial_conclude(const struct trial *trial)
{
    const struct plan *plan = trial->evaluator->plan;
    const bool proven = plan->hindsight.count && !trial->reference_unproven;
    for (size_t d = 0; plan->study.realizations > 1 && d < plan->distributions.count; d++)
        tally_finish(&trial->evaluator->tallies[d],
                     trial->record + record_part_at(&plan->study, d));
    trial->record[record_notes_at(&plan->study) + plan->heuristics.count] =
        trial->reference_notes | (proven ? FLOWLAB_PROVEN_OPTIMAL : 0);
}
