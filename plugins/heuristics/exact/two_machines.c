/* Dynamic programming over the sets of jobs that come first, a layer for each size.
 *
 * A partial sequence is dropped when its bound reaches the best value, or when another of the same
 * jobs is cheaper even if its greater lag delays every job that is left. A pass keeps only so many
 * of the best in each layer; a narrow one finds good sequences, and one that never overflows is a
 * proof. */
#include "exact.h"

#include <flowlab/simd.h>

enum { FIRST_WIDTH = 256, GROWTH = 16 };

#define NONE UINT32_MAX

struct state {
    uint64_t placed;
    double cost;
    double lag;
    float bound;     /* less the best value; infinite once it is dominated */
    uint32_t origin; /* its parent's position * MOST_JOBS + its last job */
};

struct layer {
    struct state *states;
    uint32_t *slots; /* open addressing; states of the same jobs lie in one run */
    size_t count;
    size_t room;
};

struct pass {
    struct problem *problem;
    const struct relaxation *relaxation;
    uint64_t after[MOST_JOBS]; /* the jobs that must come before each */
    double limit;              /* a bound at or above this cannot improve */
    size_t width;
    float cut;    /* of the bounds that still fit in the layer being built */
    bool dropped; /* a state for want of room */
    struct layer current;
    struct layer next;
    uint32_t *origins[MOST_JOBS];
};

static size_t first_slot(const struct layer *layer, uint64_t placed)
{
    return (size_t)((placed * UINT64_C(0x9e3779b97f4a7c15)) >> 32) & (2 * layer->room - 1);
}

static void index_states(struct layer *layer)
{
    memset(layer->slots, 0xff, 2 * layer->room * sizeof *layer->slots);
    for (size_t i = 0; i < layer->count; i++) {
        size_t slot = first_slot(layer, layer->states[i].placed);
        while (layer->slots[slot] != NONE)
            slot = (slot + 1) & (2 * layer->room - 1);
        layer->slots[slot] = (uint32_t)i;
    }
}

/* Drops the dominated states, and all but about `width` of the best, found by a histogram. */
static void thin_out(struct pass *pass, struct layer *layer)
{
    enum { BINS = 1024 };
    size_t bins[BINS + 1] = {0};
    float lowest = -1e-30F;
    size_t alive = 0;
    for (size_t i = 0; i < layer->count; i++) {
        lowest = fminf(lowest, layer->states[i].bound);
        alive += layer->states[i].bound < INFINITY;
    }
    if (alive > pass->width) {
        for (size_t i = 0; i < layer->count; i++)
            if (layer->states[i].bound < INFINITY)
                bins[(size_t)(fmaxf(layer->states[i].bound / lowest, 0) * BINS)]++;
        size_t bin = BINS;
        for (size_t above = bins[bin]; above < pass->width; above += bins[bin])
            bin--;
        pass->cut = fminf(pass->cut, lowest * (float)bin / BINS);
        pass->dropped = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < layer->count && 2 * kept < 3 * pass->width; i++)
        if (layer->states[i].bound <= pass->cut)
            layer->states[kept++] = layer->states[i];
    layer->count = kept;
}

static bool make_room(struct pass *pass)
{
    struct layer *layer = &pass->next;
    if (layer->room >= 2 * pass->width) {
        thin_out(pass, layer);
    } else {
        const size_t room = layer->room ? 2 * layer->room : 256;
        struct state *states = realloc(layer->states, room * sizeof *states);
        layer->states = states ? states : layer->states;
        free(layer->slots);
        layer->slots = malloc(2 * room * sizeof *layer->slots);
        if (!states || !layer->slots)
            return false;
        layer->room = room;
    }
    index_states(layer);
    return true;
}

static bool dominates(const struct state *a, const struct state *b, double left)
{
    return a->cost + left * times_later(a->lag - b->lag, 0) <= b->cost;
}

static bool add(struct pass *pass, const struct state *state, double left)
{
    struct layer *layer = &pass->next;
    if (layer->count == layer->room && !make_room(pass))
        return false;
    struct state *vacant = NULL;
    size_t slot = first_slot(layer, state->placed);
    for (; layer->slots[slot] != NONE; slot = (slot + 1) & (2 * layer->room - 1)) {
        struct state *other = &layer->states[layer->slots[slot]];
        if (other->placed != state->placed)
            continue;
        if (dominates(other, state, left))
            return true;
        if (dominates(state, other, left)) {
            other->bound = INFINITY;
            vacant = other;
        }
    }
    if (!vacant) {
        layer->slots[slot] = (uint32_t)layer->count;
        vacant = &layer->states[layer->count++];
    }
    *vacant = *state;
    return true;
}

/* The children of a state that are worth keeping. `left` counts their jobs to come. */
FLOWLAB_KERNEL(expand,
               (const struct pass *pass, size_t parent, size_t left, struct state *children,
                size_t *count),
               (pass, parent, left, children, count))
{
    const struct relaxation *relaxation = pass->relaxation;
    const struct state *state = &pass->current.states[parent];
    const double *times = pass->problem->scenario->times;
    const uint64_t open = ~state->placed & UINT64_MAX >> (MOST_JOBS - pass->problem->jobs);
    double prices[RELAXATIONS] = {0};
    for (uint64_t rest = open; rest; rest &= rest - 1)
        for (size_t i = 0; i < RELAXATIONS; i++)
            prices[i] += relaxation->prices[__builtin_ctzll(rest)][i];
    *count = 0;
    for (uint64_t rest = open; rest; rest &= rest - 1) {
        const size_t job = (size_t)__builtin_ctzll(rest);
        const double lag = times_later(state->lag - times[2 * job], 0) + times[2 * job + 1];
        const double cost = state->cost + (double)(left + 1) * times[2 * job] + lag;
        const size_t level = left * relaxation->levels + (size_t)(lag * relaxation->per_level);
        const double rise = exact_rise(relaxation, left, lag);
        double bound = -INFINITY;
        for (size_t i = 0; i < RELAXATIONS && cost + bound < pass->limit; i++)
            bound = times_later(bound, exact_between(relaxation->costs[level][i],
                                                     relaxation->costs[level + 1][i], rise) +
                                           prices[i] - relaxation->prices[job][i]);
        if (cost + bound < pass->limit && !(pass->after[job] & open))
            children[(*count)++] = (struct state){state->placed | UINT64_C(1) << job, cost, lag,
                                                  (float)((cost + bound) / pass->limit - 1),
                                                  (uint32_t)(parent * MOST_JOBS + job)};
    }
}

static bool build_layer(struct pass *pass, size_t position)
{
    const size_t left = pass->problem->jobs - position - 1;
    pass->next.count = 0;
    pass->cut = 0;
    if (pass->next.room)
        index_states(&pass->next);
    for (size_t parent = 0; parent < pass->current.count; parent++) {
        struct state children[MOST_JOBS];
        size_t count;
        if (!exact_has_time(pass->problem)) {
            pass->dropped = true;
            break;
        }
        expand[pass->problem->call->instruction_set](pass, parent, left, children, &count);
        for (size_t i = 0; i < count; i++)
            if (children[i].bound <= pass->cut && !add(pass, &children[i], (double)left))
                return false;
    }
    thin_out(pass, &pass->next);
    const struct layer built = pass->next;
    pass->next = pass->current;
    pass->current = built;
    free(pass->origins[position]);
    pass->origins[position] = malloc((built.count + 1) * sizeof(uint32_t));
    for (size_t i = 0; pass->origins[position] && i < built.count; i++)
        pass->origins[position][i] = built.states[i].origin;
    return pass->origins[position] != NULL;
}

/* With whole times, an improvement is at least 1. */
static double limit_of(const struct problem *problem)
{
    bool whole = problem->value < 1e9;
    for (size_t i = 0; i < 2 * problem->jobs; i++)
        whole &= problem->scenario->times[i] == floor(problem->scenario->times[i]);
    return whole ? problem->value - 0.99 : problem->value * (1 - 1e-13);
}

static bool run_pass(struct pass *pass)
{
    struct problem *problem = pass->problem;
    pass->limit = limit_of(problem);
    pass->dropped = false;
    pass->current.states[0] = (struct state){0};
    pass->current.count = 1;
    for (size_t position = 0; position < problem->jobs; position++)
        if (!build_layer(pass, position))
            return false;
    for (size_t i = 0; i < pass->current.count; i++) {
        if (pass->current.states[i].cost >= problem->value)
            continue;
        problem->value = pass->current.states[i].cost;
        for (size_t position = problem->jobs, state = i; position-- > 0;
             state = pass->origins[position][state] / MOST_JOBS)
            problem->best[position] = pass->origins[position][state] % MOST_JOBS;
        exact_hand_in(problem);
    }
    return true;
}

/* Jobs with equal times keep their order. */
static void find_precedences(struct pass *pass)
{
    const double *times = pass->problem->scenario->times;
    for (size_t job = 0; job < pass->problem->jobs; job++)
        for (size_t other = 0; other < job; other++)
            if (times[2 * other] == times[2 * job] && times[2 * other + 1] == times[2 * job + 1])
                pass->after[job] |= UINT64_C(1) << other;
}

enum proof exact_two_machines(struct problem *problem)
{
    if (limit_of(problem) <= 0)
        return PROOF_COMPLETE;
    struct relaxation relaxation;
    struct pass pass = {
        .problem = problem, .relaxation = &relaxation, .width = FIRST_WIDTH, .dropped = true};
    const size_t widest = problem->budget / problem->jobs + 1;
    exact_relax(problem, &relaxation);
    find_precedences(&pass);
    bool sound = make_room(&pass);
    pass.current = pass.next;
    pass.next = (struct layer){0};
    for (size_t width = FIRST_WIDTH; sound && pass.dropped && exact_has_time(problem) &&
                                     width / GROWTH < widest + FIRST_WIDTH / GROWTH;
         width *= GROWTH) {
        pass.width = width < widest ? width : widest;
        sound = run_pass(&pass);
    }
    free(pass.current.states);
    free(pass.current.slots);
    free(pass.next.states);
    free(pass.next.slots);
    for (size_t position = 0; position < MOST_JOBS; position++)
        free(pass.origins[position]);
    if (!sound)
        problem->call->host->fail(problem->call, "out of memory; lower the 'budget'");
    return !sound ? PROOF_FAILED : pass.dropped ? PROOF_OUT_OF_BUDGET : PROOF_COMPLETE;
}
