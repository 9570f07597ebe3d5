/* The axes and levels that an exhibit names. */
#ifndef EXPERIMENT_REPORT_SECTION_READ_AXES_H
#define EXPERIMENT_REPORT_SECTION_READ_AXES_H

#include "experiment/report_section/reader.h"

/* The axes, and after them what else can have a heading. */
const char **spec_known_names(const struct spec_reader *reader, size_t *count);
/* `where` may be NULL. */
bool spec_read_where(struct spec_reader *reader, const struct node *where, struct exhibit *exhibit);
/* Appends the axes under `key` to the exhibit's rows, columns or factors. */
bool spec_read_axes(struct spec_reader *reader, const struct node *node, const char *key,
                    struct exhibit *exhibit, struct axes *axes);

#endif
