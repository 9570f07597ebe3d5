#include "sheet/amount.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#define DIGITS "0123456789"

enum { LONGEST = 400, EXACT_DIGITS = 15 };

static const struct {
    double unit;
    const char *name;
    const char *words;
} units[] = {
    {1, "milliseconds", "ms msec millis millisecond milliseconds"},
    {SECOND, "seconds", "s sec secs second seconds sek sekunden seg segundos sn с сек 秒"},
    {MINUTE, "minutes", "min mins minute minutes minuten minutos minuti dk dakika мин 分 分钟"},
    {HOUR, "hours", "h hr hrs hour hours stunden heures horas saat godz ч 小时 時間"},
    {DAY, "days", "d day days tage jours dias días gün"},
};

double amount_unit(const char *word, size_t length)
{
    for (size_t i = 0; i < COUNT(units); i++)
        if (text_lists_word(units[i].words, word, length))
            return units[i].unit;
    return 0;
}

const char *amount_unit_name(double unit)
{
    size_t i = 0;
    while (i + 1 < COUNT(units) && units[i].unit < unit)
        i++;
    return units[i].name;
}

/* The length of the first of `signs` that the text starts with, or 0. */
static size_t match(const char *text, const char *const *signs, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (text_starts_with(text, signs[i]))
            return strlen(signs[i]);
    return 0;
}

static const char *skip_spaces(const char *text)
{
    static const char *const spaces[] = {" ", "\u00a0", "\u202f"};
    for (size_t length; (length = match(text, spaces, COUNT(spaces)));)
        text += length;
    return text;
}

/* Steps over one of the signs and the spaces around it, if it is there. */
static bool accept(const char **text, const char *const *signs, size_t count)
{
    const char *start = skip_spaces(*text);
    const size_t length = match(start, signs, count);
    if (length)
        *text = skip_spaces(start + length);
    return length > 0;
}

#define ACCEPT(text, ...)                            \
    accept(text, (const char *const[]){__VA_ARGS__}, \
           sizeof((const char *const[]){__VA_ARGS__}) / sizeof(const char *))

/* The length of a mark that stands within a number, or 0. */
static size_t inner_mark(const char *text, bool commas)
{
    static const char *const gaps[] = {" ", "'", "\u00a0", "\u202f", "’"};
    const size_t gap = match(text, gaps, COUNT(gaps));
    if (gap)
        return strspn(text + gap, DIGITS) == 3 ? gap : 0;
    return (*text == '.' && text[1] != '.') || (*text == ',' && commas && text[1] != ' ');
}

/* The last point or comma, unless it repeats and so can only group digits. */
static const char *find_decimal_mark(const char *start, const char *end, char decimal)
{
    for (const char *mark = end; mark-- > start;)
        if (*mark == '.' || *mark == ',')
            return memchr(start, *mark, (size_t)(mark - start)) || (decimal && *mark != decimal)
                       ? NULL
                       : mark;
    return NULL;
}

/* 1,234 and 1.234 are doubtful: one to three digits, a mark and three more. */
static unsigned classify_mark(const char *start, const char *mark, const char *end)
{
    const bool doubtful = mark > start && mark - start <= 3 && *start != '0' && end - mark == 4;
    if (*mark == '.')
        return doubtful ? AMOUNT_DOUBTFUL_POINT : AMOUNT_POINT;
    return doubtful ? AMOUNT_DOUBTFUL_COMMA : AMOUNT_COMMA;
}

static size_t exponent_length(const char *text)
{
    if (*text != 'e' && *text != 'E')
        return 0;
    const size_t lead = 1 + (size_t)(text[1] == '-' || text[1] == '+');
    return isdigit((unsigned char)text[lead]) ? lead + strspn(text + lead, DIGITS) : 0;
}

/* How the numbers of a cell are written. Without `commas`, a comma ends one. */
struct notation {
    char decimal;
    bool commas;
};

static bool read_number(const char **text, struct notation notation, struct amount *amount)
{
    char plain[LONGEST + 2];
    size_t length = 0;
    const char *start = *text;
    if (ACCEPT(&start, "-", "−"))
        plain[length++] = '-';
    else
        start += *start == '+';
    const char *end = start;
    while (isdigit((unsigned char)*end) || inner_mark(end, notation.commas))
        end += size_max(1, inner_mark(end, notation.commas));
    const char *mark = find_decimal_mark(start, end, notation.decimal);
    const size_t exponent = exponent_length(end);
    if ((size_t)(end - start) + exponent > LONGEST)
        return false;
    for (const char *next = start; next < end;) {
        const size_t skip = next == mark ? 0 : inner_mark(next, notation.commas);
        if (skip && (next == start || (mark && next > mark) || strspn(next + skip, DIGITS) != 3))
            return false;
        if (!skip)
            plain[length++] = (char)(next == mark ? '.' : *next);
        next += size_max(1, skip);
    }
    memcpy(plain + length, end, exponent);
    plain[length + exponent] = '\0';
    *text = end + exponent;
    amount->step =
        pow(10, (exponent ? strtod(end + 1, NULL) : 0) - (mark ? (double)(end - mark - 1) : 0));
    if (mark && !notation.decimal)
        amount->marks |= classify_mark(start, mark, *text);
    return text_to_real(plain, &amount->value);
}

/* After the hours: ":30" or ":30:15.5". The amount is in minutes. */
static bool read_clock(const char **text, struct notation notation, struct amount *amount)
{
    const double hours = amount->value;
    double parts[2] = {0};
    size_t count = 0;
    for (; count < COUNT(parts) && **text == ':'; count++) {
        if (strspn(++*text, DIGITS) != 2 || !read_number(text, notation, amount) ||
            amount->value >= 60)
            return false;
        parts[count] = amount->value;
    }
    amount->value = 60 * hours + parts[0] + parts[1] / 60;
    amount->step /= count == 2 ? 60 : 1;
    amount->unit = MINUTE;
    amount->marks = count == 2 ? AMOUNT_UNIT : AMOUNT_UNIT | AMOUNT_CLOCK;
    return !signbit(hours);
}

static double read_unit(const char **text)
{
    const char *word = skip_spaces(*text);
    size_t length = 0;
    while (isalpha((unsigned char)word[length]) ||
           (word[length] & 0x80 && !match(word + length, (const char *const[]){"±", "–", "—"}, 3)))
        length++;
    /* In a heading these two would be a machine and a deviation. */
    const double unit = text_lists_word("m", word, length)     ? MINUTE
                        : text_lists_word("std", word, length) ? HOUR
                                                               : amount_unit(word, length);
    if (unit > 0)
        *text = word + length + (word[length] == '.' && !word[length + 1]);
    return unit;
}

/* 12, 12%, 1:30, 12 min, 1h 30min or 1h30. */
static bool read_quantity(const char **text, struct notation notation, struct amount *amount)
{
    if (!read_number(text, notation, amount))
        return false;
    if (ACCEPT(text, "%")) {
        amount->marks |= AMOUNT_PERCENT;
        return true;
    }
    if (**text == ':') {
        if (!read_clock(text, notation, amount))
            return false;
        const double unit = read_unit(text);
        return unit == 0 || unit == HOUR;
    }
    amount->unit = read_unit(text);
    while (amount->unit > 0 && isdigit((unsigned char)*skip_spaces(*text))) {
        const struct amount larger = *amount;
        *text = skip_spaces(*text);
        if (!read_number(text, notation, amount))
            return false;
        amount->unit = read_unit(text);
        if (amount->unit == 0 && larger.unit == HOUR)
            amount->unit = MINUTE;
        if (amount->unit == 0 || amount->unit >= larger.unit)
            return false;
        amount->value += larger.value * larger.unit / amount->unit;
    }
    amount->marks |= amount->unit > 0 ? AMOUNT_UNIT : 0;
    return true;
}

/* Brings two quantities to the smaller of their units. One without takes the other's. */
static void share_unit(struct amount *first, struct amount *second)
{
    const double unit = first->unit > 0 && second->unit > 0 ? fmin(first->unit, second->unit)
                                                            : fmax(first->unit, second->unit);
    if (first->unit > unit)
        first->value = first->value * first->unit / unit;
    if (second->unit > unit)
        second->value = second->value * second->unit / unit;
    first->unit = unit;
    first->marks |= second->marks & ~(unsigned)AMOUNT_PERCENT;
}

static bool read_range(const char **text, struct notation notation, struct amount *amount)
{
    struct amount upper = {0};
    const bool code = (*text)[0] == '0' && isdigit((unsigned char)(*text)[1]) &&
                      !(amount->marks & AMOUNT_UNIT); /* as in 2024-001 */
    if (code || !read_quantity(text, notation, &upper))
        return false;
    share_unit(amount, &upper);
    amount->lower = amount->value;
    amount->upper = upper.value;
    amount->marks |= AMOUNT_RANGE;
    return amount->lower <= amount->upper && !((amount->marks | upper.marks) & AMOUNT_PERCENT);
}

static bool read_margin(const char **text, struct notation notation, struct amount *amount)
{
    struct amount margin = {0};
    if (!read_quantity(text, notation, &margin))
        return false;
    share_unit(amount, &margin);
    const double reach =
        margin.marks & AMOUNT_PERCENT ? margin.value * amount->value / 100 : margin.value;
    amount->lower = amount->value - reach;
    amount->upper = amount->value + reach;
    amount->marks |= AMOUNT_MARGIN;
    return reach >= 0 && isfinite(amount->upper);
}

/* After the bracket: "10, 15]" or "10,5; 15]". */
static bool read_interval(const char *text, char decimal, struct amount *amount)
{
    const struct notation notation = {decimal, strchr(text, ';') || strstr(text, ", ")};
    return read_quantity(&text, notation, amount) && ACCEPT(&text, ",", ";") &&
           read_range(&text, notation, amount) && ACCEPT(&text, "]") && !*text;
}

static bool read_any(const char *text, char decimal, struct amount *amount)
{
    const struct notation notation = {decimal, true};
    struct amount remark = {0};
    if (ACCEPT(&text, "["))
        return read_interval(text, decimal, amount);
    while (ACCEPT(&text, "*"))
        amount->marks |= AMOUNT_STARRED;
    if (!read_quantity(&text, notation, amount))
        return false;
    amount->lower = amount->upper = amount->value;
    if (ACCEPT(&text, "±", "+/-", "+-")) {
        if (!read_margin(&text, notation, amount))
            return false;
    } else if (ACCEPT(&text, "-", "–", "—", "...", "..", "…", "~", "to ", "bis ")) {
        if (!read_range(&text, notation, amount))
            return false;
    } else if (ACCEPT(&text, "(")) {
        amount->marks |= AMOUNT_REMARK;
        if (!read_quantity(&text, notation, &remark) || !ACCEPT(&text, ")"))
            return false;
    }
    while (ACCEPT(&text, "*", "†", "‡"))
        amount->marks |= AMOUNT_STARRED;
    return !*text && isfinite(amount->upper);
}

/* Most cells are a few digits, perhaps with a point. Their quotient by a power of ten is rounded
 * as strtod would round it. */
static bool read_plain(const char *text, char decimal, struct amount *amount)
{
    const char *next = text;
    const char *point = NULL;
    double digits = 0;
    double scale = 1;
    for (; next - text < EXACT_DIGITS; next++) {
        if (*next >= '0' && *next <= '9') {
            digits = 10 * digits + (*next - '0');
            scale *= point ? 10 : 1;
        } else if (*next == '.' && !point && next > text && decimal != ',') {
            point = next;
        } else {
            break;
        }
    }
    if (*next || next == text)
        return false;
    const double value = digits / scale;
    *amount =
        (struct amount){value,     value, value,
                        1 / scale, 0,     point && !decimal ? classify_mark(text, point, next) : 0};
    return true;
}

bool amount_read(const char *text, char decimal, struct amount *amount)
{
    if (read_plain(text, decimal, amount))
        return true;
    *amount = (struct amount){0};
    return !isalpha((unsigned char)*text) && read_any(text, decimal, amount);
}

bool amount_is_number(const char *text)
{
    struct amount unused;
    return amount_read(text, 0, &unused);
}

bool amount_is_missing(const char *text)
{
    static const char words[] = "- -- --- – — ? . * na n/a n.a. nan none null nil inf ∞ tl oom "
                                "timeout fail failed infeasible #n/a #nv #div/0! #value! "
                                "#ref! #num! #name?";
    enum { LONGEST_WORD = 10 };
    const size_t length = strnlen(text, LONGEST_WORD + 1);
    return !length || (length <= LONGEST_WORD && !isdigit((unsigned char)text[length - 1]) &&
                       text_lists_word(words, text, length));
}

bool amount_is_date(const char *text)
{
    const size_t first = strspn(text, DIGITS);
    if (!first || !text[first] || !strchr("-./ ", text[first]))
        return false;
    const char *month = text + first + 1;
    const size_t second =
        isalpha((unsigned char)*month) ? strcspn(month, "-./ ") : strspn(month, DIGITS);
    return second && month[second] == text[first] && isdigit((unsigned char)month[second + 1]);
}
