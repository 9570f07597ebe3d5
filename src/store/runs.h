/* What the store knows of each run: its study, its provenance, its failures and its summary. */
#ifndef STORE_RUNS_H
#define STORE_RUNS_H

#include "experiment/plan.h"
#include "store/store.h"

#include "plugin/provenance.h"

struct failure {
    size_t group;
    size_t instance;
    const char *heuristic;
    const char *message;
};

struct run {
    int64_t id;
    struct study study;
    const char *experiment;
    const char *version;
    const char *compiler;
    struct remarks remarks;
    struct index processors; /* on which its results were computed, perhaps by earlier runs */
    struct descriptions descriptions;
    bool has_phrases; /* a run of format 1 has only names and citations in those */
    struct failure *failures;
    size_t failure_count;
};

/* Returns the new run's number. */
int64_t runs_begin(struct store *store, const struct plan *plan);
void runs_add_failure(struct store *store, int64_t run, const struct failure *failure);
/* `statistics` is indexed by enum statistic. */
void runs_add_summary(struct store *store, int64_t run, size_t case_number, const char *heuristic,
                      const double *statistics);
void runs_finish(struct store *store, int64_t run);

/* Run 0 is the latest. One that is not finished is refused. */
bool runs_load(struct store *store, int64_t id, struct run *run, struct arena *arena,
               struct error *error);
/* The names of a group's jobs; NULL if they are only numbered, or the run keeps no details. */
const char **runs_load_job_names(struct store *store, int64_t run, size_t group, size_t *count,
                                 struct arena *arena);

#endif
