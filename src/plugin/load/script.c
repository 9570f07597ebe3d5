#include "plugin/load/script.h"

#include <dlfcn.h>

struct opening {
    flowlab_script abi; /* first */
    struct module_names *files;
    struct arena *arena;
    struct error *error;
};

static void note_file(flowlab_script *script, const char *path)
{
    const struct opening *opening = (struct opening *)script;
    *PUSH(opening->arena, opening->files->items, opening->files->count) =
        arena_text(opening->arena, path);
}

static void note_failure(flowlab_script *script, const char *reason)
{
    error_set(((struct opening *)script)->error, STATUS_BAD_INPUT, "%s", reason);
}

const flowlab_module *script_open(const struct module *module, void *loader,
                                  struct module_names *files, struct arena *arena,
                                  struct error *error)
{
    typedef const flowlab_module *script_loader(flowlab_script * script);
    script_loader *load = (script_loader *)dlsym(loader, "flowlab_load_script");
    struct opening opening = {
        {sizeof opening.abi, module->path, module->data_directory, note_file, note_failure},
        files,
        arena,
        error};
    error_set(error, STATUS_BAD_INPUT, "%s could not open it", module->loader);
    return load ? load(&opening.abi) : NULL;
}
