/* All loaded plugins, and their components by kind and name. */
#ifndef PLUGIN_LOAD_REGISTRY_H
#define PLUGIN_LOAD_REGISTRY_H

#include "base/buffer.h"
#include "plugin/load/module.h"

/* Where plugins are looked for, after those that an experiment names. */
struct plugin_search {
    const char *const *files; /* from --plugin */
    size_t file_count;
    const char *path;      /* FLOWLAB_PLUGIN_PATH, or NULL */
    const char *installed; /* the directory of the built-in ones */
    const char *data;      /* and that of flowlab's other files */
};

/* Set the first two members; the rest starts as zero. */
struct registry {
    struct plugin_search search;
    const char *directory; /* the experiment's, or "." */

    struct arena arena;
    struct module **modules;
    size_t module_count;
    const struct component **components; /* without those that have given way */
    size_t component_count;
    /* For `check`: faults are listed here, and are neither errors nor notices. */
    bool lists_faults;
    struct registry_fault {
        const struct module *modules[2];
        const char *message;
    } * faults;
    size_t fault_count;
};

/* The built-in plugin that opens a script of this name; NULL for a shared object. */
const char *registry_loader_of(const char *path);
/* Adds a file, or every *.so of a directory. A file that is there already is passed over. */
bool registry_load(struct registry *registry, const char *path, struct error *error);
/* Adds all that its search names. */
bool registry_search(struct registry *registry, struct error *error);
void registry_destroy(struct registry *registry);

/* Names match in any letter case. NULL if there is none. */
const struct component *registry_find(const struct registry *registry, int kind, const char *name);
/* The same, with a message. Kind 0 is any kind. */
const struct component *registry_require(const struct registry *registry, int kind,
                                         const char *name, struct error *error);
/* What a built-in gets that calls on a name: a built-in, if there is one. */
const struct component *registry_find_built_in(const struct registry *registry, int kind,
                                               const char *name);
/* Whether a user's new component could have this name. */
bool registry_is_vacant(const struct registry *registry, int kind, const char *name);

#endif
