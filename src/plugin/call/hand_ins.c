#include "plugin/call/hand_ins.h"

#include "base/system/child.h"
#include "base/system/family.h"
#include "jobs/instance.h"
#include "plugin/call/verify.h"

#include <stdatomic.h>
#include <unistd.h>

/* Pages cost nothing until they are written. The words hold every checkpoint up to 96,000 jobs. */
enum { PROVENANCE_ROOM = 1 << 20, WORDS = 1 << 24 };

/* The state counts in steps of TURN for each call, so that the parent cannot close a later call by
 * what it has read of an earlier one. */
enum { OPEN, HELD, CLOSED, TURN };

struct hand_ins {
    _Atomic uint64_t state;
    struct allowance allowance;
    size_t jobs;
    size_t count;
    size_t provenance_length;
    char provenance[PROVENANCE_ROOM];
    uint32_t words[WORDS];
};

struct hand_ins *hand_ins_create(void)
{
    struct hand_ins *hand_ins = child_share(sizeof *hand_ins);
    hand_ins_reset(hand_ins);
    return hand_ins;
}

void hand_ins_destroy(struct hand_ins *hand_ins)
{
    if (hand_ins)
        child_unshare(hand_ins, sizeof *hand_ins);
}

void hand_ins_reset(struct hand_ins *hand_ins)
{
    hand_ins->state = HELD;
}

void hand_ins_hold(struct hand_ins *hand_ins)
{
    uint64_t state = hand_ins->state;
    while (state % TURN == CLOSED ||
           !atomic_compare_exchange_strong(&hand_ins->state, &state, state - state % TURN + HELD))
        pause();
}

void hand_ins_release(struct hand_ins *hand_ins, struct allowance allowance)
{
    const bool moved = allowance.start != hand_ins->allowance.start;
    hand_ins->allowance = allowance;
    hand_ins->state = hand_ins->state - HELD + (moved ? TURN : 0);
}

void hand_ins_empty(struct hand_ins *hand_ins, size_t jobs)
{
    hand_ins->jobs = jobs;
    hand_ins->count = 0;
    hand_ins->provenance_length = 0;
    hand_ins->provenance[0] = '\0';
}

/* It takes the place of the last one if there is no room. */
static void add(struct hand_ins *hand_ins, uint32_t checkpoint, const flowlab_job *sequence,
                bool beside_the_last)
{
    const size_t width = 1 + hand_ins->jobs;
    const uint32_t last = hand_ins->count ? hand_ins->words[(hand_ins->count - 1) * width] : 0;
    if ((checkpoint > last || beside_the_last) && (hand_ins->count + 1) * width <= WORDS)
        hand_ins->count++;
    uint32_t *row = hand_ins->words + (hand_ins->count - 1) * width;
    row[0] = checkpoint > last ? checkpoint : last;
    memcpy(row + 1, sequence, hand_ins->jobs * sizeof *sequence);
}

void hand_ins_add(struct hand_ins *hand_ins, uint32_t checkpoint, const flowlab_job *sequence)
{
    add(hand_ins, checkpoint, sequence, false);
}

void hand_ins_add_result(struct hand_ins *hand_ins, uint32_t checkpoint,
                         const flowlab_job *sequence)
{
    add(hand_ins, checkpoint, sequence,
        hand_ins->count && memcmp(trace_last(hand_ins_trace(hand_ins)), sequence,
                                  hand_ins->jobs * sizeof *sequence) != 0);
}

/* Within a call it only grows. */
bool hand_ins_set_provenance(struct hand_ins *hand_ins, const struct buffer *provenance)
{
    if (provenance->length >= PROVENANCE_ROOM)
        return false;
    if (provenance->length != hand_ins->provenance_length)
        memcpy(hand_ins->provenance, buffer_text(provenance), provenance->length + 1);
    hand_ins->provenance_length = provenance->length;
    return true;
}

bool hand_ins_close_overdue(struct hand_ins *hand_ins, pid_t child, double *used)
{
    uint64_t state = hand_ins->state;
    if (state % TURN != OPEN)
        return false;
    const struct allowance allowance = hand_ins->allowance;
    *used = family_seconds(child) - allowance.start;
    return *used > allowance.seconds + allowance.margin &&
           atomic_compare_exchange_strong(&hand_ins->state, &state, state + CLOSED);
}

/* A heuristic that runs wild may have written here. */
static bool is_intact(const struct hand_ins *hand_ins, struct error *error)
{
    const struct trace trace = hand_ins_trace(hand_ins);
    struct arena scratch = {0};
    bool intact = trace.jobs <= MOST_JOBS && trace.count <= WORDS / (1 + trace.jobs) &&
                  memchr(hand_ins->provenance, '\0', PROVENANCE_ROOM);
    for (size_t row = 0; intact && row < trace.count; row++)
        intact = verify_sequence(trace_row(trace, row) + 1, trace.jobs, &scratch, error);
    arena_destroy(&scratch);
    return intact || FAIL(error, "wrote over memory that is not its own");
}

bool hand_ins_check(const struct hand_ins *hand_ins, struct error *error)
{
    if (!hand_ins->count)
        return FAIL(
            error,
            "passed its time limit of %.3g s and the margin of %.3g s, and had handed in no "
            "sequence",
            hand_ins->allowance.seconds, hand_ins->allowance.margin);
    return is_intact(hand_ins, error);
}

struct trace hand_ins_trace(const struct hand_ins *hand_ins)
{
    return (struct trace){hand_ins->words, hand_ins->count, hand_ins->jobs};
}

const char *hand_ins_provenance(const struct hand_ins *hand_ins)
{
    return hand_ins->provenance;
}
