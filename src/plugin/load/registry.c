#include "plugin/load/registry.h"

#include "base/caveat.h"
#include "base/system/file.h"
#include "base/text.h"
#include "plugin/load/symbols.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* The names of release 1.0. No plugin that worked can have one, so a twin of these is a mistake.
 * Never add to this list: every later built-in gives way. */
static const char *const reserved[] = {
    [FLOWLAB_HEURISTIC] = " SPTA1 SPTA2 SPTAA SPTL1 SPTL2 SPTLL SPTLU SPTU1 SPTU2 SPTUL SPTUU cds "
                          "edd exact greedy johnson lpt lr mdd neh palmer random search "
                          "weighted-spt wspt ",
    [FLOWLAB_DISTRIBUTION] =
        " beta negative-exponential normal pert positive-exponential triangular uniform ",
    [FLOWLAB_GENERATOR] = " files taillard uniform-bounds ",
    [FLOWLAB_OBJECTIVE] =
        " makespan maximum-lateness tardy-jobs total-completion-time "
        "total-tardiness total-weighted-completion-time total-weighted-tardiness ",
};

static bool is_reserved(const struct component *component)
{
    char word[128];
    snprintf(word, sizeof word, " %s ", component->abi.name);
    return component->module->origin == ORIGIN_BUILT_IN &&
           strstr(reserved[component->abi.kind], word);
}

static void list_fault(struct registry *registry, const struct module *first,
                       const struct module *second, const char *message)
{
    *PUSH(&registry->arena, registry->faults, registry->fault_count) =
        (struct registry_fault){{first, second}, arena_text(&registry->arena, message)};
}

static void warn(struct registry *registry, const struct module *first, const struct module *second,
                 const char *message)
{
    if (registry->lists_faults)
        list_fault(registry, first, second, message);
    else
        caveat_tell("warning: %s", message);
}

static void check_symbols(struct registry *registry, const struct module *module)
{
    struct arena *arena = &registry->arena;
    for (size_t i = 0; i < module->captured.count; i++)
        warn(registry, module, NULL,
             arena_format(arena,
                          "%s defines '%s', but gets a system library's of that name, so its "
                          "results may be wrong; make it static, or build with -fvisibility=hidden",
                          module->path, symbols_readable(module->captured.items[i], arena)));
    for (size_t m = 0; m < registry->module_count; m++) {
        const struct module *other = registry->modules[m];
        for (size_t i = 0; i < module->unique.count; i++)
            if (text_find(module->unique.items[i], other->unique.items, other->unique.count) !=
                NOT_FOUND)
                warn(registry, other, module,
                     arena_format(arena,
                                  "%s and %s both define the C++ variable '%s', and will share one "
                                  "of them, so their results may be wrong; build with "
                                  "-fvisibility=hidden",
                                  other->path, module->path,
                                  symbols_readable(module->unique.items[i], arena)));
    }
}

static bool add_component(struct registry *registry, const struct component *component,
                          struct error *error)
{
    const struct module *module = component->module;
    const struct component *twin =
        registry_find(registry, component->abi.kind, component->abi.name);
    if (!twin) {
        *PUSH(&registry->arena, registry->components, registry->component_count) = component;
        return true;
    }
    if (twin->module->origin == module->origin || is_reserved(twin) || is_reserved(component)) {
        error_set(error, STATUS_BAD_INPUT, "%s '%s' is in both %s and %s; rename one of them",
                  module_kind_name(twin->abi.kind), twin->abi.name, twin->module->path,
                  module->path);
        list_fault(registry, twin->module, module, error->message);
        return registry->lists_faults && twin->module != module;
    }
    for (size_t i = 0; module->origin < twin->module->origin && i < registry->component_count; i++)
        if (registry->components[i] == twin)
            registry->components[i] = component;
    return true;
}

/* Users may install plugins of their own beside ours. The build lists ours as plugins/NAME.la. */
static enum module_origin origin_of_installed(const char *path, struct arena *arena)
{
    return strstr(BUILT_IN_PLUGINS, arena_format(arena, "/%s.la", file_stem(arena, path)))
               ? ORIGIN_BUILT_IN
               : ORIGIN_INSTALLED;
}

const char *registry_loader_of(const char *path)
{
    return text_ends_with(path, ".py") ? "flowlab_python.so" : NULL;
}

static bool load_file(struct registry *registry, const char *path, bool installed,
                      struct error *error)
{
    struct arena *arena = &registry->arena;
    const enum module_origin origin = installed ? origin_of_installed(path, arena) : ORIGIN_NAMED;
    for (size_t i = 0; i < registry->module_count; i++) {
        struct module *known = registry->modules[i];
        if (file_same(known->path, path)) {
            known->origin = origin == ORIGIN_BUILT_IN ? origin : known->origin;
            return true;
        }
    }
    struct module *module = NEW(arena, struct module, 1);
    *module = (struct module){
        .path = arena_text(arena, path),
        .origin = origin,
        .loader = registry_loader_of(path)
                      ? file_join(arena, registry->search.installed, registry_loader_of(path))
                      : NULL,
        .data_directory = registry->search.data};
    if (!module_describe(module, registry->directory, arena, error))
        return false;
    check_symbols(registry, module);
    *PUSH(arena, registry->modules, registry->module_count) = module;
    for (size_t i = 0; i < module->component_count; i++)
        if (!add_component(registry, &module->components[i], error))
            return false;
    return true;
}

static int is_plugin_name(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && text_ends_with(entry->d_name, ".so");
}

static bool load_directory(struct registry *registry, const char *path, bool installed,
                           struct error *error)
{
    struct dirent **entries;
    const int count = scandir(path, &entries, is_plugin_name, alphasort);
    if (count < 0)
        return REFUSE(error, "%s: cannot read the plugin directory: %s", path, strerror(errno));
    bool loaded = true;
    for (int i = 0; i < count; i++) {
        loaded =
            loaded && load_file(registry, file_join(&registry->arena, path, entries[i]->d_name),
                                installed, error);
        free(entries[i]);
    }
    free(entries);
    return loaded;
}

bool registry_load(struct registry *registry, const char *path, struct error *error)
{
    return file_is_directory(path) ? load_directory(registry, path, false, error)
                                   : load_file(registry, path, false, error);
}

bool registry_search(struct registry *registry, struct error *error)
{
    const struct plugin_search *search = &registry->search;
    for (size_t i = 0; i < search->file_count; i++)
        if (!registry_load(registry, search->files[i], error))
            return false;
    size_t count;
    const char **entries =
        text_split(&registry->arena, search->path ? search->path : "", ':', &count);
    for (size_t i = 0; i < count; i++) {
        /* As in PATH, an entry need not exist; but an empty one is not the working directory. */
        if (file_exists(entries[i]) && !registry_load(registry, entries[i], error))
            return false;
    }
    return load_directory(registry, search->installed, true, error);
}

void registry_destroy(struct registry *registry)
{
    arena_destroy(&registry->arena);
    *registry = (struct registry){0};
}

const struct component *registry_find(const struct registry *registry, int kind, const char *name)
{
    for (size_t i = 0; i < registry->component_count; i++) {
        const struct component *component = registry->components[i];
        if ((!kind || component->abi.kind == kind) && text_alike(component->abi.name, name))
            return component;
    }
    return NULL;
}

const struct component *registry_require(const struct registry *registry, int kind,
                                         const char *name, struct error *error)
{
    const struct component *component = registry_find(registry, kind, name);
    if (component)
        return component;
    error_set(error, STATUS_BAD_INPUT, "unknown %s '%s'",
              kind ? module_kind_name(kind) : "component", name);
    const struct component *other = registry_find(registry, 0, name);
    if (other) {
        error_append(error, "; that is among the %ss", module_kind_name(other->abi.kind));
        return NULL;
    }
    if (registry_loader_of(name) || text_ends_with(name, ".so")) {
        error_append(
            error,
            "; load the file with 'plugins' or --plugin, and give the name that it declares");
        return NULL;
    }
    const char **names = memory_new(registry->component_count, sizeof *names);
    size_t count = 0;
    for (size_t i = 0; i < registry->component_count; i++)
        if (!kind || registry->components[i]->abi.kind == kind)
            names[count++] = registry->components[i]->abi.name;
    error_suggest(error, name, names, count);
    free(names);
    return NULL;
}

const struct component *registry_find_built_in(const struct registry *registry, int kind,
                                               const char *name)
{
    for (size_t m = 0; m < registry->module_count; m++) {
        const struct module *module = registry->modules[m];
        for (size_t c = 0; module->origin == ORIGIN_BUILT_IN && c < module->component_count; c++)
            if (module->components[c].abi.kind == kind &&
                text_alike(module->components[c].abi.name, name))
                return &module->components[c];
    }
    return registry_find(registry, kind, name);
}

bool registry_is_vacant(const struct registry *registry, int kind, const char *name)
{
    const struct component *twin = registry_find(registry, kind, name);
    return !twin || (twin->module->origin != ORIGIN_NAMED && !is_reserved(twin));
}
