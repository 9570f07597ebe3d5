#include "experiment/reference/value_columns.h"

#include "base/caveat.h"

#include <ctype.h>

struct chooser {
    struct plan *plan;
    struct value_headings headings;
    const char **keys; /* the headings, squeezed */
    const char *name;  /* the objective's, likewise */
    struct arena *arena;
    struct error *error;
};

/* Only its letters and digits, in lower case. */
static const char *squeezed(const char *text, struct arena *arena)
{
    struct buffer out = {0};
    for (; *text; text++)
        if (isalnum((unsigned char)*text))
            buffer_put_char(&out, (char)tolower((unsigned char)*text));
    return buffer_finish(&out, arena);
}

/* What a heading has beside the objective's name and "best known": "nowait" in "Best no-wait
 * makespan". NULL if it lacks the name. */
static const char *qualifier_of(const struct chooser *chooser, size_t column)
{
    const char *key = chooser->keys[column];
    key += text_starts_with(key, "best") ? strlen("best") : 0;
    key += text_starts_with(key, "known") ? strlen("known") : 0;
    const char *name = strstr(key, chooser->name);
    return name ? arena_format(chooser->arena, "%.*s%s", (int)(name - key), key,
                               name + strlen(chooser->name))
                : NULL;
}

/* The column whose qualifier is in the objective's own phrase, as "blocking" is in "the makespan in
 * a blocking flowshop". */
static size_t find_qualified(const struct chooser *chooser, size_t variant)
{
    enum { SHORTEST = 4 };
    const struct plan *plan = chooser->plan;
    const char *phrase =
        squeezed(description_fill(&plan->objectives.items[variant],
                                  plan->objective_phrases[variant], chooser->arena),
                 chooser->arena);
    for (size_t column = 0; column < chooser->headings.count; column++) {
        const char *qualifier = qualifier_of(chooser, column);
        qualifier = qualifier ? qualifier : chooser->keys[column];
        if (strlen(qualifier) >= SHORTEST && strstr(phrase, qualifier) &&
            !strstr("flowshop", qualifier))
            return column;
    }
    return NOT_FOUND;
}

/* The one that is named for the objective or for values in general, or else the only one. */
static size_t find_usual(const struct chooser *chooser)
{
    const char *const wanted[] = {arena_format(chooser->arena, "best%s", chooser->name),
                                  chooser->name, "bestknown", "best", "value"};
    size_t found = NOT_FOUND;
    size_t only = NOT_FOUND;
    size_t count = 0;
    for (size_t w = 0; found == NOT_FOUND && w < COUNT(wanted); w++)
        found = text_find(wanted[w], chooser->keys, chooser->headings.count);
    for (size_t column = 0; column < chooser->headings.count; column++)
        if (*chooser->headings.texts[column] && !count++)
            only = column;
    return found == NOT_FOUND && count == 1 ? only : found;
}

static bool has_defaults(const struct chooser *chooser, const struct variant *objective)
{
    struct variant bare = variant_start(objective->component, chooser->arena);
    struct error unused;
    return !variant_finish(&bare, chooser->arena, &unused) ||
           digest_equal(bare.stream_key, objective->stream_key);
}

/* Whether the file has the objective's values for several shops. */
static bool tells_shops_apart(const struct chooser *chooser)
{
    size_t count = 0;
    for (size_t column = 0; column < chooser->headings.count; column++)
        count += qualifier_of(chooser, column) != NULL;
    return count > 1;
}

static bool names_other_objective(const struct chooser *chooser, size_t column)
{
    const struct registry *registry = &chooser->plan->registry;
    for (size_t i = 0; !qualifier_of(chooser, column) && i < registry->component_count; i++) {
        const flowlab_component *abi = &registry->components[i]->abi;
        if (abi->kind == FLOWLAB_OBJECTIVE &&
            strstr(chooser->keys[column], squeezed(abi->name, chooser->arena)))
            return true;
    }
    return false;
}

/* The values that the experiment gives to the objective; or only those that it sweeps, bare. */
static const char *list_settings(const struct chooser *chooser, size_t variant, bool as_level)
{
    const struct sweep *sweep = chooser->plan->objectives.origins[variant];
    const struct variant *objective = &chooser->plan->objectives.items[variant];
    struct buffer text = {0};
    for (const struct setting *setting = sweep->settings;
         setting < sweep->settings + sweep->setting_count; setting++)
        if (!as_level || setting->swept || sweep->size == 1)
            buffer_format(&text, "%s%s%s%s", text.length ? ", " : "",
                          as_level ? "" : objective->names[setting->parameter],
                          as_level ? "" : " = ", objective->texts[setting->parameter]);
    return buffer_finish(&text, chooser->arena);
}

static const char *describe(const struct chooser *chooser, size_t variant)
{
    const char *settings = list_settings(chooser, variant, false);
    return arena_format(chooser->arena, "%s%s%s",
                        chooser->plan->objectives.items[variant].component->abi.name,
                        *settings ? " with " : "", settings);
}

static bool refuse_heading(const struct chooser *chooser, const char *heading, const char *wrong)
{
    const char **texts = NULL;
    size_t count = 0;
    for (size_t column = 0; column < chooser->headings.count; column++)
        if (*chooser->headings.texts[column])
            *PUSH(chooser->arena, texts, count) = chooser->headings.texts[column];
    error_set(chooser->error, STATUS_BAD_INPUT,
              "no column is named '%s'; say which to use with 'column'", heading);
    error_suggest(chooser->error, wrong, texts, count);
    error_locate(chooser->error, chooser->headings.place);
    return false;
}

static bool take_told(const struct chooser *chooser, const struct node *told, size_t *column)
{
    if (!node_check_scalar(told, "column", chooser->error))
        return false;
    *column = text_find(told->text, chooser->headings.texts, chooser->headings.count);
    return *column != NOT_FOUND || refuse_heading(chooser, told->text, told->text);
}

static bool take_from_map(const struct chooser *chooser, const struct node *map, size_t variant,
                          size_t *column)
{
    const char *level = list_settings(chooser, variant, true);
    if (!node_get(map, level))
        return REFUSE_AT(chooser->error, map->place, "'column' has no key '%s', for %s", level,
                         describe(chooser, variant));
    return take_told(chooser, node_get(map, level), column);
}

static bool refuse_shop(const struct chooser *chooser, size_t variant, size_t column)
{
    const bool swept = chooser->plan->objectives.count > 1;
    return REFUSE_AT(
        chooser->error, chooser->headings.place,
        "no column is named for %s, and '%s' may be for another shop; say which to use "
        "with 'column: %s%s%s'",
        describe(chooser, variant), chooser->headings.texts[column], swept ? "{" : "",
        swept ? list_settings(chooser, variant, true) : "", swept ? ": HEADING, ...}" : "HEADING");
}

static bool choose(const struct chooser *chooser, const struct node *told, size_t variant,
                   size_t *column)
{
    const struct plan *plan = chooser->plan;
    const struct variant *objective = &plan->objectives.items[variant];
    if (told && told->kind == NODE_MAP)
        return take_from_map(chooser, told, variant, column);
    const bool plain = has_defaults(chooser, objective);
    const size_t qualified = plain ? NOT_FOUND : find_qualified(chooser, variant);
    *column = qualified == NOT_FOUND ? find_usual(chooser) : qualified;
    if (told && !take_told(chooser, told, column))
        return false;
    if (*column == NOT_FOUND)
        return refuse_heading(chooser, objective->component->abi.name, "");
    const char *qualifier = qualifier_of(chooser, *column);
    const bool other_shop = plain ? qualifier && *qualifier : *column != qualified;
    if (other_shop && !told && (plan->objectives.count > 1 || tells_shops_apart(chooser)))
        return refuse_shop(chooser, variant, *column);
    if (other_shop || names_other_objective(chooser, *column))
        caveat_tell("The column '%s' of %s is taken as the best known values for %s, although its "
                    "heading does not say so.",
                    chooser->headings.texts[*column], plan->study.reference_label,
                    describe(chooser, variant));
    return true;
}

bool value_columns_choose(struct plan *plan, struct value_headings headings,
                          const struct node *told, size_t *columns, struct error *error)
{
    struct arena *arena = &plan->arena;
    const struct chooser chooser = {plan,
                                    headings,
                                    NEW(arena, const char *, headings.count),
                                    squeezed(plan->objectives.items->component->abi.name, arena),
                                    arena,
                                    error};
    for (size_t column = 0; column < headings.count; column++)
        chooser.keys[column] = squeezed(headings.texts[column], arena);
    for (size_t variant = 0; variant < plan->objectives.count; variant++)
        if (!choose(&chooser, told, variant, &columns[variant]))
            return false;
    return true;
}
