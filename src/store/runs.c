#include "store/runs.h"

#include "base/system/file.h"
#include "plugin/provenance.h"
#include "store/design.h"
#include "store/sql.h"

#include <inttypes.h>
#include <stdlib.h>

#define NOW "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')"

static void add_components(struct store *store, int64_t run, const struct plan *plan,
                           struct arena *arena)
{
    const struct {
        const char *role;
        const struct variants *variants;
    } lists[] = {
        {"generator", &plan->generators},       {"objective", &plan->objectives},
        {"distribution", &plan->distributions}, {"heuristic", &plan->heuristics},
        {"hindsight", &plan->hindsight},        {"second", &plan->second},
    };
    size_t position = 0;
    for (size_t l = 0; l < COUNT(lists); l++) {
        for (size_t i = 0; i < lists[l].variants->count; i++) {
            const struct variant *variant = &lists[l].variants->items[i];
            const flowlab_component *abi = &variant->component->abi;
            const struct module *module = variant->component->module;
            const struct digest_hex content = digest_hex(module->content);
            sql_write(store,
                      sql_bind(store, "INSERT INTO component VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                               "iztttttttt", run, position++, lists[l].role, variant->label,
                               abi->name, variant_settings(variant, arena),
                               abi->citation ? abi->citation : "", file_name(module->path),
                               content.text, module->compiler));
        }
    }
}

static void add_cases(struct store *store, int64_t run, const struct study *study)
{
    for (size_t c = 0; c < study->case_count; c++) {
        const struct study_case *entry = &study->cases[c];
        sql_write(store, sql_bind(store, "INSERT INTO run_case VALUES (?, ?, ?, ?)", "izzz", run, c,
                                  entry->first_unit, (size_t)entry->repeats));
        for (size_t a = 0; a < study->axis_count; a++)
            sql_write(store, sql_bind(store, "INSERT INTO level VALUES (?, ?, ?, ?, ?)", "izztt",
                                      run, c, a, study->axes[a].name, study_level(study, c, a)));
    }
}

int64_t runs_begin(struct store *store, const struct plan *plan)
{
    const struct study *study = &plan->study;
    struct arena arena = {0};
    sql_write(store, sql_bind(store,
                              "INSERT INTO run VALUES (NULL, ?, " NOW
                              ", NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                              "tttzztttttt", study->name, plan->resolved,
                              arena_format(&arena, "%" PRIu64, study->seed), study->instances,
                              study->realizations, measure_names[study->measure],
                              study_references[study->reference], study->reference_label,
                              PACKAGE_VERSION, FLOWLAB_COMPILER, plan->processor));
    const int64_t run = sqlite3_last_insert_rowid(store->database);
    add_components(store, run, plan, &arena);
    add_cases(store, run, study);
    design_add(store, run, plan);
    arena_destroy(&arena);
    return run;
}

void runs_add_failure(struct store *store, int64_t run, const struct failure *failure)
{
    sql_write(store,
              sql_bind(store, "REPLACE INTO failure VALUES (?, ?, ?, ?, ?)", "izztt", run,
                       failure->group, failure->instance, failure->heuristic, failure->message));
}

/* SQLite takes a NaN as NULL. */
void runs_add_summary(struct store *store, int64_t run, size_t case_number, const char *heuristic,
                      const double *statistics)
{
    sql_write(store,
              sql_bind(store, "INSERT INTO summary VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                       "iztrrrrrrrrr", run, case_number, heuristic, statistics[STATISTIC_OBJECTIVE],
                       statistics[STATISTIC_ERROR], statistics[STATISTIC_STD],
                       statistics[STATISTIC_BETWEEN], statistics[STATISTIC_CI95],
                       statistics[STATISTIC_WINS], statistics[STATISTIC_RANK],
                       statistics[STATISTIC_TIME], statistics[STATISTIC_FAILURES]));
}

void runs_finish(struct store *store, int64_t run)
{
    sql_write(store, sql_bind(store, "UPDATE run SET finished = " NOW " WHERE id = ?", "i", run));
}

static void load_settings(struct store *store, struct run *run, struct arena *arena)
{
    struct study *study = &run->study;
    sqlite3_stmt *row = sql_bind(store,
                                 "SELECT name, experiment, seed, instances, realizations, measure, "
                                 "reference, reference_label, "
                                 "version, compiler FROM run WHERE id = ?",
                                 "i", run->id);
    while (sql_row(store, row)) {
        const size_t measure = text_find(sql_text(row, 5, arena), measure_names, MEASURE_COUNT);
        const size_t reference =
            text_find(sql_text(row, 6, arena), study_references, REFERENCE_COUNT);
        study->name = sql_text(row, 0, arena);
        run->experiment = sql_text(row, 1, arena);
        study->seed = strtoull(sql_text(row, 2, arena), NULL, 10);
        study->instances = sql_size(row, 3);
        study->realizations = sql_size(row, 4);
        study->measure = (enum measure)measure;
        study->reference = (enum reference)reference;
        study->reference_label = sql_text(row, 7, arena);
        run->version = sql_text(row, 8, arena);
        run->compiler = sql_text(row, 9, arena);
        if (measure == NOT_FOUND || reference == NOT_FOUND || !study->instances ||
            study->instances > INT32_MAX)
            sql_damaged(store, "a run has impossible settings");
    }
}

/* A block was computed by the first run that lists it, on its ranks or from recalled sequences. */
static void load_processors(struct store *store, struct run *run, struct arena *arena)
{
    sqlite3_stmt *rows = sql_bind(
        store,
        "SELECT DISTINCT processor, helpers FROM (SELECT block AS used, min(run) AS maker "
        "FROM run_block WHERE block IN (SELECT block FROM run_block WHERE run = ?) GROUP BY block) "
        "JOIN run ON run.id = maker JOIN block ON block.id = used ORDER BY 1, 2",
        "i", run->id);
    while (sql_row(store, rows)) {
        index_add(&run->processors, arena, sql_text(rows, 0, arena));
        provenance_list_processors(sql_text(rows, 1, arena), &run->processors, arena);
        provenance_list_remarks(sql_text(rows, 1, arena), &run->remarks, arena);
    }
}

/* These stand for the descriptions of a run of format 1. */
static void load_components(struct store *store, struct run *run, struct arena *arena)
{
    sqlite3_stmt *rows = sql_bind(store,
                                  "SELECT role, label, name, citation FROM component WHERE run = ? "
                                  "GROUP BY role, label ORDER BY min(position)",
                                  "i", run->id);
    run->study.heuristics.name = "heuristic";
    while (sql_row(store, rows)) {
        struct description *used = PUSH(arena, run->descriptions.items, run->descriptions.count);
        *used = (struct description){
            sql_text(rows, 0, arena), sql_text(rows, 1, arena), sql_text(rows, 2, arena), "", "",
            sql_text(rows, 3, arena)};
        if (text_equal(used->role, "heuristic"))
            index_add(&run->study.heuristics.levels, arena, used->label);
    }
}

/* A group's cases are one for each distribution, or all that its two objectives have. */
static void count_group_cases(struct run *run)
{
    struct study *study = &run->study;
    bool second = false;
    for (size_t i = 0; i < run->descriptions.count; i++)
        second |= text_equal(run->descriptions.items[i].role, "second") &&
                  study->axis_count > AXIS_OF_OBJECTIVES;
    study->group_cases = second ? 0 : study->axes[0].levels.count;
    for (uint32_t objective = 0; second && objective < 2; objective++)
        while (study->group_cases < study->case_count &&
               study->cases[study->group_cases].levels[AXIS_OF_OBJECTIVES] == objective) {
            study->group_cases++;
            study->second_cases += objective;
        }
}

static void load_cases(struct store *store, struct run *run, struct arena *arena)
{
    struct study *study = &run->study;
    sqlite3_stmt *rows = sql_bind(
        store, "SELECT axis FROM level WHERE run = ? AND case_number = 0 ORDER BY position", "i",
        run->id);
    while (sql_row(store, rows))
        PUSH(arena, study->axes, study->axis_count)->name = sql_text(rows, 0, arena);

    rows = sql_bind(store,
                    "SELECT first_unit, repeats FROM run_case WHERE run = ? ORDER BY case_number",
                    "i", run->id);
    while (sql_row(store, rows)) {
        struct study_case *entry = PUSH(arena, study->cases, study->case_count);
        *entry = (struct study_case){.levels = NEW(arena, uint32_t, study->axis_count),
                                     .instances = study->instances,
                                     .first_unit = sql_size(rows, 0),
                                     .repeats = sql_size(rows, 1) != 0};
        study->unit_count =
            size_max(study->unit_count, study_unit(entry, study->instances - 1) + 1);
        if (entry->first_unit > study->case_count * study->instances)
            sql_damaged(store, "a case has impossible instances");
    }

    size_t seen = 0;
    rows = sql_bind(store, "SELECT value FROM level WHERE run = ? ORDER BY case_number, position",
                    "i", run->id);
    for (; sql_row(store, rows); seen++) {
        if (seen >= study->case_count * study->axis_count)
            continue;
        const size_t axis = seen % study->axis_count;
        study->cases[seen / study->axis_count].levels[axis] =
            (uint32_t)index_add(&study->axes[axis].levels, arena, sql_text(rows, 0, arena));
    }
    if (seen && seen == study->case_count * study->axis_count)
        count_group_cases(run);
    if (!study->group_cases || !study->heuristics.levels.count ||
        study->case_count % study->group_cases)
        sql_damaged(store, "a run's cases are incomplete");
}

static void load_failures(struct store *store, struct run *run, struct arena *arena)
{
    sqlite3_stmt *rows = sql_bind(store,
                                  "SELECT group_number, instance, heuristic, message FROM failure "
                                  "WHERE run = ? ORDER BY 1, 2, 3",
                                  "i", run->id);
    while (sql_row(store, rows)) {
        *PUSH(arena, run->failures, run->failure_count) =
            (struct failure){sql_size(rows, 0), sql_size(rows, 1), sql_text(rows, 2, arena),
                             sql_text(rows, 3, arena)};
        if (!run->study.group_cases ||
            sql_size(rows, 0) >= run->study.case_count / run->study.group_cases)
            sql_damaged(store, "a failure belongs to no case");
    }
}

bool runs_load(struct store *store, int64_t id, struct run *run, struct arena *arena,
               struct error *error)
{
    const int64_t latest = sql_number(store, sql_bind(store, "SELECT max(id) FROM run", ""));
    *run = (struct run){.id = id ? id : latest};
    const int64_t finished = sql_number(
        store, sql_bind(store, "SELECT max(id) FROM run WHERE id <= ? AND finished IS NOT NULL",
                        "i", run->id));
    if (!store_check(store, error))
        return false;
    if (!latest || run->id > latest)
        return REFUSE(error, "%s: there is no such run; the store has %" PRId64, store->path,
                      latest);
    if (finished != run->id) {
        error_set(error, STATUS_BAD_INPUT,
                  "%s: run %" PRId64 " is not finished; run its experiment again to resume",
                  store->path, run->id);
        if (finished)
            error_append(error, ", or ask for the last finished one with --run %" PRId64, finished);
        return false;
    }
    load_settings(store, run, arena);
    load_processors(store, run, arena);
    load_components(store, run, arena);
    load_cases(store, run, arena);
    load_failures(store, run, arena);
    if (!store_check(store, error))
        return false;
    design_load(store, run, arena);
    study_settle(&run->study, false, arena);
    return store_check(store, error);
}
