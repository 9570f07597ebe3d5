#include "plugin/module.h"

#include "base/child.h"
#include "base/text.h"
#include "plugin/parameter.h"

#include <dlfcn.h>
#include <fenv.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

enum { LOAD_SECONDS = 10, MOST_COMPONENTS = 10000, MOST_PARAMETERS = 100 };

const char *const module_kinds[4] = {"heuristic", "distribution", "generator", "objective"};

/* Copies item `index` of a plugin's array, whose items start with their size, into a zeroed one. */
static void widen(void *item, size_t size, const void *array, size_t index)
{
    size_t stride;
    memcpy(&stride, array, sizeof stride);
    memcpy(item, (const char *)array + index * stride, size_min(size, stride));
}

static const char *missing_callback(const flowlab_component *abi)
{
    switch (abi->kind) {
    case FLOWLAB_HEURISTIC:
        return abi->sequence ? NULL : "sequence";
    case FLOWLAB_DISTRIBUTION:
        return abi->sample ? NULL : "sample";
    case FLOWLAB_GENERATOR:
        return abi->generate ? NULL : "generate";
    default:
        return abi->score ? NULL : "score";
    }
}

static bool adopt_parameters(flowlab_component *abi, struct arena *arena, struct error *error)
{
    if (abi->parameter_count > MOST_PARAMETERS || (abi->parameter_count && !abi->parameters))
        return REFUSE(error, "its parameters are missing, or more than %d", MOST_PARAMETERS);
    flowlab_parameter *parameters = NEW(arena, flowlab_parameter, abi->parameter_count);
    for (size_t i = 0; i < abi->parameter_count; i++) {
        widen(&parameters[i], sizeof *parameters, abi->parameters, i);
        if (!parameter_check_declaration(&parameters[i], arena, error))
            return false;
        for (size_t j = 0; j < i; j++)
            if (text_alike(parameters[i].name, parameters[j].name))
                return REFUSE(error, "parameter '%s' is declared twice", parameters[i].name);
    }
    abi->parameters = parameters;
    return true;
}

static bool adopt_component(flowlab_component *abi, struct arena *arena, struct error *error)
{
    if (abi->kind < FLOWLAB_HEURISTIC || abi->kind > FLOWLAB_OBJECTIVE)
        return REFUSE(error, "a component has no known kind; start it with FLOWLAB_COMPONENT");
    if (!abi->name || !text_is_name(abi->name))
        return REFUSE(error, "the component name '%s' is not made of letters, digits and - _ . +",
                      abi->name ? abi->name : "");
    if (!abi->summary)
        abi->summary = "";
    if (missing_callback(abi))
        error_set(error, STATUS_BAD_INPUT, "its '%s' callback is not set", missing_callback(abi));
    else if (adopt_parameters(abi, arena, error))
        return true;
    error_prefix(error, "%s '%s': ", module_kind_name(abi->kind), abi->name);
    return false;
}

static bool adopt(struct module *module, struct arena *arena, struct error *error)
{
    const flowlab_module *abi = dlsym(module->handle, "flowlab_plugin");
    if (!abi)
        return REFUSE(error, "not a flowlab plugin: it does not export 'flowlab_plugin'; is "
                             "FLOWLAB_EXPORT missing?");
    if (abi->abi_major != FLOWLAB_ABI_MAJOR || abi->abi_minor > FLOWLAB_ABI_MINOR)
        return REFUSE(error,
                      "built for %s plugin ABI %u.%u, and this flowlab has %d.%d; rebuild the "
                      "plugin or upgrade flowlab",
                      abi->abi_major < FLOWLAB_ABI_MAJOR ? "the unknown" : "the newer",
                      abi->abi_major, abi->abi_minor, FLOWLAB_ABI_MAJOR, FLOWLAB_ABI_MINOR);
    if (!abi->components || !abi->component_count || abi->component_count > MOST_COMPONENTS)
        return REFUSE(error, "the plugin offers no components");
    module->compiler = abi->compiler ? abi->compiler : "unknown";
    module->component_count = abi->component_count;
    module->components = NEW(arena, struct component, abi->component_count);
    for (size_t i = 0; i < abi->component_count; i++) {
        struct component *component = &module->components[i];
        component->module = module;
        widen(&component->abi, sizeof component->abi, abi->components, i);
        if (!adopt_component(&component->abi, arena, error))
            return false;
    }
    return true;
}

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

/* Start-up code may print, set the locale, or (under -ffast-math) change the arithmetic. */
static void *open_undisturbed(const char *path)
{
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    fflush(stdout);
    const int output = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    fflush(stdout);
    dup2(output, STDOUT_FILENO);
    close(output);
    fesetenv(&arithmetic);
    setlocale(LC_ALL, "C");
    return handle;
}

static bool open_module(struct module *module, struct arena *arena, struct error *error)
{
    /* Without a slash, dlopen would search the system's libraries. */
    const char *path =
        strchr(module->path, '/') ? module->path : arena_format(arena, "./%s", module->path);
    module->handle = open_undisturbed(path);
    return module->handle ? adopt(module, arena, error) : explain_dlerror(path, error);
}

static bool open_on_trial(const void *path, struct buffer *reply, struct error *error)
{
    (void)reply;
    struct module module = {.path = path};
    struct arena arena = {0};
    const bool opened = open_module(&module, &arena, error);
    arena_destroy(&arena);
    return opened;
}

static bool passes_trial(const char *path, struct error *error)
{
    struct buffer reply = {0};
    bool died;
    const bool passed = child_run(
        open_on_trial, path, (struct child_limit){.seconds = LOAD_SECONDS}, &reply, &died, error);
    if (died)
        error_prefix(error, "while being loaded, the plugin ");
    buffer_destroy(&reply);
    return passed;
}

bool module_load(struct module *module, const char *path, bool trusted, struct arena *arena,
                 struct error *error)
{
    *module = (struct module){.path = arena_text(arena, path)};
    if (!digest_file(path, &module->content, error))
        return false;
    if ((trusted || passes_trial(path, error)) && open_module(module, arena, error))
        return true;
    module_unload(module);
    error_locate(error, (struct place){.file = path});
    return false;
}

void module_unload(struct module *module)
{
    if (module->handle)
        dlclose(module->handle);
    module->handle = NULL;
}
