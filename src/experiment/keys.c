#include "experiment/keys.h"

/* Raise this with any change to the host that alters a stored number, so that none is reused. */
enum { ARITHMETIC_VERSION = 3 };

static struct digest stream(const struct plan *plan, const struct source *source,
                            const char *purpose)
{
    const struct digest key = digest_number(source->generator->stream_key, plan->study.seed);
    return digest_text(key, purpose);
}

static struct digest named_stream(const struct plan *plan, const struct source *source,
                                  const char *purpose)
{
    return digest_text(stream(plan, source, purpose), source->name ? source->name : "");
}

struct digest keys_generator_stream(const struct plan *plan, const struct source *source)
{
    return digest_number(stream(plan, source, "generate"), source->member);
}

struct digest keys_heuristic_stream(const struct plan *plan, const struct source *source,
                                    const struct variant *heuristic)
{
    return digest_join(named_stream(plan, source, "sequence"), heuristic->stream_key);
}

struct digest keys_realization_stream(const struct plan *plan, const struct source *source)
{
    return named_stream(plan, source, "realize");
}

static struct digest group_key(const struct plan *plan, size_t number, const char *purpose)
{
    const struct group group = plan_group(plan, number);
    const struct source *source = group.source;
    struct digest key = digest_number(named_stream(plan, source, purpose), ARITHMETIC_VERSION);
    key = digest_join(key, source->name ? source->content : source->generator->work_key);
    if (!source->name && !digest_equal(plan->input_key, (struct digest){0}))
        key = digest_join(key, plan->input_key);
    if (time_limit_is_set(group.limit))
        key = digest_bytes(key, &group.limit, sizeof group.limit);
    return digest_join(key, group.objective->work_key);
}

size_t keys_slot_count(const struct plan *plan)
{
    return plan->heuristics.count + plan->hindsight.count * plan->distributions.count;
}

struct digest keys_sequence(const struct plan *plan, size_t group, size_t slot)
{
    struct digest key = group_key(plan, group, "stored sequence");
    if (plan_aim(plan, slot))
        key = digest_join(digest_text(key, "second"), plan->second.items->work_key);
    if (slot < plan->heuristics.count)
        return digest_join(key, plan->heuristics.items[slot].work_key);
    key = digest_join(key, plan->hindsight.items[0].work_key);
    key = digest_join(key, plan->distributions.items[slot - plan->heuristics.count].work_key);
    return digest_number(key, plan->study.realizations);
}

static struct digest add_variants(struct digest key, const struct variants *variants)
{
    key = digest_number(key, variants->count);
    for (size_t i = 0; i < variants->count; i++)
        key = digest_join(key, variants->items[i].work_key);
    return key;
}

struct digest keys_block(const struct plan *plan, size_t group)
{
    const struct study *study = &plan->study;
    struct digest key = group_key(plan, group, "stored block");
    key = add_variants(key, &plan->heuristics);
    key = add_variants(key, &plan->distributions);
    key = add_variants(key, &plan->hindsight);
    if (plan->second.count)
        key = digest_number(add_variants(key, &plan->second), plan->first_for_second);
    key = digest_number(key, study->realizations);
    key = digest_text(key, measure_names[study->measure]);
    key = digest_text(key, study_references[study->reference]);
    key = digest_number(key, plan->reference_heuristic);
    key = digest_text(key, text_exact(plan->best_known ? plan->best_known[group] : 0).text);
    return plan_keeps_details(plan) ? digest_text(key, "with details") : key;
}
