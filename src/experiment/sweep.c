#include "experiment/sweep.h"

#include "base/index.h"
#include "base/system/file.h"
#include "experiment/label_pattern.h"

static bool fail_at(const struct sweep_reader *reader, struct place place)
{
    error_locate(reader->error, place);
    return false;
}

static bool check_values(const struct sweep_reader *reader, const struct sweep *sweep,
                         const struct setting *setting)
{
    const char *name = sweep->blank.names[setting->parameter];
    struct variant trial = variant_start_like(&sweep->blank, reader->arena);
    struct index seen = {0};
    for (size_t i = 0; i < setting->values->count; i++) {
        const struct node *value = setting->values->items[i];
        if (!node_check_scalar(value, name, reader->error))
            return false;
        if (!variant_set(&trial, setting->parameter, value->text, reader->directory, reader->arena,
                         reader->error))
            return fail_at(reader, value->place);
        if (index_add(&seen, reader->arena, trial.texts[setting->parameter]) < i)
            return REFUSE_AT(reader->error, value->place, "'%s' lists %s twice; remove one", name,
                             value->text);
    }
    return true;
}

static bool read_setting(const struct sweep_reader *reader, const struct node *key,
                         const struct node *value, struct sweep *sweep)
{
    struct setting *setting = PUSH(reader->arena, sweep->settings, sweep->setting_count);
    setting->parameter =
        variant_find_parameter(&sweep->blank, key->text, reader->arena, reader->error);
    if (setting->parameter == NOT_FOUND) {
        if (text_nearest(key->text, (const char *const[]){"label"}, 1))
            error_append(reader->error, " (or 'label'?)");
        return fail_at(reader, key->place);
    }
    setting->swept = value->kind == NODE_LIST;
    setting->values = node_as_list(value, key->text, reader->arena, reader->error);
    if (!setting->values)
        return false;
    sweep->size = size_min(sweep->size * setting->values->count, MOST_CASES + 1);
    return check_values(reader, sweep, setting);
}

static bool declares(const struct sweep *sweep, const char *name)
{
    return text_find(name, sweep->blank.names, sweep->blank.parameter_count) != NOT_FOUND;
}

/* `answer: {after: X}` sets the parameter `answer-after`. */
static bool read_group(const struct sweep_reader *reader, const struct node *key,
                       const struct node *map, struct sweep *sweep)
{
    for (size_t i = 0; i < map->count; i++) {
        struct node joined = *map->keys[i];
        joined.text = arena_format(reader->arena, "%s-%s", key->text, joined.text);
        if (!declares(sweep, joined.text)) {
            error_set(reader->error, STATUS_BAD_INPUT,
                      "'%s' takes no map with the key '%s'; 'flowlab list %s' shows the parameters",
                      key->text, map->keys[i]->text, sweep->component->abi.name);
            return fail_at(reader, joined.place);
        }
        if (!read_setting(reader, &joined, map->items[i], sweep))
            return false;
    }
    return true;
}

static bool read_label(const struct sweep_reader *reader, const struct node *node,
                       struct sweep *sweep)
{
    if (!node_read_text(node, "label", &sweep->label, reader->error))
        return false;
    for (const char *next = sweep->label; next && *next; next++)
        if ((unsigned char)*next < ' ')
            return REFUSE_AT(reader->error, node_get(node, "label")->place,
                             "a label must be one line, without control characters");
    return !sweep->label || *sweep->label ||
           REFUSE_AT(reader->error, node_get(node, "label")->place, "the label is empty");
}

bool sweep_read(const struct sweep_reader *reader, const struct node *node, int kind,
                struct sweep *sweep)
{
    const char *what = module_kind_name(kind);
    const struct node *name = node->kind == NODE_MAP ? node_get(node, "name") : node;
    if (!name)
        return REFUSE_AT(reader->error, node->place,
                         "the %s has no 'name'; write {name: NAME, key: value}", what);
    if (!node_check_scalar(name, what, reader->error))
        return false;
    *sweep = (struct sweep){.place = name->place, .size = 1};
    sweep->component = registry_require(reader->registry, kind, name->text, reader->error);
    if (!sweep->component) {
        if (strchr(name->text, ':'))
            error_append(reader->error, "; parameters are written {name: NAME, key: value}");
        return fail_at(reader, name->place);
    }
    sweep->blank = variant_start(sweep->component, reader->arena);
    for (size_t i = 0; i < node->count; i++) {
        const struct node *key = node->keys[i];
        if (!text_equal(key->text, "name") && !text_equal(key->text, "label") &&
            !(node->items[i]->kind == NODE_MAP && node->items[i]->count &&
                      !declares(sweep, key->text)
                  ? read_group
                  : read_setting)(reader, key, node->items[i], sweep))
            return false;
    }
    return read_label(reader, node, sweep);
}

bool sweep_expand(const struct sweep_reader *reader, const struct sweep *sweep,
                  struct variants *variants)
{
    for (size_t number = 0; number < sweep->size; number++) {
        size_t origins = variants->count;
        *PUSH(reader->arena, variants->origins, origins) = sweep;
        struct variant *variant = PUSH(reader->arena, variants->items, variants->count);
        *variant = variant_start_like(&sweep->blank, reader->arena);
        variant->place = sweep->place;
        if (sweep->label)
            variant->label = sweep->label;
        size_t rest = number;
        bool moved = false;
        for (size_t s = sweep->setting_count; s-- > 0;) {
            const struct setting *setting = &sweep->settings[s];
            const struct node *value = setting->values->items[rest % setting->values->count];
            rest /= setting->values->count;
            if (!variant_set(variant, setting->parameter, value->text, reader->directory,
                             reader->arena, reader->error))
                return fail_at(reader, value->place);
            moved |= node_is_from_set(value) &&
                     variant_try_working_directory(variant, setting->parameter, reader->directory,
                                                   reader->arena);
        }
        if (!variant_finish(variant, reader->arena, reader->error))
            return fail_at(reader, sweep->place);
        /* What a script imports depends on where it lies. */
        const char *way = moved ? file_relative(reader->arena, reader->directory, ".") : NULL;
        if (way)
            variant->work_key = digest_text(variant->work_key, way);
    }
    return true;
}

/* A value takes the place of {its-name} in the label, or else follows it: "search(effort=2)". With
 * `as_pattern`, swept values are left as their names in braces. */
static const char *label_of(const struct sweep *sweep, const struct variant *variant,
                            bool ambiguous, bool as_pattern, struct arena *arena)
{
    const char *label = variant->label;
    struct buffer suffix = {0};
    for (size_t s = 0; s < sweep->setting_count; s++) {
        const struct setting *setting = &sweep->settings[s];
        const char *name = sweep->blank.names[setting->parameter];
        const char *slot = arena_format(arena, "{%s}", name);
        const char *value =
            as_pattern && setting->swept ? slot : variant->texts[setting->parameter];
        if (strstr(label, slot))
            label = label_pattern_fill(label, name, value, arena);
        else if (setting->swept || ambiguous)
            buffer_format(&suffix, "%s%s=%s", suffix.length ? ", " : "(", name, value);
    }
    if (suffix.length)
        label = arena_format(arena, "%s%s)", label, suffix.bytes);
    buffer_destroy(&suffix);
    return label;
}

static bool is_ambiguous(const struct sweep *sweeps, size_t count, const struct sweep *sweep)
{
    size_t unlabelled = 0;
    for (size_t i = 0; i < count; i++)
        unlabelled += !sweeps[i].label && sweeps[i].component == sweep->component;
    return !sweep->label && unlabelled > 1;
}

bool sweep_read_labelled(const struct sweep_reader *reader, const struct node *node, int kind,
                         struct variants *variants)
{
    const char *what = arena_format(reader->arena, "%ss", module_kind_name(kind));
    const struct node *list = node_as_list(node, what, reader->arena, reader->error);
    if (!list)
        return false;
    struct sweep *sweeps = NEW(reader->arena, struct sweep, list->count);
    for (size_t i = 0, total = 0; i < list->count; i++) {
        if (!sweep_read(reader, list->items[i], kind, &sweeps[i]))
            return false;
        total += sweeps[i].size;
        if (total > MOST_LABELS)
            return REFUSE_AT(reader->error, sweeps[i].place,
                             "more than the limit of %d %s; sweep fewer values", MOST_LABELS, what);
    }
    struct index labels = {0};
    for (size_t i = 0; i < list->count; i++) {
        if (!sweep_expand(reader, &sweeps[i], variants))
            return false;
        const bool ambiguous = is_ambiguous(sweeps, list->count, &sweeps[i]);
        sweeps[i].pattern =
            label_of(&sweeps[i], &variants->items[labels.count], ambiguous, true, reader->arena);
        for (size_t v = labels.count; v < variants->count; v++) {
            struct variant *variant = &variants->items[v];
            variant->label = label_of(&sweeps[i], variant, ambiguous, false, reader->arena);
            if (index_add(&labels, reader->arena, variant->label) < v)
                return REFUSE_AT(reader->error, variant->place,
                                 "'%s' is among the %s twice; remove one, or give it a 'label'",
                                 variant->label, what);
        }
    }
    return true;
}
