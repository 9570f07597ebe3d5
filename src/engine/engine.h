/* Hands out what the store lacks, and stores what comes back. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/pool.h"
#include "store/store.h"

#include <signal.h>

/* In instances of groups. */
struct progress {
    size_t total;
    size_t reused;
    size_t done; /* the reused included */
    size_t failures;
    double seconds_left; /* NaN while it is not known */
};

struct engine_options {
    bool fresh;
    bool keep_going; /* after a heuristic has failed */
    const volatile sig_atomic_t *interrupted;
    void (*show)(const struct progress *progress); /* may be NULL */
    const char *replay; /* the command that repeats a call, up to --case */
};

/* Finished work is committed about once a second, unless a reader holds the store. The caller
 * commits the rest. */
bool engine_run(const struct plan *plan, struct store *store, int64_t run, struct pool *pool,
                const struct engine_options *options, struct progress *progress,
                struct error *error);

#endif
