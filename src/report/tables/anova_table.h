#ifndef REPORT_TABLES_ANOVA_TABLE_H
#define REPORT_TABLES_ANOVA_TABLE_H

#include "report/table.h"
#include "results/factorial.h"

struct table anova_table(const struct view *view, const struct factorial *factorial);
/* Says what the model is, and why it tests nothing if that is so. */
void anova_table_explain(const struct view *view, const struct factorial *factorial,
                         struct table *table);

#endif
