/* From results to their tables and charts, as data. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/chart.h"
#include "results/ranking.h"

/* Set `results`; the rest starts as zero. */
struct report {
    const struct results *results;
    struct arena arena;
    const struct ranking *overall; /* by the error over all cases, made when first needed */
};

/* An exhibit as data. A figure's table has its numbers. */
struct report_item {
    struct table table;
    const struct chart *chart; /* NULL for a table */
    const char *finding;       /* of a ranking; otherwise NULL */
};

/* One at a time, since each may be large. The item lives in `arena`. */
bool report_make(struct report *report, const struct exhibit *exhibit, struct report_item *item,
                 struct arena *arena, struct error *error);
/* Refuses, before there are any results, a design that an exhibit could not analyse. */
bool report_check(const struct spec *spec, const struct study *study, struct error *error);
/* The ranking that a run ends with. */
struct report_item report_overall(struct report *report, bool bold);
void report_destroy(struct report *report);

#endif
