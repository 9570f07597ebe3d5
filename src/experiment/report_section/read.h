/* From the `report` section to its spec. */
#ifndef EXPERIMENT_REPORT_SECTION_READ_H
#define EXPERIMENT_REPORT_SECTION_READ_H

#include "experiment/report_section/reader.h"

/* `report` may be NULL. */
bool spec_read(struct spec *spec, const struct node *report, const struct study *study,
               enum spec_mode mode, struct arena *arena, struct error *error);

#endif
