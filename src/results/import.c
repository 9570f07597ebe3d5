#include "results/import.h"

#include "base/system/file.h"
#include "experiment/reference.h"
#include "experiment/report_section/read.h"
#include "experiment/sweep.h"
#include "results/import_columns.h"
#include "stats/standings.h"

#include <math.h>

enum { MOST_CELLS = 100000000 };

/* An instance in a case. */
struct block_of_values {
    size_t case_number;
    size_t instance; /* within the case */
    size_t unit;
    size_t line;
    double best_known;
};

struct observation {
    size_t block;
    size_t heuristic;
    double value;
    struct place place;
};

struct importer {
    struct results *results;
    struct study *study;
    struct arena *arena;
    struct sheet sheet;
    struct import_columns columns;
    struct index cases; /* by their levels */
    struct index units; /* by their names */
    struct index block_keys;
    struct block_of_values *blocks;
    size_t block_count;
    struct observation *observations;
    size_t observation_count;
    struct buffer key;
    struct error *error;
};

static bool read_name(const struct importer *importer, size_t column, struct index *names,
                      size_t *number)
{
    const struct field *field = &importer->sheet.fields[column];
    *number = index_add_copy(names, importer->arena, field->text);
    return *field->text || REFUSE_AT(importer->error, field->place, "'%s' is missing",
                                     importer->sheet.headings[column]);
}

static bool find_case(struct importer *importer, size_t *number)
{
    struct study *study = importer->study;
    uint32_t *levels = NEW(importer->arena, uint32_t, study->axis_count);
    buffer_truncate(&importer->key, 0);
    for (size_t a = 0; a < study->axis_count; a++) {
        size_t level;
        if (!read_name(importer, importer->columns.axes[a], &study->axes[a].levels, &level))
            return false;
        levels[a] = (uint32_t)level;
        buffer_format(&importer->key, "%zu ", level);
    }
    *number = index_add_copy(&importer->cases, importer->arena, buffer_text(&importer->key));
    if (*number == study->case_count)
        PUSH(importer->arena, study->cases, study->case_count)->levels = levels;
    return true;
}

static bool find_block(struct importer *importer, size_t *number)
{
    size_t case_number;
    size_t unit;
    if (!find_case(importer, &case_number) ||
        !read_name(importer, importer->columns.instance, &importer->units, &unit))
        return false;
    buffer_format(&importer->key, "%zu", unit);
    *number = index_add_copy(&importer->block_keys, importer->arena, importer->key.bytes);
    if (*number == importer->block_count)
        *PUSH(importer->arena, importer->blocks, importer->block_count) =
            (struct block_of_values){case_number, importer->study->cases[case_number].instances++,
                                     unit, importer->sheet.fields[0].place.line, NAN};
    return importer->columns.best_known == NOT_FOUND ||
           sheet_number(&importer->sheet, importer->columns.best_known,
                        &importer->blocks[*number].best_known, importer->error);
}

static bool observe(struct importer *importer, size_t block, size_t heuristic, size_t column)
{
    struct observation *observation =
        PUSH(importer->arena, importer->observations, importer->observation_count);
    *observation = (struct observation){block, heuristic, 0, importer->sheet.fields[column].place};
    return sheet_number(&importer->sheet, column, &observation->value, importer->error);
}

static bool read_rows(struct importer *importer)
{
    const struct import_columns *columns = &importer->columns;
    struct index *heuristics = &importer->study->heuristics.levels;
    while (sheet_next(&importer->sheet, importer->error)) {
        size_t block;
        const struct field *name = &importer->sheet.fields[columns->instance];
        if (sheet_names_summary(name->text)) {
            error_notice("%s:%zu: ignoring the row '%s', which is no instance", name->place.file,
                         name->place.line, name->text);
            continue;
        }
        if (!find_block(importer, &block))
            return false;
        for (size_t v = 0; v < columns->value_count; v++) {
            size_t heuristic = v;
            if (columns->heuristic == NOT_FOUND)
                index_add(heuristics, importer->arena,
                          importer->sheet.headings[columns->values[v]]);
            else if (!read_name(importer, columns->heuristic, heuristics, &heuristic))
                return false;
            if (!observe(importer, block, heuristic, columns->values[v]))
                return false;
        }
        if (heuristics->count > MOST_LABELS ||
            heuristics->count * importer->block_count > MOST_CELLS)
            return REFUSE_AT(importer->error, importer->sheet.fields[0].place,
                             "more than the limit of %d heuristics or %d values", MOST_LABELS,
                             MOST_CELLS);
    }
    return !importer->sheet.broken &&
           (importer->block_count || REFUSE_AT(importer->error, importer->sheet.place,
                                               "the file has a header, but no results"));
}

static const char *describe_block(const struct importer *importer,
                                  const struct block_of_values *block)
{
    const char *levels =
        study_describe_case(importer->study, block->case_number, 0, importer->arena);
    return arena_format(importer->arena, *levels ? "'%s' (%s)" : "'%s'%s",
                        importer->units.texts[block->unit], levels);
}

/* Fills grid[block * heuristics + heuristic]: every pair must be there, and only once. */
static bool pair_up(const struct importer *importer, const struct observation **grid)
{
    const struct index *heuristics = &importer->study->heuristics.levels;
    for (const struct observation *next = importer->observations;
         next < importer->observations + importer->observation_count; next++) {
        const struct observation **slot = &grid[next->block * heuristics->count + next->heuristic];
        if (*slot)
            return REFUSE_AT(importer->error, next->place,
                             "'%s' on the instance %s is repeated, first on line %zu; if these are "
                             "several runs, number them in a column",
                             heuristics->texts[next->heuristic],
                             describe_block(importer, &importer->blocks[next->block]),
                             (*slot)->place.line);
        *slot = next;
    }
    const size_t missing = importer->block_count * heuristics->count - importer->observation_count;
    for (size_t i = 0; missing; i++) {
        const struct block_of_values *block = &importer->blocks[i / heuristics->count];
        if (!grid[i])
            return REFUSE_AT(
                importer->error, ((struct place){importer->sheet.place.file, block->line, 1}),
                "the instance %s has no value for '%s' (%zu missing in all); paired tests need "
                "every pair",
                describe_block(importer, block), heuristics->texts[i % heuristics->count], missing);
    }
    return true;
}

static bool read_settings(const struct importer *importer, const struct node *root,
                          size_t *reference)
{
    struct study *study = importer->study;
    const struct node *node = node_get(root, "reference");
    size_t measure = MEASURE_PERCENT;
    if (importer->columns.best_known != NOT_FOUND)
        study->reference = REFERENCE_VALUES;
    if (!node_read_choice(root, "measure", measure_names, MEASURE_COUNT, &measure,
                          importer->error) ||
        !node_read_text(root, "name", &study->name, importer->error) ||
        (node && !reference_read_word(study, node, reference, importer->arena, importer->error)))
        return false;
    study->measure = (enum measure)measure;
    if (node && study->reference == REFERENCE_LOWER_BOUND)
        return REFUSE_AT(
            importer->error, node->place,
            "results from a file have no lower bound; give it as a column 'best known'");
    return spec_read(&importer->results->spec, node_get(root, "report"), study, SPEC_STRICT,
                     importer->arena, importer->error);
}

static bool compare_blocks(const struct importer *importer, const struct observation *const *grid,
                           size_t reference)
{
    struct study *study = importer->study;
    const size_t heuristics = study->heuristics.levels.count;
    struct standings standings = standings_create(importer->arena, heuristics, study->measure);
    double *quantities = NEW(importer->arena, double, (QUANTITY_COUNT * heuristics));
    double *seconds = NEW(importer->arena, double, heuristics);
    size_t **units = NEW(importer->arena, size_t *, study->case_count);
    for (size_t c = 0; c < study->case_count; c++) {
        units[c] = NEW(importer->arena, size_t, study->cases[c].instances);
        study->cases[c].units = units[c];
    }
    results_prepare(importer->results);
    for (const struct block_of_values *block = importer->blocks;
         block < importer->blocks + importer->block_count; block++) {
        for (size_t h = 0; h < heuristics; h++) {
            standings.values[h][0] = (*grid++)->value;
            seconds[h] = NAN;
        }
        if (study->reference == REFERENCE_BEST)
            standings_refer_to_best(&standings, 1);
        else
            standings.references[0] = study->reference == REFERENCE_VALUES
                                          ? block->best_known
                                          : standings.values[reference][0];
        if (!standings_check(&standings, 1, importer->error)) {
            error_append(importer->error, " in a file given with --spec");
            error_locate(importer->error,
                         (struct place){importer->sheet.place.file, block->line, 1});
            return false;
        }
        standings_compare(&standings, 1);
        standings_quantities(&standings, 0, quantities);
        units[block->case_number][block->instance] = block->unit;
        results_add(importer->results, block->case_number, block->instance, quantities, seconds);
    }
    results_finish(importer->results);
    return true;
}

static bool import_sheet(struct importer *importer, const struct node *root)
{
    struct study *study = importer->study;
    if (!import_columns_read(&importer->sheet, &importer->columns, importer->arena,
                             importer->error))
        return false;
    for (size_t a = 0; a < importer->columns.axis_count; a++)
        PUSH(importer->arena, study->axes, study->axis_count)->name =
            importer->sheet.headings[importer->columns.axes[a]];
    if (!read_rows(importer))
        return false;
    study->unit_count = importer->units.count;
    importer->results->unit_names = importer->units.texts;
    const struct observation **grid = NEW(importer->arena, const struct observation *,
                                          importer->block_count * study->heuristics.levels.count);
    size_t reference = 0;
    return pair_up(importer, grid) && read_settings(importer, root, &reference) &&
           compare_blocks(importer, grid, reference);
}

bool import_parse(struct results *results, const char *text, const char *file,
                  const struct node *root, struct error *error)
{
    struct importer importer = {
        .results = results, .study = &results->run.study, .arena = &results->arena, .error = error};
    *importer.study = (struct study){.name = file_stem(importer.arena, file),
                                     .realizations = 1,
                                     .reference_label = "",
                                     .heuristics.name = "heuristic"};
    results->imported_from = file;
    const bool imported =
        sheet_start(&importer.sheet, text, file, import_columns_header_score, importer.arena)
            ? import_sheet(&importer, root)
            : REFUSE(error,
                     "%s:1:1: found no header such as instance,heuristic,value or "
                     "instance,NAME,NAME,...",
                     file);
    sheet_destroy(&importer.sheet);
    buffer_destroy(&importer.key);
    return imported;
}
