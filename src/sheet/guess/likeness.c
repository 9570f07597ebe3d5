/* Whether a column is like the others. A heading that suggests a time or a price is one sign, and
 * this gives the second. */
#include "sheet/guess/evidence.h"

#include "sheet/guess/summary.h"

enum { MOST_PEERS = 12 };

/* How far a heading leads away from a heuristic or a machine. */
enum hint { HINT_NONE, HINT_GAP, HINT_FIGURE, HINT_TIME };

static enum hint hint_of(struct sheet *sheet, struct column *column)
{
    const meanings any = column->words.any;
    if (sheet->input->purpose == FOR_JOBS)
        return any & (WORD_OTHER | WORD_RELEASE | WORD_JOB | WORD_ITEM | WORD_LABEL) ? HINT_FIGURE
                                                                                     : HINT_NONE;
    if (guess_has_metric(sheet, column))
        return HINT_NONE;
    if (says_seconds(sheet, column))
        return HINT_TIME;
    if (any & WORD_DEVIATION || words_are(&column->words, WORD_SIZE | WORD_RUN, 0) ||
        words_include(&column->words, WORDS_OF_EFFORT " rank wins diff difference limit year"))
        return HINT_FIGURE;
    return any & WORD_GAP ? HINT_GAP : HINT_NONE;
}

static bool is_read(const struct sheet *sheet, const struct column *column)
{
    return column->values && (is_open(column) || column->role == ROLE_VALUE) &&
           !counts_up(sheet, column);
}

static bool are_apart(const struct column *a, const struct column *b, double factor)
{
    return a->typical > factor * b->typical || b->typical > factor * a->typical;
}

static bool are_namesakes(struct sheet *sheet, struct column *a, struct column *b)
{
    return text_equal(guess_stem(sheet, a), guess_stem(sheet, b));
}

/* The columns with the least hint, if that is less than this one's; or its namesake among them. */
static size_t find_peers(struct sheet *sheet, struct column *column, struct column **peers)
{
    size_t count = 0;
    for (enum hint hint = HINT_NONE; !count && hint < size_max(1, hint_of(sheet, column)); hint++) {
        FOR_EACH_COLUMN (other, sheet) {
            const bool namesake = *guess_stem(sheet, other) && are_namesakes(sheet, column, other);
            if (other == column || (count == MOST_PEERS && !namesake) || !is_read(sheet, other) ||
                hint_of(sheet, other) != hint)
                continue;
            peers[namesake ? 0 : count++] = other;
            if (namesake)
                return 1;
        }
    }
    return count;
}

/* A heuristic may be called "SD" or "CPU-GA", and be a hundred times better than the next. None is
 * called "Time (s)" or "iterations", so there less will do. */
static bool differs_from(struct sheet *sheet, struct column *column, struct column *peer)
{
    enum { APART = 2, FAR_APART = 200, SHORT_WORD = 4 };
    const bool apart = are_apart(column, peer, APART);
    const bool written_apart = column->fractions != peer->fractions ||
                               (column->marks ^ peer->marks) & (AMOUNT_PERCENT | AMOUNT_UNIT);
    if (sheet->input->purpose == FOR_JOBS)
        return apart || written_apart || column->least <= 0 || says_time(sheet, peer);
    const bool named = *guess_stem(sheet, column);
    const bool namesake = are_namesakes(sheet, column, peer);
    if (namesake && peer->words.any & (WORD_VALUE | WORD_GAP | (named ? WORD_SUMMARY : 0)))
        return true; /* the two headings name figures of one thing */
    if (named ? namesake || words_unit(&column->words) > 0
              : strlen(column->heading) > SHORT_WORD || text_alike(column->heading, "diff"))
        return apart || written_apart || (namesake && column->words.any & (WORD_TIME | WORD_UNIT));
    return (apart && written_apart) || are_apart(column, peer, FAR_APART);
}

bool is_unlike(struct sheet *sheet, struct column *column)
{
    struct column *peers[MOST_PEERS];
    const size_t count = column->values ? find_peers(sheet, column, peers) : 0;
    size_t unlike = 0;
    for (size_t i = 0; i < count; i++)
        unlike += differs_from(sheet, column, peers[i]);
    return count ? 2 * unlike >= count : !column->values || sheet_find(sheet, ROLE_UPPER);
}

/* By its heading; and there are others to read if it is not. */
bool is_hinted(struct sheet *sheet, struct column *column)
{
    struct column *peers[MOST_PEERS];
    return is_open(column) && hint_of(sheet, column) && find_peers(sheet, column, peers);
}

bool is_no_value(struct sheet *sheet, struct column *column)
{
    return is_hinted(sheet, column) && is_unlike(sheet, column);
}

bool is_constant(struct sheet *sheet, struct column *column)
{
    return is_open(column) && sheet->count > (sheet->input->purpose == FOR_JOBS ? 3 : 1) &&
           column->least == column->greatest && column->least != 0;
}

bool is_off_scale(struct sheet *sheet, struct column *column)
{
    struct column *peers[MOST_PEERS];
    const double factor = sheet->input->deviations || column->words.any & WORD_GAP ? 100 : 4;
    const bool open = is_open(column) && column->values;
    const size_t count = open ? find_peers(sheet, column, peers) : 0;
    size_t far = 0;
    for (size_t i = 0; i < count; i++)
        far += are_apart(column, peers[i], factor);
    return 2 * far > count;
}

/* Whole numbers that repeat, in front of the values. They stand before another axis; or they are on
 * another scale, and repeat more than chance would have them. */
bool is_setting(struct sheet *sheet, struct column *column)
{
    struct column *peers[MOST_PEERS];
    if (column->numbers < sheet->count || column->fractions || !leads_numbers(sheet, column) ||
        2 * sheet_levels(sheet, column).count > sheet->count)
        return false;
    for (const struct column *right = column; right < sheet->columns + sheet->width; right++)
        if (right->role >= ROLE_AXIS && right->role != ROLE_METRIC &&
            (right == column + 1 || sheet_is_numeric(right)))
            return true;
    const size_t count = find_peers(sheet, column, peers);
    const double levels = (double)sheet_levels(sheet, column).count;
    if (!count || !are_apart(column, peers[count - 1], 2) || is_constant(sheet, peers[count - 1]))
        return false;
    const struct column *peer = peers[count - 1];
    const double range = fmax(column->greatest - column->least,
                              column->typical * (peer->greatest - peer->least) / peer->typical);
    return ((double)sheet->count - levels) * log10((range + 1) / levels) >= SUMMARY_SURE;
}
