/* One plugin file, loaded and checked. */
#ifndef PLUGIN_MODULE_H
#define PLUGIN_MODULE_H

#include "base/digest.h"
#include "base/memory.h"

struct component {
    flowlab_component abi; /* widened to this host's version, and so are its parameters */
    const struct module *module;
};

struct module {
    const char *path;
    const char *compiler;
    struct digest content;
    void *handle;
    struct component *components;
    size_t component_count;
};

/* Indexed by kind - 1. */
extern const char *const module_kinds[4];

static inline const char *module_kind_name(int kind)
{
    return module_kinds[kind - 1];
}

/* A file that is not `trusted` is first loaded in a child, in case its start-up code crashes. */
bool module_load(struct module *module, const char *path, bool trusted, struct arena *arena,
                 struct error *error);
void module_unload(struct module *module);

#endif
