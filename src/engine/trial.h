/* The work on one instance, and its steps. For the files of this directory only. */
#ifndef ENGINE_TRIAL_H
#define ENGINE_TRIAL_H

#include "engine/evaluate.h"

struct trial {
    struct evaluator *evaluator;
    size_t index;
    double *record;
    const flowlab_instance *instance;

    /* Of the heuristics that have not failed: each sequence, and its row of the standings. */
    const flowlab_job **sequences;
    double **values;
    size_t sequence_count;

    /* Of the hindsight heuristic, in any realization so far. */
    unsigned reference_notes;
    bool reference_unproven;
};

/* A batch, and which realization each of its lanes is. */
struct lot {
    struct batch *batch;
    struct lane {
        size_t distribution;
        size_t realization;
    } lanes[BATCH_WIDEST];
};

/* Puts the variant's name in front of the error, and is false. */
static inline bool trial_blame(const struct trial *trial, const struct variant *culprit)
{
    trial->evaluator->culprit = culprit;
    variant_blame(culprit, trial->evaluator->error);
    return false;
}

/* Gets each heuristic's sequence, and records its seconds and notes. */
bool trial_sequence_all(struct trial *trial);
/* A single sequence, for the trial's instance or a realization of it. `call` comes with its slot,
 * instance and realization, and gets its seconds and notes. NULL on failure. */
const flowlab_job *trial_sequence(const struct trial *trial, const flowlab_instance *instance,
                                  struct kept_sequence *call);

/* Draws the realizations of every distribution, and hands them to `take` in lots. */
bool trial_realize(struct trial *trial, bool (*take)(struct trial *trial, const struct lot *lot));

/* Scores the sequences in a lot, each lane into the tally of its distribution. */
bool trial_score(struct trial *trial, const struct lot *lot);
/* Records what the tallies hold after the last lot. */
void trial_conclude(const struct trial *trial);

#endif
