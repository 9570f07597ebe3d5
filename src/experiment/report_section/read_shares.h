/* An exhibit's `shares` of the time limit. */
#ifndef EXPERIMENT_REPORT_SECTION_READ_SHARES_H
#define EXPERIMENT_REPORT_SECTION_READ_SHARES_H

#include "experiment/report_section/reader.h"

/* There are none unless the exhibit has that key, or is a convergence figure. */
bool spec_read_shares(struct spec_reader *reader, const struct node *node, enum exhibit_type type,
                      struct shares *shares);

#endif
