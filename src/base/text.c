#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <utf8proc.h>

#define ALPHANUMERIC "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

enum { LONGEST_TYPO = 64, MOST_DECIMALS = 18 };

bool text_alike(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool text_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix)
{
    const size_t length = strlen(text);
    return length >= strlen(suffix) && text_equal(text + length - strlen(suffix), suffix);
}

size_t text_find(const char *text, const char *const *names, size_t count)
{
    size_t found = NOT_FOUND;
    for (size_t i = 0; i < count; i++) {
        if (text_equal(text, names[i]))
            return i;
        if (found == NOT_FOUND && text_alike(text, names[i]))
            found = i;
    }
    return found;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

bool text_lists_word(const char *list, const char *word, size_t length)
{
    for (const char *next = list; length && *next; next += *next == ' ') {
        size_t same = 0;
        while (same < length && next[same] && next[same] != ' ' &&
               same_letter(next[same], word[same]))
            same++;
        next += same;
        if (same == length && (!*next || *next == ' '))
            return true;
        while (*next && *next != ' ')
            next++;
    }
    return false;
}

/* Insertions, deletions, substitutions and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strnlen(a, LONGEST_TYPO);
    const size_t columns = strnlen(b, LONGEST_TYPO);
    size_t distance[LONGEST_TYPO + 1][LONGEST_TYPO + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i && j) {
                best = size_min(distance[i - 1][j], distance[i][j - 1]) + 1;
                best = size_min(best, distance[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = size_min(best, distance[i - 2][j - 2] + 1);
            distance[i][j] = best;
        }
    }
    return distance[rows][columns];
}

const char *text_nearest(const char *wrong, const char *const *names, size_t count)
{
    const char *nearest = NULL;
    size_t least = (strnlen(wrong, LONGEST_TYPO) + 1) / 3 + 1;
    for (size_t i = 0; i < count; i++) {
        const size_t distance = edit_distance(wrong, names[i]);
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    return nearest;
}

const char **text_split(struct arena *arena, const char *text, char separator, size_t *count)
{
    const char **parts = NULL;
    *count = 0;
    for (;;) {
        const char *end = strchrnul(text, separator);
        *PUSH(arena, parts, *count) = text_trim(arena_slice(arena, text, (size_t)(end - text)));
        if (!*end)
            return parts;
        text = end + 1;
    }
}

char *text_trim(char *text)
{
    static const char no_break_space[] = "\xc2\xa0";
    while (*text == ' ' || *text == '\t' ||
           (text[0] == no_break_space[0] && text[1] == no_break_space[1]))
        text += *text == no_break_space[0] ? 2 : 1;
    size_t length = strlen(text);
    for (;;) {
        if (length && (text[length - 1] == ' ' || text[length - 1] == '\t'))
            length--;
        else if (length > 1 && memcmp(text + length - 2, no_break_space, 2) == 0)
            length -= 2;
        else
            break;
    }
    text[length] = '\0';
    return text;
}

bool text_is_name(const char *text)
{
    const size_t length = strspn(text, ALPHANUMERIC "-_.+");
    return length && length <= 100 && !text[length] && *text != '-' && *text != '.';
}

const char *text_list_with(const char *const *items, size_t count, const char *word,
                           struct arena *arena)
{
    enum { LISTED = 40 };
    struct buffer text = {0};
    if (count > LISTED)
        return arena_format(arena, "%s, %s, …, %s", items[0], items[1], items[count - 1]);
    for (size_t i = 0; i < count; i++)
        if (i && i + 1 == count)
            buffer_format(&text, " %s %s", word, items[i]);
        else
            buffer_format(&text, "%s%s", i ? ", " : "", items[i]);
    return buffer_finish(&text, arena);
}

const char *text_list(const char *const *items, size_t count, struct arena *arena)
{
    return text_list_with(items, count, "and", arena);
}

const char *text_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

int32_t text_next(const char **text)
{
    utf8proc_int32_t character;
    const utf8proc_ssize_t length = utf8proc_iterate(
        (const utf8proc_uint8_t *)*text, (utf8proc_ssize_t)strnlen(*text, 4), &character);
    *text += length > 0 ? length : 1;
    return length > 0 ? character : 0xfffd;
}

size_t text_width(const char *text)
{
    size_t width = 0;
    while (*text)
        width += (size_t)utf8proc_charwidth(text_next(&text));
    return width;
}

const char *text_shorten(struct arena *arena, const char *text, size_t most)
{
    size_t length = 0;
    for (const char *next = text; *next; length++)
        text_next(&next);
    if (length <= most)
        return text;
    const char *cut = text;
    for (size_t i = 0; i < 2 * most / 3; i++)
        text_next(&cut);
    const char *tail = cut;
    for (size_t i = 0; i <= length - most; i++)
        text_next(&tail);
    return arena_format(arena, "%.*s…%s", (int)(cut - text), text, tail);
}

const char *text_on_one_line(struct arena *arena, const char *text)
{
    char *line = arena_text(arena, text);
    for (char *next = line; *next; next++)
        if ((unsigned char)*next < ' ')
            *next = ' ';
    return line;
}

void text_quote_for_shell(struct buffer *out, const char *word)
{
    if (*word && !word[strspn(word, ALPHANUMERIC "-_.+/=:,@")]) {
        buffer_put(out, word);
        return;
    }
    buffer_put_char(out, '\'');
    for (; *word; word++) {
        if (*word == '\'')
            buffer_put(out, "'\\''");
        else
            buffer_put_char(out, *word);
    }
    buffer_put_char(out, '\'');
}

bool text_to_real(const char *text, double *value)
{
    char *end;
    if (text[strspn(text, "0123456789+-.eE")])
        return false;
    *value = strtod(text, &end) + 0.0; /* the sum turns -0 into 0 */
    return end != text && !*end && isfinite(*value);
}

bool text_to_integer(const char *text, int64_t *value)
{
    double real;
    if (!text_to_real(text, &real))
        return false;
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (!*end)
        return errno == 0;
    if (real != floor(real) || fabs(real) > 0x1p53)
        return false;
    *value = (int64_t)real;
    return true;
}

bool text_to_boolean(const char *text, bool *value)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    const size_t found = text_find(text, words, COUNT(words));
    *value = found % 2;
    return found != NOT_FOUND;
}

struct number text_exact(double value)
{
    struct number number;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

struct number text_result(double value)
{
    struct number number = {""};
    if (isfinite(value))
        snprintf(number.text, sizeof number.text, "%.10g", value + 0.0);
    return number;
}

struct number text_fixed(double value, int decimals)
{
    struct number number = {""};
    if (!isfinite(value))
        return number;
    if (decimals <= MOST_DECIMALS) {
        snprintf(number.text, sizeof number.text, fabs(value) < 1e18 ? "%.*f" : "%.*e", decimals,
                 value);
    } else {
        const double digits = value == 0 ? -1 : decimals + floor(log10(fabs(value)));
        snprintf(number.text, sizeof number.text, digits < 0 ? "0" : "%.*e", (int)fmin(digits, 16),
                 value);
    }
    if (number.text[0] == '-' && !number.text[strspn(number.text, "-0.")])
        memmove(number.text, number.text + 1, strlen(number.text));
    return number;
}
