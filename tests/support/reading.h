/* Job files and results, read in the test's own process. */
#ifndef SUPPORT_READING_H
#define SUPPORT_READING_H

#include "jobs/job_file.h"
#include "results/results.h"
#include "support/lab.h"

/* What the last reading told the user, a line for each notice. */
extern const char *reading_notices;

/* `options` are as on the command line, without their dashes and between semicolons:
 * "column ignore=x;maximize". After a refusal there are no instances, and lab_error has the cause.
 */
struct instances reading_jobs(const char *text, enum layout layout, const char *options);
struct instances reading_job_file(const char *path, enum layout layout, const char *options);
/* NULL after a refusal. The results last until the next call. */
const struct results *reading_results(const char *text, const char *options);
const struct results *reading_result_file(const char *path, const char *options);

/* "A 4..10 2; B 5..9 8", with the names where there are some, and then any other data. */
const char *reading_show_jobs(const struct instance *instance);
/* "oak 0 elm 3.02", the mean errors; and the number of instances after a bar. */
const char *reading_show_results(const struct results *results);

#endif
