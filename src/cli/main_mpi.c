/* flowlab-mpi: `flowlab run` with the ranks of an MPI job as its workers. */
#include "cli/cli.h"

#include "base/version.h"

#include "base/system/child.h"
#include "engine/mpi_pool.h"

#include <mpi.h>
#include <stdio.h>

static const char usage[] =
    "Usage: mpirun -n N flowlab-mpi run EXPERIMENT.yaml [OPTIONS]\n"
    "The options are those of 'flowlab run --help'. The ranks are the workers, so there is no -j.";

/* These are answered without MPI, which a cluster's login node may not allow. */
static bool answer_question(int count, char **arguments)
{
    const char *last = count > 1 ? arguments[count - 1] : "";
    const bool help = text_equal(last, "--help") || text_equal(last, "-h");
    if (!help && !text_equal(last, "--version"))
        return false;
    printf("%s%s\n", help ? usage : "flowlab ", help ? "" : version_text);
    return true;
}

static struct plan *load(struct invocation *invocation, int count, char **arguments, bool host,
                         struct error *error)
{
    if (!cli_start(invocation, arguments[0], error))
        return NULL;
    if (!host)
        error_on_notice(NULL);
    const bool run = count > 1 && text_equal(arguments[1], "run");
    if (run && !options_parse(invocation, &cli_run, count - 1, arguments + 1, error))
        return NULL;
    if (run && !options_given(invocation, OPTION_HELP) && !options_given(invocation, OPTION_JOBS))
        return cli_load_plan(invocation, error);
    error_set(error, STATUS_BAD_INPUT, "%s", usage);
    return NULL;
}

int main(int count, char **arguments)
{
    if (answer_question(count, arguments))
        return STATUS_DONE;
    int rank;
    int size;
    MPI_Init(&count, &arguments);
    child_skip_inherited_handlers();
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    struct invocation invocation;
    struct error error = {0};
    struct plan *plan = load(&invocation, count, arguments, rank == 0, &error);
    bool done = mpi_pool_agree(plan, &error);
    if (done && options_given(&invocation, OPTION_DRY_RUN)) {
        if (rank == 0)
            cli_print_plan(plan, size > 1 ? (size_t)size - 1 : 1);
    } else if (done && rank == 0) {
        done = cli_execute(&invocation, plan,
                           size > 1 ? mpi_pool_create() : pool_create_local(plan, 1), &error);
    } else if (done) {
        mpi_pool_serve(plan);
    }
    plan_destroy(plan);
    const int status = cli_finish(&invocation, done || rank > 0, &error);
    MPI_Finalize();
    return status;
}
