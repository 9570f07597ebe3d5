#include "store/sql.h"

void sql_damaged(struct store *store, const char *how)
{
    if (!store->failed)
        error_set(&store->failure, STATUS_BAD_INPUT,
                  "%s: the store is damaged (%s), and is left as it is; move it away or choose "
                  "another -o to compute anew",
                  store->path, how);
    store->failed = true;
}

void sql_fail(struct store *store)
{
    const int code = sqlite3_errcode(store->database);
    const char *cause = sqlite3_errmsg(store->database);
    const int number = sqlite3_system_errno(store->database);
    if (code == SQLITE_CORRUPT || code == SQLITE_NOTADB || code == SQLITE_ERROR)
        sql_damaged(store, cause);
    if (store->failed)
        return;
    store->failed = true;
    error_set(&store->failure, STATUS_FAILED, "%s: %s", store->path, cause);
    if (number && (code == SQLITE_IOERR || code == SQLITE_CANTOPEN))
        error_append(&store->failure, " (%s)", strerror(number));
    if (code == SQLITE_FULL || code == SQLITE_IOERR)
        error_append(&store->failure, "; make room and run again to resume");
}

static sqlite3_stmt *prepare(struct store *store, const char *text)
{
    for (size_t i = 0; i < store->prepared_count; i++) {
        if (store->prepared[i].text == text) {
            sqlite3_reset(store->prepared[i].statement);
            return store->prepared[i].statement;
        }
    }
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v2(store->database, text, -1, &statement, NULL) == SQLITE_OK)
        *PUSH(&store->arena, store->prepared, store->prepared_count) =
            (struct prepared){text, statement};
    return statement;
}

static int bind_one(sqlite3_stmt *statement, int position, char type, va_list *arguments)
{
    switch (type) {
    case 'i':
        return sqlite3_bind_int64(statement, position, va_arg(*arguments, int64_t));
    case 'z':
        return sqlite3_bind_int64(statement, position, (int64_t)va_arg(*arguments, size_t));
    case 'r':
        return sqlite3_bind_double(statement, position, va_arg(*arguments, double));
    case 't':
        return sqlite3_bind_text(statement, position, va_arg(*arguments, const char *), -1,
                                 SQLITE_STATIC);
    case 'k': {
        const struct digest key = va_arg(*arguments, struct digest);
        return sqlite3_bind_blob(statement, position, key.bytes, sizeof key.bytes,
                                 SQLITE_TRANSIENT);
    }
    default: {
        const char *bytes = va_arg(*arguments, const char *);
        return sqlite3_bind_blob64(statement, position, bytes, va_arg(*arguments, size_t),
                                   SQLITE_STATIC);
    }
    }
}

sqlite3_stmt *sql_bind(struct store *store, const char *text, const char *types, ...)
{
    if (store->failed)
        return NULL;
    sqlite3_stmt *statement = prepare(store, text);
    bool bound = statement != NULL;
    va_list arguments;
    va_start(arguments, types);
    for (int i = 0; bound && types[i]; i++)
        bound = bind_one(statement, i + 1, types[i], &arguments) == SQLITE_OK;
    va_end(arguments);
    if (!bound)
        sql_fail(store);
    return bound ? statement : NULL;
}

bool sql_row(struct store *store, sqlite3_stmt *statement)
{
    const int code = store->failed ? SQLITE_DONE : sqlite3_step(statement);
    if (code == SQLITE_ROW)
        return true;
    if (code != SQLITE_DONE)
        sql_fail(store);
    sqlite3_reset(statement);
    return false;
}

void sql_script(struct store *store, const char *script)
{
    if (!store->failed && sqlite3_exec(store->database, script, NULL, NULL, NULL) != SQLITE_OK)
        sql_fail(store);
}

void sql_write(struct store *store, sqlite3_stmt *statement)
{
    if (sqlite3_get_autocommit(store->database))
        sql_script(store, "BEGIN IMMEDIATE");
    sql_row(store, statement);
}

int64_t sql_number(struct store *store, sqlite3_stmt *statement)
{
    const int64_t number = sql_row(store, statement) ? sqlite3_column_int64(statement, 0) : 0;
    sqlite3_reset(statement);
    return number;
}

size_t sql_size(sqlite3_stmt *statement, int column)
{
    return (size_t)sqlite3_column_int64(statement, column);
}

const char *sql_text(sqlite3_stmt *statement, int column, struct arena *arena)
{
    const char *text = (const char *)sqlite3_column_text(statement, column);
    return arena_text(arena, text ? text : "");
}

const char *sql_bytes(sqlite3_stmt *statement, int column, size_t *length, struct arena *arena)
{
    const char *bytes = sqlite3_column_blob(statement, column);
    *length = (size_t)sqlite3_column_bytes(statement, column);
    return arena_slice(arena, bytes ? bytes : "", *length);
}
