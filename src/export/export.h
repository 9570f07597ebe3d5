/* `flowlab export`: an experiment's data as job tables. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "experiment/plan.h"

/* The directory exists. The plugins run in a child. */
bool export_write(const struct plan *plan, const char *directory, bool realizations,
                  void (*waiting)(void), struct error *error);

#endif
