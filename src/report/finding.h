/* What a ranking shows, in two or three sentences. */
#ifndef REPORT_FINDING_H
#define REPORT_FINDING_H

#include "results/ranking.h"

const char *finding_of(const struct view *view, const struct ranking *ranking);

#endif
