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

enum { SAMPLE = 20 };

/* What the headings and the first cells of the rows look like. */
struct looks {
    size_t rows;
    size_t machine_rows; /* "M1", "Processing time" or "Due date" */
    size_t coded_rows;
    size_t job_headings; /* "J1" */
    size_t coded_headings;
    size_t numbers; /* headings that are only that */
    bool settled;   /* a heading names jobs or a bound */
    bool timed;
};

static struct looks looks_of(struct sheet *sheet)
{
    struct looks looks = {.rows = size_min(sheet->count, SAMPLE)};
    for (size_t row = 0; row < looks.rows; row++) {
        const char *text = sheet_text(sheet, row, sheet->columns);
        looks.coded_rows += words_is_code(text);
        looks.machine_rows +=
            is_numbered(text, WORD_MACHINE) ||
            (!words_is_code(text) &&
             words_text_is(text, WORD_TIME | WORD_DUE | WORD_WEIGHT, WORD_BOUND | WORD_SETUP));
    }
    for (struct column *column = sheet->columns + 1; column < sheet->columns + sheet->width;
         column++) {
        looks.settled |= words_are(&column->words, WORD_JOB | WORD_ITEM, WORD_LABEL) ||
                         says_upper(sheet, column);
        looks.timed |= says_time(sheet, column) && !(column->marks & AMOUNT_UNIT);
        looks.job_headings += is_numbered(column->heading, WORD_JOB);
        looks.coded_headings += words_is_code(column->heading);
        looks.numbers += amount_is_number(column->heading);
    }
    return looks;
}

/* The corner says "Machine"; or the headings are numbered jobs, or the rows are machines. */
static bool has_machines_in_rows(struct sheet *sheet)
{
    struct column *corner = sheet->columns;
    const struct words *words = &corner->words;
    const struct looks looks = looks_of(sheet);
    if (looks.settled)
        return false;
    if (words_are(words, WORD_MACHINE, WORD_LABEL))
        return is_distinct(sheet, corner) && (is_text(sheet, corner) || counts_up(sheet, corner));
    if (looks.timed || words->any & WORD_DIGITS)
        return false;
    const bool numbered = 2 * looks.numbers >= sheet->width;
    return 2 * looks.job_headings >= sheet->width || 2 * looks.machine_rows > looks.rows ||
           (numbered && words->any & WORD_JOB &&
            (words->items[0].meanings & WORD_MACHINE ||
             (!looks.coded_rows && !(words->any & WORD_MACHINE))));
}

/* Codes over the columns and words down the side can be either way round. */
void guess_doubt_turning(struct sheet *sheet)
{
    const bool turned = sheet->transposed;
    if (sheet->input->purpose != FOR_JOBS || sheet->width < 2 ||
        sheet->columns->role != ROLE_NAMES || sheet->oriented)
        return;
    const struct looks looks = looks_of(sheet);
    if (!looks.settled && !looks.timed &&
        (turned ? !words_text_is(sheet->columns->cell, WORD_MACHINE, WORD_LABEL)
                : looks.coded_headings + 1 == sheet->width && (!looks.coded_rows || looks.numbers)))
        account_note(
            sheet->account, "If the %s are in the rows, say %s.", turned ? "jobs" : "machines",
            input_advise_layout(sheet->input, turned ? "table" : "machine-rows", &sheet->arena));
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
