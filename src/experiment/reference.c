#include "experiment/reference.h"

#include "base/system/file.h"
#include "experiment/best_known.h"
#include "sheet/pages.h"

#include <math.h>

enum { KEYWORDS = REFERENCE_HEURISTIC };

bool reference_read_word(struct study *study, const struct node *node, size_t *heuristic,
                         struct arena *arena, struct error *error)
{
    const struct index *labels = &study->heuristics.levels;
    const char **names = NEW(arena, const char *, KEYWORDS + labels->count);
    memcpy(names, study_references, KEYWORDS * sizeof *names);
    memcpy(names + KEYWORDS, labels->texts, labels->count * sizeof *names);
    const size_t found = node_choose(node, "reference", names, KEYWORDS + labels->count, error);
    if (found == NOT_FOUND)
        return false;
    if (found < KEYWORDS) {
        study->reference = (enum reference)found;
        return index_find(labels, node->text) == NOT_FOUND ||
               REFUSE_AT(error, node->place, "'%s' is also a heuristic's label; give that another",
                         node->text);
    }
    study->reference = REFERENCE_HEURISTIC;
    study->reference_label = names[found];
    *heuristic = found - KEYWORDS;
    return true;
}

static bool read_hindsight(struct plan *plan, const struct node *node,
                           const struct sweep_reader *reader)
{
    if (!sweep_read_labelled(reader, node, FLOWLAB_HEURISTIC, &plan->hindsight))
        return false;
    plan->study.reference = REFERENCE_HINDSIGHT;
    plan->study.reference_label = plan->hindsight.items[0].label;
    return plan->hindsight.count == 1 ||
           REFUSE_AT(reader->error, node->place, "'hindsight' takes one heuristic, without lists");
}

bool reference_read(struct plan *plan, const struct node *node, const struct sweep_reader *reader)
{
    static const char *const keys[] = {"values", "column", "hindsight"};
    plan->study.reference_label = "";
    if (!node)
        return true;
    if (node->kind != NODE_MAP)
        return reference_read_word(&plan->study, node, &plan->reference_heuristic, reader->arena,
                                   reader->error);
    if (!node_check_keys(node, "'reference'", keys, COUNT(keys), reader->error))
        return false;
    if (node->count == 1 && node_get(node, "hindsight"))
        return read_hindsight(plan, node_get(node, "hindsight"), reader);
    if (!node_get(node, "values") || node_get(node, "hindsight"))
        return REFUSE_AT(
            reader->error, node->place,
            "write 'reference: {values: FILE.csv}' or 'reference: {hindsight: HEURISTIC}'");
    plan->study.reference = REFERENCE_VALUES;
    return node_read_text(node, "values", &plan->study.reference_label, reader->error);
}

static bool load_values(const struct plan *plan, const struct node *node,
                        const struct sweep_reader *reader, struct best_known *known)
{
    const char *path = file_join(reader->arena, reader->directory, plan->study.reference_label);
    const char *column = NULL;
    const struct input input = {.purpose = FOR_RESULTS,
                                .in_yaml = true,
                                .encoding = plan->input.encoding,
                                .decimal = plan->input.decimal};
    struct account account = {.arena = reader->arena};
    struct pages pages;
    if (!node_read_text(node, "column", &column, reader->error))
        return false;
    if (!pages_load(path, &input, &pages, &account, reader->error)) {
        error_locate(reader->error, node_get(node, "values")->place);
        return false;
    }
    account_tell(&account, pages.items->file, NULL);
    return best_known_parse(pages.items, &input, column,
                            plan->objectives.items[0].component->abi.name, known, reader->arena,
                            reader->error);
}

bool reference_attach_values(struct plan *plan, const struct node *node,
                             const struct sweep_reader *reader)
{
    struct best_known known;
    if (plan->study.reference != REFERENCE_VALUES)
        return true;
    if (!plan->sources[0].name)
        return REFUSE_AT(reader->error, node->place,
                         "best known values need a generator of named instances");
    if (!load_values(plan, node, reader, &known))
        return false;
    for (struct source *source = plan->sources; source < plan->sources + plan->source_count;
         source++) {
        const size_t row = text_find(source->name, known.names.texts, known.names.count);
        source->best_known = row == NOT_FOUND ? NAN : known.values[row];
        if (isnan(source->best_known))
            return REFUSE_AT(reader->error, node->place, "%s has no value for the instance '%s'",
                             plan->study.reference_label, source->name);
    }
    return true;
}
