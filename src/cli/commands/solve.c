#include "cli/cli.h"

#include "base/system/child_run.h"
#include "base/system/file.h"
#include "jobs/job_file.h"
#include "solve/solve.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#define DEFAULT_HEURISTIC "search"

struct request {
    struct solver solver;
    struct variant objective;
    struct variant heuristic;
    struct variant distribution;
    struct instances instances;
    enum solve_format format;
    const char *gantt;
};

/* For progress_wait, while the child works. */
static const struct request *awaited;

/* The reply is the output, and then the chart. */
static bool solve_in_child(const void *argument, struct buffer *reply, struct error *error)
{
    const struct request *request = argument;
    struct solver solver = request->solver;
    struct solution *solutions = NEW(solver.arena, struct solution, request->instances.count);
    struct buffer text = {0};
    struct buffer chart = {0};
    bool done = true;
    solver.error = error;
    for (size_t i = 0; done && i < request->instances.count; i++) {
        solver.context.activity->subject = i;
        done = solve_instance(&solver, request->instances.items[i], &solutions[i]);
    }
    done = done && (!request->gantt || solve_draw(&solver, solutions, &chart));
    if (done)
        solve_write(&solver, solutions, request->instances.count, request->format, &text);
    buffer_pack_text(reply, buffer_text(&text));
    buffer_pack_text(reply, buffer_text(&chart));
    buffer_destroy(&text);
    buffer_destroy(&chart);
    context_destroy(&solver.context);
    return done;
}

/* The variant that the child is calling, or NULL. */
static const struct variant *find_called(const struct request *request)
{
    const struct variant *called = request->solver.context.activity->variant;
    return called == &request->objective || called == &request->heuristic ||
                   called == &request->distribution
               ? called
               : NULL;
}

static void show_activity(void)
{
    const size_t count = awaited->instances.count;
    const size_t subject = size_min(awaited->solver.context.activity->subject, count - 1);
    const flowlab_instance *instance = &awaited->instances.items[subject]->view;
    const bool ordering = find_called(awaited) == &awaited->heuristic;
    struct buffer what = {0};
    buffer_format(&what, "%s %zu jobs", ordering ? "ordering" : "simulating", instance->jobs);
    if (ordering)
        buffer_format(&what, " with %s", awaited->heuristic.label);
    if (count > 1)
        buffer_format(&what, ", instance %zu of %zu", subject + 1, count);
    progress_wait(what.bytes);
    buffer_destroy(&what);
}

static bool answer(struct request *request, struct error *error)
{
    struct activity *activity = child_share(sizeof *activity);
    struct buffer reply = {0};
    struct buffer chart = {0};
    enum child_fate fate;
    request->solver.context.activity = activity;
    awaited = request;
    bool done = child_run(solve_in_child, request, (struct child_limit){.waiting = show_activity},
                          &reply, &fate, error);
    awaited = NULL;
    progress_clear();
    if (fate != CHILD_ANSWERED)
        variant_explain_end(find_called(request), fate == CHILD_TO_BLAME, error);
    if (done) {
        struct unpacker unpacker = unpack_start(&reply);
        fputs(unpack_text(&unpacker), stdout);
        buffer_put(&chart, unpack_text(&unpacker));
        done = !request->gantt || file_write(request->gantt, &chart, error);
    }
    child_unshare(activity, sizeof *activity);
    buffer_destroy(&reply);
    buffer_destroy(&chart);
    return done;
}

static bool read_jobs(struct invocation *invocation, struct instances *instances,
                      struct error *error)
{
    struct input input = {.purpose = FOR_JOBS};
    struct job_reader reader = {
        .input = &input, .instances = instances, .arena = &invocation->arena, .error = error};
    return options_input(invocation, &input, error) &&
           job_file_find_layout(options_text(invocation, OPTION_LAYOUT, "auto"), &reader.layout,
                                error) &&
           job_file_read(&reader, invocation->operands.items[0]);
}

static bool select_instance(struct invocation *invocation, struct instances *instances,
                            struct error *error)
{
    const struct node wanted = {.kind = NODE_SCALAR,
                                .text = options_text(invocation, OPTION_INSTANCE, NULL)};
    if (!wanted.text)
        return instances->count == 1 || !options_given(invocation, OPTION_GANTT) ||
               REFUSE(error,
                      "--gantt draws one instance, and the file has %zu; choose with --instance",
                      instances->count);
    const char **names = NEW(&invocation->arena, const char *, instances->count);
    for (size_t i = 0; i < instances->count; i++)
        names[i] = instances->items[i]->view.name;
    int64_t number;
    size_t found = node_choose(&wanted, "instance", names, instances->count, error);
    if (found == NOT_FOUND && text_to_integer(wanted.text, &number) && number >= 1 &&
        (size_t)number <= instances->count)
        found = (size_t)number - 1;
    if (found != NOT_FOUND)
        *instances = (struct instances){&instances->items[found], 1};
    return found != NOT_FOUND;
}

/* Whatever would keep the chart from being drawn is said before the solving. */
static bool check_gantt(const struct request *request, struct arena *arena, struct error *error)
{
    if (!request->gantt)
        return true;
    if (file_is_directory(request->gantt))
        return REFUSE(error, "--gantt: %s is a directory; name a file", request->gantt);
    const char *directory = file_directory(arena, request->gantt);
    if (!file_exists(request->gantt) && access(directory, W_OK) != 0)
        return FAIL(error, "%s: cannot write: %s", request->gantt, strerror(errno));
    return solve_can_draw(&request->objective, &request->instances.items[0]->view, error);
}

static bool read_request(struct invocation *invocation, const struct registry *registry,
                         struct request *request, struct error *error)
{
    static const char *const formats[] = {
        [SOLVE_TEXT] = "text", [SOLVE_CSV] = "csv", [SOLVE_JSON] = "json"};
    struct arena *arena = &invocation->arena;
    struct solver *solver = &request->solver;
    const struct node format = {.kind = NODE_SCALAR,
                                .text = options_text(invocation, OPTION_FORMAT, "text")};
    const size_t chosen = node_choose(&format, "format", formats, COUNT(formats), error);
    request->format = (enum solve_format)chosen;
    request->gantt = options_text(invocation, OPTION_GANTT, NULL);
    *solver = (struct solver){
        .context = {.registry = registry, .objective = &request->objective},
        .heuristic = options_given(invocation, OPTION_SEQUENCE) ? NULL : &request->heuristic,
        .given = options_text(invocation, OPTION_SEQUENCE, NULL),
        .distribution = &request->distribution,
        .seed = 1,
        .arena = arena,
    };
    if (solver->given && options_given(invocation, OPTION_HEURISTIC))
        return REFUSE(error, "give --sequence or --heuristic, not both");
    return chosen != NOT_FOUND &&
           options_size(invocation, OPTION_REALIZATIONS, 1, 100000000, &solver->realizations,
                        error) &&
           options_size(invocation, OPTION_SEED, 0, INT64_MAX, &solver->seed, error) &&
           variant_parse(&request->objective, registry, FLOWLAB_OBJECTIVE,
                         options_text(invocation, OPTION_OBJECTIVE, PLAN_DEFAULT_OBJECTIVE), arena,
                         error) &&
           variant_parse(&request->heuristic, registry, FLOWLAB_HEURISTIC,
                         options_text(invocation, OPTION_HEURISTIC, DEFAULT_HEURISTIC), arena,
                         error) &&
           variant_parse(&request->distribution, registry, FLOWLAB_DISTRIBUTION,
                         options_text(invocation, OPTION_DISTRIBUTION, PLAN_DEFAULT_DISTRIBUTION),
                         arena, error) &&
           read_jobs(invocation, &request->instances, error) &&
           select_instance(invocation, &request->instances, error) &&
           check_gantt(request, arena, error);
}

static bool solve(struct invocation *invocation, struct error *error)
{
    struct registry registry = cli_registry(invocation);
    struct request request = {0};
    const bool done = registry_search(&registry, error) &&
                      read_request(invocation, &registry, &request, error) &&
                      answer(&request, error);
    registry_destroy(&registry);
    return done;
}

const struct command cli_solve = {
    .name = "solve",
    .summary = "Put the jobs of a table, a workbook or a benchmark file in order",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES(HEURISTIC) | TAKES(SEQUENCE) | TAKES(OBJECTIVE) | TAKES(DISTRIBUTION) |
               TAKES(LAYOUT) | TAKES(FORMAT) | TAKES(GANTT) | TAKES(INSTANCE) |
               TAKES(REALIZATIONS) | TAKES(SEED) | TAKES(PLUGIN) | TAKES_INPUT | TAKES(SIGMAS),
    .run = solve,
};
