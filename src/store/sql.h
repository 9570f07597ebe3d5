/* SQLite with the ceremony in one place. For the files of this directory only. */
#ifndef STORE_SQL_H
#define STORE_SQL_H

#include "store/store.h"

#include <sqlite3.h>

struct prepared {
    const char *text;
    sqlite3_stmt *statement;
};

struct store {
    sqlite3 *database;
    struct arena arena;
    const char *path;
    struct prepared *prepared;
    size_t prepared_count;
    bool committing;
    double held_since; /* by another program; 0 if it is not */
    bool held_told;
    bool failed;
    struct error failure;
};

/* Prepares a string constant, once, and binds a parameter for each letter of `types`:
 *
 *     i  int64_t    z  size_t    r  double    t  text    k  struct digest    b  bytes, size_t
 *
 * Text and bytes must last until the statement has run. NULL once the store has failed. */
sqlite3_stmt *sql_bind(struct store *store, const char *text, const char *types, ...);
/* Steps to the next row. False after the last, and on failure. */
bool sql_row(struct store *store, sqlite3_stmt *statement);
/* Runs a statement that writes, inside the open transaction or a new one. */
void sql_write(struct store *store, sqlite3_stmt *statement);
void sql_script(struct store *store, const char *script);
/* The first column of the only row, or 0. */
int64_t sql_number(struct store *store, sqlite3_stmt *statement);

size_t sql_size(sqlite3_stmt *statement, int column);
const char *sql_text(sqlite3_stmt *statement, int column, struct arena *arena);
/* A copy, with a NUL after it. */
const char *sql_bytes(sqlite3_stmt *statement, int column, size_t *length, struct arena *arena);

void sql_fail(struct store *store);
void sql_damaged(struct store *store, const char *how);

enum { SCHEMA_FORMAT = 3 };

/* From an older format, or from 0 for an empty file, in one transaction that is left open. */
void schema_upgrade(struct store *store, int64_t format);
/* Lets an older file be read as it is: the tables that it lacks are empty ones in memory. */
void schema_pretend(struct store *store, int64_t format);

/* Whether every block and sequence still has its checksum. */
void store_verify_work(struct store *store, int64_t format);

#endif
