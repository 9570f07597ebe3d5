/* OpenDocument spreadsheets: all sheets in one part, with runs of equal cells and rows written
 * once. */
#include "sheet/workbook/writer.h"

#include "base/index.h"
#include "sheet/amount.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum type { TYPE_TEXT, TYPE_NUMBER, TYPE_PERCENT, TYPE_DURATION };

struct ods {
    struct xml_reader xml;
    struct sheet_writer *writer;
    struct arena arena;
    struct index hidden_styles;
    const char *style; /* the one being defined */
    size_t aside;      /* how deep within a comment or a drawing */

    const char *sheet;
    bool hidden;
    size_t row; /* from 0 */
    size_t rows;
    size_t column;
    size_t columns;
    enum type type;
    double value;
    struct number fixed; /* a date, or the mark of a formula; it stands for the cell's text */
};

/* ISO 8601, as in PT01H30M00S, in seconds. */
static double read_duration(const char *text)
{
    static const char letters[] = "DHMS";
    static const double seconds[] = {86400, 3600, 60, 1};
    const double sign = *text == '-' ? -1 : 1;
    double sum = 0;
    for (char *end; (text = strpbrk(text, "0123456789")); text = end) {
        const double value = strtod(text, &end);
        const char *letter = *end ? strchr(letters, *end) : NULL;
        sum += letter ? value * seconds[letter - letters] : 0;
    }
    return sign * sum;
}

static void start_cell(struct ods *ods, const char **attributes)
{
    const char *type = xml_attribute(attributes, "value-type");
    ods->columns = xml_count(attributes, "number-columns-repeated", 1);
    ods->type = TYPE_TEXT;
    buffer_truncate(&ods->xml.text, 0);
    snprintf(ods->fixed.text, sizeof ods->fixed.text, "%s",
             !*type && *xml_attribute(attributes, "formula")
                 ? "=?"
                 : xml_attribute(attributes, "date-value"));
    if (text_equal(type, "time")) {
        ods->type = TYPE_DURATION;
        ods->value = read_duration(xml_attribute(attributes, "time-value"));
    } else if (!text_equal(type, "string") &&
               text_to_real(xml_attribute(attributes, "value"), &ods->value)) {
        ods->type = text_equal(type, "percentage") ? TYPE_PERCENT : TYPE_NUMBER;
    }
}

/* The stored value has all its digits. What is shown tells its unit, and mm:ss from h:mm. */
static struct number show_value(const struct ods *ods, const char *shown)
{
    struct amount amount = {0};
    if (ods->type == TYPE_PERCENT)
        return writer_number(100 * ods->value, "%");
    if (!amount_read(shown, 0, &amount))
        amount = (struct amount){0};
    if (ods->type == TYPE_DURATION)
        return amount.marks & AMOUNT_CLOCK && fabs(amount.value - ods->value) < 1 &&
                       amount.value > 0
                   ? writer_number(ods->value, " s")
                   : writer_duration(ods->value, !(amount.marks & AMOUNT_CLOCK));
    struct number unit = {""};
    if (amount.unit > 0)
        snprintf(unit.text, sizeof unit.text, " %s", amount_unit_name(amount.unit));
    return writer_number(ods->value, unit.text);
}

static void finish_cell(struct ods *ods)
{
    char none[] = "";
    const char *text = text_trim(ods->xml.text.length ? ods->xml.text.bytes : none);
    /* A formula that failed has the value 0, and shows its error. */
    const bool failed = (*text == '#' && text[1] != '#') || text_starts_with(text, "Err:");
    if (ods->type != TYPE_TEXT && !failed)
        ods->fixed = show_value(ods, text);
    for (size_t i = 0; (*text || *ods->fixed.text) && i < ods->columns && !ods->xml.fault; i++)
        ods->xml.fault = *ods->fixed.text
                             ? writer_put_number(ods->writer, ods->row, ods->column + i, ods->fixed)
                             : writer_put(ods->writer, ods->row, ods->column + i, text);
    ods->column += ods->columns;
}

static bool is_aside(const char *name)
{
    return text_lists_word(
        "annotation frame shapes custom-shape covered-table-cell dde-links tracked-changes", name,
        strlen(name));
}

static bool is_hidden(const char **attributes)
{
    const char *visibility = xml_attribute(attributes, "visibility");
    return *visibility && !text_equal(visibility, "visible");
}

static void start_other(struct ods *ods, const char *name, const char **attributes)
{
    if (text_equal(name, "table")) {
        ods->sheet = arena_text(&ods->arena, xml_attribute(attributes, "name"));
        ods->hidden =
            index_find(&ods->hidden_styles, xml_attribute(attributes, "style-name")) != NOT_FOUND;
        ods->row = ods->column = 0;
    } else if (text_equal(name, "table-column")) {
        const size_t count = xml_count(attributes, "number-columns-repeated", 1);
        if (is_hidden(attributes))
            writer_hide_columns(ods->writer, ods->column, count);
        ods->column += count;
    } else if (text_equal(name, "style")) {
        ods->style = arena_text(&ods->arena, xml_attribute(attributes, "name"));
    } else if (text_equal(name, "table-properties") &&
               text_equal(xml_attribute(attributes, "display"), "false")) {
        index_add(&ods->hidden_styles, &ods->arena, ods->style);
    } else if (text_lists_word("s tab line-break", name, strlen(name))) {
        buffer_put_char(&ods->xml.text, ' ');
    }
}

static void on_start(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct ods *ods = (struct ods *)xml;
    if (!ods->aside && text_equal(name, "covered-table-cell"))
        ods->column += xml_count(attributes, "number-columns-repeated", 1);
    if (ods->aside || is_aside(name)) {
        ods->aside++;
        xml->collecting = false;
    } else if (text_equal(name, "table-cell")) {
        start_cell(ods, attributes);
    } else if (text_equal(name, "p")) {
        buffer_put(&xml->text, xml->text.length ? " " : "");
        xml->collecting = true;
        if (*ods->fixed.text == '=')
            ods->fixed = (struct number){""};
    } else if (text_equal(name, "table-row")) {
        ods->rows = size_max(1, xml_count(attributes, "number-rows-repeated", 1));
        ods->writer->row_hidden = is_hidden(attributes);
        ods->column = 0;
    } else {
        start_other(ods, name, attributes);
    }
}

static void on_end(struct xml_reader *xml, const char *name)
{
    struct ods *ods = (struct ods *)xml;
    if (ods->aside) {
        ods->aside--;
    } else if (text_equal(name, "p")) {
        xml->collecting = false;
    } else if (text_equal(name, "table-cell")) {
        finish_cell(ods);
    } else if (text_equal(name, "table-row")) {
        xml->fault = writer_repeat_row(ods->writer, ods->row, ods->rows - 1);
        ods->row += ods->rows;
    } else if (text_equal(name, "table")) {
        writer_finish_sheet(ods->writer, ods->sheet, ods->hidden);
    }
}

bool ods_read(const struct archive *archive, struct sheet_writer *writer)
{
    struct ods ods = {.xml = {.start = on_start, .end = on_end}, .writer = writer, .style = ""};
    const bool read = archive_read(archive, "content.xml", &ods.xml);
    arena_destroy(&ods.arena);
    return read;
}
