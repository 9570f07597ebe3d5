#include "base/cpu.h"

#include "base/text.h"

#include <sched.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

static int chosen = -1;

static int widest(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
        return FLOWLAB_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return FLOWLAB_AVX2;
#endif
    return FLOWLAB_PORTABLE;
}

int cpu_instruction_set(void)
{
    if (chosen < 0)
        chosen = widest();
    return chosen;
}

bool cpu_force_instruction_set(const char *name, struct error *error)
{
    static const char *const names[] = {"portable", "avx2", "avx512"};
    const size_t found = text_find(name, names, COUNT(names));
    if (found == NOT_FOUND) {
        error_set(error, STATUS_BAD_INPUT, "unknown instruction set '%s'", name);
        error_suggest(error, name, names, COUNT(names));
        return false;
    }
    if ((int)found > widest())
        return REFUSE(error, "this processor has no %s", names[found]);
    chosen = (int)found;
    return true;
}

size_t cpu_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

const char *cpu_name(struct arena *arena)
{
    const char *name = "unknown processor";
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (!file)
        return name;
    char line[256];
    while (fgets(line, sizeof line, file)) {
        char *colon = strchr(line, ':');
        if (colon && text_starts_with(line, "model name")) {
            name = text_trim(arena_slice(arena, colon + 1, strcspn(colon + 1, "\n")));
            break;
        }
    }
    fclose(file);
    return name;
}

static double read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double cpu_wall_seconds(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

double cpu_process_seconds(void)
{
    struct rusage children;
    getrusage(RUSAGE_CHILDREN, &children);
    return read_clock(CLOCK_PROCESS_CPUTIME_ID) +
           (double)(children.ru_utime.tv_sec + children.ru_stime.tv_sec) +
           1e-6 * (double)(children.ru_utime.tv_usec + children.ru_stime.tv_usec);
}
