#include "experiment/reference/reference.h"

#include "experiment/reference/best_known.h"
#include "experiment/reference/values_file.h"

/* These cannot be labels too. `best-known` is younger, and gives way to one. */
static const enum reference keywords[] = {REFERENCE_BEST, REFERENCE_LOWER_BOUND};

bool reference_read_word(struct study *study, const struct node *node, size_t *heuristic,
                         struct arena *arena, struct error *error)
{
    const struct index *labels = &study->heuristics.levels;
    const size_t count = COUNT(keywords) + labels->count + 1;
    const char **names = NEW(arena, const char *, count);
    for (size_t i = 0; i < COUNT(keywords); i++)
        names[i] = study_references[keywords[i]];
    memcpy(names + COUNT(keywords), labels->texts, labels->count * sizeof *names);
    names[count - 1] = study_references[REFERENCE_BEST_KNOWN];
    const size_t found = node_choose(node, "reference", names, count, error);
    if (found == NOT_FOUND)
        return false;
    if (found < COUNT(keywords) || found == count - 1) {
        study->reference = found < COUNT(keywords) ? keywords[found] : REFERENCE_BEST_KNOWN;
        return index_find(labels, node->text) == NOT_FOUND ||
               REFUSE_AT(error, node->place, "'%s' is also a heuristic's label; give that another",
                         node->text);
    }
    study->reference = REFERENCE_HEURISTIC;
    study->reference_label = names[found];
    *heuristic = found - COUNT(keywords);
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

bool reference_attach_values(struct plan *plan, const struct node *node,
                             const struct sweep_reader *reader)
{
    const enum reference reference = plan->study.reference;
    if (reference != REFERENCE_VALUES && reference != REFERENCE_BEST_KNOWN)
        return true;
    if (!plan->sources[0].name)
        return REFUSE_AT(reader->error, node->place,
                         "best known values need a generator of named instances");
    plan->best_known = NEW(reader->arena, double, plan->group_count);
    return reference == REFERENCE_VALUES
               ? values_file_attach(plan, node, reader->directory, reader->error)
               : best_known_attach(plan, node->place, reader->error);
}
