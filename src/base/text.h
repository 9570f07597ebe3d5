/* UTF-8 text and the numbers in it. The program stays in the C locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

#define NOT_FOUND SIZE_MAX

static inline bool text_equal(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

/* Equal but for the case of ASCII letters. */
bool text_alike(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);
/* The position of `text` among `names` in any letter case, or NOT_FOUND. */
size_t text_find(const char *text, const char *const *names, size_t count);
/* Whether the first `length` bytes of `word` are in a list of words between spaces, in any case. */
bool text_lists_word(const char *list, const char *word, size_t length);
/* The name that `wrong` is most likely a typo of, or NULL. */
const char *text_nearest(const char *wrong, const char *const *names, size_t count);
const char **text_split(struct arena *arena, const char *text, char separator, size_t *count);
/* Cuts spaces, tabs and no-break spaces from both ends, in place. */
char *text_trim(char *text);
/* Fit for a file or a component: ASCII letters, digits and - _ . +, but no - or . first. */
bool text_is_name(const char *text);
/* "a, b and c"; a very long list loses its middle. */
const char *text_list(const char *const *items, size_t count, struct arena *arena);
/* The same with another word than "and". */
const char *text_list_with(const char *const *items, size_t count, const char *word,
                           struct arena *arena);
/* "" for one, and otherwise "s". */
const char *text_plural(size_t count);

/* Decodes a character and steps over it. An invalid byte gives U+FFFD. */
int32_t text_next(const char **text);
/* The ASCII letter of one of Unicode's italic letters for variables, such as U+1D45B; or 0. */
static inline char text_variable_letter(int32_t character)
{
    enum { ITALIC_A = 0x1d44e };
    return (char)(character >= ITALIC_A && character <= ITALIC_A + 'z' - 'a'
                      ? 'a' + character - ITALIC_A
                      : 0);
}
/* Columns on a terminal. */
size_t text_width(const char *text);
/* At most so many characters, with an ellipsis in place of the middle. */
const char *text_shorten(struct arena *arena, const char *text, size_t most);
/* With a space for each control character. */
const char *text_on_one_line(struct arena *arena, const char *text);
/* Appends one word for a POSIX shell. */
void text_quote_for_shell(struct buffer *out, const char *word);

/* A finite decimal number, such as 12, -0.5 or 1e3, and nothing else. */
bool text_to_real(const char *text, double *value);
/* A whole number; 1e3 and 40.0 are whole. */
bool text_to_integer(const char *text, int64_t *value);
/* true, yes or on; false, no or off. */
bool text_to_boolean(const char *text, bool *value);

struct number {
    char text[40];
};

/* The shortest text that reads back as `value`. */
struct number text_exact(double value);
/* Ten significant digits, as in result files; empty for a NaN. */
struct number text_result(double value);
/* So many decimals, and never "-0.00"; empty for a NaN. What would be too long has an exponent. */
struct number text_fixed(double value, int decimals);

#endif
