/* The files of a report, in every format. */
#ifndef RENDER_DIRECTORY_H
#define RENDER_DIRECTORY_H

#include "report/report.h"

struct directory {
    const char *path;
    unsigned pictures;    /* a bit for each picture_format that figures get beside SVG */
    unsigned latex_lacks; /* is set, for latex_compile */
};

/* Also removes those of an earlier report, which would now be stale. */
bool directory_write(struct report *report, struct directory *directory, struct error *error);

#endif
