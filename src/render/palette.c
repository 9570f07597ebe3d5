#include "render/palette.h"

#include <math.h>
#include <stdio.h>

/* The first eight are Okabe and Ito's, which most people with weak colour vision tell apart, with a
 * wine red for their yellow. */
static const unsigned chosen[] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00,
                                  0x000000, 0x56B4E9, 0x882255, 0x6A3DE8, 0x8C8C8C,
                                  0x86B800, 0x7A4A12, 0xF0148C, 0x14246E, 0x1F5C1F};

/* The hue turns by the golden angle, so that neighbours differ most, and the depth by another
 * irrational share, so that equal hues do not come back equally deep. */
static unsigned mix(size_t style)
{
    static const double golden = 0.6180339887498949;
    static const double swing = 75;
    const double middle = 85 + 55 * fmod((double)style * M_SQRT2, 1);
    unsigned colour = 0;
    for (int channel = 0; channel < 3; channel++)
        colour = colour << 8 |
                 (unsigned)lround(middle +
                                  swing * cos(2 * M_PI * ((double)style * golden + channel / 3.0)));
    return colour;
}

struct number palette_colour(size_t style)
{
    struct number colour;
    snprintf(colour.text, sizeof colour.text, "%06X",
             style < COUNT(chosen) ? chosen[style] : mix(style));
    return colour;
}
