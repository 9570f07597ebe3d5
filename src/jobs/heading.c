#include "jobs/heading.h"

#include "base/text.h"

#include <ctype.h>
#include <stdio.h>

enum { MOST_WORDS = 8, LONGEST_WORD = 40 };

#define LOWER " l lb lo low lower min minimum shortest optimistic "
#define UPPER " u ub hi high upper max maximum longest pessimistic "
#define TIME " p t m time times processing proc duration machine stage "
#define SETUP " s setup setups changeover "
#define FILLER " bound bounds on of the in "

struct words {
    char text[MOST_WORDS][LONGEST_WORD + 1];
    bool aside[MOST_WORDS]; /* in brackets, where units go */
    size_t count;
};

static bool is_letter(char character)
{
    return isalpha((unsigned char)character) || character & 0x80;
}

/* "M1_min", "m1 min" and "M1Min" are all m, 1, min. */
static bool continues_word(const char *text)
{
    if (isdigit((unsigned char)text[-1]))
        return isdigit((unsigned char)*text);
    return is_letter(*text) && !(islower((unsigned char)text[-1]) && isupper((unsigned char)*text));
}

/* False for text too long to be a heading that we know. */
static bool split(const char *text, struct words *words)
{
    for (bool aside = false; *text;) {
        if (!is_letter(*text) && !isdigit((unsigned char)*text)) {
            aside = strchr("([", *text) || (aside && !strchr(")]", *text));
            text++;
            continue;
        }
        if (words->count == MOST_WORDS)
            return false;
        size_t length = 0;
        do
            words->text[words->count][length++] = (char)tolower((unsigned char)*text++);
        while (length < LONGEST_WORD && continues_word(text));
        words->aside[words->count++] = aside;
    }
    return true;
}

static bool is_among(const char *word, const char *list)
{
    char padded[LONGEST_WORD + 3];
    snprintf(padded, sizeof padded, " %s ", word);
    return strstr(list, padded) != NULL;
}

static bool all_among(const struct words *words, const char *needed, const char *allowed)
{
    bool found = false;
    for (size_t i = 0; i < words->count; i++) {
        found |= is_among(words->text[i], needed);
        if (!words->aside[i] && !is_among(words->text[i], needed) &&
            !is_among(words->text[i], allowed))
            return false;
    }
    return found;
}

/* The word that names a bound: outside brackets before inside, and a whole word before a letter. */
static size_t find_bound(const struct words *words)
{
    size_t found = NOT_FOUND;
    int best = 0;
    for (size_t i = 0; i < words->count; i++) {
        const int merit = 1 + 2 * !words->aside[i] + (words->text[i][1] != '\0');
        if (is_among(words->text[i], LOWER UPPER) && merit > best) {
            best = merit;
            found = i;
        }
    }
    return found;
}

static struct heading read_time(const struct words *words)
{
    struct heading heading = {0};
    const size_t bound = find_bound(words);
    bool timed = false;
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->text[i];
        const size_t used = strlen(heading.machine);
        if (i == bound || (words->aside[i] && !isdigit((unsigned char)*word)) ||
            is_among(word, FILLER))
            continue;
        if (is_among(word, SETUP))
            heading.setup = true;
        else if (is_among(word, TIME))
            timed = true;
        else
            snprintf(heading.machine + used, sizeof heading.machine - used, "%s%s", used ? " " : "",
                     word);
    }
    if (bound != NOT_FOUND) {
        heading.role = is_among(words->text[bound], LOWER) ? ROLE_LOWER : ROLE_UPPER;
        heading.maybe_unit = words->aside[bound] && text_equal(words->text[bound], "min");
    } else if (timed || heading.setup) {
        heading.role = ROLE_KNOWN;
    }
    return heading;
}

/* "pmin" and "tmax" become two words. */
static void split_suffix(struct words *words)
{
    for (size_t i = 0; i < words->count && words->count < MOST_WORDS; i++) {
        char *word = words->text[i];
        if (strlen(word) == 4 && strchr("pts", *word) &&
            (text_ends_with(word, "min") || text_ends_with(word, "max"))) {
            memcpy(words->text[words->count++], word + 1, sizeof "min");
            word[1] = '\0';
        }
    }
}

struct heading heading_read(const char *text)
{
    static const char labels[] = " name id no nr number code ";
    struct words words = {0};
    if (!split(text, &words))
        return (struct heading){0};
    if (all_among(&words, " job jobs jobid jobname ", labels))
        return (struct heading){.role = ROLE_NAME, .says_job = true};
    if (all_among(&words, " name id order task item part product ", labels))
        return (struct heading){.role = ROLE_NAME};
    if (all_among(&words, " weight weights w ", " job j "))
        return (struct heading){.role = ROLE_WEIGHT};
    if (all_among(&words, " due duedate deadline d ", " job j date time "))
        return (struct heading){.role = ROLE_DUE};
    split_suffix(&words);
    return read_time(&words);
}
