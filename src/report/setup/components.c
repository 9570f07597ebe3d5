#include "report/setup/components.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

/* More would not be read; the store has them all. */
enum { MOST_DESCRIBED = 40 };

struct entries {
    const struct description **items;
    size_t count;
};

static struct entries find_entries(const struct prose *prose, const struct run *run,
                                   const char *role)
{
    struct entries entries = {0};
    for (size_t i = 0; i < run->descriptions.count; i++)
        if (text_equal(run->descriptions.items[i].role, role))
            *PUSH(prose->arena, entries.items, entries.count) = &run->descriptions.items[i];
    return entries;
}

/* One for each label. */
static struct entries find_labelled(const struct prose *prose, const struct run *run,
                                    const char *role)
{
    struct entries entries = find_entries(prose, run, role);
    struct index labels = {0};
    for (size_t i = 0; i < entries.count; i++)
        if (index_find(&labels, entries.items[i]->label) == NOT_FOUND)
            entries.items[index_add(&labels, prose->arena, entries.items[i]->label)] =
                entries.items[i];
    entries.count = labels.count;
    return entries;
}

/* "negative-exponential" is two words, and "model-2" one. */
static const char *in_words(const char *name, struct arena *arena)
{
    char *words = arena_text(arena, name);
    for (char *next = words; (next = strpbrk(next, "-_")); next++)
        *next = islower((unsigned char)next[1]) ? ' ' : *next;
    return words;
}

static bool is_renamed(const struct description *entry)
{
    const size_t length = strlen(entry->name);
    return strncasecmp(entry->label, entry->name, length) != 0 ||
           (entry->label[length] && entry->label[length] != '(');
}

static void put_separator(struct prose *prose, size_t item, size_t count, const char *last)
{
    buffer_put(&prose->text, !item ? "" : item + 1 < count ? ", " : last);
}

/* Neighbours that have one source cite it once, after the last of them. */
static void cite_after(struct prose *prose, struct entries entries, size_t item)
{
    const char *citation = entries.items[item]->citation;
    if (item + 1 == entries.count || !text_equal(entries.items[item + 1]->citation, citation))
        prose_cite(prose, citation);
}

static void explain_heuristic(struct prose *prose, const struct description *entry, bool again)
{
    const bool renamed = is_renamed(entry);
    if (!*entry->phrase && !*entry->settings && !renamed)
        return;
    buffer_format(&prose->text, "%s %s ",
                  again ? "With other settings or instances," : "The heuristic", entry->label);
    if (*entry->phrase)
        buffer_format(&prose->text, "is %s.\n", entry->phrase);
    else if (renamed)
        buffer_format(&prose->text, "is %s%s%s.\n", entry->name, *entry->settings ? " with " : "",
                      entry->settings);
    else
        buffer_format(&prose->text, "has %s.\n", entry->settings);
}

/* "tried simple rules and ran beam search (on 3 of 10 instances)"; or "" if it noted no deed. */
static const char *list_deeds(const struct results *results, struct entries deeds, size_t heuristic,
                              struct arena *arena)
{
    const struct study *study = &results->run.study;
    const struct note_counts *counts = &results->note_counts[heuristic];
    const char **done = NULL;
    size_t count = 0;
    for (size_t i = 0; counts->told && i < deeds.count; i++) {
        const struct description *deed = deeds.items[i];
        const size_t times = counts->deeds[strtoul(deed->name, NULL, 10) % FLOWLAB_MOST_DEEDS];
        if (times && text_equal(deed->label, study->heuristics.levels.texts[heuristic]))
            *PUSH(arena, done, count) = times == counts->told
                                            ? deed->phrase
                                            : arena_format(arena, "%s (in %zu of %zu runs)",
                                                           deed->phrase, times, counts->told);
    }
    return text_list(done, count, arena);
}

/* Those that did the same share a sentence. */
void components_describe_deeds(struct prose *prose, const struct results *results)
{
    const struct index *labels = &results->run.study.heuristics.levels;
    const struct entries deeds = find_entries(prose, &results->run, "deed");
    struct index lists = {0};
    size_t *of_heuristics = NEW(prose->arena, size_t, labels->count);
    for (size_t h = 0; h < labels->count; h++)
        of_heuristics[h] =
            index_add(&lists, prose->arena, list_deeds(results, deeds, h, prose->arena));
    for (size_t list = 0; list < size_min(lists.count, MOST_DESCRIBED); list++) {
        const char **doers = NULL;
        size_t count = 0;
        for (size_t h = 0; *lists.texts[list] && h < labels->count; h++)
            if (of_heuristics[h] == list)
                *PUSH(prose->arena, doers, count) = labels->texts[h];
        if (count)
            buffer_format(&prose->text, "In this experiment, %s %s.\n",
                          text_list(doers, count, prose->arena), lists.texts[list]);
    }
}

size_t components_list(const struct prose *prose, const struct run *run, const char *role,
                       const char ***phrases)
{
    const struct entries entries = find_entries(prose, run, role);
    size_t count = 0;
    *phrases = NULL;
    for (size_t i = 0; i < entries.count; i++)
        if (*entries.items[i]->phrase)
            *PUSH(prose->arena, *phrases, count) = entries.items[i]->phrase;
    return count;
}

void components_describe_heuristics(struct prose *prose, const struct run *run)
{
    const size_t variants = run->study.heuristics.levels.count;
    const struct entries entries = find_entries(prose, run, "heuristic");
    const struct entries labelled = find_labelled(prose, run, "heuristic");
    const size_t listed = size_min(labelled.count, MOST_DESCRIBED);
    if (variants == 1)
        buffer_put(&prose->text, "We run ");
    else if (variants > labelled.count)
        buffer_format(&prose->text,
                      labelled.count > 1 ? "We compare %zu variants of these heuristics: "
                                         : "We compare %zu variants of ",
                      variants);
    else
        buffer_format(&prose->text, "We compare %zu heuristics: ", variants);
    for (size_t i = 0; i < listed; i++) {
        put_separator(prose, i, listed, " and ");
        buffer_put(&prose->text, labelled.items[i]->label);
        cite_after(prose, (struct entries){labelled.items, listed}, i);
    }
    buffer_put(&prose->text, listed < labelled.count ? ", among others.\n" : ".\n");
    struct index explained = {0};
    for (size_t i = 0, known = 0; i < size_min(entries.count, MOST_DESCRIBED);
         i++, known = explained.count)
        explain_heuristic(prose, entries.items[i],
                          index_add(&explained, prose->arena, entries.items[i]->label) < known);
}

/* The phrases of a sweep, each of which may have commas of its own. */
static void describe_alternatives(struct prose *prose, struct entries entries, const char *lead,
                                  const char *unphrased)
{
    entries.count = size_min(entries.count, MOST_DESCRIBED);
    for (size_t i = 0; i < entries.count; i++) {
        const struct description *entry = entries.items[i];
        buffer_put(&prose->text, i ? "; or " : lead);
        if (*entry->phrase)
            buffer_put(&prose->text, entry->phrase);
        else
            buffer_format(&prose->text, "%s%s%s%s", unphrased, in_words(entry->label, prose->arena),
                          *entry->settings ? " with " : "", entry->settings);
        cite_after(prose, entries, i);
    }
    buffer_put(&prose->text, ".\n");
}

void components_describe_objective(struct prose *prose, const struct run *run)
{
    describe_alternatives(prose, find_entries(prose, run, "objective"), "The objective is ",
                          "the ");
    if (!run->study.second_cases)
        return;
    const struct entries aimed = find_entries(prose, run, "for-second");
    const char **labels = NEW(prose->arena, const char *, aimed.count);
    describe_alternatives(prose, find_entries(prose, run, "second"),
                          "The same sequences are also scored by ", "the ");
    for (size_t i = 0; i < aimed.count; i++)
        labels[i] = aimed.items[i]->label;
    if (aimed.count)
        buffer_format(&prose->text, "That second objective is the one given to %s.\n",
                      text_list(labels, aimed.count, prose->arena));
}

void components_describe_generator(struct prose *prose, const struct run *run)
{
    describe_alternatives(prose, find_entries(prose, run, "generator"), "The instances are ",
                          "made by the generator ");
}

void components_name_distributions(struct prose *prose, const struct run *run)
{
    const struct study *study = &run->study;
    const bool several =
        size_max(study->second_cases, study->group_cases - study->second_cases) > 1;
    struct entries entries = find_entries(prose, run, "distribution");
    entries.count = size_min(entries.count, MOST_DESCRIBED);
    buffer_put(&prose->text, several ? "each of these distributions: " : "the ");
    for (size_t i = 0; i < entries.count; i++) {
        const struct description *entry = entries.items[i];
        const bool renamed = is_renamed(entry);
        put_separator(prose, i, entries.count, " and ");
        buffer_put(&prose->text,
                   *entry->phrase ? entry->phrase : in_words(entry->name, prose->arena));
        buffer_put(&prose->text, several ? "" : " distribution");
        buffer_format(&prose->text, "%s%s", *entry->settings ? " with " : "", entry->settings);
        if (renamed || (!run->has_phrases && !text_equal(entry->label, entry->name)))
            buffer_format(&prose->text, " (called %s)", entry->label);
        cite_after(prose, entries, i);
    }
}

void components_cite(struct prose *prose, const struct run *run, const char *role)
{
    const struct entries entries = find_entries(prose, run, role);
    for (size_t i = 0; i < entries.count; i++)
        if (*entries.items[i]->citation)
            prose_cite(prose, entries.items[i]->citation);
}
