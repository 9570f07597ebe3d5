#include "store/design.h"

#include "base/caveat.h"
#include "base/version.h"
#include "store/sql.h"

#include <math.h>

static void add_swept(struct store *store, int64_t run, const struct study *study)
{
    for (size_t i = 0; i < study->swept_count; i++) {
        const struct swept *swept = &study->swept[i];
        for (size_t h = 0; h < study->heuristics.levels.count; h++)
            if (swept->levels[h] != NOT_FOUND)
                sql_write(store, sql_bind(store, "INSERT INTO swept VALUES (?, ?, ?, ?, ?, ?)",
                                          "izzttt", run, i, h, study->patterns[h], swept->parameter,
                                          swept->axis.levels.texts[swept->levels[h]]));
    }
}

/* The caveats so far follow them. */
static void add_descriptions(struct store *store, int64_t run, struct descriptions descriptions)
{
    for (size_t i = 0; i < descriptions.count + caveat_all()->count; i++) {
        const struct description entry =
            i < descriptions.count
                ? descriptions.items[i]
                : description_of_text("caveat", caveat_all()->texts[i - descriptions.count]);
        sql_write(store, sql_bind(store, "INSERT INTO description VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                                  "iztttttt", run, i, entry.role, entry.label, entry.name,
                                  entry.phrase, entry.settings, entry.citation));
    }
}

/* SQLite takes a NaN as NULL. */
void design_add(struct store *store, int64_t run, const struct plan *plan)
{
    const struct time_limit limit = plan->study.limit;
    sql_write(store, sql_bind(store, "INSERT INTO design VALUES (?, ?, ?, ?, ?)", "izrrr", run,
                              (size_t)plan->study.known_times, limit.seconds, limit.per_operation,
                              limit.margin));
    sql_write(store, sql_bind(store, "INSERT INTO build VALUES (?, ?)", "it", run, version_commit));
    add_descriptions(store, run, plan->descriptions);
    for (size_t c = 0; c < plan->study.case_count; c++) {
        const struct study_case *entry = &plan->study.cases[c];
        sql_write(store, sql_bind(store, "INSERT INTO problem VALUES (?, ?, ?, ?, ?)", "izzzr", run,
                                  c, entry->problem, (size_t)entry->certain, entry->seconds));
    }
    add_swept(store, run, &plan->study);
    for (size_t g = 0; plan_keeps_details(plan) && g < plan->group_count; g++) {
        const struct source *source = plan_group(plan, g).source;
        if (source->job_names)
            sql_write(store, sql_bind(store, "INSERT INTO job_names VALUES (?, ?, ?)", "izb", run,
                                      g, source->job_names, source->job_name_bytes));
    }
}

static double real_or_nan(sqlite3_stmt *row, int column)
{
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NAN
                                                           : sqlite3_column_double(row, column);
}

static void load_swept(struct store *store, struct run *run, struct arena *arena)
{
    sqlite3_stmt *rows = sql_bind(store,
                                  "SELECT heuristic, pattern, parameter, value FROM swept "
                                  "WHERE run = ? ORDER BY position, heuristic",
                                  "i", run->id);
    while (sql_row(store, rows))
        if (sql_size(rows, 0) < run->study.heuristics.levels.count)
            study_add_swept(&run->study, sql_size(rows, 0), sql_text(rows, 1, arena),
                            sql_text(rows, 2, arena), sql_text(rows, 3, arena), arena);
        else
            sql_damaged(store, "a parameter belongs to no heuristic");
}

/* In a run from before format 3, each case is a problem of its own. */
static void load_problems(struct store *store, struct run *run)
{
    struct study *study = &run->study;
    for (size_t c = 0; c < study->case_count; c++) {
        study->cases[c].problem = c;
        study->cases[c].certain = study->known_times;
        study->cases[c].seconds = NAN;
    }
    sqlite3_stmt *rows = sql_bind(
        store, "SELECT case_number, first_case, certain, seconds FROM problem WHERE run = ?", "i",
        run->id);
    while (sql_row(store, rows)) {
        const size_t c = sql_size(rows, 0);
        if (c >= study->case_count || sql_size(rows, 1) > c) {
            sql_damaged(store, "a problem belongs to no case");
            continue;
        }
        study->cases[c].problem = sql_size(rows, 1);
        study->cases[c].certain = sql_size(rows, 2);
        study->cases[c].seconds = real_or_nan(rows, 3);
    }
}

/* Release 1.1.0, the first to write format 2, called itself 1.0.0. */
static void load_build(struct store *store, struct run *run, struct arena *arena)
{
    if (run->has_phrases && text_equal(run->version, "1.0.0"))
        run->version = "1.1.0";
    sqlite3_stmt *row = sql_bind(store, "SELECT revision FROM build WHERE run = ?", "i", run->id);
    while (sql_row(store, row)) {
        const char *commit = sql_text(row, 0, arena);
        run->study.keeps_reference = true;
        if (*commit)
            run->version = arena_format(arena, "%s (commit %s)", run->version, commit);
    }
}

void design_load(struct store *store, struct run *run, struct arena *arena)
{
    sqlite3_stmt *rows = sql_bind(
        store, "SELECT known_times, seconds, per_operation, margin FROM design WHERE run = ?", "i",
        run->id);
    while (sql_row(store, rows)) {
        run->study.known_times = sql_size(rows, 0);
        run->study.limit =
            (struct time_limit){real_or_nan(rows, 1), real_or_nan(rows, 2), real_or_nan(rows, 3)};
        run->has_phrases = true;
        run->descriptions = (struct descriptions){0};
    }
    rows = sql_bind(store,
                    "SELECT role, label, name, phrase, settings, citation FROM description "
                    "WHERE run = ? ORDER BY position",
                    "i", run->id);
    while (sql_row(store, rows))
        *PUSH(arena, run->descriptions.items, run->descriptions.count) = (struct description){
            sql_text(rows, 0, arena), sql_text(rows, 1, arena), sql_text(rows, 2, arena),
            sql_text(rows, 3, arena), sql_text(rows, 4, arena), sql_text(rows, 5, arena)};
    load_swept(store, run, arena);
    load_problems(store, run);
    load_build(store, run, arena);
}

const char **runs_load_job_names(struct store *store, int64_t run, size_t group, size_t *count,
                                 struct arena *arena)
{
    sqlite3_stmt *row = sql_bind(
        store, "SELECT names FROM job_names WHERE run = ? AND group_number = ?", "iz", run, group);
    const char **names = NULL;
    for (*count = 0; sql_row(store, row);) {
        size_t length;
        const char *all = sql_bytes(row, 0, &length, arena);
        for (const char *name = all; name < all + length; name += strlen(name) + 1)
            *PUSH(arena, names, *count) = name;
    }
    return names;
}
