/* The one model behind every table and figure. Numbers are rounded here, once, and the writers
 * only arrange the text, so that no two outputs can disagree. */
#ifndef REPORT_TABLE_H
#define REPORT_TABLE_H

#include "base/text.h"

struct label {
    const char *text;
    const char *key;   /* in CSV; NULL for `text` */
    const char *latex; /* the user's own, to stand in for `text`; or NULL */
    bool symbol;       /* a single letter, set as in a formula */
    /* Where `text` is "n = 40": its two sides, for formats that set them differently. */
    const struct label *axis;
    const char *level;
};

#define TABLE_WORSE "†"
#define TABLE_BETTER "‡"

struct cell {
    const char *text;     /* NULL if it is empty */
    const char *interval; /* after a plus-minus sign, or NULL */
    bool number;
    bool bold;
    const char *mark; /* TABLE_WORSE, TABLE_BETTER or NULL */
};

struct column {
    struct label *path; /* a heading for each level; neighbours share equal beginnings */
    bool left;          /* it holds words */
};

struct row {
    struct label *stub; /* equal beginnings are shown once */
    struct cell *cells;
};

struct table {
    const char *name;
    struct label caption;
    const char *note;  /* "" if there is none */
    double confidence; /* of its intervals */
    struct label *stub_headings;
    size_t stub_count;
    bool plain_stub; /* every row shows all of its stub */
    bool whole;      /* no other file has it, so a web page must not cut it short */
    struct column *columns;
    size_t column_count;
    size_t depth;
    struct row *rows;
    size_t row_count;
    size_t foot_rows; /* so many of the last, such as means, are under a rule */
    size_t mean_columns;
    size_t page_rows;
};

static inline struct label table_label(const char *text)
{
    return (struct label){.text = text};
}

static inline struct label table_keyed_label(const char *text, const char *key)
{
    return (struct label){.text = text, .key = key};
}

void table_add_stub(struct table *table, struct label heading, struct arena *arena);
/* For a table of depth 1. */
struct column *table_add_column(struct table *table, struct label heading, struct arena *arena);
/* After all stubs and columns. The pointer lasts until the next row is added. */
struct row *table_add_row(struct table *table, struct arena *arena);
void table_add_note(struct table *table, const char *sentence, struct arena *arena);
/* Empty for a NaN. */
struct cell table_number(double value, int decimals, struct arena *arena);
/* The same with an interval, which is left out if it is NaN. */
struct cell table_estimate(double value, double interval, int decimals, struct arena *arena);

static inline bool table_has_rule_above(const struct table *table, size_t row)
{
    return row + table->foot_rows == table->row_count;
}

/* How many leading labels two paths of `depth` have in common. */
size_t table_shared(const struct label *a, const struct label *b, size_t depth);
/* How many leading labels of a row's stub the row above has shown already. */
size_t table_repeated(const struct table *table, size_t row);
/* Whether a row after the first has a new stub, where others repeat theirs. */
bool table_starts_group(const struct table *table, size_t row);
bool table_column_has_intervals(const struct table *table, size_t column);
bool table_column_has_marks(const struct table *table, size_t column);

/* Widths in characters, with the space between columns. */
struct column_shape {
    size_t characters;
    size_t interval; /* the length of the longest, or 0 */
    bool marks;
};

struct column_shape table_measure_column(const struct table *table, size_t column);
size_t table_stub_characters(const struct table *table);

#endif
