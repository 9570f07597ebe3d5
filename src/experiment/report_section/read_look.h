/* The keys of a figure that say how it is drawn. */
#ifndef EXPERIMENT_REPORT_SECTION_READ_LOOK_H
#define EXPERIMENT_REPORT_SECTION_READ_LOOK_H

#include "experiment/report_section/spec.h"

/* What is absent stays as it is. */
bool spec_read_look(const struct node *figure, struct look *look, struct error *error);

#endif
