/* The processor, and clocks. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "base/error.h"
#include "base/memory.h"

/* FLOWLAB_PORTABLE, FLOWLAB_AVX2 or FLOWLAB_AVX512: the widest there is, unless one is forced. */
int cpu_instruction_set(void);
/* Forces "portable", "avx2" or "avx512". */
bool cpu_force_instruction_set(const char *name, struct error *error);
/* How many processors this process may use. */
size_t cpu_count(void);
const char *cpu_name(struct arena *arena);
/* A monotonic clock. */
double cpu_wall_seconds(void);
/* The processor time of this process, its threads and the children that it has waited for. */
double cpu_process_seconds(void);

#endif
