/* The processor and its clocks. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/error.h"
#include "base/memory.h"

/* FLOWLAB_PORTABLE, FLOWLAB_AVX2 or FLOWLAB_AVX512: the widest there is, unless one is forced. */
int machine_instruction_set(void);
/* Forces "portable", "avx2" or "avx512". */
bool machine_force_instruction_set(const char *name, struct error *error);
/* How many processors this process may use. */
size_t machine_processors(void);
const char *machine_processor_name(struct arena *arena);
/* A monotonic clock. */
double machine_seconds(void);
/* The processor time of this process, its threads and the children that it has waited for. */
double machine_cpu_seconds(void);

#endif
