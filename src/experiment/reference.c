#include "experiment/reference.h"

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
    static const char *const keys[] = {"hindsight"};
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
    return REFUSE_AT(reader->error, node->place, "write 'reference: {hindsight: HEURISTIC}'");
}
