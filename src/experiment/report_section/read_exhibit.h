/* One entry of `tables` or `figures`. */
#ifndef EXPERIMENT_REPORT_SECTION_READ_EXHIBIT_H
#define EXPERIMENT_REPORT_SECTION_READ_EXHIBIT_H

#include "experiment/report_section/reader.h"

/* `node` is an entry of `tables` if `table`, and otherwise of `figures`. */
bool spec_read_exhibit(struct spec_reader *reader, const struct node *node, bool table,
                       struct exhibit *exhibit);

#endif
