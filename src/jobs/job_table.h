/* Jobs under a header: a row for each job, machine or operation. */
#ifndef JOBS_JOB_TABLE_H
#define JOBS_JOB_TABLE_H

#include "jobs/job_file.h"

/* Returns what was read, for the account; or NULL. */
const char *job_table_parse(const struct job_reader *reader, const struct page *page,
                            struct header header, struct account *account);

#endif
