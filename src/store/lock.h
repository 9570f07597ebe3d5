#ifndef STORE_LOCK_H
#define STORE_LOCK_H

#include "base/error.h"

/* Creates an output directory and claims it. Returns a descriptor to close when done, or -1. The
 * claim ends with the process, however that ends. */
int lock_directory(const char *directory, struct error *error);

#endif
