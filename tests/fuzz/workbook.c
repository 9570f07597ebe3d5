/* xlsx and ods. A changed byte would only fail an archive's checksum, so unless the input is an
 * archive it is zipped here: as an ods file, and as the sheet, strings and styles of an xlsx file,
 * which end at form feeds. */
#include "sheet/workbook/workbook.h"
#include "base/text.h"
#include "support/archives.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static void read_archive(struct buffer *archive, struct arena *arena)
{
    struct workbook workbook;
    struct error error;
    if (workbook_read(&workbook, archive, "f", 0, arena, &error) && !workbook.count)
        abort();
    buffer_destroy(archive);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    struct arena arena = {0};
    struct buffer archive = {0};
    buffer_add(&archive, bytes, length);
    const char *text = arena_text(&arena, buffer_text(&archive));
    read_archive(&archive, &arena);
    if (!text_starts_with(text, "PK")) {
        size_t count;
        const char **parts = text_split(&arena, text, '\f', &count);
        zip_parts(&archive, (const char *[]){"content.xml"}, parts, 1, false);
        read_archive(&archive, &arena);
        zip_parts(&archive, (const char *[]){XLSX_NAMES},
                  (const char *[]){XLSX_WORKBOOK, XLSX_RELATIONS, parts[0],
                                   count > 1 ? parts[1] : "<a/>", count > 2 ? parts[2] : "<a/>"},
                  5, false);
        read_archive(&archive, &arena);
    }
    arena_destroy(&arena);
    return 0;
}
