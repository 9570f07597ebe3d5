/* Office Open XML (ECMA-376): a part for each sheet, whose cells point into shared strings and
 * styles. */
#include "sheet/workbook/writer.h"

#include "base/index.h"
#include "sheet/workbook/xlsx_styles.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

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
    bool phonetic; /* within the reading of a Japanese string */
};

static void on_workbook(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct xlsx *xlsx = (struct xlsx *)xml;
    if (text_equal(name, "workbookPr") && *xml_attribute(attributes, "date1904"))
        xlsx->styles.from_1904 = strchr("1t", *xml_attribute(attributes, "date1904"));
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
    const char *target = xml_attribute(attributes, "Target");
    const char *part =
        arena_format(&xlsx->arena, "%s%s", *target == '/' ? "" : "xl/", target + (*target == '/'));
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
    }
}

static const char *finish_cell(struct xlsx *xlsx)
{
    const char *text = buffer_text(&xlsx->xml.text);
    const bool numeric = !*xlsx->type || text_equal(xlsx->type, "n");
    struct number shown;
    double value;
    if (text_equal(xlsx->type, "s") && *text) {
        const size_t number = strtoull(text, NULL, 10);
        if (number >= xlsx->string_count)
            return "a cell names a string that is not there";
        text = xlsx->strings[number];
    } else if (text_equal(xlsx->type, "b") && *text) {
        text = *text == '0' ? "FALSE" : "TRUE";
    } else if (numeric && !*text && xlsx->formula) {
        text = "=?";
    } else if (numeric && (xlsx->style || strlen(text) > DBL_DIG) && text_to_real(text, &value)) {
        shown = xlsx_styles_show(&xlsx->styles, xlsx->style, value);
        text = shown.text;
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
            arena_text(&xlsx->arena, buffer_text(&xml->text));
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
