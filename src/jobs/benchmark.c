#include "jobs/benchmark.h"

#include "jobs/blocks.h"
#include "jobs/doubts.h"

#include <math.h>

enum { TAILLARD_HEADER = 5, LONGEST_HEADER = 8 };

struct parser {
    const struct job_reader *reader;
    const struct page *page;
    struct number_lines lines;
    struct account *account;
    struct error *error;
    struct matrix first;   /* for the summary */
    size_t count;          /* of instances */
    bool signed_by_format; /* its text is the format's own headings */
    size_t last_read;      /* the number of the last line that is accounted for */
};

/* The sizes of an instance, and what follows them. */
struct start {
    struct matrix matrix;
    size_t line; /* of the sizes; that of the matrix if they are given by name */
    bool taillard;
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

static bool is_size(double number)
{
    return number >= 1 && number < 1e15 && number == floor(number);
}

/* "n m", perhaps with more after it, such as Taillard's seed and bounds; or n and m on two lines.
 */
static bool find_sizes(const struct parser *parser, size_t line, struct start *start)
{
    const struct number_lines *lines = &parser->lines;
    if (line && lines->lines[line].jobs && lines->lines[line].machines) {
        *start = (struct start){.matrix = {.lines = lines,
                                           .jobs = lines->lines[line].jobs,
                                           .machines = lines->lines[line].machines,
                                           .line = line},
                                .line = line};
        struct matrix trial = start->matrix;
        if (parser->reader->layout == LAYOUT_AUTO
                ? matrix_detect(&trial, NULL)
                : matrix_fits(&trial, parser->reader->layout, NULL))
            return true;
    }
    const size_t width = number_lines_width(lines, line);
    const size_t below = number_lines_width(lines, line + 1);
    const bool two_lines =
        width == 1 && below == 1 &&
        (number_lines_width(lines, line + 2) > 1 || number_lines_width(lines, line + 3) > 1);
    const bool longer = width > 2 && width <= LONGEST_HEADER && below && below != width;
    if (width != 2 && width != TAILLARD_HEADER && !two_lines && !longer)
        return false;
    const double *numbers = number_lines_at(lines, line);
    const char *label = number_lines_label(lines, line, parser->account->arena);
    if (!is_size(numbers[0]) || !is_size(numbers[1]) ||
        (*label && !words_text_is(label, WORD_SIZE, 0)))
        return false;
    *start = (struct start){{.lines = lines,
                             .jobs = (size_t)numbers[0],
                             .machines = (size_t)numbers[1],
                             .line = line + 1 + two_lines},
                            line,
                            width == TAILLARD_HEADER};
    return true;
}

/* The user's layout may show that the machines are counted first. */
static bool fits_either_way(struct matrix *matrix, enum layout layout, struct error *error)
{
    struct matrix swapped = {.lines = matrix->lines,
                             .jobs = matrix->machines,
                             .machines = matrix->jobs,
                             .line = matrix->line};
    const bool swaps = (layout == LAYOUT_JOB_ROWS || layout == LAYOUT_MACHINE_ROWS) &&
                       !matrix->lines->jobs && !matrix_fits(matrix, layout, NULL) &&
                       matrix_fits(&swapped, layout, NULL);
    if (swaps)
        *matrix = swapped;
    return swaps || matrix_fits(matrix, layout, error);
}

/* `error` may be NULL. */
static bool find_layout(const struct parser *parser, struct start *start, struct error *error)
{
    struct matrix *matrix = &start->matrix;
    struct error unused;
    if (!instance_size_fits(matrix->jobs, matrix->machines, error ? error : &unused)) {
        if (error)
            error_locate(error, number_lines_place(&parser->lines, start->line, 0));
        return false;
    }
    if (parser->reader->layout != LAYOUT_AUTO)
        return fits_either_way(matrix, parser->reader->layout, error);
    if (parser->count && matrix->jobs == matrix->machines &&
        matrix_fits(matrix, parser->first.layout, NULL))
        return true;
    if (start->taillard)
        return matrix_fits(matrix, LAYOUT_TAILLARD, error) ||
               matrix_fits(matrix, LAYOUT_PAIRS, NULL);
    return matrix_detect(matrix, error);
}

/* The distributed flowshop's files have the number of factories on a line of its own. */
static bool check_factories(const struct parser *parser, struct start start)
{
    const size_t line = start.matrix.line++;
    if (number_lines_width(&parser->lines, line) != 1 ||
        number_lines_width(&parser->lines, line + 1) < 2 || !find_layout(parser, &start, NULL))
        return true;
    return REFUSE_AT(
        parser->error, number_lines_place(&parser->lines, line, 0),
        "this line gives %g factories, and flowlab schedules one line of machines; take it "
        "out to have all jobs in one factory",
        *number_lines_at(&parser->lines, line));
}

/* A line between the sizes and times that only fit without it: due dates, or two bounds. */
static void take_first_line(struct parser *parser, struct start *start, struct blocks *blocks)
{
    struct start whole = *start;
    struct start rest = *start;
    const size_t line = rest.matrix.line++;
    const size_t width = number_lines_width(&parser->lines, line);
    if (blocks->dues || (width != 2 && (width < 3 || width != start->matrix.jobs)) ||
        number_lines_width(&parser->lines, line + 1) == width ||
        find_layout(parser, &whole, NULL) || !find_layout(parser, &rest, NULL))
        return;
    parser->last_read = parser->lines.lines[line].number;
    start->matrix.line++;
    if (width == 2) {
        account_omit_lines(parser->account, "two numbers before the times, such as bounds",
                           parser->last_read, parser->last_read);
        return;
    }
    blocks->dues = number_lines_at(&parser->lines, line);
    blocks->due_stride = 1;
    account_note(parser->account,
                 "A first line with a number for each job is taken as the due dates.");
}

/* Names the text and the numbers that were passed over before a line, which is read up to `end`. */
static void account_for(struct parser *parser, size_t line, size_t end)
{
    const struct number_lines *lines = &parser->lines;
    if (line < end && lines->lines[line].prose && !parser->reader->brief &&
        !parser->signed_by_format)
        account_omit_lines(parser->account,
                           !line && lines->jobs && lines->machines ? "text, but for the sizes"
                                                                   : "text",
                           parser->last_read + 1, lines->lines[line].number - 1);
    if (line < end)
        parser->last_read = lines->lines[end - 1].number;
}

static void name_rows(const struct parser *parser, const struct matrix *matrix,
                      struct instance *instance)
{
    const bool by_machine = matrix_has_machine_rows(matrix);
    struct arena *arena = parser->account->arena;
    struct index names = {0};
    if (!*number_lines_label(&parser->lines, matrix->line, arena) ||
        matrix->rows != (by_machine ? matrix->machines : matrix->jobs))
        return;
    for (size_t row = 0; row < matrix->rows; row++)
        index_add(&names, arena, number_lines_label(&parser->lines, matrix->line + row, arena));
    if (names.texts && names.count == matrix->rows && index_find(&names, "") == NOT_FOUND &&
        !text_starts_with(names.texts[0], "row"))
        (by_machine ? instance_name_machines : instance_name_jobs)(instance, names.texts,
                                                                   parser->reader->arena);
}

static bool add_instance(struct parser *parser, const struct matrix *matrix,
                         const struct blocks *blocks, const char *name)
{
    const struct job_reader *reader = parser->reader;
    struct instance *instance =
        instance_create(reader->arena, name, matrix->jobs, matrix->machines, parser->error);
    if (!instance) {
        error_locate(parser->error, number_lines_place(&parser->lines, matrix->line, 0));
        return false;
    }
    if (!blocks_fill(blocks, matrix, instance, reader->arena, parser->error))
        return false;
    name_rows(parser, matrix, instance);
    doubts_of_instance(instance, matrix, parser->account);
    if (!parser->count++)
        parser->first = *matrix;
    reader->instances->layout = matrix->layout;
    *PUSH(reader->arena, reader->instances->items, reader->instances->count) = instance;
    return true;
}

/* Sizes that the lines below fit; or that they nearly fit, so that a damaged instance is refused
 * and not passed over. */
static bool starts_instance(const struct parser *parser, size_t line, const struct matrix *last)
{
    const struct number_lines *lines = &parser->lines;
    struct start start;
    if (!find_sizes(parser, line, &start))
        return false;
    const struct matrix *matrix = &start.matrix;
    if ((matrix->jobs == last->jobs && matrix->machines == last->machines) ||
        find_layout(parser, &start, NULL))
        return true;
    size_t end = matrix->line;
    while (end < lines->count && (end == matrix->line || !lines->lines[end].after_gap))
        end++;
    const size_t numbers = end > matrix->line
                               ? lines->lines[end - 1].first + lines->lines[end - 1].count -
                                     lines->lines[matrix->line].first
                               : 0;
    const size_t width = lines->lines[line].count;
    return (width == 2 || width == TAILLARD_HEADER) &&
           width != number_lines_width(lines, matrix->line) &&
           2 * (double)numbers >= (double)matrix->jobs * (double)matrix->machines;
}

/* Numbers under a heading of their own, such as an answer, are passed over up to the next gap. */
static size_t skip_numbers(struct parser *parser, size_t line)
{
    const struct number_lines *lines = &parser->lines;
    size_t end = line + 1;
    while (end < lines->count && !lines->lines[end].after_gap)
        end++;
    const char *heading = text_trim(arena_text(
        parser->account->arena, number_lines_heading(lines, line, parser->account->arena)));
    account_omit_lines(parser->account,
                       *heading ? arena_format(parser->account->arena, "numbers under '%s'",
                                               text_shorten(parser->account->arena, heading, 40))
                                : "numbers that are no instance",
                       lines->lines[line].number - (*heading && lines->lines[line].prose),
                       lines->lines[end - 1].number);
    parser->last_read = lines->lines[end - 1].number;
    return end;
}

/* One more line like those above more likely shows that the sizes are wrong. */
static bool refuse_surplus(const struct parser *parser, size_t line)
{
    const struct number_line *surplus = &parser->lines.lines[line];
    struct arena *arena = parser->account->arena;
    error_set(parser->error, STATUS_BAD_INPUT,
              "there are more numbers here than the sizes above announce");
    if (surplus->count != surplus[-1].count)
        error_append(parser->error, "; if they are no part of the instance, say %s",
                     input_advise(parser->reader->input, "lines",
                                  arena_format(arena, "1-%zu", surplus[-1].number), arena));
    error_locate(parser->error, number_lines_place(&parser->lines, line, 0));
    return false;
}

/* Reads on from the times to the next instance or the end. */
static bool read_rest(struct parser *parser, const struct matrix *matrix, struct blocks *blocks,
                      size_t *line)
{
    const struct number_lines *lines = &parser->lines;
    bool skipping = false;
    while (*line < lines->count) {
        if (!blocks_check_setups(matrix, *line, parser->reader->input, parser->account->arena,
                                 parser->error))
            return false;
        size_t end = blocks_take(blocks, matrix, *line, parser->account);
        if (end == *line && starts_instance(parser, *line, matrix))
            return true;
        if (end == *line)
            end = blocks_take_due_dates(blocks, matrix, *line, parser->account);
        skipping = end == *line && (skipping || lines->lines[*line].prose);
        if (end == *line && !skipping)
            return refuse_surplus(parser, *line);
        if (skipping)
            end = skip_numbers(parser, *line);
        else
            parser->last_read = lines->lines[end - 1].number;
        *line = end;
    }
    return true;
}

static const char *name_of(const struct parser *parser, size_t line, bool alone)
{
    const struct number_line *sizes = &parser->lines.lines[line];
    struct arena *arena = parser->account->arena;
    size_t length = 0;
    const char *name = find_name(sizes->prose, sizes->start, &length);
    if (name)
        return arena_slice(arena, name, length);
    return alone ? parser->page->name
                 : arena_format(arena, "%s-%zu", parser->page->name, parser->count + 1);
}

static bool read_sized(struct parser *parser, struct start start)
{
    for (size_t line;; find_sizes(parser, line, &start)) {
        struct matrix *matrix = &start.matrix;
        struct blocks blocks = {0};
        account_for(parser, start.line, matrix->line);
        while ((line = blocks_take(&blocks, matrix, matrix->line, parser->account)) >
                   matrix->line &&
               line < parser->lines.count) {
            parser->last_read = parser->lines.lines[line - 1].number;
            matrix->line = line;
        }
        take_first_line(parser, &start, &blocks);
        if (!check_factories(parser, start) || !find_layout(parser, &start, parser->error))
            return false;
        if (parser->reader->layout == LAYOUT_AUTO)
            doubts_of_sizes(matrix, parser->reader->input, parser->account);
        line = matrix->line + matrix->rows;
        account_for(parser, matrix->line, line);
        if (!read_rest(parser, matrix, &blocks, &line) ||
            !add_instance(
                parser, matrix, &blocks,
                name_of(parser, start.line, !parser->count && line == parser->lines.count)))
            return false;
        if (line == parser->lines.count)
            return true;
    }
}

/* Lines of one length are a bare matrix, unless the first has sizes that fit the rest. */
static bool starts_with_sizes(const struct parser *parser, struct start *start)
{
    const struct number_lines *lines = &parser->lines;
    if (!find_sizes(parser, 0, start))
        return false;
    for (size_t line = 1; line < lines->count; line++)
        if (lines->lines[line].count != lines->lines[0].count)
            return true;
    if (lines->count == 3 && start->matrix.jobs == 2 && start->matrix.machines == 2)
        return true;
    struct start trial = *start;
    const size_t end =
        find_layout(parser, &trial, NULL) ? trial.matrix.line + trial.matrix.rows : 0;
    return end == lines->count || (end && lines->lines[end].prose);
}

/* The last line has the sizes of all above it. */
static bool ends_with_sizes(const struct parser *parser, struct start *start)
{
    const size_t last = parser->lines.count - 1;
    struct start found;
    if (!last || !parser->lines.lines[last].after_gap || !find_sizes(parser, last, &found))
        return false;
    found.matrix.line = 0;
    if (!find_layout(parser, &found, NULL) || found.matrix.rows != last)
        return false;
    *start = found;
    return true;
}

/* "jobs = 4" and "machines = 3" count, unless a line of numbers says the same or fits as well. */
static bool has_named_sizes(const struct parser *parser, struct start *start)
{
    const struct number_lines *lines = &parser->lines;
    struct start own;
    if (!lines->jobs || !lines->machines)
        return false;
    *start = (struct start){
        .matrix = {.lines = lines, .jobs = lines->jobs, .machines = lines->machines}};
    struct start trial = *start;
    if (find_layout(parser, &trial, NULL) && trial.matrix.rows == lines->count)
        return true;
    return !starts_with_sizes(parser, &own) ||
           ((own.matrix.jobs != lines->jobs || own.matrix.machines != lines->machines) &&
            !find_layout(parser, &own, NULL));
}

static bool read_lines(struct parser *parser, bool *sized)
{
    static const struct blocks none;
    const struct number_lines *lines = &parser->lines;
    struct start start;
    if (lines->count && ends_with_sizes(parser, &start)) {
        account_for(parser, 0, lines->count - 1);
        account_for(parser, lines->count - 1, lines->count);
        return add_instance(parser, &start.matrix, &none, parser->page->name);
    }
    if (lines->count && (has_named_sizes(parser, &start) || starts_with_sizes(parser, &start)))
        return read_sized(parser, start);
    if (sized)
        return *sized = false;
    if (!lines->count)
        return REFUSE(parser->error,
                      "%s:1:1: found neither a table with a header such as "
                      "job,lower1,upper1,lower2,upper2 or job,p1,p2, nor lines of numbers; see "
                      "flowlab-jobs(5)",
                      lines->file);
    struct matrix matrix = {.lines = lines};
    account_for(parser, 0, lines->count);
    return matrix_detect_bare(&matrix, parser->reader->layout, parser->error) &&
           add_instance(parser, &matrix, &none, parser->page->name);
}

static const char *summarize(const struct parser *parser)
{
    struct arena *arena = parser->account->arena;
    const struct instances *instances = parser->reader->instances;
    const struct instance *first = instances->items[instances->count - parser->count];
    const struct matrix *matrix = &parser->first;
    return arena_format(
        arena, "%s%zu job%s on %zu machine%s%s%s, in the layout %s%s.",
        parser->count > 1 ? arena_format(arena, "%zu instances, the first of ", parser->count) : "",
        matrix->jobs, text_plural(matrix->jobs), matrix->machines, text_plural(matrix->machines),
        first->machine_names ? ": " : "",
        first->machine_names ? account_list(parser->account, first->machine_names, matrix->machines)
                             : "",
        job_file_layouts[matrix->layout], instance_describe_data(first, arena));
}

static bool check_settings(const struct parser *parser)
{
    const struct input *input = parser->reader->input;
    const char *key = input->column_count ? "column"
                      : input->row_count  ? "row"
                      : input->sigmas > 0 ? "sigmas"
                      : input->decimal    ? "decimal"
                                          : NULL;
    return !key ||
           input_reject(input, key, parser->page->file,
                        "this is read as lines of numbers, and not as a table with a header",
                        parser->account, parser->error);
}

const char *benchmark_parse(const struct job_reader *reader, const struct page *page, bool *sized,
                            struct account *account)
{
    struct parser parser = {.reader = reader,
                            .page = page,
                            .account = account,
                            .error = reader->error,
                            .signed_by_format = benchmark_is_signed(page->text)};
    const bool parsed = number_lines_read(&parser.lines, page->text, page->file, reader->error) &&
                        read_lines(&parser, sized) && check_settings(&parser);
    if (parsed && parser.lines.trailing_prose && !reader->brief)
        account_omit(account, "text", "all after line %zu", parser.last_read);
    const char *summary = parsed ? summarize(&parser) : NULL;
    number_lines_destroy(&parser.lines);
    return summary;
}
