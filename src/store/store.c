/* Opening, creating and checking the file. */
#include "store/sql.h"

#include "base/cpu.h"
#include "base/system/file.h"
#include "base/text.h"

#include <stdlib.h>
#include <time.h>

enum { APPLICATION = 0x666c6f77 /* "flow" */ };

static void verify(struct store *store, int64_t format)
{
    sqlite3_stmt *verdict = sql_bind(store, "PRAGMA quick_check(1)", "");
    while (sql_row(store, verdict))
        if (!text_equal(sql_text(verdict, 0, &store->arena), "ok"))
            sql_damaged(store, "SQLite finds its pages inconsistent");
    store_verify_work(store, format);
}

static bool prepare_file(struct store *store, bool create, struct error *error)
{
    const int64_t tables =
        sql_number(store, sql_bind(store, "SELECT count(*) FROM sqlite_master", ""));
    const int64_t application = sql_number(store, sql_bind(store, "PRAGMA application_id", ""));
    const int64_t format = sql_number(store, sql_bind(store, "PRAGMA user_version", ""));
    if (!store_check(store, error))
        return false;
    if (!tables && !application && !format && create) {
        schema_upgrade(store, 0);
        return store_commit(store, error);
    }
    if (application != APPLICATION || format < 1)
        return REFUSE(error, "%s: this is no flowlab store; it is left as it is", store->path);
    if (format > SCHEMA_FORMAT)
        return REFUSE(error,
                      "%s: the store has format %lld, from a newer flowlab, and this one reads up "
                      "to %d; it is left as it is",
                      store->path, (long long)format, SCHEMA_FORMAT);
    verify(store, format);
    if (format < SCHEMA_FORMAT && create)
        schema_upgrade(store, format);
    else if (format < SCHEMA_FORMAT)
        schema_pretend(store, format);
    return store_commit(store, error);
}

/* A query of a moment is not worth a word. */
static void note_held(struct store *store, const char *consequence)
{
    static const double quiet_seconds = 0.5;
    if (store->held_since == 0)
        store->held_since = cpu_wall_seconds();
    if (store->held_told || cpu_wall_seconds() - store->held_since < quiet_seconds)
        return;
    store->held_told = true;
    error_notice("%s: another program has a query open on it; %s", store->path, consequence);
}

/* SQLite's busy handler. Within a transaction, giving up only leaves more pages in memory.
 * Otherwise it waits, until a signal is caught. */
static int wait_for_others(void *owner, int tries)
{
    struct store *store = owner;
    if (!store->committing && sqlite3_txn_state(store->database, NULL) == SQLITE_TXN_WRITE)
        return false;
    if (!tries) {
        store->held_since = 0;
        store->held_told = false;
    }
    note_held(store, "waiting until that is closed");
    return nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL) == 0;
}

/* Opened for writing even to read, so that SQLite can roll back what a killed run left. Without a
 * directory, it is in memory. */
static struct store *connect_to(const char *directory, bool create, struct error *error)
{
    struct store *store = memory_new(1, sizeof *store);
    store->path = directory ? file_join(&store->arena, directory, "results.db") : ":memory:";
    /* A name that starts with "file:" would be taken for a URI. */
    const char *path = arena_format(&store->arena, "%s%s",
                                    *store->path == '/' || !directory ? "" : "./", store->path);
    if (!create && !file_exists(path)) {
        error_set(error, STATUS_BAD_INPUT,
                  "%s: no such file; is this the output directory of a run?", store->path);
    } else {
        if (sqlite3_open_v2(path, &store->database, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
                            NULL) != SQLITE_OK)
            sql_fail(store);
        sqlite3_busy_handler(store->database, wait_for_others, store);
        if (prepare_file(store, create, error))
            return store;
    }
    store_close(store);
    return NULL;
}

struct store *store_create(const char *directory, struct error *error)
{
    return connect_to(directory, true, error);
}

struct store *store_open(const char *directory, struct error *error)
{
    return connect_to(directory, false, error);
}

struct store *store_create_in_memory(struct error *error)
{
    return connect_to(NULL, true, error);
}

void store_close(struct store *store)
{
    if (!store)
        return;
    for (size_t i = 0; i < store->prepared_count; i++)
        sqlite3_finalize(store->prepared[i].statement);
    sqlite3_close(store->database);
    arena_destroy(&store->arena);
    free(store);
}

bool store_check(const struct store *store, struct error *error)
{
    if (store->failed)
        *error = store->failure;
    return !store->failed;
}

bool store_try_commit(struct store *store, struct error *error)
{
    if (store->failed || sqlite3_get_autocommit(store->database))
        return store_check(store, error);
    const int code = sqlite3_exec(store->database, "COMMIT", NULL, NULL, NULL);
    if (code == SQLITE_BUSY)
        note_held(store, "the run goes on, but nothing is saved until that is closed");
    else if (code != SQLITE_OK)
        sql_fail(store);
    else
        store->held_since = 0;
    return store_check(store, error);
}

bool store_commit(struct store *store, struct error *error)
{
    store->committing = true;
    if (!sqlite3_get_autocommit(store->database))
        sql_script(store, "COMMIT");
    store->committing = false;
    return store_check(store, error);
}
