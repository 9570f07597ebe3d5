/* The number in a cell, in the writing of any country: 1.234,5 or 10-15 or 10±2 or 1:30 or 12 min.
 */
#ifndef SHEET_AMOUNT_H
#define SHEET_AMOUNT_H

#include "base/text.h"

/* How an amount is written. */
enum {
    AMOUNT_POINT = 1 << 0, /* with a decimal mark that can be nothing else */
    AMOUNT_COMMA = 1 << 1,
    AMOUNT_DOUBTFUL_POINT = 1 << 2, /* like 1.234, which is read as a decimal */
    AMOUNT_DOUBTFUL_COMMA = 1 << 3,
    AMOUNT_RANGE = 1 << 4,
    AMOUNT_MARGIN = 1 << 5,
    AMOUNT_CLOCK = 1 << 6, /* with two parts, which are taken as hours and minutes */
    AMOUNT_UNIT = 1 << 7,
    AMOUNT_PERCENT = 1 << 8,
    AMOUNT_STARRED = 1 << 9,
    AMOUNT_REMARK = 1 << 10, /* a second number in brackets */
    AMOUNT_DOUBTFUL = AMOUNT_DOUBTFUL_POINT | AMOUNT_DOUBTFUL_COMMA
};

/* Units of time, in milliseconds. */
enum { SECOND = 1000, MINUTE = 60 * SECOND, HOUR = 60 * MINUTE, DAY = 24 * HOUR };

struct amount {
    double value; /* of a range, its lower end */
    double lower;
    double upper;
    double step; /* of the last digit */
    double unit; /* 0 for none */
    unsigned marks;
};

/* `decimal` is '.' or ',' if the user has said which, and otherwise 0. */
bool amount_read(const char *text, char decimal, struct amount *amount);
bool amount_is_number(const char *text);
/* Empty, or one of the ways to say that there is no number: -, n/a, NaN, timeout. */
bool amount_is_missing(const char *text);
bool amount_is_date(const char *text);

/* The unit that a word names, or 0. */
double amount_unit(const char *word, size_t length);
/* "minutes" */
const char *amount_unit_name(double unit);

#endif
