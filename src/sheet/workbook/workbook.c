#include "sheet/workbook/workbook.h"

#include "sheet/grid.h"
#include "sheet/workbook/writer.h"

#include <math.h>
#include <stdio.h>

enum { MOST_ROWS = 1 << 24 };

static const char too_large[] = "its cells come to more than the limit on their size";

static const char *take_room(struct sheet_writer *writer, size_t bytes)
{
    if (bytes > writer->room)
        return too_large;
    writer->room -= bytes;
    return NULL;
}

const char *writer_put(struct sheet_writer *writer, size_t row, size_t column, const char *text)
{
    struct buffer *out = &writer->text;
    if (!*text)
        return NULL;
    if (row >= MOST_ROWS || column >= MOST_CELLS_IN_ROW)
        return "a cell lies past the limit on rows or columns";
    if (row < writer->row || (row == writer->row && column < writer->column + writer->occupied))
        return "its cells are out of order";
    const size_t tabs = row > writer->row ? column : column - writer->column;
    if (take_room(writer, row - writer->row + tabs + strlen(text)))
        return too_large;
    buffer_repeat(out, "\n", row - writer->row);
    buffer_repeat(out, "\t", tabs);
    const bool quoted = strchr(text, '"') != NULL;
    buffer_put(out, quoted ? "\"" : "");
    for (; *text; text++) {
        buffer_put_char(out, (char)((unsigned char)*text < ' ' ? ' ' : *text));
        if (*text == '"')
            buffer_put_char(out, '"');
    }
    buffer_put(out, quoted ? "\"" : "");
    writer->row = row;
    writer->column = column;
    writer->occupied = true;
    return NULL;
}

const char *writer_repeat_row(struct sheet_writer *writer, size_t row, size_t times)
{
    struct buffer *out = &writer->text;
    if (!times || !writer->occupied || writer->row != row)
        return NULL;
    const char *newline = memrchr(out->bytes, '\n', out->length);
    const size_t start = newline ? (size_t)(newline - out->bytes) + 1 : 0;
    const size_t length = out->length - start;
    if (take_room(writer, times * (length + 1)))
        return too_large;
    for (size_t i = 0; i < times; i++) {
        char *copy = buffer_extend(out, length + 1);
        *copy = '\n';
        memcpy(copy + 1, out->bytes + start, length);
    }
    writer->row += times;
    return NULL;
}

void writer_finish_sheet(struct sheet_writer *writer, const char *name, bool hidden)
{
    struct workbook *workbook = writer->workbook;
    size_t counts[] = {workbook->count, workbook->count};
    *PUSH(writer->arena, workbook->names, counts[0]) = arena_text(writer->arena, name);
    *PUSH(writer->arena, workbook->hidden, counts[1]) = hidden;
    *PUSH(writer->arena, workbook->texts, workbook->count) =
        buffer_finish(&writer->text, writer->arena);
    writer->row = writer->column = 0;
    writer->occupied = false;
}

struct number writer_number(double value, const char *suffix)
{
    struct number number;
    snprintf(number.text, sizeof number.text, "%.15g%.15s", value, suffix);
    return number;
}

struct number writer_duration(double seconds)
{
    static const double longest = 1e12;
    struct number number;
    const double milliseconds = round(1000 * fabs(seconds));
    if (!(fabs(seconds) < longest))
        return writer_number(seconds, " s");
    const unsigned long whole = (unsigned long)(milliseconds / 1000);
    const unsigned thousandths = (unsigned)fmod(milliseconds, 1000);
    snprintf(number.text, sizeof number.text,
             thousandths ? "%s%lu:%02lu:%02lu.%03u" : "%s%lu:%02lu:%02lu", seconds < 0 ? "-" : "",
             whole / 3600, whole / 60 % 60, whole % 60, thousandths);
    return number;
}

bool workbook_read(struct workbook *workbook, const struct buffer *content, const char *file,
                   struct arena *arena, struct error *error)
{
    enum { LEAST_ROOM = 16 << 20, GROWTH = 4 };
    struct archive archive;
    struct sheet_writer writer = {.workbook = workbook, .arena = arena};
    *workbook = (struct workbook){0};
    bool read = archive_open(&archive, content, file, error);
    writer.room =
        size_min(LEAST_ROOM + GROWTH * archive.unpacked, (size_t)ARCHIVE_MOST_MEBIBYTES << 20);
    if (read && archive_has(&archive, "xl/workbook.xml"))
        read = xlsx_read(&archive, &writer);
    else if (read && archive_has(&archive, "content.xml"))
        read = ods_read(&archive, &writer);
    archive_close(&archive);
    buffer_destroy(&writer.text);
    return read && (workbook->count ||
                    REFUSE(error,
                           "%s: this is a zip archive, but no xlsx or ods workbook; unpack it, "
                           "or save it as one of those or as CSV",
                           file));
}
