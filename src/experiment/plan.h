/* An experiment, validated and expanded. It does not change after plan_load. */
#ifndef EXPERIMENT_PLAN_H
#define EXPERIMENT_PLAN_H

#include "experiment/report_section/spec.h"
#include "experiment/sweep.h"
#include "plugin/call/invoke.h"
#include "sheet/input.h"

#define PLAN_DEFAULT_OBJECTIVE "total-completion-time"
#define PLAN_DEFAULT_DISTRIBUTION "uniform"

/* Where the instances of a case come from: a generator's variant, or one of its members. */
struct source {
    const struct variant *generator;
    size_t member;
    const char *name; /* of a member; otherwise NULL */
    size_t jobs;
    size_t machines;
    struct digest content; /* of a member */
    double best_known;     /* under REFERENCE_VALUES */
};

/* A group is a source with a variant of the objective. Its cases, one for each distribution, share
 * their instances and sequences, and are computed together. */
struct group {
    const struct source *source;
    const struct variant *objective;
};

struct plan {
    struct arena arena;
    struct registry registry; /* which has the directory of the file */
    const char *processor;
    const char *resolved; /* the file after --set, with aliases and merges expanded */
    struct study study;   /* case g * distributions.count + d is group g under distribution d */
    struct spec spec;
    struct input input;      /* for the files that generators read */
    struct digest input_key; /* zero if the experiment has no `input` */
    struct variants generators;
    struct variants objectives;
    struct variants distributions;
    struct variants heuristics;
    struct variants hindsight; /* the one heuristic of REFERENCE_HINDSIGHT */
    size_t reference_heuristic;
    struct source *sources;
    size_t source_count;
    size_t group_count;
    double timeout; /* seconds a call; 0 for none */
    bool keep_going;
};

void plan_destroy(struct plan *plan);

static inline struct group plan_group(const struct plan *plan, size_t group)
{
    return (struct group){&plan->sources[group / plan->objectives.count],
                          &plan->objectives.items[group % plan->objectives.count]};
}

/* For calls of the plan's components; the objective is still to be set. */
static inline struct context plan_context(const struct plan *plan, struct activity *activity)
{
    return (struct context){
        .registry = &plan->registry, .activity = activity, .input = &plan->input};
}

/* The plan's variant at an address that a child reported, or NULL: the child may be corrupt. */
const struct variant *plan_recognize(const struct plan *plan, const struct variant *address);
/* "delta=5, jobs=40" */
const char *plan_describe_group(const struct plan *plan, size_t group, struct arena *arena);

#endif
