/* In xlsx only the format of a cell tells a duration, a date or a percentage from a plain number.
 */
#ifndef SHEET_WORKBOOK_XLSX_STYLES_H
#define SHEET_WORKBOOK_XLSX_STYLES_H

#include "sheet/workbook/archive.h"

struct xlsx_styles {
    struct xlsx_format *formats; /* for each style */
    size_t count;
    bool from_1904; /* the day that dates count from */
};

bool xlsx_styles_read(struct xlsx_styles *styles, const struct archive *archive, const char *part,
                      struct arena *arena);
/* The number as text that reads back with its unit. */
struct number xlsx_styles_show(const struct xlsx_styles *styles, size_t style, double value);

#endif
