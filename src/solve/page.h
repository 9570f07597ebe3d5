/* The page for a planner: the order, when each job will finish, and the Gantt chart. */
#ifndef SOLVE_PAGE_H
#define SOLVE_PAGE_H

#include "solve/outlook.h"

void page_write(const struct outlook *outlook, struct buffer *out);

#endif
