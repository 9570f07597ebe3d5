#include "sheet/workbook/workbook.h"

#include "sheet/amount.h"
#include "sheet/grid.h"
#include "sheet/workbook/writer.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum {
    MOST_ROWS = 1 << 24,
    /* A duration of so many days is a date with a time, in a format that shows only the time. */
    FIRST_DATE = 10000
};

static const char too_large[] = "its cells come to more than the limit on their size";

static const char *take_room(struct sheet_writer *writer, size_t bytes)
{
    if (bytes > writer->room)
        return too_large;
    writer->room -= bytes;
    return NULL;
}

static void note_hidden(struct sheet_writer *writer, size_t row, size_t column)
{
    enum { MOST_LISTED = 1000 };
    const bool hidden[] = {writer->row_hidden && (!writer->occupied || row > writer->row),
                           writer->hidden_columns[column]};
    for (size_t i = 0; i < COUNT(hidden); i++)
        if (hidden[i] && writer->hidden[i].count < MOST_LISTED)
            index_add_copy(&writer->hidden[i], writer->arena,
                           text_exact((double)(i ? column : row) + 1).text);
}

void writer_hide_columns(struct sheet_writer *writer, size_t first, size_t count)
{
    if (first < MOST_CELLS_IN_ROW)
        memset(writer->hidden_columns + first, true, size_min(count, MOST_CELLS_IN_ROW - first));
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
    note_hidden(writer, row, column);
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

const char *writer_put_number(struct sheet_writer *writer, size_t row, size_t column,
                              struct number number)
{
    char *point = writer->decimal == ',' ? strchr(number.text, '.') : NULL;
    if (point)
        *point = ',';
    return writer_put(writer, row, column, number.text);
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
        note_hidden(writer, row + 1 + i, writer->column);
        char *copy = buffer_extend(out, length + 1);
        *copy = '\n';
        memcpy(copy + 1, out->bytes + start, length);
    }
    writer->row += times;
    return NULL;
}

static const char *describe_hidden(const struct sheet_writer *writer)
{
    static const char *const words[][2] = {{"row", "--row ignore=NAME"},
                                           {"column", "--column ignore=NUMBER"}};
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT(words); i++) {
        const struct index *hidden = &writer->hidden[i];
        if (hidden->count)
            buffer_format(&text,
                          "%sThe sheet hides %s%s %s, but what is hidden is read like the rest; %s "
                          "leaves one out.",
                          text.length ? " " : "", words[i][0], text_plural(hidden->count),
                          text_list(hidden->texts, hidden->count, writer->arena), words[i][1]);
    }
    return text.length ? buffer_finish(&text, writer->arena) : NULL;
}

void writer_finish_sheet(struct sheet_writer *writer, const char *name, bool hidden)
{
    struct workbook *workbook = writer->workbook;
    size_t counts[] = {workbook->count, workbook->count, workbook->count};
    *PUSH(writer->arena, workbook->notes, counts[2]) = describe_hidden(writer);
    *PUSH(writer->arena, workbook->names, counts[0]) = arena_text(writer->arena, name);
    *PUSH(writer->arena, workbook->hidden, counts[1]) = hidden;
    *PUSH(writer->arena, workbook->texts, workbook->count) =
        buffer_finish(&writer->text, writer->arena);
    writer->row = writer->column = 0;
    writer->occupied = false;
    writer->hidden[0] = writer->hidden[1] = (struct index){0};
    memset(writer->hidden_columns, false, MOST_CELLS_IN_ROW);
}

struct number writer_number(double value, const char *suffix)
{
    struct number number;
    snprintf(number.text, sizeof number.text, "%.15g%.15s", value, suffix);
    return number;
}

struct number writer_date(double days)
{
    enum { UNIX_START = 25569, LAST_DAY = 2958465 };
    struct number number = {"#VALUE!"};
    struct tm date;
    if (!(days >= 0 && days <= LAST_DAY))
        return number;
    const time_t time = (time_t)round((days - UNIX_START) * DAY / SECOND);
    strftime(number.text, sizeof number.text,
             days == floor(days) ? "%Y-%m-%d" : "%Y-%m-%d %H:%M:%S", gmtime_r(&time, &date));
    return number;
}

struct number writer_duration(double seconds, bool shows_seconds)
{
    struct number number;
    const double milliseconds = round(1000 * fabs(seconds));
    if (!(fabs(seconds) * SECOND < (double)FIRST_DATE * DAY))
        return writer_date(seconds * SECOND / DAY);
    const unsigned long whole = (unsigned long)(milliseconds / 1000);
    const unsigned thousandths = (unsigned)fmod(milliseconds, 1000);
    snprintf(number.text, sizeof number.text,
             thousandths                   ? "%s%lu:%02lu:%02lu.%03u"
             : shows_seconds || whole % 60 ? "%s%lu:%02lu:%02lu"
                                           : "%s%lu:%02lu",
             seconds < 0 ? "-" : "", whole / 3600, whole / 60 % 60, whole % 60, thousandths);
    return number;
}

bool workbook_read(struct workbook *workbook, const struct buffer *content, const char *file,
                   char decimal, struct arena *arena, struct error *error)
{
    enum { LEAST_ROOM = 16 << 20, GROWTH = 4 };
    struct archive archive;
    struct sheet_writer writer = {.workbook = workbook,
                                  .arena = arena,
                                  .decimal = decimal,
                                  .hidden_columns = NEW(arena, bool, MOST_CELLS_IN_ROW)};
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
