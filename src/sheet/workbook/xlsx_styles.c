#include "sheet/workbook/xlsx_styles.h"

#include "base/index.h"
#include "sheet/amount.h"
#include "sheet/workbook/writer.h"

#include <math.h>
#include <stdio.h>

/* MINUTES is h:mm, HOURS is h:mm:ss, and SECONDS is mm:ss. */
enum shape { SHAPE_PLAIN, SHAPE_PERCENT, SHAPE_DATE, SHAPE_MINUTES, SHAPE_HOURS, SHAPE_SECONDS };

struct xlsx_format {
    enum shape shape;
    char unit[16]; /* as in the format 0 "min" */
};

struct style_reader {
    struct xml_reader xml;
    struct xlsx_styles *styles;
    struct arena *arena;
    struct index numbers; /* of the workbook's own formats */
    struct xlsx_format *own;
    size_t own_count;
    bool in_cell_styles;
};

/* ECMA-376, part 1, 18.8.30. */
static enum shape built_in_shape(size_t number)
{
    static const struct {
        size_t first;
        size_t last;
        enum shape shape;
    } ranges[] = {{9, 10, SHAPE_PERCENT},  {14, 17, SHAPE_DATE},    {18, 18, SHAPE_MINUTES},
                  {19, 19, SHAPE_HOURS},   {20, 20, SHAPE_MINUTES}, {21, 21, SHAPE_HOURS},
                  {22, 22, SHAPE_DATE},    {32, 32, SHAPE_MINUTES}, {33, 33, SHAPE_HOURS},
                  {27, 36, SHAPE_DATE},    {45, 45, SHAPE_SECONDS}, {46, 46, SHAPE_HOURS},
                  {47, 47, SHAPE_SECONDS}, {50, 58, SHAPE_DATE}};
    for (size_t i = 0; i < COUNT(ranges); i++)
        if (number >= ranges[i].first && number <= ranges[i].last)
            return ranges[i].shape;
    return SHAPE_PLAIN;
}

/* Parts the first section of a format into its letters and its literal text. Colours and locales
 * stand in brackets, as do the [h] and [m] of a duration. */
static void split_format(const char *code, struct buffer *letters, struct buffer *literal)
{
    while (*code && *code != ';') {
        size_t length = 1;
        if (*code == '"' || *code == '[') {
            const size_t inner = strcspn(code + 1, *code == '"' ? "\"" : "]");
            if (*code == '"' || strspn(code + 1, "hHmMsS") == inner)
                buffer_add(*code == '"' ? literal : letters, code + 1, inner);
            length += inner + (code[1 + inner] != '\0');
        } else if (strchr("\\_*", *code) && code[1]) {
            buffer_add(literal, code + 1, *code == '\\');
            length++;
        } else {
            buffer_put_char(letters, *code);
        }
        code += length;
    }
}

static struct xlsx_format read_format(const char *code, struct arena *arena)
{
    struct buffer parts[2] = {{0}};
    struct xlsx_format format = {SHAPE_PLAIN, ""};
    struct amount one;
    split_format(code, &parts[0], &parts[1]);
    const char *letters = buffer_finish(&parts[0], arena);
    const char *literal = text_trim(buffer_finish(&parts[1], arena));
    if (strpbrk(letters, "yYdD") || strcasestr(letters, "mmm"))
        format.shape = SHAPE_DATE;
    else if (strpbrk(letters, "hH"))
        format.shape = strpbrk(letters, "sS") ? SHAPE_HOURS : SHAPE_MINUTES;
    else if (strpbrk(letters, "sSmM"))
        format.shape = strpbrk(letters, "sS") ? SHAPE_SECONDS : SHAPE_HOURS;
    else if (strchr(letters, '%'))
        format.shape = SHAPE_PERCENT;
    else if (amount_read(arena_format(arena, "1 %s", literal), 0, &one) && one.unit > 0)
        snprintf(format.unit, sizeof format.unit, " %s", amount_unit_name(one.unit));
    return format;
}

static void on_start(struct xml_reader *xml, const char *name, const char **attributes)
{
    struct style_reader *reader = (struct style_reader *)xml;
    const char *number = xml_attribute(attributes, "numFmtId");
    reader->in_cell_styles |= text_equal(name, "cellXfs");
    if (text_equal(name, "numFmt")) {
        if (index_add_copy(&reader->numbers, reader->arena, number) == reader->own_count)
            *PUSH(reader->arena, reader->own, reader->own_count) =
                read_format(xml_attribute(attributes, "formatCode"), reader->arena);
    } else if (reader->in_cell_styles && text_equal(name, "xf")) {
        const size_t own = index_find(&reader->numbers, number);
        *PUSH(reader->arena, reader->styles->formats, reader->styles->count) =
            own == NOT_FOUND
                ? (struct xlsx_format){built_in_shape(xml_count(attributes, "numFmtId", 0)), ""}
                : reader->own[own];
    }
}

static void on_end(struct xml_reader *xml, const char *name)
{
    ((struct style_reader *)xml)->in_cell_styles &= !text_equal(name, "cellXfs");
}

bool xlsx_styles_read(struct xlsx_styles *styles, const struct archive *archive, const char *part,
                      struct arena *arena)
{
    struct style_reader reader = {
        .xml = {.start = on_start, .end = on_end}, .styles = styles, .arena = arena};
    return archive_read(archive, part, &reader.xml);
}

struct number xlsx_styles_show(const struct xlsx_styles *styles, size_t style, double value)
{
    enum { DAYS_TO_1904 = 1462 };
    const struct xlsx_format format =
        style < styles->count ? styles->formats[style] : (struct xlsx_format){SHAPE_PLAIN, ""};
    switch (format.shape) {
    case SHAPE_PERCENT:
        return writer_number(100 * value, "%");
    case SHAPE_DATE:
        /* Some built-in formats are dates in one language, and times in another. */
        return value > 0 && value < 1 ? writer_duration(value * DAY / SECOND, true)
                                      : writer_date(value + (styles->from_1904 ? DAYS_TO_1904 : 0));
    case SHAPE_MINUTES:
    case SHAPE_HOURS:
        return writer_duration(value * DAY / SECOND, format.shape == SHAPE_HOURS);
    case SHAPE_SECONDS:
        return writer_number(round(value * DAY) / SECOND, " s");
    default:
        return writer_number(value, format.unit);
    }
}
