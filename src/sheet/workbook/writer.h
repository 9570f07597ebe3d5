/* What the readers of xlsx and ods share: they hand in cells, and get the sheets as text. */
#ifndef SHEET_WORKBOOK_WRITER_H
#define SHEET_WORKBOOK_WRITER_H

#include "base/index.h"
#include "sheet/workbook/archive.h"
#include "sheet/workbook/workbook.h"

struct sheet_writer {
    struct workbook *workbook;
    struct arena *arena;
    struct buffer text; /* of the present sheet */
    size_t row;         /* where it ends, from 0 */
    size_t column;
    bool occupied;
    char decimal;
    bool row_hidden;
    bool *hidden_columns;   /* MOST_CELLS_IN_ROW of them */
    struct index hidden[2]; /* the rows and the columns of the sheet that hold something hidden */
    size_t room;            /* bytes left for all sheets: one string may be used by many cells */
};

/* Cells must come in order. Returns the fault, or NULL. */
const char *writer_put(struct sheet_writer *writer, size_t row, size_t column, const char *text);
/* The same for a number, which may have a unit. */
const char *writer_put_number(struct sheet_writer *writer, size_t row, size_t column,
                              struct number number);
void writer_hide_columns(struct sheet_writer *writer, size_t first, size_t count);
/* Writes the last row so many more times, if it has cells. */
const char *writer_repeat_row(struct sheet_writer *writer, size_t row, size_t times);
void writer_finish_sheet(struct sheet_writer *writer, const char *name, bool hidden);

/* Fifteen digits, as spreadsheets have, and a unit or % after it. */
struct number writer_number(double value, const char *suffix);
/* "1:30:00"; or "1:30", if that loses nothing and the cell shows no seconds. */
struct number writer_duration(double seconds, bool shows_seconds);
/* Of days since 30 December 1899, as spreadsheets count them. */
struct number writer_date(double days);

bool xlsx_read(const struct archive *archive, struct sheet_writer *writer);
bool ods_read(const struct archive *archive, struct sheet_writer *writer);

#endif
