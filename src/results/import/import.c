#include "results/import/import.h"

#include "experiment/reference/reference.h"
#include "experiment/report_section/read.h"
#include "results/import/sense.h"
#include "results/import/summary.h"
#include "sheet/guess/guess.h"
#include "sheet/preview.h"
#include "stats/standings.h"

struct importer {
    struct results *results;
    struct study *study;
    struct arena *arena;
    struct sheet sheet;
    struct import_columns columns;
    struct import_values values;
    size_t reference; /* under REFERENCE_HEURISTIC */
    struct error *error;
};

static void add_axis(const struct importer *importer, const char *name, struct levels levels,
                     const size_t *case_rows)
{
    struct study *study = importer->study;
    struct axis *axis = PUSH(importer->arena, study->axes, study->axis_count);
    axis->name = arena_text(importer->arena, name);
    for (size_t level = 0; level < levels.count; level++)
        index_add(&axis->levels, importer->arena,
                  levels.texts ? arena_text(importer->arena, levels.texts[level])
                               : arena_format(importer->arena, "%zu", level + 1));
    for (size_t c = 0; c < study->case_count; c++)
        study->cases[c].levels[study->axis_count - 1] = levels.of[case_rows[c]];
}

static void name_units(struct importer *importer)
{
    struct sheet *sheet = &importer->sheet;
    const struct levels units = importer->values.units;
    const size_t *rows = levels_first_rows(units, &sheet->arena);
    const char **names = NEW(importer->arena, const char *, units.count);
    for (size_t unit = 0; unit < units.count; unit++)
        names[unit] = importer->columns.names
                          ? arena_text(importer->arena,
                                       sheet_level(sheet, rows[unit], importer->columns.names))
                          : arena_format(importer->arena, "%zu", unit + 1);
    importer->study->unit_count = units.count;
    importer->results->unit_names = names;
}

/* Cases that differ only in their run pose one problem, if the user says that the runs had the same
 * times. A file cannot tell. */
static void find_problems(struct study *study, bool same_times, struct arena *arena)
{
    struct index settings = {0};
    size_t *firsts = NEW(arena, size_t, study->case_count);
    for (size_t c = 0; c < study->case_count; c++) {
        struct buffer setting = {0};
        for (size_t a = 0; a < study->axis_count; a++)
            if (!study->axes[a].of_runs)
                buffer_format(&setting, "%u ", study->cases[c].levels[a]);
        const size_t known = settings.count;
        const size_t number = index_add(&settings, arena, buffer_finish(&setting, arena));
        if (number == known)
            firsts[number] = c;
        study->cases[c].problem = firsts[number];
        study->cases[c].certain = same_times;
    }
}

static void lay_out_study(struct importer *importer)
{
    struct study *study = importer->study;
    const struct import_values *values = &importer->values;
    const struct import_columns *columns = &importer->columns;
    const size_t *case_rows = levels_first_rows(values->cases, &importer->sheet.arena);
    study->case_count = values->cases.count;
    study->cases = NEW(importer->arena, struct study_case, study->case_count);
    for (size_t c = 0; c < study->case_count; c++)
        study->cases[c].levels = NEW(importer->arena, uint32_t, columns->axis_count + 1);
    for (size_t block = 0; block < values->blocks.count; block++)
        study->cases[values->cases.of[values->first_rows[block]]].instances++;
    for (size_t a = 0; a < columns->axis_count; a++)
        add_axis(importer, import_columns_axis_name(columns->axes[a]),
                 sheet_levels(&importer->sheet, columns->axes[a]), case_rows);
    if (values->runs.of)
        add_axis(importer, "run", values->runs, case_rows);
    for (size_t a = 0; a < study->axis_count; a++)
        study->axes[a].of_runs = a == columns->axis_count || columns->axes[a]->role == ROLE_RUN;
    for (size_t h = 0; h < values->heuristics; h++)
        index_add_copy(&study->heuristics.levels, importer->arena, values->labels[h]);
    study->maximize = importer->sheet.input->maximize;
    study->given_times = values->seconds != NULL;
    name_units(importer);
    find_problems(study, importer->sheet.input->best_of_runs, importer->arena);
    study_settle(study, true, importer->arena);
}

/* As the user says; or every heading says "RPD" or "gap", and nothing else is asked for. */
static bool are_deviations(const struct importer *importer, const struct node *root)
{
    const struct import_columns *columns = &importer->columns;
    bool worded =
        !importer->study->maximize && !node_get(root, "measure") && !node_get(root, "reference");
    for (size_t v = 0; v < columns->value_count; v++)
        worded = worded && columns->values[v].value->words.any & WORD_GAP;
    return worded || importer->sheet.input->deviations;
}

static bool read_reference(struct importer *importer, const struct node *root)
{
    struct study *study = importer->study;
    const struct node *node = node_get(root, "reference");
    const struct column *column = importer->columns.reference;
    const bool bound = column && column->words.any & (study->maximize ? WORD_UPPER : WORD_LOWER);
    if (are_deviations(importer, root)) {
        study->reference = REFERENCE_NONE;
        return (!node && !study->maximize && study->measure != MEASURE_RDI) ||
               REFUSE(importer->error,
                      "deviations are errors already, so they take no reference, no "
                      "'measure: rdi' and no maximizing");
    }
    if (column)
        study->reference = bound ? REFERENCE_LOWER_BOUND : REFERENCE_VALUES;
    if (node &&
        !reference_read_word(study, node, &importer->reference, importer->arena, importer->error))
        return false;
    if (node && study->reference == REFERENCE_BEST_KNOWN)
        return REFUSE_AT(importer->error, node->place,
                         "'best-known' needs the instances, and a file of results has only their "
                         "names; give it a column of best known values");
    return !node || study->reference != REFERENCE_LOWER_BOUND || bound ||
           REFUSE_AT(importer->error, node->place, "name the column of lower bounds with %s",
                     input_advise_role(importer->sheet.input, "column", "reference", "HEADING",
                                       importer->arena));
}

static bool check_best_of_runs(const struct importer *importer)
{
    const struct study *study = importer->study;
    if (!importer->sheet.input->best_of_runs ||
        (study->pools_runs &&
         (study->reference == REFERENCE_BEST || study->measure == MEASURE_RDI)))
        return true;
    return REFUSE(importer->error, "%s: %s would change nothing, since %s",
                  importer->results->imported_from,
                  input_advise(importer->sheet.input, "best-of-runs", NULL, importer->arena),
                  study->pools_runs ? "the reference is not the best heuristic"
                                    : "each instance has one run");
}

static bool read_settings(struct importer *importer, const struct node *root)
{
    struct study *study = importer->study;
    size_t measure = MEASURE_PERCENT;
    if (!node_read_choice(root, "measure", measure_names, MEASURE_COUNT, &measure,
                          importer->error) ||
        !node_read_text(root, "name", &study->name, importer->error))
        return false;
    study->measure = (enum measure)measure;
    return read_reference(importer, root) && check_best_of_runs(importer) &&
           spec_read(&importer->results->spec, node_get(root, "report"), study, SPEC_STRICT,
                     importer->arena, importer->error);
}

/* The value that allows no percentage may well be of a row or a column that holds no results. */
static void explain_zero(struct importer *importer, size_t block, const struct standings *standings)
{
    struct sheet *sheet = &importer->sheet;
    const struct import_columns *columns = &importer->columns;
    const size_t row = importer->values.first_rows[block];
    size_t best = 0;
    for (size_t h = 0; h < importer->values.heuristics; h++)
        best = standings->values[h][0] < standings->values[best][0] ? h : best;
    error_append(importer->error,
                 " in a file given with --spec; or if the values are deviations already, say %s",
                 input_advise(sheet->input, "deviations", NULL, importer->arena));
    if (importer->study->reference == REFERENCE_BEST && !columns->heuristic)
        error_append(importer->error, ". That value is of '%s'; if that is no heuristic, say %s",
                     importer->values.labels[best],
                     sheet_advise(sheet, "ignore", columns->values[best].value));
    if (columns->names)
        error_append(importer->error, ". If this row is no instance, say %s",
                     input_advise_role(sheet->input, "row", "ignore",
                                       sheet_level(sheet, row, columns->names), &sheet->arena));
    error_append(importer->error, ".\nThe columns were taken as follows.\n%s",
                 preview_list_roles(sheet));
    error_locate(importer->error, sheet_place(sheet, row, sheet->columns));
}

/* What is maximized is compared as its negative, and then turned back. */
static bool compare_block(struct importer *importer, size_t block, struct standings *standings,
                          double *quantities)
{
    const struct study *study = importer->study;
    const struct import_values *values = &importer->values;
    const double sign = study->maximize ? -1 : 1;
    double *reference = &standings->references[0];
    for (size_t h = 0; h < values->heuristics; h++)
        standings->values[h][0] = sign * values->values[block * values->heuristics + h];
    if (study->reference == REFERENCE_BEST)
        standings_refer_to_best(standings, 1);
    else if (study->reference == REFERENCE_HEURISTIC)
        *reference = standings->values[importer->reference][0];
    else
        *reference = study->reference == REFERENCE_NONE ? 0 : sign * values->references[block];
    standings_compare(standings, 1);
    standings_quantities(standings, 0, quantities);
    for (size_t h = 0; study->maximize && h < values->heuristics; h++) {
        quantities[QUANTITY_OBJECTIVE * values->heuristics + h] *= -1;
        if (study->measure == MEASURE_PERCENT)
            quantities[QUANTITY_ERROR * values->heuristics + h] =
                0 - quantities[QUANTITY_ERROR * values->heuristics + h];
    }
    *reference = sign * *reference + 0.0;
    if (standings_check(standings, 1, importer->error))
        return true;
    explain_zero(importer, block, standings);
    return false;
}

static bool compare_blocks(struct importer *importer)
{
    struct study *study = importer->study;
    const struct import_values *values = &importer->values;
    const size_t heuristics = values->heuristics;
    struct standings standings =
        standings_create(importer->arena, heuristics,
                         study->reference == REFERENCE_NONE ? MEASURE_ABSOLUTE : study->measure);
    double *quantities = NEW(importer->arena, double, (QUANTITY_COUNT * heuristics));
    double *no_seconds = NEW(importer->arena, double, heuristics);
    size_t **units = NEW(importer->arena, size_t *, study->case_count);
    size_t *added = NEW(importer->arena, size_t, study->case_count);
    for (size_t c = 0; c < study->case_count; c++)
        study->cases[c].units = units[c] = NEW(importer->arena, size_t, study->cases[c].instances);
    for (size_t h = 0; h < heuristics; h++)
        no_seconds[h] = NAN;
    results_prepare(importer->results);
    for (size_t block = 0; block < values->blocks.count; block++) {
        const size_t row = values->first_rows[block];
        const size_t c = values->cases.of[row];
        if (!compare_block(importer, block, &standings, quantities))
            return false;
        units[c][added[c]] = values->units.of[row];
        results_add(importer->results, c, added[c]++, quantities, standings.references[0],
                    values->seconds ? values->seconds + block * heuristics : no_seconds);
    }
    results_finish(importer->results);
    return true;
}

/* A column that the spec names as its reference heuristic is one, whatever its heading suggests. */
static void keep_reference_heuristic(struct sheet *sheet, const struct node *root)
{
    const struct node *node = node_get(root, "reference");
    FOR_EACH_COLUMN (column, sheet) {
        if (node && sheet_is_numeric(column) && text_alike(column->heading, node->text) &&
            !text_alike(node->text, "best") && !text_alike(node->text, "lower-bound")) {
            column->role = ROLE_VALUE;
            column->told = true;
        }
    }
}

static bool import_sheet(struct importer *importer, const struct page *page,
                         const struct node *root)
{
    struct sheet *sheet = &importer->sheet;
    struct error *error = importer->error;
    const struct header header = header_find_or_assume(page, sheet->input->column_count > 0);
    if (page->hidden)
        account_note(sheet->account, "%s", page->hidden);
    if (!header.score)
        return REFUSE(
            error,
            "%s:1:1: found no header such as instance,heuristic,value or instance,NAME,NAME,...",
            page->file);
    if (!sheet_open(sheet, page, header, error) ||
        (guess_is_turned(sheet) && !sheet_transpose(sheet, error)))
        return false;
    keep_reference_heuristic(sheet, root);
    if (!guess_sheet(sheet, error))
        return false;
    preview_show(sheet);
    if (!import_columns_read(sheet, &importer->columns, error) ||
        !import_values_read(sheet, &importer->columns, &importer->values, error))
        return false;
    lay_out_study(importer);
    if (!read_settings(importer, root) ||
        !import_check_sense(sheet, &importer->columns, &importer->values, importer->study, error) ||
        !compare_blocks(importer))
        return false;
    account_tell(sheet->account, page->file,
                 import_summarize(sheet, &importer->columns, &importer->values, importer->study));
    return true;
}

bool import_parse(struct results *results, const struct page *page, const struct input *input,
                  const struct node *root, struct account *account, struct error *error)
{
    struct importer importer = {.results = results,
                                .study = &results->run.study,
                                .arena = &results->arena,
                                .sheet = {.input = input, .account = account},
                                .error = error};
    *importer.study = (struct study){.name = arena_text(importer.arena, page->name),
                                     .realizations = 1,
                                     .reference_label = "",
                                     .heuristics.name = "heuristic"};
    results->imported_from = arena_text(importer.arena, page->file);
    const bool imported = import_sheet(&importer, page, root);
    sheet_destroy(&importer.sheet);
    if (!imported && strchr(page->text, '&') && strstr(page->text, "\\\\"))
        error_append(
            error,
            "\nThe file looks like a LaTeX table. Put commas in place of & and take out the \\\\.");
    return imported;
}

bool import_read(struct results *results, const char *path, const struct input *input,
                 const struct node *root, struct error *error)
{
    struct arena scratch = {0};
    struct account account = {.arena = &scratch};
    struct pages pages;
    const bool read =
        pages_load(path, input, &pages, &account, error) &&
        (pages.count == 1 || REFUSE(error, "%s: '%s' names %zu sheets, and a report is of one",
                                    path, input->sheet, pages.count)) &&
        import_parse(results, pages.items, input, root, &account, error);
    arena_destroy(&scratch);
    return read;
}
