/* Which row of a table holds each operation: that of its job, or in long form one of its own. */
#ifndef JOBS_OPERATIONS_H
#define JOBS_OPERATIONS_H

#include "jobs/columns.h"

struct operations {
    size_t jobs;
    size_t machines;
    const char **job_names;     /* NULL if they are only numbered */
    const char **machine_names; /* each "" if it is only numbered */
    const size_t *rows;         /* [job * machines + machine]; NULL unless the form is long */
};

/* The names live in the sheet. */
bool operations_find(struct sheet *sheet, const struct columns *columns,
                     struct operations *operations, struct error *error);

static inline size_t operations_row(const struct operations *operations, size_t job, size_t machine)
{
    return operations->rows ? operations->rows[job * operations->machines + machine] : job;
}

#endif
