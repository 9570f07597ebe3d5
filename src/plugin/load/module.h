/* One plugin file, checked and described.
 *
 * A user's plugin is never loaded in the host, which forks: threads and open files would not
 * survive that. A child loads it and sends back its description, and each process that calls it
 * loads it anew. */
#ifndef PLUGIN_LOAD_MODULE_H
#define PLUGIN_LOAD_MODULE_H

#include "base/buffer.h"
#include "base/system/watch.h"

struct component {
    /* Widened to this host's version, and so are its parameters. Until module_load, a callback can
     * only be compared with NULL. */
    flowlab_component abi;
    unsigned abi_minor; /* of the header that it was built with */
    struct module *module;
};

/* Where two components have one kind and name, the later origin gives way. */
enum module_origin { ORIGIN_NAMED, ORIGIN_INSTALLED, ORIGIN_BUILT_IN };

/* The plugin's file, or a library of the user's that it links or imports. */
struct module_file {
    const char *path;
    struct stamp stamp;
};

struct module_names {
    const char **items;
    size_t count;
};

struct module {
    const char *path;
    enum module_origin origin;
    const char *loader; /* the plugin that opens it, if it is a script */
    const char *data_directory;

    const char *compiler;
    struct component *components;
    size_t component_count;

    struct digest content; /* of the file */
    struct digest key;     /* that, with the content of the user's libraries */
    struct module_file *files;
    size_t file_count;

    struct module_names captured; /* see symbols.h */
    struct module_names unique;

    /* In this process. */
    bool loaded;
    void (*gsl_handler)(const char *reason, const char *file, int line, int number);
};

/* Indexed by kind - 1. */
extern const char *const module_kinds[4];

static inline const char *module_kind_name(int kind)
{
    return module_kinds[kind - 1];
}

/* Fills in a module of which the first four members are set. `directory` is the experiment's. */
bool module_describe(struct module *module, const char *directory, struct arena *arena,
                     struct error *error);
/* Makes the callbacks callable in this process. The message is a predicate; see invoke.h. */
bool module_load(struct module *module, struct error *error);
/* Fails if this process would not run the code that `key` stands for. A file that is replaced once
 * it is loaded, as a compiler does it, does no harm, and nor does any change to a script. */
bool module_check_files(const struct module *module, struct error *error);

#endif
