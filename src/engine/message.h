/* What the host and its workers say to each other. Messages are plain bytes, so that they can
 * travel over a socket or over MPI. */
#ifndef ENGINE_MESSAGE_H
#define ENGINE_MESSAGE_H

#include "base/buffer.h"
#include "store/store.h"

/* Consecutive instances of a group. A worker does as many as fit in a moment, and at least one. */
struct task {
    size_t group;
    size_t first;
    size_t count;
    size_t *failed; /* heuristics not to call; a task that has any is of one instance */
    size_t failed_count;
    struct kept_sequence *known; /* by slot, instance and realization */
    size_t known_count;
};

/* A call that did not give a result. */
struct fault {
    size_t instance;  /* NOT_FOUND if it lies outside the experiment, so that no replay shows it */
    size_t heuristic; /* NOT_FOUND if anything else is to blame */
    const char *message;
};

/* A worker answers a task with any number of sequences, and then a block or a fault. For one
 * that it had to stop, a pool answers with the last sequence handed in; the task is then not done.
 */
struct answer {
    enum { ANSWER_SEQUENCE, ANSWER_STOPPED, ANSWER_BLOCK, ANSWER_FAULT } type;
    struct kept_sequence sequence;
    struct block block;
    struct fault fault;
};

/* Packing replaces the buffer's content. What is unpacked points into the buffer. */
void message_pack_task(struct buffer *message, const struct task *task);
bool message_unpack_task(const struct buffer *message, struct task *task, struct arena *arena);
void message_pack_answer(struct buffer *message, const struct answer *answer);
bool message_unpack_answer(const struct buffer *message, struct answer *answer);

#endif
