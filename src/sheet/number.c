/* Numbers in the writing of any country. */
#include "sheet/sheet.h"

#include <ctype.h>

enum { LONGEST = 400 };

bool sheet_looks_numeric(const char *text)
{
    const char *digits = text + strspn(text, "+-.,");
    return isdigit((unsigned char)*digits) && !text[strspn(text, "0123456789+-.,eE '\u00a0\u202f")];
}

/* 1,234 and 1.234: one to three digits, a mark and three more. Returns the mark, or 0. */
static char doubtful_mark(const char *text)
{
    text += *text == '-' || *text == '+';
    const size_t lead = strspn(text, "0123456789");
    if (lead < 1 || lead > 3 || *text == '0' || (text[lead] != '.' && text[lead] != ','))
        return 0;
    return (char)(strspn(text + lead + 1, "0123456789") == 3 && !text[lead + 4] ? text[lead] : 0);
}

/* The last point or comma, unless it repeats and so can only group digits. */
static const char *decimal_mark(const char *text)
{
    const char *last = NULL;
    for (const char *mark = strpbrk(text, ".,"); mark; mark = strpbrk(mark + 1, ".,"))
        last = mark;
    return last && strchr(text, *last) == last ? last : NULL;
}

static void find_marks(struct sheet *sheet)
{
    struct sheet all = sheet_fork(sheet);
    struct error unused;
    all.next = sheet->text;
    while (sheet_next(&all, &unused)) {
        for (size_t i = 0; i < all.count; i++) {
            const char *text = all.fields[i].text;
            const char *mark =
                sheet_looks_numeric(text) && !doubtful_mark(text) ? decimal_mark(text) : NULL;
            sheet->uses_point |= mark && *mark == '.';
            sheet->uses_comma |= mark && *mark == ',';
        }
    }
    sheet_destroy(&all);
    sheet->scanned = true;
}

/* The other numbers decide; failing them, a semicolon goes with a decimal comma. */
static bool is_decimal(struct sheet *sheet, char mark)
{
    if (!sheet->scanned)
        find_marks(sheet);
    if (!sheet->uses_point && !sheet->uses_comma)
        return mark == (sheet->delimiter == ';' ? ',' : '.');
    return mark == '.' ? !sheet->uses_comma : !sheet->uses_point;
}

/* The length of a mark that can group digits, or 0. */
static size_t grouping(const char *text)
{
    static const char *const marks[] = {",", ".", " ", "'", "\xc2\xa0", "\xe2\x80\xaf", "’"};
    for (size_t i = 0; i < COUNT(marks); i++)
        if (text_starts_with(text, marks[i]))
            return strlen(marks[i]);
    return 0;
}

static bool convert(const char *text, double *value)
{
    char plain[LONGEST + 1];
    size_t length = 0;
    const char *mark = decimal_mark(text);
    if (strlen(text) > LONGEST)
        return false;
    if (text_starts_with(text, "−")) {
        plain[length++] = '-';
        text += strlen("−");
    }
    while (*text) {
        const size_t skip = text == mark || isdigit((unsigned char)*text) ? 0 : grouping(text);
        if (skip && (!length || (mark && text > mark) || strspn(text + skip, "0123456789") != 3))
            return false;
        if (!skip)
            plain[length++] = (char)(text == mark ? '.' : *text);
        text += skip ? skip : 1;
    }
    plain[length] = '\0';
    return text_to_real(plain, value);
}

bool sheet_number(struct sheet *sheet, size_t column, double *value, struct error *error)
{
    const struct field *field = &sheet->fields[column];
    const char *heading = sheet->headings[column];
    const char mark = doubtful_mark(field->text);
    if (!*field->text)
        return REFUSE_AT(error, field->place, "'%s' is missing", heading);
    if (mark && !is_decimal(sheet, mark))
        return REFUSE_AT(error, field->place,
                         "'%s' under '%s' reads two ways: does '%c' mark decimals or thousands? "
                         "Drop the thousands separators, or add a fourth decimal",
                         field->text, heading, mark);
    return convert(field->text, value) ||
           REFUSE_AT(error, field->place, "'%s' must be a number, not '%s'", heading, field->text);
}
