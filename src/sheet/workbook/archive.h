/* The XML files in a zip archive. libzip and expat are opened on first use, so that they do not
 * slow the start of other runs. */
#ifndef SHEET_WORKBOOK_ARCHIVE_H
#define SHEET_WORKBOOK_ARCHIVE_H

#include "base/error.h"
#include "base/text.h"

enum { ARCHIVE_MOST_MEBIBYTES = 1024 }; /* unpacked */

struct archive {
    struct zip *zip;
    const char *file;
    size_t unpacked; /* bytes in all */
    struct error *error;
};

/* A reader puts this first in its own struct. Names come without their prefixes. */
struct xml_reader {
    void (*start)(struct xml_reader *reader, const char *name, const char **attributes);
    void (*end)(struct xml_reader *reader, const char *name); /* optional */
    bool collecting;                                          /* characters are added to `text` */
    struct buffer text;
    const char *fault; /* set it to stop the reading */
};

/* `content` must outlast the archive. Close it either way. */
bool archive_open(struct archive *archive, const struct buffer *content, const char *file,
                  struct error *error);
bool archive_has(const struct archive *archive, const char *name);
bool archive_read(const struct archive *archive, const char *name, struct xml_reader *reader);
void archive_close(struct archive *archive);

/* The value of an attribute, or "". */
const char *xml_attribute(const char **attributes, const char *name);
/* The same as a count, or `fallback`. */
size_t xml_count(const char **attributes, const char *name, size_t fallback);

#endif
