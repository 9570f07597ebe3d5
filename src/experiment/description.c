#include "experiment/description.h"

#include "base/index.h"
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
    for (size_t s = 0; s < kin->sweep->setting_count; s++)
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

static const char *label_of(const struct kin *kin)
{
    const struct sweep *sweep = kin->sweep;
    const char *label = sweep->pattern;
    if (!label || sweep->size == 1)
        return kin->items[0]->label;
    for (size_t s = 0; s < sweep->setting_count; s++)
        label =
            label_pattern_drop(label, sweep->blank.names[sweep->settings[s].parameter], kin->arena);
    return label;
}

void description_add_all(struct descriptions *descriptions, const char *role,
                         const struct variants *variants, const char *const *phrases,
                         struct arena *arena)
{
    bool *done = NEW(arena, bool, variants->count);
    for (size_t first = 0; first < variants->count; first++) {
        struct kin kin = {.sweep = variants->origins[first], .arena = arena};
        for (size_t v = first;
             !done[first] && v < variants->count && variants->origins[v] == kin.sweep; v++) {
            if (!text_equal(phrases[v], phrases[first]))
                continue;
            *PUSH(arena, kin.items, kin.count) = &variants->items[v];
            done[v] = v > first;
        }
        if (!kin.count)
            continue;
        const flowlab_component *abi = &kin.sweep->component->abi;
        *PUSH(arena, descriptions->items, descriptions->count) = (struct description){
            .role = role,
            .label = label_of(&kin),
            .name = abi->name,
            .phrase = fill_in(&kin, phrases[first]),
            .settings = *phrases[first] ? "" : list_settings(&kin, ""),
            .citation = abi->citation ? abi->citation : "",
        };
    }
}
