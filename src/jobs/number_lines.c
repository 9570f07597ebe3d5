#include "jobs/number_lines.h"

#include "base/system/encoding.h"
#include "jobs/instance.h"

enum { LONGEST_NUMBER = 64, MOST_NUMBERS = 2 * MOST_OPERATIONS + 1000 };

/* A comma separates numbers, unless the line has another separator and it stands between digits. */
static bool has_decimal_commas(const char *line)
{
    const size_t length = strcspn(line, "\n");
    const char *first = line + strspn(line, " \t");
    const char *comma = memchr(line, ',', length);
    const char *gap = first + strcspn(first, " \t;\n");
    return comma && gap[strspn(gap, " \t")] != '\n' && gap[strspn(gap, " \t")] &&
           (gap == first || gap[-1] != ',') && comma[1] >= '0' && comma[1] <= '9';
}

struct cursor {
    const char *next;
    const char *separators; /* and the end of the line last */
    size_t length;          /* of the word at `next` */
};

static struct cursor start_line(const char *line)
{
    return (struct cursor){line, has_decimal_commas(line) ? " \t;\n" : " \t;,\n", 0};
}

static bool next_word(struct cursor *cursor)
{
    cursor->next += cursor->length;
    while (*cursor->next && *cursor->next != '\n' && strchr(cursor->separators, *cursor->next))
        cursor->next++;
    cursor->length = strcspn(cursor->next, cursor->separators);
    return cursor->length > 0;
}

static bool read_word(const struct cursor *cursor, double *value)
{
    char word[LONGEST_NUMBER + 1];
    if (cursor->length > LONGEST_NUMBER)
        return false;
    memcpy(word, cursor->next, cursor->length);
    word[cursor->length] = '\0';
    char *comma = strchr(word, ',');
    if (comma)
        *comma = '.';
    return text_to_real(word, value);
}

/* False for prose, of which nothing is kept. */
static bool read_line(const char *line, struct buffer *numbers)
{
    const size_t length = numbers->length;
    double value;
    for (struct cursor cursor = start_line(line);
         next_word(&cursor) && numbers->length <= MOST_NUMBERS * sizeof value;) {
        if (!read_word(&cursor, &value)) {
            buffer_truncate(numbers, length);
            return false;
        }
        buffer_add(numbers, &value, sizeof value);
    }
    return true;
}

bool number_lines_read(struct number_lines *lines, const char *text, const char *file,
                       struct error *error)
{
    *lines = (struct number_lines){.text = text, .file = file};
    struct buffer *numbers = &lines->storage[1];
    for (const char *start = text; *start; start += *start == '\n') {
        struct number_line line = {start, lines->trailing_prose, numbers->length / sizeof(double),
                                   0};
        if (!read_line(start, numbers) && !lines->trailing_prose)
            lines->trailing_prose = start;
        line.count = numbers->length / sizeof(double) - line.first;
        if (line.first + line.count > MOST_NUMBERS)
            return REFUSE(error, "%s: more numbers than the limit of %d operations allows", file,
                          MOST_OPERATIONS);
        if (line.count) {
            buffer_add(&lines->storage[0], &line, sizeof line);
            lines->count++;
            lines->trailing_prose = NULL;
        }
        start = strchrnul(start, '\n');
    }
    lines->lines = (const struct number_line *)lines->storage[0].bytes;
    lines->numbers = (const double *)numbers->bytes;
    return true;
}

static struct place place_of(const struct number_lines *lines, const char *at)
{
    return encoding_place(lines->text, (size_t)(at - lines->text), lines->file);
}

struct place number_lines_place(const struct number_lines *lines, size_t line, size_t position)
{
    struct cursor cursor = start_line(lines->lines[line].start);
    for (size_t i = 0; i <= position; i++)
        next_word(&cursor);
    return place_of(lines, cursor.next);
}

bool number_lines_blame_prose(const struct number_lines *lines, const char *prose,
                              struct error *error)
{
    struct cursor cursor = start_line(prose);
    double value;
    while (next_word(&cursor) && read_word(&cursor, &value))
        continue;
    return REFUSE_AT(error, place_of(lines, cursor.next), "'%.*s' is not a number",
                     (int)size_min(cursor.length, LONGEST_NUMBER), cursor.next);
}

void number_lines_destroy(struct number_lines *lines)
{
    buffer_destroy(&lines->storage[0]);
    buffer_destroy(&lines->storage[1]);
}
