#include "solve/page.h"

#include "render/html/page.h"
#include "render/html/table.h"
#include "solve/gantt.h"
#include "solve/summary.h"

#include <math.h>

/* Estimates get about three digits, and known times all that they have, up to a millionth. */
static int choose_decimals(const struct outlook *outlook)
{
    enum { MOST = 6 };
    int decimals = outlook->known || outlook->horizon <= 0
                       ? 0
                       : (int)fmax(0, 2 - floor(log10(outlook->horizon)));
    for (size_t job = 0; job < outlook->solution->instance->view.jobs; job++) {
        const double exact[] = {outlook->finishes[job].due,
                                outlook->known ? outlook->finishes[job].median : 0};
        for (size_t i = 0; i < COUNT(exact); i++)
            while (decimals < MOST && fabs(remainder(exact[i] * pow(10, decimals), 1)) > 1e-6)
                decimals++;
    }
    return decimals;
}

/* Rounding must not turn a small risk into none, nor a large one into certainty. */
static struct cell chance_cell(const struct outlook *outlook, size_t late, struct arena *arena)
{
    const double percent = 100 * (double)late / (double)outlook->realizations;
    if (outlook->known)
        return (struct cell){.text = late ? "yes" : "no", .bold = late};
    struct cell cell = table_number(percent, 0, arena);
    cell.text = percent > 0 && percent < 1      ? "<1"
                : percent > 99 && percent < 100 ? ">99"
                                                : cell.text;
    cell.bold = percent >= 50;
    return cell;
}

static const char *explain_jobs(const struct outlook *outlook, bool due, struct arena *arena)
{
    const char *unit = outlook->solution->instance->time_unit;
    const char *note = arena_format(arena, "Times count from the start%s%s.", unit ? ", in " : "",
                                    unit ? unit : "");
    if (outlook->known)
        return note;
    return arena_format(
        arena, "%s The finishes are the median and two percentiles of %zu simulated runs (%s).%s",
        note, outlook->realizations, outlook->solver->distribution->label,
        due ? " Bold: late in half of them or more." : "");
}

static struct table list_jobs(const struct outlook *outlook, struct arena *arena)
{
    const struct instance *instance = outlook->solution->instance;
    const bool due = !isnan(outlook->finishes->due);
    const int decimals = choose_decimals(outlook);
    struct table table = {.name = "order",
                          .note = explain_jobs(outlook, due, arena),
                          .plain_stub = true,
                          .whole = true};
    table_add_stub(&table, table_label("#"), arena);
    table_add_stub(&table, table_label("Job"), arena);
    table_add_column(&table, table_label(outlook->known ? "Finish" : "Likely finish"), arena);
    if (!outlook->known) {
        table_add_column(&table, table_label("5%"), arena);
        table_add_column(&table, table_label("95%"), arena);
    }
    if (due) {
        table_add_column(&table, table_label("Due"), arena);
        table_add_column(&table, table_label(outlook->known ? "Late" : "Chance late (%)"), arena);
    }
    for (size_t position = 0; position < instance->view.jobs; position++) {
        const flowlab_job job = outlook->solution->sequence[position];
        const struct finish *finish = &outlook->finishes[job];
        const struct row *row = table_add_row(&table, arena);
        struct cell *cell = row->cells;
        struct number number;
        row->stub[0] = table_label(arena_format(arena, "%zu", position + 1));
        row->stub[1] = table_label(arena_text(arena, solve_job_name(instance, job, &number)));
        *cell++ = table_number(finish->median, decimals, arena);
        if (!outlook->known) {
            *cell++ = table_number(finish->p5, decimals, arena);
            *cell++ = table_number(finish->p95, decimals, arena);
        }
        if (due) {
            *cell++ = table_number(finish->due, decimals, arena);
            *cell = chance_cell(outlook, finish->late, arena);
        }
    }
    return table;
}

static void write_facts(const struct summary *summary, struct buffer *out)
{
    buffer_put(out, "<dl>\n");
    for (size_t i = 0; i < summary->fact_count; i++)
        if (summary->facts[i].name) {
            html_element(out, "dt", summary->facts[i].name);
            html_element(out, "dd", summary->facts[i].text);
        }
    buffer_put(out, "</dl>\n");
    for (size_t i = 0; i < summary->fact_count; i++)
        if (!summary->facts[i].name)
            html_element(out, "p", summary->facts[i].text);
}

/* A few jobs fit on a phone, in a drawing of their own. */
static void write_panel(const struct outlook *outlook, size_t panel, struct buffer *out)
{
    enum { PHONE_WIDTH = 380, FEW_JOBS = 15 };
    struct buffer svg = {0};
    html_element(out, "h3", gantt_heading(outlook, panel));
    if (outlook->solution->instance->view.jobs <= FEW_JOBS) {
        buffer_put(out, "<div class=\"narrow\">");
        gantt_write_panel(outlook, panel, PHONE_WIDTH, &svg);
        html_drawing(out, &svg, PHONE_WIDTH);
        buffer_put(out, "</div>\n");
    }
    gantt_write_panel(outlook, panel, GANTT_WIDTH, &svg);
    html_drawing(out, &svg, GANTT_WIDTH);
}

void page_write(const struct outlook *outlook, struct buffer *out)
{
    struct arena *arena = outlook->solver->arena;
    const struct summary summary = summary_make(outlook->solver, outlook->solution);
    const struct table jobs = list_jobs(outlook, arena);
    const char *key = gantt_key(outlook);
    html_open_page(out, arena_format(arena, "Plan for %s", outlook->solution->instance->view.name));
    html_element(out, "p", summary.problem);
    buffer_put(
        out, "<h2>Order</h2>\n<figure>\n<figcaption>The jobs in the order of work</figcaption>\n");
    html_write_table(&jobs, out);
    buffer_put(out, "</figure>\n");
    html_element(out, "h2",
                 arena_format(arena, "Outcome: %s", outlook->solver->context.objective->label));
    write_facts(&summary, out);
    buffer_put(out, "<h2>Schedule</h2>\n");
    if (*key)
        html_element(out, "p", key);
    for (size_t panel = 0; panel <= outlook->schedule_count; panel++)
        write_panel(outlook, panel, out);
    html_close_page(out);
}
