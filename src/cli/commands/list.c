#include "cli/cli.h"

#include "plugin/load/parameter.h"

#include <stdio.h>

static void print_kind(const struct registry *registry, int kind)
{
    int width = 0;
    for (size_t i = 0; i < registry->component_count; i++)
        if (registry->components[i]->abi.kind == kind &&
            (int)strlen(registry->components[i]->abi.name) > width)
            width = (int)strlen(registry->components[i]->abi.name);
    printf("%ss:\n", module_kind_name(kind));
    for (size_t i = 0; i < registry->component_count; i++)
        if (registry->components[i]->abi.kind == kind)
            printf("  %-*s  %s\n", width, registry->components[i]->abi.name,
                   registry->components[i]->abi.summary);
}

static void print_component(const struct component *component, struct arena *arena)
{
    const flowlab_component *abi = &component->abi;
    printf("%s (%s)\n  %s\n", abi->name, module_kind_name(abi->kind), abi->summary);
    if (abi->citation)
        printf("  Source: %s\n", abi->citation);
    printf("  File: %s\n%s", component->module->path,
           abi->parameter_count ? "\nParameters:\n" : "");
    for (size_t i = 0; i < abi->parameter_count; i++) {
        const flowlab_parameter *parameter = &abi->parameters[i];
        printf("  %s: %s\n      %s; ", parameter->name, parameter->help ? parameter->help : "",
               parameter_domain(parameter, arena));
        if (parameter->fallback)
            printf("default %s\n", *parameter->fallback ? parameter->fallback : "none");
        else
            puts(parameter->flags & FLOWLAB_ANY_NAME ? "any number of them" : "required");
    }
}

static bool print_topic(const struct registry *registry, const char *topic, struct arena *arena,
                        struct error *error)
{
    bool found = false;
    for (int kind = FLOWLAB_HEURISTIC; kind <= FLOWLAB_OBJECTIVE; kind++) {
        const char *name = module_kind_name(kind);
        const struct component *component = topic ? registry_find(registry, kind, topic) : NULL;
        const bool whole_kind = !topic || text_alike(topic, name) ||
                                text_alike(topic, arena_format(arena, "%ss", name));
        if (found && (component || whole_kind))
            putchar('\n');
        if (whole_kind)
            print_kind(registry, kind);
        else if (component)
            print_component(component, arena);
        found |= component || whole_kind;
    }
    return found || registry_require(registry, 0, topic, error) != NULL;
}

static bool list(struct invocation *invocation, struct error *error)
{
    struct registry registry = cli_registry(invocation);
    const char *topic = invocation->operands.count ? invocation->operands.items[0] : NULL;
    const bool experiments =
        topic && (text_alike(topic, "experiments") || text_alike(topic, "experiment"));
    bool done = registry_search(&registry, error);
    if (done && experiments && !registry_find(&registry, 0, topic))
        done = experiments_print(invocation, error);
    else if (done)
        done = print_topic(&registry, topic, &invocation->arena, error);
    registry_destroy(&registry);
    return done;
}

const struct command cli_list = {
    .name = "list",
    .summary = "List the components, the parameters of one, or the shipped experiments",
    .operands = "[KIND|NAME|experiments]",
    .least_operands = 0,
    .most_operands = 1,
    .options = TAKES(PLUGIN),
    .run = list,
};
