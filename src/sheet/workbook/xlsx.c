/* Office Open XML (ECMA-376): a part for each sheet, whose cells point into shared strings and
 * styles. */
#include "sheet/workbook/writer.h"

#include "base/index.h"
#include "sheet/workbook/xlsx_styles.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <utf8proc.h>

struct listed_sheet {
    const char *name;
    const char *relation;
    bool hidden;
};

struct xlsx {
    struct xml_reader xml;
    struct sheet_writer *writer;
    struct arena arena;

    struct listed_sheet *sheets;
    size_t sheet_count;
    struct index relations; /* of worksheets, */
    const char **parts;     /* and the part that each points to */
    size_t part_count;
    const char *strings_part;
    const char *styles_part;
    const char **strings;
    size_t string_count;
    struct xlsx_styles styles;

    size_t row; /* of the present cell, from 1 */
    size_t column;
    size_t style;
    char type[16];
    bool formula;
    bool uncomputed; /* the writer has left the formulas to the spreadsheet program */
    bool phonetic;   /* within the reading of a Japanese string */
};

static bool is_set(const char **attributes, const char *name)
{
    const char *value = xml_attribute(attributes, name);
    return *value == '1' || *value == 't';
}

/* A target is relative to xl/, unless it starts with a slash. */
static const char *find_part(const char *target, struct arena *arena)
{
    const char *folder = *target == '/' ? "" : "xl/";
    for (; *target == '/' || text_starts_with(target, "./") || text_starts_with(target, "../");
         target = strchr(target, '/') + 1)
        folder = text_starts_with(target, "../") ? "" : folder;
    return arena_format(arena, "%s%s", folder, target);
}

/* _x000D_ is the character of that number; a real _x is written _x005F_x. */
static const char *unescape(const char *text, struct arena *arena)
{
    enum { LENGTH = 7 };
    struct buffer out = {0};
    for (; *text; text++) {
        if (!text_starts_with(text, "_x") || strspn(text + 2, "0123456789abcdefABCDEF") != 4 ||
            text[LENGTH - 1] != '_') {
            buffer_put_char(&out, *text);
            continue;
        }
        utf8proc_uint8_t bytes[4];
        const int32_t character = (int32_t)strtol(text + 2, NULL, 16);
        buffer_add(&out, bytes,
                   (size_t)utf8proc_encode_char(
                       character && utf8proc_codepoint_valid(character) ? character : ' ', bytes));
        text += LENGTH - 1;
    }
    return buffer_finish(&out, arena);
}

static void on_workbook(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct xlsx *xlsx = (struct xlsx *)xml;
    if (text_equal(name, "workbookPr"))
        xlsx->styles.from_1904 = is_set(attributes, "date1904");
    if (text_equal(name, "calcPr"))
        xlsx->uncomputed = is_set(attributes, "fullCalcOnLoad");
    if (text_equal(name, "sheet"))
        *PUSH(&xlsx->arena, xlsx->sheets, xlsx->sheet_count) =
            (struct listed_sheet){arena_text(&xlsx->arena, xml_attribute(attributes, "name")),
                                  arena_text(&xlsx->arena, xml_attribute(attributes, "id")),
                                  strcasestr(xml_attribute(attributes, "state"), "hidden") != NULL};
}

static void on_relation(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct xlsx *xlsx = (struct xlsx *)xml;
    if (!text_equal(name, "Relationship"))
        return;
    const char *type = xml_attribute(attributes, "Type");
    const char *part = find_part(xml_attribute(attributes, "Target"), &xlsx->arena);
    if (text_ends_with(type, "/sharedStrings"))
        xlsx->strings_part = part;
    else if (text_ends_with(type, "/styles"))
        xlsx->styles_part = part;
    else if (text_ends_with(type, "/worksheet") &&
             index_add_copy(&xlsx->relations, &xlsx->arena, xml_attribute(attributes, "Id")) ==
                 xlsx->part_count)
        *PUSH(&xlsx->arena, xlsx->parts, xlsx->part_count) = part;
}

/* "BC12". Without it, a cell follows the one before. */
static void start_cell(struct xlsx *xlsx, const char **attributes)
{
    enum { LETTERS = 26, MOST_LETTERS = 4 };
    const char *address = xml_attribute(attributes, "r");
    size_t column = 0;
    for (size_t i = 0; i < MOST_LETTERS && address[i] >= 'A' && address[i] <= 'Z'; i++)
        column = LETTERS * column + (size_t)(address[i] - 'A' + 1);
    xlsx->column = column ? column : xlsx->column + 1;
    xlsx->style = xml_count(attributes, "s", 0);
    xlsx->formula = false;
    snprintf(xlsx->type, sizeof xlsx->type, "%s", xml_attribute(attributes, "t"));
}

/* For the shared strings and for a worksheet. */
static void on_start(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct xlsx *xlsx = (struct xlsx *)xml;
    xlsx->phonetic |= text_equal(name, "rPh");
    xlsx->formula |= text_equal(name, "f");
    xml->collecting = !xlsx->phonetic && (text_equal(name, "v") || text_equal(name, "t"));
    if (text_equal(name, "c") || text_equal(name, "si"))
        buffer_truncate(&xml->text, 0);
    if (text_equal(name, "c")) {
        start_cell(xlsx, attributes);
    } else if (text_equal(name, "row")) {
        xlsx->row = xml_count(attributes, "r", xlsx->row + 1);
        xlsx->column = 0;
        xlsx->writer->row_hidden = is_set(attributes, "hidden");
    } else if (text_equal(name, "col") && is_set(attributes, "hidden")) {
        const size_t first = xml_count(attributes, "min", 1);
        writer_hide_columns(xlsx->writer, first - 1,
                            xml_count(attributes, "max", first) + 1 - first);
    }
}

static const char *finish_cell(struct xlsx *xlsx)
{
    const char *text = buffer_text(&xlsx->xml.text);
    const bool numeric = !*xlsx->type || text_equal(xlsx->type, "n");
    double value;
    if (text_equal(xlsx->type, "s") && *text) {
        const size_t number = strtoull(text, NULL, 10);
        if (number >= xlsx->string_count)
            return "a cell names a string that is not there";
        text = xlsx->strings[number];
    } else if (text_equal(xlsx->type, "b") && *text) {
        text = *text == '0' ? "FALSE" : "TRUE";
    } else if (numeric && xlsx->formula &&
               (!*text || (xlsx->uncomputed && text_equal(text, "0")))) {
        text = "=?";
    } else if (numeric && (xlsx->style || strlen(text) > DBL_DIG || xlsx->writer->decimal) &&
               text_to_real(text, &value)) {
        return writer_put_number(xlsx->writer, xlsx->row - 1, xlsx->column - 1,
                                 xlsx_styles_show(&xlsx->styles, xlsx->style, value));
    } else if (strstr(text, "_x")) {
        text = unescape(text, &xlsx->arena);
    }
    return writer_put(xlsx->writer, xlsx->row - 1, xlsx->column - 1, text);
}

static void on_end(struct xml_reader *xml, const char *name)
{
    struct xlsx *xlsx = (struct xlsx *)xml;
    xml->collecting = false;
    xlsx->phonetic &= !text_equal(name, "rPh");
    if (text_equal(name, "c"))
        xml->fault = finish_cell(xlsx);
    else if (text_equal(name, "si"))
        *PUSH(&xlsx->arena, xlsx->strings, xlsx->string_count) =
            unescape(buffer_text(&xml->text), &xlsx->arena);
}

static bool read_part(struct xlsx *xlsx, const struct archive *archive, const char *part,
                      struct xml_reader reader)
{
    xlsx->xml = reader;
    xlsx->row = 0;
    return !part || archive_read(archive, part, &xlsx->xml);
}

/* A sheet that is only a chart has no worksheet. No part is read twice. */
static bool read_sheets(struct xlsx *xlsx, const struct archive *archive)
{
    struct index read = {0};
    for (const struct listed_sheet *sheet = xlsx->sheets;
         xlsx->sheets && sheet < xlsx->sheets + xlsx->sheet_count; sheet++) {
        const size_t part = index_find(&xlsx->relations, sheet->relation);
        const size_t before = read.count;
        if (part == NOT_FOUND || index_add(&read, &xlsx->arena, xlsx->parts[part]) < before)
            continue;
        if (!read_part(xlsx, archive, xlsx->parts[part],
                       (struct xml_reader){.start = on_start, .end = on_end}))
            return false;
        writer_finish_sheet(xlsx->writer, sheet->name, sheet->hidden);
    }
    return true;
}

bool xlsx_read(const struct archive *archive, struct sheet_writer *writer)
{
    struct xlsx xlsx = {.writer = writer};
    const bool read =
        read_part(&xlsx, archive, "xl/workbook.xml", (struct xml_reader){.start = on_workbook}) &&
        read_part(&xlsx, archive, "xl/_rels/workbook.xml.rels",
                  (struct xml_reader){.start = on_relation}) &&
        read_part(&xlsx, archive, xlsx.strings_part,
                  (struct xml_reader){.start = on_start, .end = on_end}) &&
        (!xlsx.styles_part ||
         xlsx_styles_read(&xlsx.styles, archive, xlsx.styles_part, &xlsx.arena)) &&
        read_sheets(&xlsx, archive);
    arena_destroy(&xlsx.arena);
    return read;
}
