/* Reading the CPU clock takes microseconds, and the wall clock nanoseconds. So a reading serves for
 * a while, by the wall clock. */
#include "plugin/call/budget.h"

#include "base/cpu.h"
#include "base/system/family.h"

#include <math.h>

/* A reading serves a hundred times as long as it took, within these seconds; and near the limit,
 * only while all processors together could use half of what is left. */
enum { SERVES = 100 };
static const double shortest_service = 20e-6;
static const double longest_service = 2e-3;

void budget_destroy(struct budget *budget)
{
    if (budget->owns_hand_ins)
        hand_ins_destroy(budget->hand_ins);
}

static double read_clock(struct budget *budget, double now)
{
    static _Atomic size_t processors;
    const double reading = fmax(budget->reading, family_own_seconds());
    const double read_at = cpu_wall_seconds();
    double serves = fmin(SERVES * (read_at - now), longest_service);
    const double left = budget->allowance.start + budget->allowance.seconds - reading;
    if (!processors)
        processors = cpu_count();
    if (budget->running && left > 0)
        serves = fmin(serves, left / (double)(2 * processors));
    budget->reading = reading;
    budget->read_at = read_at;
    budget->stale_at = read_at + fmax(serves, shortest_service);
    return reading;
}

static double read_afresh(struct budget *budget)
{
    return read_clock(budget, cpu_wall_seconds());
}

double budget_allow(struct budget *budget, const flowlab_instance *instance)
{
    const double seconds = time_limit_seconds(budget->limit, instance->jobs, instance->machines);
    budget->allowance = (struct allowance){0, seconds, time_limit_margin(budget->limit, seconds)};
    return seconds;
}

void budget_withdraw(struct budget *budget)
{
    budget->allowance.seconds = 0;
}

/* The clock can have fallen since an earlier call, by a process that has left the family. */
void budget_start(struct budget *budget, size_t jobs)
{
    if (!budget->hand_ins) {
        budget->hand_ins = hand_ins_create();
        budget->owns_hand_ins = true;
    }
    hand_ins_empty(budget->hand_ins, jobs);
    budget->running = true;
    budget->reading = 0;
    budget->paused_at = 0;
    budget_resume(budget);
}

void budget_pause(struct budget *budget)
{
    if (!budget->running)
        return;
    hand_ins_hold(budget->hand_ins);
    budget->paused_at = read_afresh(budget);
}

void budget_resume(struct budget *budget)
{
    if (!budget->running)
        return;
    budget->allowance.start += read_afresh(budget) - budget->paused_at;
    budget->stale_at = budget->read_at + shortest_service;
    hand_ins_release(budget->hand_ins, budget->allowance);
}

void budget_stop(struct budget *budget)
{
    budget_pause(budget);
    budget->used = budget->paused_at - budget->allowance.start;
    budget->running = false;
}

bool budget_settle(struct budget *budget, double charged, flowlab_job *sequence, unsigned *notes,
                   struct error *error)
{
    const struct allowance allowance = budget->allowance;
    budget->used = fmax(budget->used, charged);
    *notes |= FLOWLAB_UNREPEATABLE;
    if (budget->used <= allowance.seconds + allowance.margin) {
        *notes |= time_limit_is_overrun(budget->used, allowance.seconds) ? BUDGET_OVERRAN : 0;
        hand_ins_add_result(budget->hand_ins,
                            time_limit_checkpoint_of(budget->used, allowance.seconds), sequence);
        return true;
    }
    if (!hand_ins_check(budget->hand_ins, error))
        return false;
    const struct trace trace = hand_ins_trace(budget->hand_ins);
    memcpy(sequence, trace_last(trace), trace.jobs * sizeof *sequence);
    *notes = FLOWLAB_UNREPEATABLE | BUDGET_STOPPED;
    return true;
}

double budget_time_left(struct budget *budget)
{
    const struct allowance *allowance = &budget->allowance;
    if (!budget->running)
        return allowance->seconds > 0 ? allowance->seconds : INFINITY;
    const double now = cpu_wall_seconds();
    const double reading = now < budget->stale_at ? budget->reading : read_clock(budget, now);
    const double left = allowance->seconds - (reading - allowance->start);
    return left > 0 ? left : 0;
}

/* Between readings it takes one processor to be busy. */
double budget_cpu_seconds(struct budget *budget)
{
    const double now = cpu_wall_seconds();
    return now < budget->stale_at ? budget->reading + (now - budget->read_at)
                                  : read_clock(budget, now);
}

bool budget_hand_in(struct budget *budget, const flowlab_job *sequence,
                    const struct buffer *provenance, struct error *error)
{
    const struct allowance allowance = budget->allowance;
    const double used = budget_cpu_seconds(budget) - allowance.start;
    if (used > allowance.seconds + allowance.margin)
        return true;
    hand_ins_hold(budget->hand_ins);
    const bool fits = hand_ins_set_provenance(budget->hand_ins, provenance);
    if (fits)
        hand_ins_add(budget->hand_ins, time_limit_checkpoint_of(used, allowance.seconds), sequence);
    hand_ins_release(budget->hand_ins, allowance);
    return fits || FAIL(error, "it depends on too many files to hand in a sequence");
}
