#include "sheet/header.h"

#include "base/index.h"
#include "sheet/amount.h"
#include "sheet/words.h"

#include <ctype.h>

enum {
    HEADER_WITHIN = 50, /* rows */
    NUMBERS_WITHIN = 4, /* rows below it */
    SAMPLE_LINES = 200,
    NO_COMMENT = 1 << 20 /* the score that puts any other header before a comment */
};

#define CORNER (WORD_JOB | WORD_MACHINE | WORD_INSTANCE | WORD_HEURISTIC)
#define TELLING \
    (CORNER | WORD_ITEM | WORD_TIME | WORD_BOUND | WORD_SETUP | WORD_WEIGHT | WORD_DUE | WORD_VALUE)

static size_t count_numbers(struct grid_row row)
{
    size_t numbers = 0;
    for (size_t i = 0; i < row.count; i++)
        numbers += amount_is_number(row.cells[i]);
    return numbers;
}

static size_t count_filled(struct grid_row row)
{
    size_t filled = 0;
    for (size_t i = 0; i < row.count; i++)
        filled += *row.cells[i] != '\0';
    return filled;
}

static bool has_letters(const char *cell)
{
    for (; *cell; cell++)
        if (isalpha((unsigned char)*cell) || *cell & 0x80 || strchr("#%", *cell))
            return true;
    return false;
}

/* "min", "[h]" or "in minutes". */
static bool is_unit(const char *cell)
{
    struct words words;
    words_read(&words, cell);
    if (!words.count || words.count > 1 + (size_t)((words.items[0].meanings & WORD_FILLER) != 0))
        return false;
    const char *last = words.items[words.count - 1].text;
    return amount_unit(last, strlen(last)) > 0;
}

/* Most cells after the first are units, and none is the "max" that would make "min" a bound. */
static bool holds_units(struct grid_row row)
{
    size_t units = 0;
    size_t dashes = 0; /* for "no unit" */
    for (size_t i = 0; i < row.count; i++) {
        if (amount_is_number(row.cells[i]) || words_text_is(row.cells[i], WORD_UPPER | WORD_END, 0))
            return false;
        units += is_unit(row.cells[i]);
        dashes += text_equal(row.cells[i], "-") || text_equal(row.cells[i], "[-]");
    }
    const size_t filled = count_filled(row);
    return dashes == filled || 2 * units > filled - dashes -
                                               (*row.cells[0] && *row.cells[0] != '-' &&
                                                filled > dashes && !is_unit(row.cells[0]));
}

/* NumPy writes "# a b" over rows of two, and R writes "a b" over rows that start with a name. */
static struct grid_row align(const struct grid *grid, struct grid_row header, struct grid_row data,
                             size_t *shift)
{
    const bool quoted =
        !grid->page.of_workbook && grid->page.text[header.cells[0] - grid->copy] == '"';
    *shift = data.count == header.count + 1 &&
             (grid->delimiter == ' ' || (grid->delimiter == '\t' && quoted)) &&
             *data.cells[data.count - 1] &&
             (words_text_is(header.cells[0], CORNER | WORD_ITEM, WORD_LABEL)
                  ? amount_is_number(data.cells[0]) && !amount_is_number(data.cells[1])
                  : !amount_is_number(data.cells[0]) || text_equal(data.cells[0], "1"));
    if (grid->delimiter == ' ' && header.count == data.count + 1 &&
        text_equal(header.cells[0], "#"))
        return (struct grid_row){header.cells + 1, header.count - 1};
    return header;
}

/* Numbers can be headings: after "Job" or "Instance", or as 1, 2, 3 after a blank or a word. */
static bool numbers_are_headings(struct grid_row row)
{
    struct amount first;
    struct amount next;
    if (words_text_is(row.cells[0], CORNER, WORD_LABEL))
        return true;
    if (row.count < 3 || strpbrk(row.cells[0], "0123456789") || strlen(row.cells[0]) == 1 ||
        !amount_read(row.cells[1], 0, &first) || first.value > 1)
        return false;
    for (size_t i = 2; i < row.count; i++)
        if (amount_read(row.cells[i], 0, &next) ? next.value != first.value + (double)(i - 1)
                                                : i == 2)
            return false;
    return true;
}

/* The first row with a number below `row`, or NOT_FOUND. */
static size_t find_data(const struct grid *grid, size_t row)
{
    for (size_t below = row + 1; below < grid->count && below <= row + NUMBERS_WITHIN; below++)
        if (count_numbers(grid->rows[below]))
            return below;
    return NOT_FOUND;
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
    row = align(grid, row, data, &shift);
    const bool numbered = numbers_are_headings(row) && !text_equal(row.cells[0], data.cells[0]);
    struct tally tally = {.filled = count_filled(row), .numbers_below = count_numbers(data)};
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
        if (tally.filled + shift != count_filled(data))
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
           !(number && holds_units(row));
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
    const size_t next = find_data(grid, candidate->data);
    return next == NOT_FOUND ||
           count_numbers(grid->rows[next]) == count_numbers(grid->rows[candidate->data]);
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
    const size_t data = find_data(grid, number);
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

/* For each cell, whether the row has its text more than once. */
static const bool *find_repeats(struct grid_row row, struct arena *arena)
{
    struct index texts = {0};
    size_t *counts = NEW(arena, size_t, row.count);
    bool *repeats = NEW(arena, bool, MOST_CELLS_IN_ROW);
    for (size_t i = 0; i < row.count; i++)
        counts[index_add(&texts, arena, row.cells[i])]++;
    for (size_t i = 0; i < row.count; i++)
        repeats[i] = *row.cells[i] && counts[index_find(&texts, row.cells[i])] > 1;
    return repeats;
}

/* The lower row cannot stand alone: it repeats itself, or has gaps that the upper one fills. */
static bool belong_together(struct grid_row upper, struct grid_row lower, struct arena *arena)
{
    const bool *repeats = find_repeats(lower, arena);
    bool needed = false;
    bool groups = false;
    for (size_t i = 0; i < size_max(upper.count, lower.count); i++) {
        needed |= repeats[i] || (*grid_cell(upper, i) && !*grid_cell(lower, i));
        groups |= i && *grid_cell(upper, i) && *grid_cell(lower, i);
    }
    return needed && groups && (!count_numbers(lower) || numbers_are_headings(lower));
}

/* A merged cell has its text in its first column, and reaches over the headings that repeat. */
static void join_rows(struct headings *headings, struct grid_row upper, struct grid_row lower,
                      size_t shift, struct arena *arena)
{
    const bool *repeats = find_repeats(lower, arena);
    const char *group = "";
    for (size_t i = 0; i + shift < headings->count; i++) {
        const char *below = grid_cell(lower, i);
        const char *above = grid_cell(upper, i);
        if (*above || !*below)
            group = above;
        if (repeats[i] || !*below || words_text_is(below, WORD_BOUND | WORD_SUMMARY, 0))
            above = group;
        else if (!amount_is_number(below))
            above = "";
        headings->cells[i + shift] = *below ? below : grid_cell(upper, i);
        headings->texts[i + shift] = *above && *below && !text_equal(above, below)
                                         ? arena_format(arena, "%s %s", above, below)
                                         : headings->cells[i + shift];
    }
}

/* pandas puts the headings of its index in a row of their own. */
static bool fill_gaps(struct headings *headings, struct grid_row row)
{
    for (size_t i = 0; i < row.count; i++)
        if (*row.cells[i] &&
            (i >= headings->count || *headings->texts[i] || amount_is_number(row.cells[i]) ||
             !*headings->texts[headings->count - 1]))
            return false;
    for (size_t i = 0; i < size_min(row.count, headings->count); i++)
        if (*row.cells[i])
            headings->texts[i] = headings->cells[i] = row.cells[i];
    return true;
}

static void add_units(struct headings *headings, struct grid_row units, struct arena *arena)
{
    for (size_t i = 0; i < headings->count; i++) {
        const char *unit = grid_cell(units, i);
        if (is_unit(unit))
            headings->texts[i] = arena_format(arena, strchr("([", *unit) ? "%s %s" : "%s (%s)",
                                              headings->texts[i], unit);
    }
}

static struct headings blank_headings(struct grid_row first, struct arena *arena)
{
    struct headings headings = {NEW(arena, const char *, first.count), first.cells, first.count, 0,
                                0};
    for (size_t i = 0; i < first.count; i++)
        headings.texts[i] = "";
    return headings;
}

struct headings header_read(const struct grid *grid, size_t row, struct arena *arena)
{
    if (row == NOT_FOUND)
        return blank_headings(grid->rows[0], arena);
    const struct grid_row *rows = grid->rows;
    const size_t data = find_data(grid, row);
    struct headings headings = {.first_row = row, .end_row = row + 1};
    if (data != NOT_FOUND && row + 1 < data && !holds_units(rows[row + 1]) &&
        belong_together(rows[row], rows[row + 1], arena))
        headings.end_row++;
    else if (row && belong_together(rows[row - 1], rows[row], arena))
        headings.first_row--;
    size_t shift = 0;
    const struct grid_row last = rows[headings.end_row - 1];
    const struct grid_row lower = data == NOT_FOUND ? last : align(grid, last, rows[data], &shift);
    const struct grid_row upper =
        headings.end_row - headings.first_row > 1 ? rows[headings.first_row] : lower;
    headings.count = size_min(size_max(upper.count, lower.count) + shift, MOST_CELLS_IN_ROW);
    headings.texts = NEW(arena, const char *, headings.count);
    headings.cells = NEW(arena, const char *, headings.count);
    headings.texts[0] = "";
    headings.cells[0] = lower.cells[0];
    join_rows(&headings, upper, lower, shift, arena);
    if (data != NOT_FOUND && headings.end_row < data && headings.first_row + 1 < headings.end_row)
        headings.end_row += fill_gaps(&headings, rows[headings.end_row]);
    if (headings.end_row < grid->count && holds_units(rows[headings.end_row]))
        add_units(&headings, rows[headings.end_row++], arena);
    return headings;
}
