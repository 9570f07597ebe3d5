/* Realizations are drawn in batches of whole vectors. Those that are left over are drawn one at a
 * time, and wait with those of the other distributions until they fill a batch. */
#include "engine/trial.h"

struct realizer {
    struct trial *trial;
    bool (*take)(struct trial *trial, const struct lot *lot);
    struct lot drawn;
    struct lot gathered; /* without a batch where none would have two lanes */
    size_t room;         /* of that, and how much of it is taken */
    size_t waiting;
    size_t singles_left;
};

static bool gather(struct realizer *realizer)
{
    struct lot *lot = &realizer->gathered;
    if (!realizer->waiting)
        lot->batch->view.count = size_min(realizer->room, realizer->singles_left);
    batch_insert(lot->batch, realizer->waiting, realizer->drawn.batch);
    lot->lanes[realizer->waiting++] = realizer->drawn.lanes[0];
    realizer->singles_left--;
    if (realizer->waiting < lot->batch->view.count)
        return true;
    realizer->waiting = 0;
    return realizer->take(realizer->trial, lot);
}

static bool draw(struct realizer *realizer, size_t d, struct stream *stream)
{
    struct trial *trial = realizer->trial;
    struct evaluator *evaluator = trial->evaluator;
    const struct variant *distribution = &evaluator->plan->distributions.items[d];
    const size_t realizations = evaluator->plan->study.realizations;
    struct lot *lot = &realizer->drawn;
    for (size_t done = 0; done < realizations;) {
        const size_t count = batch_size(trial->instance, realizations - done);
        if (!invoke_sample(&evaluator->context, distribution, stream, lot->batch, count,
                           evaluator->error))
            return trial_blame(trial, distribution);
        for (size_t r = 0; r < count; r++)
            lot->lanes[r] = (struct lane){d, done++};
        if (!(count == 1 && realizer->gathered.batch ? gather(realizer)
                                                     : realizer->take(trial, lot)))
            return false;
    }
    return true;
}

bool trial_realize(struct trial *trial, bool (*take)(struct trial *trial, const struct lot *lot))
{
    struct evaluator *evaluator = trial->evaluator;
    struct arena *arena = &evaluator->instance_arena;
    const flowlab_instance *instance = trial->instance;
    const size_t distributions = evaluator->plan->distributions.count;
    const size_t realizations = evaluator->plan->study.realizations;
    struct realizer realizer = {
        .trial = trial,
        .take = take,
        .drawn.batch = batch_create(arena, instance, batch_size(instance, realizations)),
        .singles_left = distributions * batch_singles(instance, realizations),
    };
    realizer.room = size_min(realizer.singles_left, batch_size(instance, BATCH_WIDEST));
    if (realizer.room > 1)
        realizer.gathered.batch = batch_create(arena, instance, realizer.room);

    struct stream common; /* every distribution starts from the same numbers */
    stream_seed(stream_start(&common, &evaluator->realization_stream, trial->index));
    for (size_t d = 0; d < distributions; d++) {
        struct stream stream = common;
        if (!draw(&realizer, d, &stream))
            return false;
    }
    return true;
}
