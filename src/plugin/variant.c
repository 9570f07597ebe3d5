#include "plugin/variant.h"

#include "base/system/file.h"
#include "base/text.h"
#include "plugin/load/parameter.h"

#include <stdlib.h>

struct variant variant_start(const struct component *component, struct arena *arena)
{
    return (struct variant){
        .component = component,
        .label = component->abi.name,
        .values = NEW(arena, flowlab_value, component->abi.parameter_count),
        .texts = NEW(arena, const char *, component->abi.parameter_count),
    };
}

size_t variant_find_parameter(const struct component *component, const char *name,
                              struct error *error)
{
    const flowlab_component *abi = &component->abi;
    const char **names = memory_new(abi->parameter_count, sizeof *names);
    size_t found = NOT_FOUND;
    for (size_t i = 0; i < abi->parameter_count; i++) {
        names[i] = abi->parameters[i].name;
        if (text_equal(name, names[i]))
            found = i;
    }
    if (found == NOT_FOUND) {
        error_set(error, STATUS_BAD_INPUT, "%s '%s' has no parameter '%s'%s",
                  module_kind_name(abi->kind), abi->name, name,
                  abi->parameter_count ? "" : "; it takes none");
        error_suggest(error, name, names, abi->parameter_count);
    }
    free(names);
    return found;
}

bool variant_set(struct variant *variant, size_t parameter, const char *text, const char *directory,
                 struct arena *arena, struct error *error)
{
    const flowlab_parameter *declared = &variant->component->abi.parameters[parameter];
    flowlab_value *value = &variant->values[parameter];
    if (!parameter_parse(declared, text, value, arena, error))
        return false;
    variant->texts[parameter] = parameter_text(declared, *value, arena);
    if (declared->type == FLOWLAB_PATH && *text)
        value->text = file_join_pattern(arena, directory, text);
    return true;
}

static bool is_default(const struct variant *variant, size_t parameter, struct arena *arena)
{
    const flowlab_parameter *declared = &variant->component->abi.parameters[parameter];
    flowlab_value value;
    struct error unused;
    const struct arena_mark mark = arena_mark(arena);
    const bool same = declared->fallback &&
                      parameter_parse(declared, declared->fallback, &value, arena, &unused) &&
                      text_equal(parameter_text(declared, value, arena), variant->texts[parameter]);
    arena_release(arena, mark);
    return same;
}

/* Folds in a parameter in a way that does not depend on the order of their declaration. */
static void add_setting(struct digest *settings, const char *name, const char *text)
{
    const struct digest setting = digest_text(digest_text((struct digest){0}, name), text);
    for (size_t i = 0; i < sizeof setting.bytes; i++)
        settings->bytes[i] ^= setting.bytes[i];
}

static bool derive_keys(struct variant *variant, struct arena *arena, struct error *error)
{
    const flowlab_component *abi = &variant->component->abi;
    struct digest settings = {0};
    struct digest files = variant->component->module->key;
    for (size_t i = 0; i < abi->parameter_count; i++) {
        const flowlab_parameter *declared = &abi->parameters[i];
        if (declared->flags & FLOWLAB_SELECTS && abi->members)
            continue;
        if (!is_default(variant, i, arena))
            add_setting(&settings, declared->name, variant->texts[i]);
        if (declared->type != FLOWLAB_PATH || !*variant->texts[i])
            continue;
        struct watch *input = PUSH(arena, variant->inputs, variant->input_count);
        if (!watch_start(input, variant->values[i].text, arena, error))
            return false;
        files = digest_join(files, input->content);
    }
    variant->stream_key = digest_text(settings, abi->name);
    variant->work_key = digest_join(variant->stream_key, files);
    return true;
}

bool variant_finish(struct variant *variant, struct arena *arena, struct error *error)
{
    const flowlab_component *abi = &variant->component->abi;
    for (size_t i = 0; i < abi->parameter_count; i++) {
        const flowlab_parameter *declared = &abi->parameters[i];
        if (variant->texts[i])
            continue;
        if (!declared->fallback)
            return REFUSE(error, "%s '%s' needs '%s': %s", module_kind_name(abi->kind), abi->name,
                          declared->name, parameter_domain(declared, arena));
        if (!variant_set(variant, i, declared->fallback, ".", arena, error))
            return false;
    }
    return derive_keys(variant, arena, error);
}

bool variant_check_files(const struct variant *variant, struct error *error)
{
    const struct module *module = variant->component->module;
    for (size_t i = 0; i < variant->input_count; i++)
        if (!watch_check(&variant->inputs[i], error))
            return false;
    return module->origin == ORIGIN_BUILT_IN || module_check_files(module, error);
}

const char *variant_helper_path(const char *directory, const char *text, struct arena *arena)
{
    const char *beside = file_join_pattern(arena, directory, text);
    struct error unused;
    size_t count;
    return file_match(arena, beside, &count, &unused) || !file_match(arena, text, &count, &unused)
               ? beside
               : text;
}

static bool parse_setting(struct variant *variant, const char *setting, const char *directory,
                          struct arena *arena, struct error *error)
{
    const char *equals = strchr(setting, '=');
    if (!equals)
        return REFUSE(error, "'%s' is not of the form key=value", setting);
    const char *name = text_trim(arena_slice(arena, setting, (size_t)(equals - setting)));
    const size_t parameter = variant_find_parameter(variant->component, name, error);
    if (parameter == NOT_FOUND)
        return false;
    if (variant->texts[parameter])
        return REFUSE(error, "'%s' is given twice", name);
    const char *text = text_trim(arena_text(arena, equals + 1));
    if (!variant_set(variant, parameter, text, ".", arena, error))
        return false;
    if (variant->component->abi.parameters[parameter].type == FLOWLAB_PATH && *text)
        variant->values[parameter].text = variant_helper_path(directory, text, arena);
    return true;
}

bool variant_parse(struct variant *variant, const struct registry *registry, int kind,
                   const char *text, struct arena *arena, struct error *error)
{
    return variant_parse_helper(variant, registry, NULL, ".", kind, text, arena, error);
}

bool variant_parse_helper(struct variant *variant, const struct registry *registry,
                          const struct module *caller, const char *directory, int kind,
                          const char *text, struct arena *arena, struct error *error)
{
    const char *colon = strchrnul(text, ':');
    const char *name = arena_slice(arena, text, (size_t)(colon - text));
    const struct component *component = registry_require(registry, kind, name, error);
    if (!component)
        return false;
    if (caller && caller->origin == ORIGIN_BUILT_IN)
        component = registry_find_built_in(registry, kind, name);
    *variant = variant_start(component, arena);
    variant->label = arena_format(arena, "%s%s", component->abi.name, colon);
    size_t count = 0;
    const char **settings = *colon ? text_split(arena, colon + 1, ',', &count) : NULL;
    for (size_t i = 0; i < count; i++)
        if (!parse_setting(variant, settings[i], directory, arena, error))
            return false;
    return variant_finish(variant, arena, error);
}

const char *variant_settings(const struct variant *variant, struct arena *arena)
{
    const flowlab_component *abi = &variant->component->abi;
    struct buffer text = {0};
    for (size_t i = 0; i < abi->parameter_count; i++)
        buffer_format(&text, "%s%s=%s", i ? ", " : "", abi->parameters[i].name, variant->texts[i]);
    return buffer_finish(&text, arena);
}

void variant_blame(const struct variant *variant, struct error *error)
{
    const struct component *component = variant->component;
    error_prefix(error, "%s '%s' (%s) ", module_kind_name(component->abi.kind), variant->label,
                 file_name(component->module->path));
}

void variant_explain_end(const struct variant *variant, bool to_blame, struct error *error)
{
    if (variant && to_blame) {
        variant_blame(variant, error);
        return;
    }
    error_prefix(error, variant ? "a worker process " : "outside any plugin call, a worker ");
    if (variant)
        error_append(error, " during a call of %s '%s'",
                     module_kind_name(variant->component->abi.kind), variant->label);
}
