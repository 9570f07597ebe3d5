/* The heuristics in order. */
#ifndef REPORT_TABLES_RANKING_TABLE_H
#define REPORT_TABLES_RANKING_TABLE_H

#include "report/table.h"
#include "results/ranking.h"

struct table ranking_table(const struct view *view, const struct ranking *ranking);

#endif
