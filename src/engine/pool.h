/* Workers, wherever they run. Each takes one task at a time. */
#ifndef ENGINE_POOL_H
#define ENGINE_POOL_H

#include "base/buffer.h"
#include "experiment/plan.h"

/* The longest wait for an answer, so that an interruption or a timeout is seen at once. */
#define POOL_WAIT_SECONDS 0.1

struct pool {
    size_t size;
    bool (*send)(struct pool *pool, size_t worker, const struct buffer *task, struct error *error);
    /* Waits up to `seconds` for an answer, and returns its worker or NOT_FOUND. A worker that dies
     * or hangs answers with a fault, and can then be sent the next task. */
    size_t (*receive)(struct pool *pool, double seconds, struct buffer *answer);
    /* Leaves no worker behind. */
    void (*destroy)(struct pool *pool);
};

/* Processes on this machine, started when they are first needed. */
struct pool *pool_create_local(const struct plan *plan, size_t size);

#endif
