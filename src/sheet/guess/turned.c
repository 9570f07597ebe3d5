/* Tables that have a column for each job or instance. */
#include "sheet/guess/evidence.h"

/* Like "M1" or "Job 2". */
static bool is_numbered(const char *text, meanings meant)
{
    struct words words;
    words_read(&words, text);
    if (words.count == 2 && text_equal(words.items[0].text, "j"))
        words_teach(&words, 0, WORD_JOB);
    return words.any & WORD_DIGITS && words.any & meant;
}

/* The corner says "Machine"; or the headings are numbered jobs, or the rows numbered machines. */
static bool has_machines_in_rows(struct sheet *sheet)
{
    enum { SAMPLE = 20 };
    struct column *first = sheet->columns;
    const size_t rows = size_min(sheet->count, SAMPLE);
    size_t machines = 0;
    size_t jobs = 0;
    bool timed = false;
    for (size_t row = 0; row < rows; row++)
        machines += is_numbered(sheet_text(sheet, row, first), WORD_MACHINE);
    for (struct column *column = first + 1; column < first + sheet->width; column++) {
        if (words_are(&column->words, WORD_JOB | WORD_ITEM, WORD_LABEL) ||
            says_upper(sheet, column))
            return false;
        jobs += is_numbered(column->heading, WORD_JOB);
        timed |= says_time(sheet, column) && !(column->marks & AMOUNT_UNIT);
    }
    if (words_are(&first->words, WORD_MACHINE, WORD_LABEL))
        return is_distinct(sheet, first) && (is_text(sheet, first) || counts_up(sheet, first));
    return !timed && !(first->words.any & WORD_DIGITS) &&
           (2 * jobs >= sheet->width || 2 * machines > rows);
}

/* "Algorithm, ta001, ta002" has a row for each heuristic, and no column of instances. */
static bool has_heuristics_in_rows(struct sheet *sheet)
{
    struct column *first = sheet->columns;
    FOR_EACH_COLUMN (column, sheet)
        if (words_are(&column->words, WORD_INSTANCE | WORD_VALUE | WORD_SIZE, WORD_LABEL))
            return false;
    return words_are(&first->words, WORD_HEURISTIC, WORD_LABEL | WORD_INSTANCE) &&
           !(first[1].words.any & WORD_SUMMARY) && is_text(sheet, first) &&
           is_distinct(sheet, first);
}

bool guess_is_turned(struct sheet *sheet)
{
    if (sheet->width < 2 || sheet->count >= MOST_CELLS_IN_ROW ||
        !sheet_is_numeric(&sheet->columns[1]))
        return false;
    return sheet->input->purpose == FOR_JOBS ? has_machines_in_rows(sheet)
                                             : has_heuristics_in_rows(sheet);
}
