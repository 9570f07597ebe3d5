/* The ranks of an MPI job as a pool. Rank 0 is the host; each other rank passes tasks to a worker
 * process of its own, so that faults are contained as they are on one machine. */
#ifndef ENGINE_MPI_POOL_H
#define ENGINE_MPI_POOL_H

#include "engine/pool.h"

/* All ranks call this with their plans, or with NULL and an error. True on all if they all have the
 * same plan; otherwise rank 0 gets the reason. */
bool mpi_pool_agree(const struct plan *plan, struct error *error);
/* On rank 0. Destroying the pool ends mpi_pool_serve on the others. */
struct pool *mpi_pool_create(void);
void mpi_pool_serve(const struct plan *plan);

#endif
