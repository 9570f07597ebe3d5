/* A heading or a name as words, and what those that we know can mean. */
#ifndef SHEET_WORDS_H
#define SHEET_WORDS_H

#include "base/text.h"

/* A set of the following. */
typedef uint32_t meanings;

enum {
    WORD_DIGITS = 1 << 0,
    WORD_FILLER = 1 << 1, /* of, the */
    WORD_LABEL = 1 << 2,  /* name, no., # */
    WORD_CPU = 1 << 3,
    WORD_UNIT = 1 << 4, /* only in brackets, or last */
    WORD_TIME = 1 << 5,
    WORD_LOWER = 1 << 6,
    WORD_UPPER = 1 << 7,
    WORD_END = 1 << 8, /* from, to: a bound only beside its opposite */

    WORD_TOTAL = 1 << 9,
    WORD_MEAN = 1 << 10,
    WORD_DEVIATION = 1 << 11,
    WORD_STATISTIC = 1 << 12, /* median, worst, rank */

    WORD_JOB = 1 << 13,
    WORD_ITEM = 1 << 14,    /* order, part: a job, if nothing else is */
    WORD_MACHINE = 1 << 15, /* with WORD_TIME where it stands for the time there, as in M1 */
    WORD_SETUP = 1 << 16,
    WORD_WEIGHT = 1 << 17,
    WORD_DUE = 1 << 18,
    WORD_RELEASE = 1 << 19,
    WORD_MARGIN = 1 << 20,
    WORD_OTHER = 1 << 21, /* something of a job that is no time: price, notes */

    WORD_INSTANCE = 1 << 22,
    WORD_HEURISTIC = 1 << 23,
    WORD_VALUE = 1 << 24,
    WORD_GAP = 1 << 25,
    WORD_BEST = 1 << 26,
    WORD_REFERENCE = 1 << 27,
    WORD_SIZE = 1 << 28,
    WORD_RUN = 1 << 29,
    WORD_METRIC = 1 << 30,

    WORD_BOUND = WORD_LOWER | WORD_UPPER,
    WORD_SUMMARY = WORD_TOTAL | WORD_MEAN | WORD_DEVIATION | WORD_STATISTIC | WORD_BEST
};

/* Counts of what a search has done. */
#define WORDS_OF_EFFORT "iterations iter iters evaluations evals nfe nodes generations"

enum { MOST_WORDS = 10, LONGEST_WORD = 43 };

struct word {
    const char *start; /* in the text */
    const char *end;
    char text[LONGEST_WORD + 1]; /* in lower case */
    bool aside;                  /* in brackets, where units go */
    meanings meanings;
};

/* A text of more than MOST_WORDS has none. */
struct words {
    struct word items[MOST_WORDS];
    size_t count;
    meanings any; /* of those that are not aside */
};

/* "M1_min", "m1 min" and "M1Min" are all m, 1, min. */
void words_read(struct words *words, const char *text);
/* Gives a word other meanings than its own. */
void words_teach(struct words *words, size_t word, meanings meant);
/* One word has a meaning of `needed`, and each outside brackets has one of those or of `allowed`.
 */
bool words_are(const struct words *words, meanings needed, meanings allowed);
bool words_text_is(const char *text, meanings needed, meanings allowed);
/* J1, ta001 or A, as no summary is ever called. */
bool words_is_code(const char *name);
/* Whether one of the words is in a list of words between spaces. */
bool words_include(const struct words *words, const char *list);
/* The words without any of these meanings, between spaces; of those in brackets, only numbers. */
const char *words_without(const struct words *words, meanings dropped, struct arena *arena);
/* The same as they are written, where only those at the ends are dropped, and all after a bound. */
const char *words_trim(const struct words *words, meanings dropped, struct arena *arena);
/* The word that names a bound, or NOT_FOUND: outside brackets before inside, and a whole word
 * before a letter. */
size_t words_find_bound(const struct words *words);
/* The unit of time that they name, or 0. */
double words_unit(const struct words *words);

#endif
