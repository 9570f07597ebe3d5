/* The row that is most like a header, under each delimiter. */
#include "sheet/header/row.h"

#include "sheet/amount.h"

#include <ctype.h>

enum {
    HEADER_WITHIN = 50, /* rows */
    SAMPLE_LINES = 200,
    NO_COMMENT = 1 << 20 /* the score that puts any other header before a comment */
};

#define TELLING \
    (CORNER | WORD_ITEM | WORD_TIME | WORD_BOUND | WORD_SETUP | WORD_WEIGHT | WORD_DUE | WORD_VALUE)

static bool has_letters(const char *cell)
{
    for (; *cell; cell++)
        if (isalpha((unsigned char)*cell) || *cell & 0x80 || strchr("#%", *cell))
            return true;
    return false;
}

struct tally {
    size_t filled;
    size_t numbers;      /* in the row itself */
    size_t known;        /* headings with a word that we know */
    size_t times;        /* those that say "time" or name a bound */
    size_t sizes;        /* "jobs", "machines", "n" or "m" */
    size_t over_numbers; /* headings */
    size_t numbers_below;
    meanings words;
    meanings corner;
};

static struct tally count_headings(const struct grid *grid, struct grid_row row,
                                   struct grid_row data)
{
    size_t shift;
    row = row_align(grid, row, data, &shift);
    const bool numbered = row_numbers_are_headings(row) && !text_equal(row.cells[0], data.cells[0]);
    struct tally tally = {.filled = row_count_filled(row),
                          .numbers_below = row_count_numbers(data)};
    tally.numbers_below -= (shift || !*row.cells[0]) && amount_is_number(data.cells[0]);
    for (size_t i = 0; i < row.count; i++) {
        struct words words;
        const bool number = !numbered && amount_is_number(row.cells[i]);
        words_read(&words, row.cells[i]);
        const bool timed = words.any & (WORD_TIME | WORD_SETUP) || words_unit(&words) > 0 ||
                           words_find_bound(&words) != NOT_FOUND;
        tally.words |= words.any;
        tally.corner = i ? tally.corner : words.any;
        tally.numbers += number;
        tally.known += timed || words.any & TELLING;
        tally.times += timed;
        tally.sizes += words_are(&words, WORD_SIZE, WORD_LABEL | WORD_FILLER);
        const bool lettered = numbered || has_letters(row.cells[i]);
        tally.over_numbers += !number && lettered && !amount_is_missing(row.cells[i]) &&
                              amount_is_number(grid_cell(data, i + shift));
    }
    /* Split at spaces, any sentence has a few of our words. */
    if (grid->delimiter == ' ' && tally.known < tally.filled) {
        tally.times = 0;
        if (tally.filled + shift != row_count_filled(data))
            return (struct tally){0};
    }
    return tally;
}

static bool has_other_delimiter(struct grid_row row)
{
    for (size_t i = 0; i < row.count; i++)
        if (strpbrk(row.cells[i], ",;\t|"))
            return true;
    return false;
}

/* Above a row, as a benchmark file has them. */
static bool has_bare_numbers(const struct grid *grid, size_t end)
{
    for (size_t row = 0; row < end; row++)
        if (*grid->rows[row].cells[0] && !has_letters(grid->rows[row].cells[0]))
            return true;
    return false;
}

/* It has a word or an empty corner; and it is no row of units, or one that was split wrongly. */
static bool could_be_header(const struct grid *grid, size_t number)
{
    const struct grid_row row = grid->rows[number];
    bool letters = !*row.cells[0];
    for (size_t i = 0; !letters && i < row.count; i++)
        letters = has_letters(row.cells[i]);
    return letters && !(grid->delimiter == ' ' && has_other_delimiter(row)) &&
           !(number && row_holds_units(row));
}

/* A row that could be the header, and the first row of numbers below it. */
struct candidate {
    const struct grid *grid;
    struct grid_row row;
    size_t number;
    size_t data; /* or NOT_FOUND */
    struct tally tally;
    bool comment;
};

/* Most numbers have a heading. Decimal commas that are not quoted make too many numbers, and
 * sheet_open says so. */
static bool covers_numbers(const struct candidate *candidate)
{
    const struct tally tally = candidate->tally;
    return 2 * tally.over_numbers > tally.numbers_below ||
           (candidate->grid->delimiter == ',' && tally.filled > 1 &&
            tally.over_numbers + 1 == tally.filled);
}

static bool has_known_words(const struct candidate *candidate)
{
    const struct tally tally = candidate->tally;
    const bool sentence = tally.filled == 1 && strchr(candidate->row.cells[0], ' ');
    return !sentence && tally.known > tally.numbers &&
           (tally.times || tally.known > 1 || (candidate->data == NOT_FOUND && tally.filled > 1));
}

static bool says_times(const struct candidate *candidate)
{
    const struct tally tally = candidate->tally;
    const struct grid_row row = candidate->row;
    return has_known_words(candidate) && tally.times && tally.over_numbers && tally.sizes < 2 &&
           !candidate->comment && !text_ends_with(row.cells[row.count - 1], ":") &&
           (covers_numbers(candidate) || candidate->grid->delimiter != ' ');
}

/* Its first two rows of numbers have as many, which the sizes and times of a benchmark have not. */
static bool heads_even_rows(const struct candidate *candidate)
{
    const struct grid *grid = candidate->grid;
    if (!covers_numbers(candidate) || candidate->comment || grid->delimiter == ' ' ||
        candidate->tally.sizes > 1)
        return false;
    const size_t next = row_find_data(grid, candidate->data);
    return next == NOT_FOUND ||
           row_count_numbers(grid->rows[next]) == row_count_numbers(grid->rows[candidate->data]);
}

/* A heading over a number counts most, then a word that we know, then nearness. */
static size_t score_of(const struct candidate *candidate)
{
    const struct tally tally = candidate->tally;
    const size_t score = 8 * tally.over_numbers + 4 * tally.known;
    return !tally.over_numbers ? score
                               : score + (candidate->comment ? 0U : NO_COMMENT) + NUMBERS_WITHIN -
                                     (candidate->data - candidate->number);
}

static struct candidate examine(const struct grid *grid, size_t number)
{
    const struct grid_row row = grid->rows[number];
    const size_t data = row_find_data(grid, number);
    struct tally tally = count_headings(grid, row, data == NOT_FOUND ? row : grid->rows[data]);
    tally.over_numbers = data == NOT_FOUND ? 0 : tally.over_numbers;
    return (struct candidate){
        grid,   row,
        number, data,
        tally,  .comment = *row.cells[0] == '#' && (row.cells[0][1] || grid->delimiter == ' ')};
}

static struct header judge(const struct grid *grid, size_t number)
{
    if (!could_be_header(grid, number))
        return (struct header){0};
    const struct candidate candidate = examine(grid, number);
    const struct tally tally = candidate.tally;
    if (!has_known_words(&candidate) &&
        !(covers_numbers(&candidate) && tally.over_numbers >= tally.numbers))
        return (struct header){0};
    return (struct header){
        .delimiter = grid->delimiter,
        .row = number,
        .score = score_of(&candidate),
        .numbers = tally.over_numbers,
        .words = tally.words,
        .corner = tally.corner,
        .comment = candidate.comment,
        .says_times = says_times(&candidate),
        .sure = (says_times(&candidate) || heads_even_rows(&candidate)) &&
                !has_bare_numbers(grid, number),
        .says_sizes = tally.sizes > 1,
        .names_rows = candidate.data != NOT_FOUND &&
                      (!amount_is_number(grid->rows[candidate.data].cells[0]) ||
                       words_text_is(candidate.row.cells[0], CORNER, WORD_LABEL)),
    };
}

static size_t sample_length(const char *text)
{
    const char *next = text;
    for (size_t lines = 0; *next && lines < SAMPLE_LINES; lines++) {
        next += strspn(next, ",;|\t \n");
        next = strchrnul(next, '\n');
    }
    return (size_t)(next - text);
}

/* Colons also stand in clock times and after labels, so they must part every line alike. */
static bool divides_evenly(const char *text, size_t length)
{
    size_t first = 0;
    for (const char *line = text; line < text + length; line += strcspn(line, "\n") + 1) {
        size_t colons = 0;
        for (const char *next = line; *next && *next != '\n'; next++)
            colons += *next == ':';
        first = first ? first : colons;
        if (*line != '\n' && (colons < 2 || colons != first))
            return false;
    }
    return true;
}

struct header header_find(const struct page *page)
{
    const size_t length = sample_length(page->text);
    struct header best = {0};
    for (const char *delimiter = page->of_workbook ? "\t" : ",;\t| :"; *delimiter; delimiter++) {
        if (*delimiter == ':' && (best.score || !divides_evenly(page->text, length)))
            break;
        struct arena arena = {0};
        struct grid grid;
        struct error unused;
        grid_split(&grid, page, length, *delimiter, &arena, &unused);
        for (size_t row = 0; row < size_min(grid.count, HEADER_WITHIN); row++) {
            const struct header header = judge(&grid, row);
            best = header.score > best.score ? header : best;
        }
        arena_destroy(&arena);
    }
    return best;
}

struct header header_find_or_assume(const struct page *page, bool columns_named)
{
    const struct header header = header_find(page);
    const char *line = page->text + strspn(page->text, " \n");
    const char delimiter = line[strcspn(line, "\t;|\n")];
    if (header.score || !columns_named || !*line)
        return header;
    return (struct header){.delimiter = (char)(page->of_workbook                   ? '\t'
                                               : delimiter && delimiter != '\n'    ? delimiter
                                               : line[strcspn(line, ",\n")] == ',' ? ','
                                                                                   : ' '),
                           .row = NOT_FOUND,
                           .score = 1};
}
