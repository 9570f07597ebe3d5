/* The colours of heuristics, in every format. They are Okabe and Ito's, which most people with weak
 * colour vision tell apart, with a wine red for their yellow. Markers and dashes differ as well. */
#ifndef RENDER_PALETTE_H
#define RENDER_PALETTE_H

#include <stddef.h>

enum { PALETTE_COLOURS = 8 };

/* Six hexadecimal digits. */
static inline const char *palette_colour(size_t style)
{
    static const char *const colours[PALETTE_COLOURS] = {"0072B2", "D55E00", "009E73", "CC79A7",
                                                         "E69F00", "000000", "56B4E9", "882255"};
    return colours[style % PALETTE_COLOURS];
}

#endif
