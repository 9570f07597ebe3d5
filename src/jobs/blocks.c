#include "jobs/blocks.h"

#include <math.h>

/* The line after `count` numbers, if they end with a line and no prose stands among them; or 0. */
static size_t end_of(const struct number_lines *lines, size_t line, size_t count)
{
    size_t found = 0;
    for (size_t next = line; next < lines->count && (next == line || !lines->lines[next].prose);
         next++) {
        found += lines->lines[next].count;
        if (found >= count)
            return found == count ? next + 1 : 0;
    }
    return 0;
}

/* A row for each job: release date, due date, a number not in use and weight; -1 for none. */
static void take_reldue(struct blocks *blocks, const double *numbers, size_t jobs,
                        struct account *account)
{
    enum { RELEASE, DUE, UNUSED, WEIGHT, WIDTH };
    bool given[WIDTH] = {false};
    for (size_t i = 0; i < WIDTH * jobs; i++)
        given[i % WIDTH] |= numbers[i] > 0;
    if (given[RELEASE])
        account_note(account, "The release dates are not used: all jobs are ready at the start.");
    blocks->dues = given[DUE] ? numbers + DUE : NULL;
    blocks->weights = given[WEIGHT] ? numbers + WEIGHT : NULL;
    blocks->due_stride = blocks->weight_stride = WIDTH;
}

static size_t take_matrix(struct matrix *matrix, const struct matrix *times, size_t line)
{
    struct matrix trial = *times;
    trial.line = line;
    if (times->layout == LAYOUT_AUTO || times->layout == LAYOUT_BOUNDS ||
        !matrix_fits(&trial, times->layout, NULL))
        return line;
    *matrix = trial;
    return line + trial.rows;
}

size_t blocks_take(struct blocks *blocks, const struct matrix *times, size_t line,
                   struct account *account)
{
    const struct number_lines *lines = times->lines;
    const meanings beside = WORD_JOB | WORD_TIME | WORD_LABEL | WORD_FILLER;
    struct words words;
    if (line >= lines->count)
        return line;
    words_read(&words, number_lines_heading(lines, line, account->arena));
    const double *numbers = number_lines_at(lines, line);
    const size_t end = end_of(lines, line, times->jobs);
    if (words_include(&words, "reldue") && end_of(lines, line, 4 * times->jobs)) {
        take_reldue(blocks, numbers, times->jobs, account);
        return end_of(lines, line, 4 * times->jobs);
    }
    if (words_are(&words, WORD_DEVIATION, beside) && !blocks->deviations.lines)
        return take_matrix(&blocks->deviations, times, line);
    if (words_are(&words, WORD_SETUP, beside) && !blocks->setups.lines)
        return take_matrix(&blocks->setups, times, line);
    if (end && words_are(&words, WORD_WEIGHT, beside) && !blocks->weights) {
        blocks->weights = numbers;
        blocks->weight_stride = 1;
    } else if (end && words_are(&words, WORD_DUE, beside) && !blocks->dues) {
        blocks->dues = numbers;
        blocks->due_stride = 1;
    } else if (end && words_are(&words, WORD_RELEASE, beside)) {
        account_omit_lines(account, "release dates are not used: all jobs are ready at the start",
                           lines->lines[line].number, lines->lines[end - 1].number);
    } else {
        return line;
    }
    return end;
}

/* One more row of times would look the same, and so would an order of the jobs. */
size_t blocks_take_due_dates(struct blocks *blocks, const struct matrix *times, size_t line,
                             struct account *account)
{
    const struct number_lines *lines = times->lines;
    if (blocks->dues || line != times->line + times->rows || lines->lines[line].prose ||
        number_lines_width(lines, line) != times->jobs ||
        number_lines_width(lines, times->line) == times->jobs ||
        (line + 1 < lines->count && !lines->lines[line + 1].after_gap))
        return line;
    double latest = 0;
    for (size_t job = 0; job < times->jobs; job++)
        latest = fmax(latest, number_lines_at(lines, line)[job]);
    if (latest <= (double)times->jobs)
        return line;
    blocks->dues = number_lines_at(lines, line);
    blocks->due_stride = 1;
    account_note(account, "A last line with a number for each job is taken as the due dates.");
    return line + 1;
}

bool blocks_check_setups(const struct matrix *times, size_t line, const struct input *input,
                         struct arena *arena, struct error *error)
{
    const struct number_lines *lines = times->lines;
    const size_t width = number_lines_width(lines, line);
    size_t rows = 0;
    while (rows < times->jobs * times->machines && number_lines_width(lines, line + rows) == width)
        rows++;
    const bool square = width == times->jobs || width == times->jobs + 1;
    if (!square || times->jobs < 2 || rows < times->jobs * times->machines ||
        (times->machines == 1 && !lines->lines[line].prose))
        return true;
    return REFUSE_AT(error, number_lines_place(lines, line, 0),
                     "these are setups that depend on the sequence, a matrix for each machine, and "
                     "flowlab has no such model; %s reads the times alone",
                     input_advise(input, "lines",
                                  arena_format(arena, "1-%zu", lines->lines[line - 1].number),
                                  arena));
}

static void fill_data(struct instance *instance, const char *name, const double *numbers,
                      size_t stride, struct arena *arena, struct error *error)
{
    const flowlab_draft *draft =
        numbers ? instance_add_data(arena, instance, name, 1, false, error) : NULL;
    for (size_t job = 0; draft && job < draft->jobs; job++)
        draft->lower[job] = numbers[job * stride];
}

bool blocks_fill(const struct blocks *blocks, const struct matrix *times, struct instance *instance,
                 struct arena *arena, struct error *error)
{
    for (size_t job = 0; blocks->weights && job < times->jobs; job++)
        if (blocks->weights[job * blocks->weight_stride] < 0)
            return REFUSE(error, "%s: the weight of job %zu is negative", times->lines->file,
                          job + 1);
    if (!matrix_fill(times, blocks->deviations.lines ? &blocks->deviations : NULL, &instance->times,
                     error) ||
        (blocks->setups.lines &&
         !matrix_fill(&blocks->setups, NULL,
                      instance_add_data(arena, instance, "setup", times->machines, true, error),
                      error)))
        return false;
    fill_data(instance, "weight", blocks->weights, blocks->weight_stride, arena, error);
    fill_data(instance, "due", blocks->dues, blocks->due_stride, arena, error);
    return true;
}
