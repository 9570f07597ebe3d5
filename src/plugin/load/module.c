#include "plugin/load/module.h"

#include "base/system/child_run.h"
#include "base/system/file.h"
#include "base/text.h"
#include "plugin/load/declaration.h"
#include "plugin/load/script.h"
#include "plugin/load/symbols.h"

#include <dlfcn.h>
#include <fenv.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { LOAD_SECONDS = 10 };

const char *const module_kinds[4] = {"heuristic", "distribution", "generator", "objective"};

static bool explain_dlerror(const char *path, struct error *error)
{
    const char *cause = dlerror();
    if (text_starts_with(cause, path))
        cause += strlen(path) + strspn(cause + strlen(path), ": ");
    if (strstr(cause, "undefined symbol"))
        return REFUSE(error, "%s; define it, or link the library that has it", cause);
    if (strstr(cause, "ELF") || strstr(cause, "file too short") || strstr(cause, "executable"))
        return REFUSE(error, "not a flowlab plugin: it is no shared object for this machine (%s)",
                      cause);
    return REFUSE(error, "cannot be loaded: %s", cause);
}

/* Start-up code may print, set the locale, or (under -ffast-math) change the arithmetic. It meets
 * GSL's own error handler, and one that it sets is for its plugin alone. */
static void *open_undisturbed(struct module *module, const char *path)
{
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    fflush(stdout);
    const int output = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    gsl_error_handler_t *const handler = gsl_set_error_handler(NULL);
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    module->gsl_handler = gsl_set_error_handler(handler);
    fflush(stdout);
    dup2(output, STDOUT_FILENO);
    close(output);
    fesetenv(&arithmetic);
    setlocale(LC_ALL, "C");
    return handle;
}

static void *first_handle; /* of the users' plugins in this process */

static void run_destructors(void)
{
    if (first_handle)
        symbols_run_destructors(first_handle);
}

static void *open_library(struct module *module, struct arena *arena, struct error *error)
{
    const char *path = module->loader ? module->loader : module->path;
    if (!strchr(path, '/')) /* dlopen would search the system's libraries */
        path = arena_format(arena, "./%s", path);
    if (module->origin != ORIGIN_BUILT_IN)
        child_needs_exit_handlers();
    const bool first = module->origin != ORIGIN_BUILT_IN && !module->loader && !first_handle &&
                       child_skips_destructors();
    if (first)
        atexit(run_destructors);
    void *handle = open_undisturbed(module, path);
    first_handle = first ? handle : first_handle;
    if (!handle)
        explain_dlerror(path, error);
    return handle;
}

/* Loads the file for the life of the process, and reads its declaration. With `files`, it also
 * finds the other files that it consists of, and what is wrong with its symbols. */
static bool open_module(struct module *module, struct module_names *files, struct arena *arena,
                        struct error *error)
{
    struct module_names unwanted = {0};
    void *handle = open_library(module, arena, error);
    if (!handle)
        return false;
    const flowlab_module *exported =
        module->loader ? script_open(module, handle, files ? files : &unwanted, arena, error)
                       : dlsym(handle, "flowlab_plugin");
    module->loaded =
        (exported || !module->loader) && declaration_read(module, exported, arena, error);
    if (files && !module->loader) {
        *files = symbols_own_libraries(handle, arena);
        module->captured = symbols_captured(handle, arena);
        module->unique = symbols_unique(handle, arena);
    }
    return module->loaded;
}

static void pack_names(struct buffer *out, struct module_names names)
{
    buffer_pack_size(out, names.count);
    for (size_t i = 0; i < names.count; i++)
        buffer_pack_text(out, names.items[i]);
}

static struct module_names unpack_names(struct unpacker *unpacker, struct arena *arena)
{
    struct module_names names = {0};
    for (size_t left = unpack_size(unpacker); left && !unpacker->broken; left--)
        *PUSH(arena, names.items, names.count) = arena_text(arena, unpack_text(unpacker));
    return names;
}

static bool describe_in_child(const void *described, struct buffer *reply, struct error *error)
{
    struct module module = *(const struct module *)described;
    struct module_names files = {0};
    struct arena arena = {0};
    const bool opened = open_module(&module, &files, &arena, error);
    if (opened) {
        declaration_pack(&module, reply);
        pack_names(reply, module.captured);
        pack_names(reply, module.unique);
        pack_names(reply, files);
    }
    arena_destroy(&arena);
    return opened;
}

static bool add_file(struct module *module, const char *path, struct digest *content,
                     struct arena *arena, struct error *error)
{
    *PUSH(arena, module->files, module->file_count) = (struct module_file){path, watch_stamp(path)};
    return digest_file(path, content, error);
}

static bool describe_from_afar(struct module *module, struct arena *arena, struct error *error)
{
    struct buffer reply = {0};
    struct module_names libraries = {0};
    enum child_fate fate;
    bool described = child_run(
        describe_in_child, module,
        (struct child_limit){.seconds = module->loader ? CHILD_START_SECONDS : LOAD_SECONDS},
        &reply, &fate, error);
    if (fate != CHILD_ANSWERED)
        error_prefix(error, "while being loaded, the plugin ");
    if (described) {
        struct unpacker unpacker = unpack_start(&reply);
        declaration_unpack(module, &unpacker, arena);
        module->captured = unpack_names(&unpacker, arena);
        module->unique = unpack_names(&unpacker, arena);
        libraries = unpack_names(&unpacker, arena);
    }
    for (size_t i = 0; described && i < libraries.count; i++) {
        struct digest content = {0};
        described = add_file(module, libraries.items[i], &content, arena, error);
        module->key = digest_join(module->key, content);
    }
    buffer_destroy(&reply);
    return described;
}

bool module_describe(struct module *module, const char *directory, struct arena *arena,
                     struct error *error)
{
    if (!add_file(module, module->path, &module->content, arena, error))
        return false;
    module->key = module->content;
    if (!(module->origin == ORIGIN_BUILT_IN ? open_module(module, NULL, arena, error)
                                            : describe_from_afar(module, arena, error))) {
        error_locate(error, (struct place){.file = module->path});
        return false;
    }
    /* What a script imports later depends on where it lies, and what it draws on its libraries. */
    const char *place = module->loader ? file_relative(arena, directory, module->path) : NULL;
    if (place)
        module->key = digest_text(digest_text(module->key, place), module->compiler);
    return true;
}

bool module_check_files(const struct module *module, struct error *error)
{
    if (module->loaded && module->loader)
        return true;
    for (size_t i = 0; i < module->file_count; i++) {
        const struct stamp then = module->files[i].stamp;
        struct stamp now = watch_stamp(module->files[i].path);
        now.changed = module->loaded ? then.changed : now.changed; /* a new name or link sets it */
        if (!watch_same_stamp(now, then) && !(module->loaded && now.inode != then.inode))
            return watch_complain(module->files[i].path, error);
    }
    return true;
}

bool module_load(struct module *module, struct error *error)
{
    if (module->loaded)
        return true;
    struct arena arena = {0};
    struct module own = {
        .path = module->path, .loader = module->loader, .data_directory = module->data_directory};
    module->loaded = module_check_files(module, error) && open_module(&own, NULL, &arena, error) &&
                     module_check_files(module, error) && declaration_bind(module, &own, error);
    module->gsl_handler = own.gsl_handler;
    arena_destroy(&arena);
    if (!module->loaded)
        error_prefix(error, "could not be loaded: ");
    return module->loaded;
}
