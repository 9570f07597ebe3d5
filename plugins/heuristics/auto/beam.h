/* Beam search, after Libralesso, Focke, Secardin and Jost (2022). A node is a partial sequence, and
 * a level has the best so many of one length. A method says what a node is and how good.
 *
 * The lanes of a vector are the children of one node. So the jobs that any node still has open are
 * kept packed, each in a slot, and a node has a bit for each slot. */
#ifndef HEURISTICS_AUTO_BEAM_H
#define HEURISTICS_AUTO_BEAM_H

#include "selection.h"
#include "solver.h"

/* Slots come in blocks. The bits of a group of blocks are a byte for each lane, with a bit in it
 * for each block: a loop over lanes can then make or test them, and a loop over words can find
 * them. */
enum { BEAM_BLOCK = 32, BEAM_GROUP = 8 * BEAM_BLOCK };

static inline size_t beam_byte_of(size_t slot)
{
    return slot / BEAM_GROUP * BEAM_BLOCK + slot % BEAM_BLOCK;
}

static inline uint8_t beam_bit_of(size_t slot)
{
    return (uint8_t)(1 << slot / BEAM_BLOCK % 8);
}

struct beam;

struct beam_method {
    size_t node_bytes;
    /* Nanoseconds for each node of a level, and more for each of its open jobs. */
    double node_work;
    double child_work;
    /* Writes the empty node. */
    void (*start)(struct beam *beam);
    /* Copies the times of the slots' jobs, after those have changed. */
    void (*pack)(struct beam *beam);
    /* Adds the children of every `step`th node to the selection. */
    void (*expand)(struct beam *beam, size_t step);
    /* Makes the next level of the selection, by beam_adopt. */
    void (*grow)(struct beam *beam);
    /* Picks a node of the last level, which is not empty. */
    size_t (*choose)(const struct beam *beam);
};

struct beam_level {
    char *nodes;
    uint8_t *open; /* [node * open_bytes] */
    size_t count;
};

/* The first member of a method's own struct. */
struct beam {
    struct beam_method method;
    struct solver *solver;
    size_t room;   /* the greatest width */
    double pace;   /* seconds of progress for a second of work, as last seen */
    bool exact;    /* its times are not rounded */
    bool coarse;   /* they are, so much that it can hardly tell jobs apart */
    bool complete; /* the pass has dropped nothing that could be better */

    size_t level; /* the jobs in a node of `current` */
    struct beam_level current;
    struct beam_level next;
    struct selection selection;
    flowlab_job *jobs; /* in the slots */
    size_t slots;      /* whole blocks; some may be in no node */
    size_t open_bytes;
    uint8_t *open_anywhere; /* room for the bits of a node */
    unsigned id_bits;       /* of a candidate's id, below its parent: a slot and a side */
    uint32_t *trail; /* level by level: for each node its id, with the job in place of the slot */
    size_t *trail_starts;
    char *memory;
};

/* The width is cut to what fits in memory. False after a failure. */
bool beam_create(struct beam *beam, double width);
/* As wide as can be used until that progress. False also if it is too coarse or too slow. */
bool beam_create_until(struct beam *beam, double until);
void beam_destroy(struct beam *beam);
/* The width of a pass that would last until that progress. */
double beam_affordable(const struct beam *beam, double until);
/* One pass, which narrows if it would otherwise end after `until`. It offers its sequence and gives
 * that one's value; infinity without one. */
double beam_run(struct beam *beam, double width, double until);

/* For the methods. */

static inline size_t beam_all_slots(size_t jobs)
{
    return (jobs + BEAM_BLOCK - 1) / BEAM_BLOCK * BEAM_BLOCK;
}

/* Takes the next slot out of a word of a group's bits, and gives its place in the group. */
FLOWLAB_INLINE size_t beam_next_slot(uint64_t *bits, size_t word)
{
    const size_t bit = (size_t)__builtin_ctzll(*bits);
    *bits &= *bits - 1;
    return bit % 8 * BEAM_BLOCK + 8 * word + bit / 8;
}

FLOWLAB_INLINE uint64_t beam_word(const uint8_t *bytes, size_t word)
{
    uint64_t bits;
    memcpy(&bits, bytes + word * sizeof bits, sizeof bits);
    return bits;
}

struct child {
    size_t parent;
    size_t slot;
    bool at_end; /* the job goes before the suffix, and not after the prefix */
};

FLOWLAB_INLINE uint32_t beam_id(const struct beam *beam, struct child child)
{
    return (uint32_t)(child.parent << beam->id_bits | child.slot << 1 | child.at_end);
}

FLOWLAB_INLINE struct child beam_child(const struct beam *beam, uint32_t id)
{
    return (struct child){id >> beam->id_bits, (id & ((1U << beam->id_bits) - 1)) >> 1, id & 1};
}

/* Adds the child whose node has been written after the last of `next`. */
FLOWLAB_INLINE void beam_adopt(struct beam *beam, struct child child)
{
    const size_t node = beam->next.count++;
    const uint8_t *before = beam->current.open + child.parent * beam->open_bytes;
    uint8_t *open = beam->next.open + node * beam->open_bytes;
    for (size_t first = 0; first < beam->slots; first += BEAM_GROUP)
        memcpy(open + first / 8, before + first / 8, BEAM_BLOCK);
    open[beam_byte_of(child.slot)] ^= beam_bit_of(child.slot);
    child.slot = beam->jobs[child.slot];
    beam->trail[beam->trail_starts[beam->level] + node] = beam_id(beam, child);
}

/* The two methods, in scratch memory. Each must be weighed before a pass. */

/* Its guide is the sum of the completion times, and for each job that is left: */
enum {
    FORWARD_IDLE,  /* so much of the machines' mean idle time */
    FORWARD_WORK,  /* and that times so much of their mean work */
    FORWARD_TILT,  /* the first machine counts 1 + tilt in these means, and the last 1 - tilt */
    FORWARD_FOCUS, /* and each exp(-focus s), for the share s by which its load is below the
                      greatest */
    FORWARD_WEIGHTS
};

struct forward_weights {
    double of[FORWARD_WEIGHTS];
};

/* For the mean, where the times have a deviation. */
struct beam *forward_beam(struct solver *solver);
void forward_beam_weigh(struct beam *beam, struct forward_weights weights);

/* It seeks only what is better than the solver's best. */
struct beam *two_ended_beam(struct solver *solver);
/* What a machine that has only stood idle adds to the guide, in mean times. */
void two_ended_beam_weigh(struct beam *beam, double weight);

#endif
