/* The files of a report, in every format. */
#ifndef RENDER_DIRECTORY_H
#define RENDER_DIRECTORY_H

#include "report/report.h"

/* Also removes those of an earlier report, which would now be stale. */
bool directory_write(struct report *report, const char *directory, struct error *error);

#endif
