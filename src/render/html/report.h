/* report.html. The exhibits are added one at a time, since each may be large. */
#ifndef RENDER_HTML_REPORT_H
#define RENDER_HTML_REPORT_H

#include "report/report.h"
#include "report/setup/prose.h"

/* Zero is empty. */
struct html_report {
    struct buffer contents;
    struct buffer ranking;
    struct buffer figures;
    struct buffer tables; /* last, since they are long */
    size_t figure_count;
    size_t table_count;
};

/* The first item is a ranking, and leads the page. */
void html_add_item(struct html_report *page, const struct report_item *item);
void html_write_report(const struct html_report *page, const char *title, const struct prose *setup,
                       struct buffer *out);
void html_destroy_report(struct html_report *page);

#endif
