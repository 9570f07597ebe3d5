/* Benchmark files: matrices of numbers, most after their sizes. */
#ifndef JOBS_BENCHMARK_H
#define JOBS_BENCHMARK_H

#include "jobs/job_file.h"

/* Returns what was read, for the account; or NULL. With `sized`, a file that does not give its
 * sizes is not read, and *sized is then false. */
const char *benchmark_parse(const struct job_reader *reader, const struct page *page, bool *sized,
                            struct account *account);
/* Whether the text has the words of Taillard's files or of OR-Library's. */
bool benchmark_is_signed(const char *text);

#endif
