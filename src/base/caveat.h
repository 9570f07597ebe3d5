/* Notices that qualify a result. The process keeps them, so that they reach the store, the page and
 * the TeX as well as the terminal. */
#ifndef BASE_CAVEAT_H
#define BASE_CAVEAT_H

#include "base/index.h"

/* Gives the notice and keeps it. */
void caveat_tell(const char *format, ...) FLOWLAB_PRINTF(1, 2);
/* For one that another process has told. */
void caveat_keep(const char *text);
/* Each once, in order. */
const struct index *caveat_all(void);

#endif
