/* The instance as the program reads it. flowlab-jobs(5) describes the layouts. */
#include "command.h"

#include <math.h>

static double scaled(const flowlab_call *call, double time)
{
    const double scale = call->parameters[SCALE].real;
    return scale > 0 ? round(scale * time) : time;
}

static double time_of(const flowlab_call *call, const flowlab_instance *instance, size_t job,
                      size_t machine)
{
    static double (*const times[])(const flowlab_instance *, size_t,
                                   size_t) = {flowlab_midpoint, flowlab_lower, flowlab_upper};
    return scaled(call, times[call->parameters[TIMES].integer](instance, job, machine));
}

bool command_input_is_whole(const flowlab_call *call, const flowlab_instance *instance)
{
    for (size_t job = 0; job < instance->jobs; job++)
        for (size_t machine = 0; machine < instance->machines; machine++)
            if (fmod(time_of(call, instance, job, machine), 1) != 0)
                return false;
    return true;
}

/* So that it reads back as the same double, and a whole one as an integer. */
static void write_time(FILE *file, double time, bool last)
{
    fprintf(file, fmod(time, 1) == 0 ? "%.0f%c" : "%.17g%c", time, last ? '\n' : ' ');
}

static void write_job_rows(const flowlab_call *call, const flowlab_instance *instance, FILE *file)
{
    const int64_t layout = call->parameters[LAYOUT].integer;
    for (size_t job = 0; job < instance->jobs; job++) {
        for (size_t machine = 0; machine < instance->machines; machine++) {
            const bool last = machine + 1 == instance->machines;
            if (layout == LAYOUT_PAIRS)
                fprintf(file, "%zu ", machine);
            if (layout == LAYOUT_BOUNDS) {
                write_time(file, scaled(call, flowlab_lower(instance, job, machine)), false);
                write_time(file, scaled(call, flowlab_upper(instance, job, machine)), last);
            } else {
                write_time(file, time_of(call, instance, job, machine), last);
            }
        }
    }
}

void command_write_input(const flowlab_call *call, const flowlab_instance *instance, FILE *file)
{
    const int64_t layout = call->parameters[LAYOUT].integer;
    if (layout == LAYOUT_TAILLARD)
        fprintf(file,
                "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
                "%zu %zu 0 0 0\nprocessing times :\n",
                instance->jobs, instance->machines);
    else
        fprintf(file, "%zu %zu\n", instance->jobs, instance->machines);
    if (layout != LAYOUT_TAILLARD && layout != LAYOUT_MACHINE_ROWS) {
        write_job_rows(call, instance, file);
        return;
    }
    for (size_t machine = 0; machine < instance->machines; machine++)
        for (size_t job = 0; job < instance->jobs; job++)
            write_time(file, time_of(call, instance, job, machine), job + 1 == instance->jobs);
}
