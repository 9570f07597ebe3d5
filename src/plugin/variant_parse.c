/* A variant from NAME[:key=value,...], as the command line and other heuristics write it. */
#include "plugin/variant.h"

#include "base/system/file.h"
#include "base/text.h"

const char *variant_helper_path(const char *directory, const char *text, struct arena *arena)
{
    const char *beside = file_join_pattern(arena, directory, text);
    struct error unused;
    size_t count;
    return file_match(arena, beside, &count, &unused) || !file_match(arena, text, &count, &unused)
               ? beside
               : text;
}

bool variant_try_working_directory(struct variant *variant, size_t parameter, const char *directory,
                                   struct arena *arena)
{
    const char *text = variant->texts[parameter];
    if (variant->parameters[parameter].type != FLOWLAB_PATH || !*text)
        return false;
    const char *beside = variant->values[parameter].text;
    variant->values[parameter].text = variant_helper_path(directory, text, arena);
    return !text_equal(variant->values[parameter].text, beside);
}

static bool starts_setting(const char *text)
{
    text += strspn(text, " ");
    const size_t name = strcspn(text, "=,()<>!?: ");
    const char *equals = text + name + strspn(text + name, " ");
    return name && equals[0] == '=' && equals[1] != '=';
}

/* A comma that is not followed by `key=` is part of a value, such as max(U1, L2). */
static const char **split_settings(const char *text, size_t *count, struct arena *arena)
{
    const char **settings = NULL;
    for (const char *end = text;; end++) {
        if (*end && !(*end == ',' && starts_setting(end + 1)))
            continue;
        *PUSH(arena, settings, *count) = text_trim(arena_slice(arena, text, (size_t)(end - text)));
        if (!*end)
            return settings;
        text = end + 1;
    }
}

static bool parse_setting(struct variant *variant, const char *setting, const char *directory,
                          struct arena *arena, struct error *error)
{
    const char *equals = strchr(setting, '=');
    if (!equals)
        return REFUSE(error, "'%s' is not of the form key=value", setting);
    const char *name = text_trim(arena_slice(arena, setting, (size_t)(equals - setting)));
    const size_t parameter = variant_find_parameter(variant, name, arena, error);
    if (parameter == NOT_FOUND)
        return false;
    if (variant->texts[parameter])
        return REFUSE(error, "'%s' is given twice", name);
    const char *text = text_trim(arena_text(arena, equals + 1));
    if (!variant_set(variant, parameter, text, directory, arena, error))
        return false;
    variant_try_working_directory(variant, parameter, directory, arena);
    return true;
}

bool variant_parse(struct variant *variant, const struct registry *registry, int kind,
                   const char *text, struct arena *arena, struct error *error)
{
    return variant_parse_helper(variant, registry, NULL, kind, text, arena, error);
}

bool variant_parse_helper(struct variant *variant, const struct registry *registry,
                          const struct module *caller, int kind, const char *text,
                          struct arena *arena, struct error *error)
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
    const char **settings = *colon ? split_settings(colon + 1, &count, arena) : NULL;
    for (size_t i = 0; i < count; i++)
        if (!parse_setting(variant, settings[i], registry->directory, arena, error))
            return false;
    return variant_finish(variant, arena, error);
}
