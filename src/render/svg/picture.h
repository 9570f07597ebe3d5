/* SVG in other formats, through rsvg-convert. */
#ifndef RENDER_SVG_PICTURE_H
#define RENDER_SVG_PICTURE_H

#include "base/buffer.h"
#include "base/error.h"

enum picture_format { PICTURE_SVG, PICTURE_PNG, PICTURE_PDF, PICTURE_FORMATS };

/* Their names, which are their files' extensions too. */
extern const char *const picture_formats[PICTURE_FORMATS];

/* By the file's extension; SVG for any other. */
enum picture_format picture_format_of(const char *path);
/* It has an extension, which is that of no format. */
bool picture_is_misnamed(const char *path);
/* Fails if the format needs a program that is not installed. */
bool picture_check(enum picture_format format, struct error *error);
bool picture_write(const char *path, enum picture_format format, const struct buffer *svg,
                   struct error *error);

#endif
