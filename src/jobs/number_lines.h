/* A text as its lines of numbers, with the prose between them set aside. */
#ifndef JOBS_NUMBER_LINES_H
#define JOBS_NUMBER_LINES_H

#include "base/error.h"
#include "base/text.h"

struct number_line {
    const char *start;
    const char *prose; /* the first line of prose since the numbers before, or NULL */
    size_t first;      /* among the numbers */
    size_t count;
};

struct number_lines {
    const char *text;
    const char *file;
    const struct number_line *lines;
    size_t count;
    const double *numbers;
    const char *trailing_prose;
    struct buffer storage[2];
};

bool number_lines_read(struct number_lines *lines, const char *text, const char *file,
                       struct error *error);
/* Where a number of a line stands. */
struct place number_lines_place(const struct number_lines *lines, size_t line, size_t position);
/* Explains why a line of prose is not one of numbers, and is false. */
bool number_lines_blame_prose(const struct number_lines *lines, const char *prose,
                              struct error *error);
void number_lines_destroy(struct number_lines *lines);

#endif
