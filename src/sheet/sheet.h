/* CSV and its relatives, as people and spreadsheets write them. */
#ifndef SHEET_SHEET_H
#define SHEET_SHEET_H

#include "base/error.h"
#include "base/text.h"

struct field {
    const char *text; /* without quotes and outer spaces */
    struct place place;
};

/* Reads a row at a time. The fields last until the next row. */
struct sheet {
    struct field *fields;
    size_t count;
    const char **headings; /* after sheet_start */
    size_t width;
    bool broken; /* sheet_next stopped at an error */

    const char *text;
    const char *next;
    struct place place; /* of `next` */
    char delimiter;     /* ' ' is any run of spaces */
    bool scanned;       /* for which decimal marks the file is seen to use: */
    bool uses_point;
    bool uses_comma;
    struct buffer storage;
    size_t room;
};

/* Reads a text file of any encoding. A workbook is told apart, with advice. */
bool sheet_load(const char *path, struct buffer *content, struct error *error);

/* How much the current row looks like the header; 0 for not at all. */
typedef size_t sheet_header_score(const struct sheet *sheet);

/* Finds the delimiter and the header, which may stand below a title, and reads up to there. The
 * header stays the current row. False if no row is one; destroy the sheet either way. */
bool sheet_start(struct sheet *sheet, const char *text, const char *file,
                 sheet_header_score *header_score, struct arena *arena);
/* The next row that has data, with a field for each heading. Empty rows, comments and repeats of
 * the header are passed over. False at the end, or with `broken` set. */
bool sheet_next(struct sheet *sheet, struct error *error);
/* A field as a number, with either decimal mark. One that reads two ways is refused. */
bool sheet_number(struct sheet *sheet, size_t column, double *value, struct error *error);
/* A second reader that goes on from the same place. */
struct sheet sheet_fork(const struct sheet *sheet);
/* Whether a row of this name is a spreadsheet's sums or means. */
bool sheet_names_summary(const char *name);
bool sheet_looks_numeric(const char *text);
void sheet_destroy(struct sheet *sheet);

#endif
