/* `flowlab export`: an experiment's data as job tables. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "base/system/child.h"
#include "experiment/plan.h"

/* The directory exists. The plugins run in a child. */
bool export_write(const struct plan *plan, const char *directory, bool realizations,
                  bool (*waiting)(const struct child *child), struct error *error);

#endif
