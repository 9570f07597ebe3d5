/* Zip archives for the tests and the fuzzer. */
#ifndef SUPPORT_ARCHIVES_H
#define SUPPORT_ARCHIVES_H

#include "base/buffer.h"

#include <stdlib.h>
#include <zip.h>

/* Appends an archive of the parts, stored or deflated. */
static inline void zip_parts(struct buffer *out, const char *const *names, const char *const *parts,
                             size_t count, bool deflated)
{
    zip_source_t *whole = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(whole, ZIP_TRUNCATE, NULL);
    zip_stat_t about;
    zip_source_keep(whole);
    for (size_t i = 0; i < count; i++) {
        zip_file_add(archive, names[i], zip_source_buffer(archive, parts[i], strlen(parts[i]), 0),
                     0);
        zip_set_file_compression(archive, i, deflated ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0);
    }
    if (zip_close(archive) != 0 || zip_source_stat(whole, &about) != 0 ||
        zip_source_open(whole) != 0)
        abort();
    zip_source_read(whole, buffer_extend(out, about.size), about.size);
    zip_source_close(whole);
    zip_source_free(whole);
}

/* What every xlsx file has around one worksheet. */
#define XLSX_WORKBOOK "<workbook><sheets><sheet name='S' r:id='a'/></sheets></workbook>"
#define XLSX_RELATIONS                                                        \
    "<Relationships><Relationship Id='a' Type='x/worksheet' Target='s.xml'/>" \
    "<Relationship Id='b' Type='x/sharedStrings' Target='/xl/t.xml'/>"        \
    "<Relationship Id='c' Type='x/styles' Target='u.xml'/></Relationships>"
#define XLSX_NAMES \
    "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/s.xml", "xl/t.xml", "xl/u.xml"

#endif
