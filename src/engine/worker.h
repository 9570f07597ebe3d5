#ifndef ENGINE_WORKER_H
#define ENGINE_WORKER_H

#include "base/system/child.h"
#include "experiment/plan.h"

/* The life of a worker process: it answers tasks until the host is gone or a call fails. */
_Noreturn void worker_serve(const struct plan *plan, const struct child *host,
                            struct activity *activity, struct hand_ins *hand_ins);

/* Packs the fault of a variant, which may be NULL. */
void worker_pack_fault(struct buffer *message, const struct plan *plan,
                       const struct variant *culprit, size_t instance, const struct error *error);
/* The answer for a worker that was stopped past its time limit, after so many CPU seconds. */
void worker_pack_stopped(struct buffer *message, const struct plan *plan,
                         const struct activity *activity, const struct hand_ins *hand_ins,
                         double seconds);

#endif
