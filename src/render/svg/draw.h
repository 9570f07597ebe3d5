/* The elements of a drawing, in pixels. All styles are attributes, which Word and Inkscape keep. */
#ifndef RENDER_SVG_DRAW_H
#define RENDER_SVG_DRAW_H

#include "base/text.h"

#define SVG_INK "#222"
#define SVG_GRID "#e2e2e2"
#define SVG_MIDDLE " text-anchor=\"middle\""
#define SVG_END " text-anchor=\"end\""

enum { SVG_FONT = 12, SVG_BASELINE = 4 /* below the middle of a line of text */ };

struct svg_point {
    double x;
    double y;
};

struct svg_size {
    double width;
    double height;
};

/* A file has a namespace and a white ground. A page's own drawing has neither. */
enum svg_use { SVG_FILE, SVG_INLINE };

/* Puts the root element around `body`, and empties that. */
void svg_wrap(struct buffer *out, struct buffer *body, struct svg_size size, const char *title,
              enum svg_use use);
/* "12.3", without printf, which would take most of the time of a figure. */
void svg_number(struct buffer *out, double value);
/* `attributes` is empty, or starts with a space. */
void svg_line(struct buffer *out, struct svg_point from, struct svg_point to,
              const char *attributes);
void svg_rectangle(struct buffer *out, struct svg_point corner, struct svg_size size,
                   const char *attributes);
/* Leaves the element open, for its content and "</text>". */
void svg_open_text(struct buffer *out, struct svg_point at, double degrees, const char *attributes);
void svg_text(struct buffer *out, struct svg_point at, const char *attributes, const char *text);

/* An estimate, on the wide side, since the font is the reader's. */
double svg_text_width(const char *text);
/* Loses its middle if it must. */
const char *svg_fit(const char *text, double width, struct arena *arena);

#endif
