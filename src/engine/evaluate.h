/* The experiment itself: generate, sequence, realize, score. */
#ifndef ENGINE_EVALUATE_H
#define ENGINE_EVALUATE_H

#include "base/child.h"
#include "engine/message.h"
#include "engine/stopwatch.h"
#include "experiment/plan.h"
#include "stats/tally.h"

/* Set the first four members, then begin a task and evaluate its instances. */
struct evaluator {
    const struct plan *plan;
    const struct child *host; /* gets each slow sequence at once; may be NULL */
    struct context context;
    struct error *error;

    struct buffer helpers;         /* that the task's results depend on */
    const struct variant *culprit; /* after a failure; NULL if no plugin is to blame */

    struct arena task_arena;
    struct arena instance_arena;
    const struct task *task;
    struct group group;
    struct digest generator_stream;
    struct digest realization_stream;
    struct digest *heuristic_streams; /* and last that of hindsight */
    struct standings standings;
    struct tally *tallies; /* one for each distribution */
    struct stopwatch stopwatch;
};

void evaluate_begin(struct evaluator *evaluator, const struct task *task);
/* Writes the instance's record; see store/record.h. */
bool evaluate_instance(struct evaluator *evaluator, size_t index, double *record);
/* Makes only the call of one heuristic. The sequence lasts until the next instance. */
const flowlab_job *evaluate_one_call(struct evaluator *evaluator, size_t index, size_t heuristic,
                                     size_t *jobs);
void evaluate_destroy(struct evaluator *evaluator);

#endif
