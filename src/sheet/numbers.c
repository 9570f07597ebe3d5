/* The numbers of a table's columns: their units, and which mark is the decimal one. */
#include "sheet/sheet.h"

/* A range is no result, and a time has no second number in brackets. */
static bool read_cell(const struct sheet *sheet, const char *text, struct amount *amount)
{
    const unsigned foreign = sheet->input->purpose == FOR_JOBS ? AMOUNT_REMARK : AMOUNT_RANGE;
    return amount_read(text, sheet->input->decimal, amount) && !(amount->marks & foreign);
}

static double *new_numbers(struct sheet *sheet)
{
    double *numbers = NEW_VECTOR(&sheet->arena, double, sheet->count);
    for (size_t row = 0; row < sheet->count; row++)
        numbers[row] = NAN;
    return numbers;
}

static void measure_cell(struct sheet *sheet, size_t row, struct column *column)
{
    const char *text = sheet_text(sheet, row, column);
    struct amount amount;
    if (read_cell(sheet, text, &amount)) {
        if (!column->values)
            column->values = column->lower = column->upper = new_numbers(sheet);
        column->values[row] = amount.value;
        column->marks |= amount.marks;
        column->fractions |= amount.step < 1;
        if (amount.unit > 0)
            column->unit = column->unit > 0 ? fmin(column->unit, amount.unit) : amount.unit;
        column->numbers++;
        column->filled++;
        return;
    }
    if (column->values)
        column->values[row] = NAN;
    if (amount_is_missing(text))
        return;
    column->filled++;
    column->formulas += *text == '=';
    column->dates += amount_is_date(text);
}

/* The cells are brought to the smallest of their units. A bare number among them has the unit of
 * the heading, or else theirs if they agree. */
static void measure_units(struct sheet *sheet, struct column *column)
{
    const bool seconds =
        words_include(&column->words, "ss") && !words_include(&column->words, "h hh");
    const double heading = words_unit(&column->words);
    struct amount amount;
    bool mixed = false;
    if (seconds && column->marks & AMOUNT_CLOCK)
        column->unit = SECOND;
    for (size_t row = 0; row < sheet->count; row++)
        mixed |=
            read_cell(sheet, sheet_text(sheet, row, column), &amount) && amount.unit > column->unit;
    if (column->marks & (AMOUNT_RANGE | AMOUNT_MARGIN)) {
        column->lower = new_numbers(sheet);
        column->upper = new_numbers(sheet);
    }
    for (size_t row = 0; row < sheet->count; row++) {
        if (!read_cell(sheet, sheet_text(sheet, row, column), &amount))
            continue;
        double from = seconds && amount.marks & AMOUNT_CLOCK ? SECOND : amount.unit;
        if (from == 0)
            from = heading > 0 ? heading : mixed && amount.upper != 0 ? NAN : column->unit;
        const bool same = column->unit == 0 || from == column->unit;
        column->lower[row] = same ? amount.lower : amount.lower * from / column->unit;
        column->upper[row] = same ? amount.upper : amount.upper * from / column->unit;
        column->values[row] = same ? amount.value : amount.value * from / column->unit;
    }
}

static void measure_extent(const struct sheet *sheet, struct column *column)
{
    column->least = INFINITY;
    column->greatest = -INFINITY;
    column->typical = 0;
    for (size_t row = 0; column->values && row < sheet->count; row++) {
        const double value = column->values[row];
        column->least = value < column->least ? value : column->least;
        column->greatest = value > column->greatest ? value : column->greatest;
        column->typical += isnan(value) ? 0 : fabs(value) / (double)column->numbers;
    }
}

void sheet_measure(struct sheet *sheet)
{
    FOR_EACH_COLUMN (column, sheet) {
        column->lower = column->upper = column->values;
        column->unit = 0;
        column->marks = 0;
        column->fractions = false;
        column->filled = column->numbers = column->formulas = column->dates = 0;
        column->levels = (struct levels){0};
    }
    for (size_t row = 0; row < sheet->count; row++)
        FOR_EACH_COLUMN (column, sheet)
            measure_cell(sheet, row, column);
    FOR_EACH_COLUMN (column, sheet) {
        if (column->marks & (AMOUNT_RANGE | AMOUNT_MARGIN | AMOUNT_UNIT))
            measure_units(sheet, column);
        measure_extent(sheet, column);
    }
}

double sheet_unit(const struct column *column)
{
    return column->unit > 0 ? column->unit : words_unit(&column->words);
}

static bool is_compared(const struct column *column)
{
    return column->role == ROLE_VALUE || column->role == ROLE_LOWER || column->role == ROLE_UPPER ||
           column->role == ROLE_REFERENCE;
}

/* 1.200 beside 950: the whole numbers are nearer to 1200 than to 1.2, on a logarithmic scale. */
static bool looks_like_thousands(const struct sheet *sheet)
{
    enum { SAMPLE = 10000 };
    double sums[2] = {0};
    double counts[2] = {0};
    FOR_EACH_COLUMN (column, sheet) {
        for (size_t row = 0; is_compared(column) && row < size_min(sheet->count, SAMPLE); row++) {
            struct amount amount;
            if (!read_cell(sheet, sheet_text(sheet, row, column), &amount) || amount.value == 0)
                continue;
            sums[(amount.marks & AMOUNT_DOUBTFUL) != 0] += log10(fabs(amount.value));
            counts[(amount.marks & AMOUNT_DOUBTFUL) != 0]++;
        }
    }
    return counts[0] > 0 && counts[1] > 0 && sums[0] / counts[0] - sums[1] / counts[1] > 1.5;
}

/* The other numbers decide; failing them, a semicolon goes with a decimal comma. */
void sheet_settle_marks(struct sheet *sheet)
{
    unsigned marks = 0;
    FOR_EACH_COLUMN (column, sheet)
        marks |= column->role == ROLE_NAMES ? 0 : column->marks;
    sheet->two_ways = (marks & AMOUNT_COMMA ? AMOUNT_DOUBTFUL_POINT : 0) |
                      (marks & AMOUNT_POINT ? AMOUNT_DOUBTFUL_COMMA : 0);
    if (!sheet->two_ways)
        sheet->two_ways = marks & AMOUNT_DOUBTFUL && looks_like_thousands(sheet) ? AMOUNT_DOUBTFUL
                          : sheet->grid.delimiter == ';' ? AMOUNT_DOUBTFUL_POINT
                                                         : AMOUNT_DOUBTFUL_COMMA;
    if (sheet->grid.page.of_workbook)
        sheet->two_ways = AMOUNT_DOUBTFUL_COMMA;
}

static bool refuse_two_ways(struct sheet *sheet, size_t row, const struct column *column,
                            bool point, struct error *error)
{
    const char *const marks[] = {"comma", "point"};
    return REFUSE_AT(
        error, sheet_place(sheet, row, column),
        "'%s' under '%s' reads two ways: if the %s marks thousands, say %s; if it marks "
        "decimals, %s",
        sheet_text(sheet, row, column), column->heading, marks[point],
        input_advise(sheet->input, "decimal", marks[!point], &sheet->arena),
        input_advise(sheet->input, "decimal", marks[point], &sheet->arena));
}

bool sheet_check_number(struct sheet *sheet, size_t row, const struct column *column,
                        struct error *error)
{
    const bool number = sheet_has_number(column, row) && isfinite(column->upper[row]);
    if (number && !(column->marks & sheet->two_ways))
        return true;
    const char *text = sheet_text(sheet, row, column);
    const char *heading = *column->heading ? column->heading : sheet_describe(sheet, column);
    struct amount amount;
    const bool read = read_cell(sheet, text, &amount);
    if (number)
        return !(amount.marks & sheet->two_ways) ||
               refuse_two_ways(sheet, row, column,
                               amount.marks & sheet->two_ways & AMOUNT_DOUBTFUL_POINT, error);
    if (!*text)
        error_set(error, STATUS_BAD_INPUT, "'%s' is missing", heading);
    else if (*text == '=')
        error_set(error, STATUS_BAD_INPUT,
                  "'%s' holds a formula whose value is not stored; open the file in a spreadsheet "
                  "program and save it",
                  heading);
    else if (read && amount.unit == 0)
        error_set(error, STATUS_BAD_INPUT,
                  "'%s' has no unit, and the others under '%s' differ in theirs", text, heading);
    else if (amount.marks & AMOUNT_RANGE && amount.lower > amount.upper)
        error_set(error, STATUS_BAD_INPUT, "the range '%s' under '%s' ends below its start", text,
                  heading);
    else
        error_set(error, STATUS_BAD_INPUT, "'%s' must be a number, not '%s'", heading, text);
    error_locate(error, sheet_place(sheet, row, column));
    return false;
}
