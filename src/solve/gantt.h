/* The Gantt chart, in SVG: a panel for each schedule, and one for when the jobs finish. */
#ifndef SOLVE_GANTT_H
#define SOLVE_GANTT_H

#include "solve/outlook.h"

enum { GANTT_WIDTH = 890 /* pixels */ };

/* A file with all of them. */
void gantt_write(const struct outlook *outlook, struct buffer *out);
/* For a web page. The panel of the finishes comes after the schedules. */
const char *gantt_heading(const struct outlook *outlook, size_t panel);
void gantt_write_panel(const struct outlook *outlook, size_t panel, double width,
                       struct buffer *out);
/* The sentences that explain its numbers and fills, or "". */
const char *gantt_key(const struct outlook *outlook);

#endif
