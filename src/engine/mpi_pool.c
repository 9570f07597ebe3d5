#include "engine/mpi_pool.h"

#include "base/version.h"

#include "base/cpu.h"
#include "engine/message.h"
#include "engine/worker.h"
#include "experiment/keys.h"

#include <mpi.h>
#include <stdlib.h>
#include <time.h>

enum { TAG_WORK, TAG_END };

static size_t count_ranks(void)
{
    int size;
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    return (size_t)size;
}

static void send_to(int rank, int tag, const struct buffer *message)
{
    MPI_Send(buffer_text(message), (int)message->length, MPI_BYTE, rank, tag, MPI_COMM_WORLD);
}

/* Open MPI spins while it waits, which would take a processor from a worker. So this polls, and
 * sleeps the longer, the longer nothing has come. */
static bool receive_within(double seconds, struct buffer *message, MPI_Status *status)
{
    enum { SHORT_NAP = 10000, LONG_NAP = 200000 }; /* nanoseconds */
    static const double prompt_seconds = 0.002;    /* within which rank 0 usually answers */
    const double started = cpu_wall_seconds();
    for (;;) {
        int arrived;
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, status);
        if (arrived)
            break;
        const double waited = cpu_wall_seconds() - started;
        if (waited >= seconds)
            return false;
        nanosleep(&(struct timespec){.tv_nsec = waited < prompt_seconds ? SHORT_NAP : LONG_NAP},
                  NULL);
    }
    int length;
    MPI_Get_count(status, MPI_BYTE, &length);
    buffer_truncate(message, 0);
    MPI_Recv(buffer_extend(message, (size_t)length), length, MPI_BYTE, status->MPI_SOURCE,
             status->MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return true;
}

/* The keys of the blocks cover the experiment and its input files; any plugin may be a helper. */
static struct digest fingerprint(const struct plan *plan)
{
    struct digest digest =
        digest_text(digest_text((struct digest){0}, version_text), plan->resolved);
    for (size_t group = 0; group < plan->group_count; group++)
        digest = digest_join(digest, keys_block(plan, group));
    for (size_t i = 0; i < plan->registry.module_count; i++)
        digest = digest_join(digest, plan->registry.modules[i]->key);
    return digest;
}

bool mpi_pool_agree(const struct plan *plan, struct error *error)
{
    int rank;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    const struct digest own = plan ? fingerprint(plan) : (struct digest){0};
    struct digest first = own;
    MPI_Bcast(&first, sizeof first, MPI_BYTE, 0, MPI_COMM_WORLD);
    const bool agrees =
        plan &&
        (digest_equal(own, first) ||
         REFUSE(error, "the experiment, an input file or a plugin is not the same as on rank 0"));
    const int size = (int)count_ranks();
    int dissenter = agrees ? size : rank;
    MPI_Allreduce(MPI_IN_PLACE, &dissenter, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (dissenter == size)
        return true;
    MPI_Bcast(error, sizeof *error, MPI_BYTE, dissenter, MPI_COMM_WORLD);
    if (dissenter)
        error_prefix(error, "rank %d: ", dissenter);
    return false;
}

static bool send_task(struct pool *pool, size_t worker, const struct buffer *task,
                      struct error *error)
{
    (void)pool;
    (void)error;
    send_to((int)worker + 1, TAG_WORK, task);
    return true;
}

static size_t receive_answer(struct pool *pool, double seconds, struct buffer *answer)
{
    (void)pool;
    MPI_Status status;
    return receive_within(seconds, answer, &status) ? (size_t)status.MPI_SOURCE - 1 : NOT_FOUND;
}

/* A rank may be in the middle of sending, so all is read until each has said that it ends. */
static void destroy(struct pool *pool)
{
    struct buffer message = {0};
    MPI_Status status;
    for (size_t worker = 0; worker < pool->size; worker++)
        send_to((int)worker + 1, TAG_END, &message);
    for (size_t ended = 0; ended < pool->size;)
        ended += receive_within(1, &message, &status) && status.MPI_TAG == TAG_END;
    buffer_destroy(&message);
    free(pool);
}

struct pool *mpi_pool_create(void)
{
    struct pool *pool = memory_new(1, sizeof *pool);
    *pool = (struct pool){count_ranks() - 1, send_task, receive_answer, destroy};
    return pool;
}

void mpi_pool_serve(const struct plan *plan)
{
    struct pool *local = pool_create_local(plan, 1);
    struct buffer message = {0};
    MPI_Status status = {0};
    for (bool busy = false; status.MPI_TAG != TAG_END;) {
        struct error error;
        struct answer answer;
        if (busy && local->receive(local, POOL_WAIT_SECONDS, &message) != NOT_FOUND) {
            busy = message_unpack_answer(&message, &answer) && answer.type == ANSWER_SEQUENCE;
            send_to(0, TAG_WORK, &message);
        }
        MPI_Status heard;
        if (!receive_within(busy ? 0 : 1, &message, &heard))
            continue;
        status = heard;
        busy = status.MPI_TAG == TAG_WORK && local->send(local, 0, &message, &error);
        if (status.MPI_TAG == TAG_WORK && !busy) {
            worker_pack_fault(&message, plan, NULL, NOT_FOUND, &error);
            send_to(0, TAG_WORK, &message);
        }
    }
    local->destroy(local);
    buffer_truncate(&message, 0);
    send_to(0, TAG_END, &message);
    buffer_destroy(&message);
}
