#include "cli/cli.h"

#include "base/system/file.h"
#include "export/export.h"

#include <stdio.h>

static bool show_waiting(const struct child *child)
{
    (void)child;
    progress_wait("writing job tables");
    return true;
}

/* Tables of another export among the new ones would be taken for instances of this experiment. */
static bool check_empty(const char *directory, struct arena *arena, struct error *error)
{
    size_t count;
    struct error unused;
    return (!file_match(arena, file_join_pattern(arena, directory, "*"), &count, &unused) &&
            !file_exists(file_join(arena, directory, "realizations"))) ||
           REFUSE(error, "%s has files already, and is left as it is; choose another -o",
                  directory);
}

static bool export_plan(struct invocation *invocation, const struct plan *plan, struct error *error)
{
    const char *directory = options_text(
        invocation, OPTION_OUTPUT, file_join(&invocation->arena, "instances", plan->study.name));
    const bool realizations = options_given(invocation, OPTION_WITH_REALIZATIONS);
    const size_t instances = plan->source_count * plan->study.instances;
    const bool written = check_empty(directory, &invocation->arena, error) &&
                         file_make_directory(directory, error) &&
                         export_write(plan, directory, realizations, show_waiting, error);
    progress_clear();
    if (written && !options_given(invocation, OPTION_QUIET))
        fprintf(stderr, "%zu instance%s%s in %s; index.txt gives the case of each.\n", instances,
                text_plural(instances), realizations ? " with all realizations" : "", directory);
    return written;
}

static bool export(struct invocation *invocation, struct error *error)
{
    struct plan *plan = cli_load_plan(invocation, error);
    const bool done = plan && export_plan(invocation, plan, error);
    plan_destroy(plan);
    return done;
}

const struct command cli_export = {
    .name = "export",
    .summary = "Write the instances of an experiment as job tables",
    .operands = "EXPERIMENT.yaml",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES(OUTPUT) | TAKES(SET) | TAKES(PLUGIN) | TAKES(WITH_REALIZATIONS) | TAKES(QUIET),
    .run = export,
};
