#ifndef REPORT_TABLES_ANOVA_TABLE_H
#define REPORT_TABLES_ANOVA_TABLE_H

#include "report/table.h"
#include "results/factorial.h"

struct table anova_table(const struct view *view, const struct factorial *factorial);
/* Says what the model is, and if something is `untested`, why. */
void anova_table_explain(const struct view *view, const struct factorial *factorial, bool untested,
                         struct table *table);

#endif
