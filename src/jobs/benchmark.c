/* Benchmark files: matrices of numbers, each after a line "n m" or Taillard's five numbers, or one
 * bare matrix. The shape of the lines tells the layout, and where it does not, the user must. */
#include "jobs/job_file.h"

#include "jobs/number_lines.h"

#include <math.h>

enum { TAILLARD_HEADER = 5 };

#define CHOOSE "say which with --layout (or 'layout:' in an experiment): "

struct parser {
    const struct job_reader *reader;
    struct number_lines lines;
    struct error *error;
};

/* Lines of numbers that hold the times of an instance. */
struct matrix {
    enum layout layout;
    size_t jobs;
    size_t machines;
    size_t line; /* the first */
    size_t rows;
};

/* The name in a line "instance NAME" between two places, or NULL. */
static const char *find_name(const char *line, const char *end, size_t *length)
{
    for (; line && line < end; line = strchrnul(line, '\n') + 1) {
        const char *word = line + strspn(line, " \t");
        if (!text_starts_with(word, "instance "))
            continue;
        word += strlen("instance ");
        word += strspn(word, " ");
        *length = strcspn(word, " \t\n");
        const char after = word[*length + strspn(word + *length, " \t")];
        if (*length && (after == '\n' || !after))
            return word;
    }
    return NULL;
}

bool benchmark_is_signed(const char *text)
{
    size_t length;
    return strcasestr(text, "number of jobs, number of machines") ||
           (strstr(text, "+++++") && find_name(text, strchr(text, '\0'), &length));
}

static const double *numbers_of(const struct parser *parser, size_t line)
{
    return parser->lines.numbers + parser->lines.lines[line].first;
}

static struct place place_of(const struct parser *parser, size_t line, size_t position)
{
    return number_lines_place(&parser->lines, line, position);
}

static size_t width_of(const struct matrix *matrix)
{
    if (matrix->layout == LAYOUT_TAILLARD || matrix->layout == LAYOUT_MACHINE_ROWS)
        return matrix->jobs;
    return matrix->layout == LAYOUT_JOB_ROWS ? matrix->machines : 2 * matrix->machines;
}

/* Sets the number of rows, if the lines have the layout's shape. Taillard's rows may be wrapped. */
static bool check_shape(const struct parser *parser, struct matrix *matrix)
{
    const struct number_lines *lines = &parser->lines;
    const bool by_machine =
        matrix->layout == LAYOUT_TAILLARD || matrix->layout == LAYOUT_MACHINE_ROWS;
    const size_t width = width_of(matrix);
    const size_t wanted = width * (by_machine ? matrix->machines : matrix->jobs);
    size_t line = matrix->line;
    for (size_t found = 0; found < wanted; found += lines->lines[line++].count) {
        const char *prose = line < lines->count ? lines->lines[line].prose : lines->trailing_prose;
        if (prose && found)
            return number_lines_blame_prose(lines, prose, parser->error);
        if (line == lines->count)
            return REFUSE_AT(
                parser->error, place_of(parser, line - 1, 0),
                "the file ends here, with %zu of the %zu numbers for %zu jobs on %zu machines",
                found, wanted, matrix->jobs, matrix->machines);
        const size_t count = lines->lines[line].count;
        if (matrix->layout == LAYOUT_TAILLARD ? found % width + count > width : count != width)
            return REFUSE_AT(
                parser->error, place_of(parser, line, 0),
                "this line has %zu number%s, which does not fit the rows of %zu of the layout %s",
                count, text_plural(count), width, job_file_layouts[matrix->layout]);
    }
    matrix->rows = line - matrix->line;
    return true;
}

/* In a flowshop every job lists the machines in order, from 0 or from 1. */
static bool check_routes(const struct parser *parser, const struct matrix *matrix)
{
    const double *numbers = numbers_of(parser, matrix->line);
    const size_t base = numbers[0] == 1;
    for (size_t i = 0; i < matrix->jobs * matrix->machines; i++)
        if (numbers[2 * i] != (double)(base + i % matrix->machines))
            return REFUSE_AT(
                parser->error,
                place_of(parser, matrix->line + i / matrix->machines, 2 * (i % matrix->machines)),
                "machine %g stands where %zu should: in a flowshop all jobs visit the machines in "
                "order",
                numbers[2 * i], base + i % matrix->machines);
    return true;
}

static bool fits(const struct parser *parser, struct matrix *matrix, enum layout layout)
{
    matrix->layout = layout;
    return check_shape(parser, matrix) && (layout != LAYOUT_PAIRS || check_routes(parser, matrix));
}

/* Where an operation's first number stands among the matrix's. */
static size_t offset_of(const struct matrix *matrix, size_t job, size_t machine)
{
    const size_t row = job * width_of(matrix);
    switch (matrix->layout) {
    case LAYOUT_TAILLARD:
    case LAYOUT_MACHINE_ROWS:
        return machine * matrix->jobs + job;
    case LAYOUT_PAIRS:
        return row + 2 * machine + 1;
    case LAYOUT_BOUNDS:
        return row + 2 * machine;
    default:
        return row + machine;
    }
}

static struct place place_in(const struct parser *parser, const struct matrix *matrix,
                             size_t offset)
{
    size_t line = matrix->line;
    for (; offset >= parser->lines.lines[line].count; line++)
        offset -= parser->lines.lines[line].count;
    return place_of(parser, line, offset);
}

static bool add_instance(const struct parser *parser, const struct matrix *matrix, const char *name)
{
    const struct job_reader *reader = parser->reader;
    struct instance *instance =
        instance_create(reader->arena, name, matrix->jobs, matrix->machines, parser->error);
    if (!instance) {
        error_locate(parser->error, place_of(parser, matrix->line, 0));
        return false;
    }
    for (size_t i = 0; i < matrix->jobs * matrix->machines; i++) {
        const size_t offset = offset_of(matrix, i / matrix->machines, i % matrix->machines);
        const double *at = numbers_of(parser, matrix->line) + offset;
        const double deviation =
            matrix->layout == LAYOUT_NOMINAL_DEVIATION ? at[matrix->machines] : 0;
        const double lower = *at - deviation;
        const double upper = matrix->layout == LAYOUT_BOUNDS ? at[1] : *at + deviation;
        if (lower < 0 || lower > upper || isinf(upper))
            return REFUSE_AT(parser->error, place_in(parser, matrix, offset),
                             "this gives the time the bounds [%g, %g], %s", lower, upper,
                             lower < 0 ? "and a time cannot be negative" : "which are no interval");
        instance->times.lower[i] = lower;
        instance->times.upper[i] = upper;
    }
    *PUSH(reader->arena, reader->instances->items, reader->instances->count) = instance;
    return true;
}

static bool is_header(const struct parser *parser, size_t line)
{
    const size_t count = parser->lines.lines[line].count;
    const double *numbers = numbers_of(parser, line);
    bool whole = count == 2 || count == TAILLARD_HEADER;
    for (size_t i = 0; whole && i < 2; i++)
        whole = numbers[i] >= 1 && numbers[i] < 1e15 && numbers[i] == floor(numbers[i]);
    return whole;
}

/* Finds the layout of the matrix under a header. */
static bool detect(const struct parser *parser, size_t header, struct matrix *matrix)
{
    if (parser->reader->layout != LAYOUT_AUTO)
        return fits(parser, matrix, parser->reader->layout);
    if (parser->lines.lines[header].count == TAILLARD_HEADER)
        return fits(parser, matrix, LAYOUT_TAILLARD);
    const size_t width =
        matrix->line < parser->lines.count ? parser->lines.lines[matrix->line].count : 0;
    if (width == 2 * matrix->machines &&
        (fits(parser, matrix, LAYOUT_PAIRS) || width != matrix->jobs))
        return fits(parser, matrix, LAYOUT_PAIRS);
    if (!fits(parser, matrix, width == matrix->machines ? LAYOUT_JOB_ROWS : LAYOUT_MACHINE_ROWS))
        return false;
    return matrix->jobs != matrix->machines || matrix->jobs == 1 ||
           REFUSE_AT(parser->error, place_of(parser, header, 0),
                     "a square matrix reads two ways, with a row for each machine or for each "
                     "job; " CHOOSE "machine-rows or job-rows");
}

static bool read_header(const struct parser *parser, size_t header, struct matrix *matrix)
{
    if (!is_header(parser, header))
        return REFUSE_AT(parser->error, place_of(parser, header, 0),
                         "there are more numbers here than the header above announces");
    const double *numbers = numbers_of(parser, header);
    *matrix = (struct matrix){
        .jobs = (size_t)numbers[0], .machines = (size_t)numbers[1], .line = header + 1};
    if (instance_size_fits(matrix->jobs, matrix->machines, parser->error))
        return detect(parser, header, matrix);
    error_locate(parser->error, place_of(parser, header, 0));
    return false;
}

static bool read_headed(const struct parser *parser)
{
    const struct job_reader *reader = parser->reader;
    const struct number_lines *lines = &parser->lines;
    struct matrix matrix;
    for (size_t header = 0, number = 1; header < lines->count;
         header = matrix.line + matrix.rows, number++) {
        if (!read_header(parser, header, &matrix))
            return false;
        size_t length = 0;
        const char *name =
            find_name(lines->lines[header].prose, lines->lines[header].start, &length);
        if (name)
            name = arena_slice(reader->arena, name, length);
        else if (number > 1 || matrix.line + matrix.rows < lines->count)
            name = arena_format(reader->arena, "%s-%zu", reader->name, number);
        if (!add_instance(parser, &matrix, name ? name : reader->name))
            return false;
    }
    return true;
}

static bool read_bare(const struct parser *parser)
{
    const struct number_lines *lines = &parser->lines;
    const enum layout layout = parser->reader->layout;
    const size_t width = lines->lines[0].count;
    const bool paired = layout != LAYOUT_MACHINE_ROWS && layout != LAYOUT_JOB_ROWS;
    struct matrix matrix = {.jobs = lines->count, .machines = paired ? width / 2 : width};
    if (layout == LAYOUT_AUTO)
        return REFUSE_AT(parser->error, place_of(parser, 0, 0),
                         "%zu column%s with no header that flowlab knows can be read in several "
                         "ways; add a header such as job,lower1,upper1,lower2,upper2, or " CHOOSE
                         "%sjob-rows or machine-rows",
                         width, text_plural(width),
                         width % 2 ? ""
                                   : "bounds (L1 U1 L2 U2), nominal-deviation (p1 p2 d1 d2), ");
    if (layout == LAYOUT_TAILLARD || (paired && width % 2))
        return REFUSE_AT(parser->error, place_of(parser, 0, 0),
                         "%zu bare column%s cannot be the layout %s", width, text_plural(width),
                         job_file_layouts[layout]);
    if (layout == LAYOUT_MACHINE_ROWS)
        matrix = (struct matrix){.jobs = width, .machines = lines->count};
    /* Nothing says how many rows there are, so a spoilt first or last one would go unnoticed. */
    const char *const outer[] = {lines->lines[0].prose, lines->trailing_prose};
    for (size_t i = 0; i < COUNT(outer); i++)
        if (outer[i] && strchr("0123456789", outer[i][strspn(outer[i], " \t")]))
            return number_lines_blame_prose(lines, outer[i], parser->error);
    return fits(parser, &matrix, layout) && add_instance(parser, &matrix, parser->reader->name);
}

/* Lines of one length are a bare matrix, unless the first is a header that fits the rest. */
static bool is_bare(const struct parser *parser)
{
    const struct number_lines *lines = &parser->lines;
    struct matrix matrix;
    if (!is_header(parser, 0))
        return true;
    for (size_t line = 1; line < lines->count; line++)
        if (lines->lines[line].count != lines->lines[0].count)
            return false;
    if (lines->count == 3 && numbers_of(parser, 0)[0] == 2 && numbers_of(parser, 0)[1] == 2)
        return false;
    return !read_header(parser, 0, &matrix) || (matrix.line + matrix.rows < lines->count &&
                                                !lines->lines[matrix.line + matrix.rows].prose);
}

bool benchmark_parse(const struct job_reader *reader)
{
    struct parser parser = {.reader = reader, .error = reader->error};
    bool parsed = number_lines_read(&parser.lines, reader->text, reader->file, reader->error);
    if (parsed && !parser.lines.count)
        parsed = REFUSE(
            reader->error,
            "%s:1:1: found neither a table with a header such as job,lower1,upper1,lower2,upper2 "
            "or job,p1,p2, nor lines of numbers; see flowlab-jobs(5)",
            reader->file);
    parsed = parsed && (is_bare(&parser) ? read_bare(&parser) : read_headed(&parser));
    number_lines_destroy(&parser.lines);
    return parsed;
}
