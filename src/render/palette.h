/* The colours of heuristics, in every format. Markers and dashes differ as well. */
#ifndef RENDER_PALETTE_H
#define RENDER_PALETTE_H

#include "base/text.h"

/* Six hexadecimal digits. No two styles have the same. */
struct number palette_colour(size_t style);

#endif
