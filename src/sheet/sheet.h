/* A user's table: headings over rows, with the numbers of each column read. */
#ifndef SHEET_SHEET_H
#define SHEET_SHEET_H

#include "sheet/account.h"
#include "sheet/amount.h"
#include "sheet/header.h"
#include "sheet/input.h"
#include "sheet/levels.h"
#include "sheet/words.h"

#include <math.h>

struct column {
    const char *heading;
    const char *cell; /* of the heading, for its place */
    struct words words;

    /* For each row, and NaN where there is no number. They are one array unless the cells hold
     * intervals, and NULL if there is no number at all. */
    double *values;
    double *lower;
    double *upper;
    double least;
    double greatest;
    double typical; /* the mean of their magnitudes */
    double unit;    /* of all of them, if the cells name one */
    unsigned marks; /* how they are written */
    bool fractions;
    size_t filled; /* cells with more than a mark for "missing" */
    size_t numbers;
    size_t formulas; /* with no stored value */
    size_t dates;
    struct levels levels; /* see sheet_levels */

    enum role role;
    bool told;              /* by the user */
    const char *reason;     /* why it is ignored, or else why its role is in doubt */
    const char *remedy;     /* the role that would settle that doubt */
    struct column *partner; /* the other bound, where the headings do not say it */
    const char *stem;       /* see guess_stem */
};

struct sheet {
    struct arena arena;
    const struct input *input;
    struct account *account;
    struct grid grid;
    struct column *columns;
    size_t width;
    struct grid_row *rows;
    size_t count;
    struct words metric;   /* of the user's choice */
    struct index left_out; /* the names of summary rows */
    bool transposed;
    bool oriented;     /* the user has said which way round it is */
    unsigned two_ways; /* the marks of numbers that read two ways here */
};

#define FOR_EACH_COLUMN(each, sheet)                                                            \
    for (struct column * (each) = (sheet)->columns; (each) < (sheet)->columns + (sheet)->width; \
         (each)++)

/* Reads the table under a header, without its comments and repeats of the header. Set `input` and
 * `account` first, and destroy the sheet either way. */
bool sheet_open(struct sheet *sheet, const struct page *page, struct header header,
                struct error *error);
/* Makes the first column the header. */
bool sheet_transpose(struct sheet *sheet, struct error *error);
/* Reads the numbers of each column. */
void sheet_measure(struct sheet *sheet);
/* Takes out the other rows, and measures again. A cell that stood for the one above gets its text.
 */
void sheet_keep_rows(struct sheet *sheet, const bool *kept);
void sheet_destroy(struct sheet *sheet);

/* The first column with the role, or NULL. */
struct column *sheet_find(const struct sheet *sheet, enum role role);
/* The rows by their text. An empty cell, as under a merged one, goes with the cell above. */
struct levels sheet_levels(struct sheet *sheet, struct column *column);
struct place sheet_place(const struct sheet *sheet, size_t row, const struct column *column);
/* "column 'Total'", or "column 5" if it has no heading. */
const char *sheet_describe(struct sheet *sheet, const struct column *column);
/* What --column finds it by: its heading, or else its number. */
const char *sheet_choose(struct sheet *sheet, const struct column *column);
/* The setting that gives the column a role: "--column ignore=Total". */
const char *sheet_advise(struct sheet *sheet, const char *role, const struct column *column);

/* The setting that ignores a column, and each whose heading an earlier one has. */
const char *sheet_advise_repeats(struct sheet *sheet, const struct column *first);

/* Enters a column in the account as not read. */
void sheet_omit(struct sheet *sheet, const struct column *column, const char *reason);
/* The same for all that are ignored, with a note for each whose role is in doubt. */
void sheet_account_for_columns(struct sheet *sheet);

/* Decides which numbers read two ways, once the roles say which are compared. */
void sheet_settle_marks(struct sheet *sheet);
/* The cell holds a number, and it reads one way. */
bool sheet_check_number(struct sheet *sheet, size_t row, const struct column *column,
                        struct error *error);
/* The unit of a column's numbers, from its cells or else its heading; or 0. */
double sheet_unit(const struct column *column);

static inline const char *sheet_text(const struct sheet *sheet, size_t row,
                                     const struct column *column)
{
    return grid_cell(sheet->rows[row], (size_t)(column - sheet->columns));
}

/* The text that the row is grouped by. */
static inline const char *sheet_level(struct sheet *sheet, size_t row, struct column *column)
{
    const struct levels levels = sheet_levels(sheet, column);
    return levels.texts[levels.of[row]];
}

static inline bool sheet_has_number(const struct column *column, size_t row)
{
    return column->values && !isnan(column->values[row]);
}

static inline bool sheet_is_numeric(const struct column *column)
{
    return column->filled && 2 * (column->numbers + column->formulas) >= column->filled;
}

#endif
