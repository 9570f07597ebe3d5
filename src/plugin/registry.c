#include "plugin/registry.h"

#include "base/file.h"
#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>

static bool load_file(struct registry *registry, const char *path, bool trusted,
                      struct error *error)
{
    for (size_t i = 0; i < registry->module_count; i++)
        if (file_same(registry->modules[i]->path, path))
            return true;
    struct module *module = NEW(&registry->arena, struct module, 1);
    if (!module_load(module, path, trusted, &registry->arena, error))
        return false;
    *PUSH(&registry->arena, registry->modules, registry->module_count) = module;
    for (size_t i = 0; i < module->component_count; i++) {
        const struct component *component = &module->components[i];
        const struct component *twin =
            registry_find(registry, component->abi.kind, component->abi.name);
        if (!twin)
            *PUSH(&registry->arena, registry->components, registry->component_count) = component;
        else if (!registry->first_wins || twin->module == module)
            return REFUSE(error, "%s '%s' is in both %s and %s; rename one of them",
                          module_kind_name(twin->abi.kind), twin->abi.name, twin->module->path,
                          path);
    }
    return true;
}

static int is_plugin_name(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && text_ends_with(entry->d_name, ".so");
}

static bool load_directory(struct registry *registry, const char *path, bool trusted,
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
                                trusted, error);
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

bool registry_search(struct registry *registry, const struct plugin_search *search,
                     struct error *error)
{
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
    for (size_t i = 0; i < registry->module_count; i++)
        module_unload(registry->modules[i]);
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
    const char **names = memory_new(registry->component_count, sizeof *names);
    size_t count = 0;
    for (size_t i = 0; i < registry->component_count; i++)
        if (!kind || registry->components[i]->abi.kind == kind)
            names[count++] = registry->components[i]->abi.name;
    error_suggest(error, name, names, count);
    free(names);
    return NULL;
}

void registry_note_helper(struct buffer *helpers, const struct component *component)
{
    struct buffer line = {0};
    buffer_format(&line, "%s %s %s\n", module_kind_name(component->abi.kind), component->abi.name,
                  digest_hex(component->module->content).text);
    registry_merge_helpers(helpers, line.bytes);
    buffer_destroy(&line);
}

void registry_merge_helpers(struct buffer *helpers, const char *more)
{
    for (const char *end; (end = strchr(more, '\n')); more = end + 1) {
        const size_t length = (size_t)(end + 1 - more);
        if (!memmem(buffer_text(helpers), helpers->length, more, length))
            buffer_add(helpers, more, length);
    }
}

bool registry_has_helpers(const struct registry *registry, const char *helpers)
{
    if (!*helpers)
        return true;
    struct buffer present = {0};
    for (size_t i = 0; i < registry->component_count; i++)
        if (strstr(helpers, registry->components[i]->abi.name))
            registry_note_helper(&present, registry->components[i]);
    const size_t length = present.length;
    registry_merge_helpers(&present, helpers);
    const bool all = present.length == length;
    buffer_destroy(&present);
    return all;
}
