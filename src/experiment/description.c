#include "experiment/description.h"

#include "experiment/label_pattern.h"

/* Variants of one entry that are described together. */
struct kin {
    const struct sweep *sweep;
    const struct variant **items;
    size_t count;
    struct arena *arena;
};

static const char *list_values(const struct kin *kin, size_t parameter)
{
    struct index values = {0};
    for (size_t i = 0; i < kin->count; i++)
        index_add(&values, kin->arena, kin->items[i]->texts[parameter]);
    return text_list_with(values.texts, values.count, "or", kin->arena);
}

static bool is_given(const struct kin *kin, size_t parameter)
{
    for (size_t s = 0; kin->sweep && s < kin->sweep->setting_count; s++)
        if (kin->sweep->settings[s].parameter == parameter)
            return true;
    return false;
}

/* What the experiment gives and the phrase lacks; and without a phrase, the defaults that are
 * numbers other than 0 too. */
static const char *list_settings(const struct kin *kin, const char *phrase)
{
    const struct variant *first = kin->items[0];
    const char **settings = NULL;
    size_t count = 0;
    double number;
    for (size_t p = 0; p < first->parameter_count; p++)
        if ((is_given(kin, p) ||
             (!*phrase && text_to_real(first->texts[p], &number) && number != 0)) &&
            !strstr(phrase, arena_format(kin->arena, "{%s}", first->names[p])))
            *PUSH(kin->arena, settings, count) =
                arena_format(kin->arena, "%s = %s", first->names[p], list_values(kin, p));
    return text_list(settings, count, kin->arena);
}

static const char *fill_in(const struct kin *kin, const char *phrase)
{
    const struct variant *first = kin->items[0];
    const char *others = list_settings(kin, phrase);
    struct buffer text = {0};
    while (*phrase) {
        if (text_starts_with(phrase, "{...}")) {
            buffer_format(&text, "%s%s", *others ? ", with " : "", others);
            phrase += strlen("{...}");
            continue;
        }
        const size_t length = strcspn(phrase, "}");
        const size_t parameter = *phrase == '{' && phrase[length]
                                     ? text_find(arena_slice(kin->arena, phrase + 1, length - 1),
                                                 first->names, first->parameter_count)
                                     : NOT_FOUND;
        if (parameter == NOT_FOUND)
            buffer_put_char(&text, *phrase);
        else
            buffer_put(&text, list_values(kin, parameter));
        phrase += parameter == NOT_FOUND ? 1 : length + 1;
    }
    return buffer_finish(&text, kin->arena);
}

const char *description_fill(const struct variant *variant, const char *phrase, struct arena *arena)
{
    return fill_in(&(struct kin){NULL, &variant, 1, arena}, phrase);
}

void description_add(struct descriptions *descriptions, struct description description,
                     struct arena *arena)
{
    const char *key = arena_format(arena, "%s\n%s\n%s\n%s\n%s\n%s", description.role,
                                   description.label, description.name, description.phrase,
                                   description.settings, description.citation);
    const size_t known = descriptions->keys.count;
    if (index_add(&descriptions->keys, arena, key) == known)
        *PUSH(arena, descriptions->items, descriptions->count) = description;
}

void description_add_deeds(struct descriptions *descriptions, const struct variants *heuristics,
                           struct arena *arena)
{
    for (size_t h = 0; h < heuristics->count; h++) {
        const struct variant *heuristic = &heuristics->items[h];
        const char *all = heuristic->component->abi.deeds;
        size_t count = 0;
        const char **deeds = all ? text_split(arena, all, '|', &count) : NULL;
        for (size_t d = 0; d < count; d++)
            description_add(
                descriptions,
                (struct description){"deed", heuristic->label, arena_format(arena, "%zu", d),
                                     description_fill(heuristic, deeds[d], arena), "", ""},
                arena);
    }
}

/* As the tables have it, but without the suffix that lists swept values. */
static const char *label_of(const struct sweep *sweep, const struct variant *variant,
                            struct arena *arena)
{
    const char *label = sweep->pattern;
    if (!label || sweep->size == 1)
        return variant->label;
    for (size_t s = 0; s < sweep->setting_count; s++) {
        const size_t parameter = sweep->settings[s].parameter;
        const char *name = variant->names[parameter];
        label = sweep->label && strstr(sweep->label, arena_format(arena, "{%s}", name))
                    ? label_pattern_fill(label, name, variant->texts[parameter], arena)
                    : label_pattern_drop(label, name, arena);
    }
    return label;
}

void description_add_all(struct descriptions *descriptions, const char *role,
                         const struct variants *variants, const char *const *phrases,
                         struct arena *arena)
{
    bool *done = NEW(arena, bool, variants->count);
    const char **labels = NEW(arena, const char *, variants->count);
    for (size_t v = 0; v < variants->count; v++)
        labels[v] = label_of(variants->origins[v], &variants->items[v], arena);
    for (size_t first = 0; first < variants->count; first++) {
        struct kin kin = {.sweep = variants->origins[first], .arena = arena};
        for (size_t v = first;
             !done[first] && v < variants->count && variants->origins[v] == kin.sweep; v++) {
            if (!text_equal(phrases[v], phrases[first]) || !text_equal(labels[v], labels[first]))
                continue;
            *PUSH(arena, kin.items, kin.count) = &variants->items[v];
            done[v] = v > first;
        }
        if (!kin.count)
            continue;
        const flowlab_component *abi = &kin.sweep->component->abi;
        description_add(descriptions,
                        (struct description){
                            .role = role,
                            .label = labels[first],
                            .name = abi->name,
                            .phrase = fill_in(&kin, phrases[first]),
                            .settings = *phrases[first] ? "" : list_settings(&kin, ""),
                            .citation = abi->citation ? abi->citation : "",
                        },
                        arena);
    }
}
