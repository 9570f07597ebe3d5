/* All loaded plugins, and their components by kind and name. */
#ifndef PLUGIN_REGISTRY_H
#define PLUGIN_REGISTRY_H

#include "base/buffer.h"
#include "plugin/module.h"

/* Zero is an empty registry. */
struct registry {
    struct arena arena;
    struct module **modules;
    size_t module_count;
    const struct component **components;
    size_t component_count;
    bool first_wins; /* a second component of one kind and name is passed over, not an error */
};

/* Where plugins are looked for, after those that an experiment names. */
struct plugin_search {
    const char *const *files; /* from --plugin */
    size_t file_count;
    const char *path;      /* FLOWLAB_PLUGIN_PATH, or NULL */
    const char *installed; /* the directory of the built-in ones */
};

/* Loads a file, or every *.so of a directory. A file that is loaded already is passed over. */
bool registry_load(struct registry *registry, const char *path, struct error *error);
bool registry_search(struct registry *registry, const struct plugin_search *search,
                     struct error *error);
void registry_destroy(struct registry *registry);

/* Names match in any letter case. NULL if there is none. */
const struct component *registry_find(const struct registry *registry, int kind, const char *name);
/* The same, with a message. Kind 0 is any kind. */
const struct component *registry_require(const struct registry *registry, int kind,
                                         const char *name, struct error *error);

/* A heuristic may call on other components, and then its results depend on their files too. A list
 * of such helpers is text with a line for each: kind, name and the digest of its file. */
void registry_note_helper(struct buffer *helpers, const struct component *component);
void registry_merge_helpers(struct buffer *helpers, const char *more);
bool registry_has_helpers(const struct registry *registry, const char *helpers);

#endif
