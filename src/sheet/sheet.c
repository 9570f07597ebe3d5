/* Rows and fields. libcsv does not say where a field is, and messages here need that. */
#include "sheet/sheet.h"

#include "base/system/encoding.h"
#include "base/system/file.h"

#include <stdlib.h>

enum { MOST_MEBIBYTES = 1024, MOST_FIELDS = 20000, HEADER_WITHIN = 50 };

bool sheet_load(const char *path, struct buffer *content, struct error *error)
{
    const char *file = text_equal(path, "-") ? "standard input" : path;
    if (!file_read(path, MOST_MEBIBYTES, content, error))
        return false;
    if (text_starts_with(buffer_text(content), "PK\003\004") ||
        text_starts_with(buffer_text(content), "\xd0\xcf\x11\xe0"))
        return REFUSE(error,
                      "%s: this is a workbook or an archive, not text; in the spreadsheet program "
                      "choose File > Save As > CSV, and give that file",
                      file);
    return encoding_normalize(content, file, error);
}

static char take(struct sheet *sheet)
{
    const char character = *sheet->next++;
    if (character == '\n')
        sheet->place = (struct place){sheet->place.file, sheet->place.line + 1, 1};
    else if ((character & 0xc0) != 0x80)
        sheet->place.column++;
    return character;
}

static void skip_blanks(struct sheet *sheet)
{
    while (*sheet->next == ' ' || (*sheet->next == '\t' && sheet->delimiter != '\t'))
        take(sheet);
}

static bool at_end_of_field(const struct sheet *sheet)
{
    return !*sheet->next || *sheet->next == '\n' || *sheet->next == sheet->delimiter;
}

/* Appends the field's text to the storage. False if a quote is left open. */
static bool read_field(struct sheet *sheet)
{
    if (*sheet->next == '"') {
        for (take(sheet); *sheet->next != '"' || sheet->next[1] == '"';) {
            if (!*sheet->next)
                return false;
            if (*sheet->next == '"')
                take(sheet);
            buffer_put_char(&sheet->storage, take(sheet));
        }
        take(sheet);
    }
    const char *start = sheet->next;
    while (!at_end_of_field(sheet))
        take(sheet);
    buffer_add(&sheet->storage, start, (size_t)(sheet->next - start));
    buffer_put_char(&sheet->storage, '\0');
    return true;
}

static struct field *add_field(struct sheet *sheet)
{
    if (sheet->count == sheet->room) {
        sheet->room = 2 * sheet->room + 8;
        sheet->fields = memory_resize(sheet->fields, sheet->room, sizeof *sheet->fields);
    }
    sheet->fields[sheet->count] = (struct field){"", sheet->place};
    return &sheet->fields[sheet->count++];
}

static bool read_row(struct sheet *sheet, struct error *error)
{
    sheet->count = 0;
    buffer_truncate(&sheet->storage, 0);
    for (bool more = true; more;) {
        skip_blanks(sheet);
        const struct place place = add_field(sheet)->place;
        if (!read_field(sheet))
            return REFUSE_AT(error, place, "this quote is never closed");
        if (sheet->count > MOST_FIELDS)
            return REFUSE_AT(error, place, "more than the limit of %d columns", MOST_FIELDS);
        more = *sheet->next && *sheet->next != '\n';
        if (more)
            take(sheet);
    }
    char *text = sheet->storage.bytes;
    for (size_t i = 0; i < sheet->count; i++) {
        const size_t length = strlen(text);
        sheet->fields[i].text = text_trim(text);
        text += length + 1;
    }
    return true;
}

static void end_row(struct sheet *sheet)
{
    if (*sheet->next == '\n')
        take(sheet);
}

static struct sheet rewound(const char *text, const char *file, char delimiter)
{
    return (struct sheet){
        .text = text, .next = text, .place = {file, 1, 1}, .delimiter = delimiter};
}

bool sheet_start(struct sheet *sheet, const char *text, const char *file,
                 sheet_header_score *header_score, struct arena *arena)
{
    struct error unused;
    size_t best = 0;
    *sheet = rewound(text, file, ',');
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        struct sheet trial = rewound(text, file, *delimiter);
        for (size_t rows = 0; rows < HEADER_WITHIN && *trial.next; end_row(&trial)) {
            const struct sheet start = {
                .text = text, .next = trial.next, .place = trial.place, .delimiter = *delimiter};
            if (!read_row(&trial, &unused))
                break;
            rows += trial.storage.length > trial.count;
            const bool misread =
                *delimiter == ' ' && strcspn(start.next, ",;\t|\n") < strcspn(start.next, "\n");
            const size_t score = misread ? 0 : header_score(&trial);
            if (score > best) {
                best = score;
                *sheet = start;
            }
        }
        sheet_destroy(&trial);
    }
    if (!best || !read_row(sheet, &unused))
        return false;
    sheet->width = sheet->count;
    sheet->headings = NEW(arena, const char *, sheet->width);
    for (size_t i = 0; i < sheet->width; i++)
        sheet->headings[i] = arena_text(arena, sheet->fields[i].text);
    return true;
}

static bool has_data(const struct sheet *sheet)
{
    size_t filled = 0;
    size_t numbers = 0;
    bool header = sheet->count >= sheet->width;
    const bool comment = *sheet->fields[0].text == '#';
    for (size_t i = 0; i < sheet->count; i++) {
        filled += *sheet->fields[i].text != '\0';
        numbers += comment && sheet_looks_numeric(sheet->fields[i].text);
        header =
            header && (i >= sheet->width || text_equal(sheet->fields[i].text, sheet->headings[i]));
    }
    return filled && !header && !(comment && !numbers);
}

/* A remark beside the table is harmless. A number there means that the columns have slipped, as
 * they do when decimal commas are not quoted. */
static bool check_width(const struct sheet *sheet, struct error *error)
{
    for (size_t i = sheet->width; i < sheet->count; i++)
        if (sheet_looks_numeric(sheet->fields[i].text))
            return REFUSE_AT(error, sheet->fields[i].place,
                             "this row has more values than the header's %zu columns; is a heading "
                             "missing, or a decimal comma not quoted?",
                             sheet->width);
    return true;
}

bool sheet_next(struct sheet *sheet, struct error *error)
{
    for (end_row(sheet); *sheet->next; end_row(sheet)) {
        sheet->broken = !read_row(sheet, error) || (has_data(sheet) && !check_width(sheet, error));
        if (sheet->broken)
            return false;
        if (!has_data(sheet))
            continue;
        while (sheet->count < sheet->width)
            add_field(sheet);
        return true;
    }
    return false;
}

bool sheet_names_summary(const char *name)
{
    static const char *const words[] = {
        "total", "totals", "sum", "grand total", "total:", "sum:", "mean", "average", "avg"};
    return text_find(name, words, COUNT(words)) != NOT_FOUND;
}

struct sheet sheet_fork(const struct sheet *sheet)
{
    return (struct sheet){.headings = sheet->headings,
                          .width = sheet->width,
                          .text = sheet->text,
                          .next = sheet->next,
                          .place = sheet->place,
                          .delimiter = sheet->delimiter};
}

void sheet_destroy(struct sheet *sheet)
{
    free(sheet->fields);
    buffer_destroy(&sheet->storage);
}
