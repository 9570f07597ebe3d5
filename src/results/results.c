#include "results/results.h"

#include "stats/sample.h"
#include "stats/standings.h"
#include "store/record.h"

#include <math.h>

static bool needs_sample(const struct results *results, enum quantity quantity)
{
    const struct spec *spec = &results->spec;
    if (quantity == QUANTITY_ERROR || spec->instances || results->imported_from ||
        (quantity == QUANTITY_OBJECTIVE && results_tests_need_values(results)))
        return true;
    for (size_t e = 0; quantity == QUANTITY_OBJECTIVE && e < spec->exhibit_count; e++)
        if (spec->exhibits[e].type == EXHIBIT_PROFILE ||
            spec_shows(&spec->exhibits[e], STATISTIC_OBJECTIVE))
            return true;
    return false;
}

void results_prepare(struct results *results)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    results->outcomes = NEW(&results->arena, struct outcome, study->case_count * heuristics);
    results->note_counts = NEW(&results->arena, struct note_counts, heuristics + 1);
    for (enum quantity q = 0; q < QUANTITY_COUNT; q++) {
        if (!needs_sample(results, q))
            continue;
        results->samples[q] = NEW(&results->arena, double *, study->case_count);
        for (size_t c = 0; c < study->case_count; c++)
            results->samples[q][c] =
                NEW_VECTOR(&results->arena, double, (study->cases[c].instances * heuristics));
    }
}

void results_add(struct results *results, size_t case_number, size_t instance,
                 const double *quantities, const double *seconds)
{
    const size_t heuristics = results_heuristics(results);
    for (size_t h = 0; h < heuristics; h++) {
        double *sums = results->outcomes[case_number * heuristics + h].statistics;
        for (size_t q = 0; q < QUANTITY_COUNT; q++)
            sums[q] += quantities[q * heuristics + h];
        sums[STATISTIC_TIME] += seconds[h];
        sums[STATISTIC_FAILURES] += isnan(quantities[QUANTITY_OBJECTIVE * heuristics + h]) ? 1 : 0;
    }
    const size_t instances = results->run.study.cases[case_number].instances;
    for (size_t q = 0; q < QUANTITY_COUNT; q++) {
        double *sample = results->samples[q] ? results->samples[q][case_number] + instance : NULL;
        for (size_t h = 0; sample && h < heuristics; h++)
            sample[h * instances] = quantities[q * heuristics + h];
    }
}

void results_finish(struct results *results)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    for (size_t c = 0; c < study->case_count; c++) {
        const size_t instances = study->cases[c].instances;
        for (size_t h = 0; h < heuristics; h++) {
            double *statistics = results->outcomes[c * heuristics + h].statistics;
            for (size_t q = 0; q < QUANTITY_COUNT; q++)
                statistics[q] /= (double)instances;
            statistics[STATISTIC_TIME] /= (double)instances;
            const struct moments error =
                sample_moments(results_sample(results, QUANTITY_ERROR, c, h), instances);
            statistics[STATISTIC_BETWEEN] = error.deviation;
            statistics[STATISTIC_CI95] = error.ci95;
        }
    }
}

struct group_reader {
    struct results *results;
    size_t distributions;
    size_t group;
    size_t next;     /* instance */
    double *records; /* aligned copies, for so many instances: */
    size_t room;
    struct standings standings;
    double *quantities;
};

static void count_notes(struct note_counts *note_counts, const double *notes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const unsigned bits = (unsigned)notes[i];
        note_counts[i].proven += (bits & FLOWLAB_PROVEN_OPTIMAL) != 0;
        note_counts[i].out_of_budget += (bits & FLOWLAB_OUT_OF_BUDGET) != 0;
        note_counts[i].unrepeatable += (bits & FLOWLAB_UNREPEATABLE) != 0;
        note_counts[i].failed += (bits & RECORD_FAILED) != 0;
    }
}

/* Adds `count` records to the case of a distribution. Those of one realization have only their
 * values, and are compared here, side by side. */
static void add_records(struct group_reader *reader, size_t count, size_t distribution)
{
    const struct study *study = &reader->results->run.study;
    const size_t length = record_length(study);
    const double *parts = reader->records + record_part_at(study, distribution);
    struct standings *standings = &reader->standings;
    const bool single = study->realizations == 1;
    if (single) {
        for (size_t h = 0; h <= standings->heuristics; h++)
            for (size_t i = 0; i < count; i++)
                standings->values[h][i] = parts[i * length + h];
        standings_compare(standings, count);
    }
    for (size_t i = 0; i < count; i++) {
        if (single)
            standings_quantities(standings, i, reader->quantities);
        results_add(reader->results, reader->group * reader->distributions + distribution,
                    reader->next + i, single ? reader->quantities : parts + i * length,
                    reader->records + i * length);
    }
}

/* A block may reach past the run's last instance. One that does not fit leaves a gap. */
static void take_block(void *owner, const struct block *block)
{
    struct group_reader *reader = owner;
    struct results *results = reader->results;
    const struct study *study = &results->run.study;
    const size_t length = record_length(study);
    const size_t bytes = length * sizeof(double);
    if (block->first != reader->next || block->bytes != block->count * bytes)
        return;
    const size_t end = size_min(block->first + block->count, study->instances);
    while (reader->next < end) {
        const size_t count = size_min(reader->room, end - reader->next);
        memcpy(reader->records, block->records + (reader->next - block->first) * bytes,
               count * bytes);
        for (size_t i = 0; i < count; i++)
            count_notes(results->note_counts, reader->records + i * length + record_notes_at(study),
                        results_heuristics(results) + 1);
        for (size_t d = 0; d < reader->distributions; d++)
            add_records(reader, count, d);
        reader->next += count;
    }
}

bool results_read(struct results *results, struct store *store, struct error *error)
{
    const struct study *study = &results->run.study;
    struct group_reader reader = {.results = results, .distributions = study->axes[0].levels.count};
    reader.room = study->realizations == 1 ? size_min(STANDINGS_WIDTH, study->instances) : 1;
    reader.records = arena_new(&results->arena, reader.room, record_length(study) * sizeof(double));
    reader.standings =
        standings_create(&results->arena, results_heuristics(results), study->measure);
    reader.quantities =
        NEW(&results->arena, double, (QUANTITY_COUNT * results_heuristics(results)));
    results_prepare(results);
    for (; reader.group < study->case_count / reader.distributions; reader.group++) {
        reader.next = 0;
        store_read_blocks(store, results->run.id, reader.group, take_block, &reader);
        if (!store_check(store, error))
            return false;
        if (reader.next < study->instances)
            return REFUSE(error, "the store is damaged: it lacks instance %zu of case %zu",
                          reader.next + 1, reader.group + 1);
    }
    results_finish(results);
    return true;
}

void results_destroy(struct results *results)
{
    arena_destroy(&results->arena);
}
