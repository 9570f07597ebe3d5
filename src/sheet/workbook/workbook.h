/* An xlsx or ods file as the text that a spreadsheet program would export of each sheet. */
#ifndef SHEET_WORKBOOK_WORKBOOK_H
#define SHEET_WORKBOOK_WORKBOOK_H

#include "base/buffer.h"
#include "base/error.h"

struct workbook {
    const char **names;
    const char **texts; /* a line for each row, and a tab between cells */
    const char **notes; /* on the hidden rows and columns of each, or NULL */
    bool *hidden;
    size_t count;
};

/* `content` is the zip archive. Numbers get a decimal comma if `decimal` is one. */
bool workbook_read(struct workbook *workbook, const struct buffer *content, const char *file,
                   char decimal, struct arena *arena, struct error *error);

#endif
