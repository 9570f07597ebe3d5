/* What a column of a job table holds, going by its heading. */
#ifndef JOBS_HEADING_H
#define JOBS_HEADING_H

#include <stdbool.h>

enum role { ROLE_NONE, ROLE_NAME, ROLE_WEIGHT, ROLE_DUE, ROLE_LOWER, ROLE_UPPER, ROLE_KNOWN };

struct heading {
    enum role role;
    bool setup;       /* a time of the setup, not of the work */
    bool maybe_unit;  /* it is a lower bound only by a "(min)", which may mean minutes */
    bool says_job;    /* the surest kind of ROLE_NAME */
    char machine[64]; /* the words that are left: "1", "cutting" or "" */
};

struct heading heading_read(const char *text);

#endif
