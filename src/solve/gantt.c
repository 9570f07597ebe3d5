/* The Gantt chart. The objective lays out the schedules, so any shop is drawn the same way. */
#include "solve/solve.h"

#include "stats/sample.h"

#include <math.h>

enum { MOST_DRAWN = 20000, SAMPLES = 200, LEFT = 130, WIDTH = 840, ROW = 24, LABELLED_JOBS = 60 };

struct span {
    int activity;
    flowlab_job job;
    size_t machine;
    double start;
    double end;
};

struct schedule {
    flowlab_timetable abi; /* first */
    struct arena arena;
    struct span *spans;
    size_t count;
};

struct chart {
    struct solver *solver;
    const struct solution *solution;
    size_t jobs;
    struct schedule fixed[3]; /* at the lower bounds, the midpoints and the upper bounds */
    double *finishes;         /* [job * SAMPLES + sample] */
    size_t machines;
    double horizon;
    double y;
    struct buffer body;
};

static void add_span(flowlab_timetable *timetable, int activity, flowlab_job job, size_t machine,
                     double start, double end)
{
    struct schedule *schedule = (struct schedule *)timetable;
    *PUSH(&schedule->arena, schedule->spans, schedule->count) =
        (struct span){activity, job, machine, start, end};
}

static bool lay_out(struct chart *chart, const struct batch *scenario, struct schedule *schedule)
{
    struct solver *solver = chart->solver;
    *schedule = (struct schedule){.abi = {sizeof schedule->abi, add_span}};
    bool valid = invoke_schedule(&solver->context, &scenario->view, chart->solution->sequence,
                                 &schedule->abi, solver->error);
    for (size_t i = 0; valid && i < schedule->count; i++) {
        const struct span *span = &schedule->spans[i];
        valid = (span->job < chart->jobs && span->machine < MOST_MACHINES &&
                 span->start <= span->end && isfinite(span->end - span->start)) ||
                FAIL(solver->error, "laid out an impossible span");
        chart->machines = size_max(chart->machines, span->machine + 1);
        chart->horizon = fmax(chart->horizon, span->end);
    }
    return valid || solve_blame(solver, solver->context.objective);
}

static bool sample_finishes(struct chart *chart)
{
    struct solver *solver = chart->solver;
    struct batch *batch = batch_create(solver->arena, &chart->solution->instance->view, 1);
    struct digest key;
    struct stream stream;
    bool done = true;
    solve_realization_stream(solver, &key, &stream);
    chart->finishes = NEW(solver->arena, double, (chart->jobs * SAMPLES));
    for (size_t sample = 0; done && sample < SAMPLES; sample++) {
        struct schedule schedule = {0};
        done = (invoke_sample(&solver->context, solver->distribution, &stream, batch, 1,
                              solver->error) ||
                solve_blame(solver, solver->distribution)) &&
               lay_out(chart, batch, &schedule);
        for (size_t i = 0; done && i < schedule.count; i++) {
            double *finish = &chart->finishes[(size_t)schedule.spans[i].job * SAMPLES + sample];
            *finish = fmax(*finish, schedule.spans[i].end);
        }
        arena_destroy(&schedule.arena);
    }
    return done;
}

static void put_xml(struct buffer *out, const char *text, size_t most)
{
    for (size_t shown = 0; *text; shown++) {
        const int32_t character =
            shown + 1 == most && text_width(text) > 1 ? (int32_t)U'…' : text_next(&text);
        const bool allowed = character >= ' ' && (character & 0xfffe) != 0xfffe;
        buffer_format(out,
                      allowed && (character > '~' || strchr("<>&\"'", character)) ? "&#%d;" : "%c",
                      allowed ? character : ' ');
        if (shown + 1 == most)
            break;
    }
}

static void put_text(struct chart *chart, double x, double y, const char *attributes,
                     const char *text, size_t most)
{
    buffer_format(&chart->body, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    put_xml(&chart->body, text, most);
    buffer_put(&chart->body, "</text>\n");
}

static double x_of(const struct chart *chart, double time)
{
    return LEFT + WIDTH * time / chart->horizon;
}

static const char *colour_of(flowlab_job job)
{
    static const char *const colours[] = {"#8ecae6", "#ffb703", "#a7c957", "#f4a6a0",
                                          "#cdb4db", "#e9d8a6", "#83c5be", "#fb9f5b",
                                          "#b8c0ff", "#d4a373", "#c7f9cc"};
    return colours[job % COUNT(colours)];
}

/* A heading, and under it grid lines at round times over `height`. */
static void start_panel(struct chart *chart, const char *heading, double height)
{
    const double decade = pow(10, floor(log10(chart->horizon / 6)));
    const double ratio = chart->horizon / 6 / decade;
    const double step = decade * (ratio > 5 ? 10 : ratio > 2 ? 5 : 2);
    chart->y += 34;
    put_text(chart, LEFT, chart->y - 7, "font-weight=\"bold\"", heading, 140);
    for (int tick = 0; tick * step <= chart->horizon && tick < 20; tick++) {
        const double x = x_of(chart, tick * step);
        buffer_format(&chart->body, "<path d=\"M%.1f %.1fv%.1f\" stroke=\"#ddd\"/>\n", x, chart->y,
                      height + 3);
        put_text(chart, x, chart->y + height + 15, "text-anchor=\"middle\" fill=\"#555\"",
                 text_result(tick * step).text, 20);
    }
}

static void draw_span(struct chart *chart, const struct span *span)
{
    struct number number;
    const char *name = solve_job_name(chart->solution->instance, span->job, &number);
    const bool work = span->activity == FLOWLAB_WORK;
    const double x = x_of(chart, span->start);
    const double y = chart->y + ROW * (double)span->machine;
    const double width = x_of(chart, span->end) - x;
    const char *fill = work                              ? colour_of(span->job)
                       : span->activity == FLOWLAB_SETUP ? "#777"
                                                         : "url(#blocked)";
    buffer_format(&chart->body,
                  "<rect x=\"%.2f\" y=\"%.1f\" width=\"%.2f\" height=\"%d\" fill=\"%s\" "
                  "stroke=\"#333\" stroke-width=\"0.4\"><title>",
                  x, y + (work ? 2 : 6), width, ROW - (work ? 4 : 12), fill);
    put_xml(&chart->body, name, 200);
    buffer_format(&chart->body, "%s: %g to %g</title></rect>\n",
                  work                              ? ""
                  : span->activity == FLOWLAB_SETUP ? " (setup)"
                                                    : " (blocked)",
                  span->start, span->end);
    const size_t room = (size_t)(width / 8.5);
    if (work && room >= size_min(3, text_width(name)))
        put_text(chart, x + width / 2, y + 16, "text-anchor=\"middle\"", name, room);
}

static void draw_schedule(struct chart *chart, const struct schedule *schedule, const char *heading,
                          double value)
{
    struct arena *arena = chart->solver->arena;
    const double height = ROW * (double)chart->machines;
    start_panel(chart, arena_format(arena, "%s: %s", heading, text_result(value).text), height);
    for (size_t machine = 0; machine < chart->machines; machine++)
        put_text(chart, LEFT - 8, chart->y + ROW * (double)machine + 16, "text-anchor=\"end\"",
                 arena_format(arena, "Machine %zu", machine + 1), 18);
    for (size_t i = 0; i < schedule->count; i++)
        draw_span(chart, &schedule->spans[i]);
    chart->y += height + 15;
}

static void draw_finishes(struct chart *chart)
{
    const double row = 15 * fmin(1, (double)LABELLED_JOBS / (double)chart->jobs);
    const flowlab_bounds *due = flowlab_data(&chart->solution->instance->view, "due");
    start_panel(chart,
                arena_format(chart->solver->arena,
                             "When each job finishes: 5th to 95th percentile and median (%s)%s",
                             chart->solver->distribution->label, due ? "; red: due date" : ""),
                row * (double)chart->jobs);
    for (size_t position = 0; position < chart->jobs; position++, chart->y += row) {
        const flowlab_job job = chart->solution->sequence[position];
        const struct sample finishes = {.values = chart->finishes + (size_t)job * SAMPLES,
                                        .count = SAMPLES};
        struct number number;
        double quantiles[3];
        sample_quantiles(finishes, (const double[]){0.05, 0.5, 0.95}, 3, quantiles);
        const double early = x_of(chart, quantiles[0]);
        buffer_format(&chart->body,
                      "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\"/>\n",
                      early, chart->y + row / 8, x_of(chart, quantiles[2]) - early, 0.75 * row,
                      colour_of(job));
        buffer_format(&chart->body, "<path d=\"M%.2f %.2fv%.2f\" stroke=\"#000\"/>\n",
                      x_of(chart, quantiles[1]), chart->y + row / 8, 0.75 * row);
        if (due && due->lower[job] >= 0 && due->lower[job] <= chart->horizon)
            buffer_format(&chart->body,
                          "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\" fill=\"#c00\"/>\n",
                          x_of(chart, due->lower[job]), chart->y + row / 2, row / 5);
        if (chart->jobs <= LABELLED_JOBS)
            put_text(chart, LEFT - 8, chart->y + 11, "text-anchor=\"end\"",
                     solve_job_name(chart->solution->instance, job, &number), 18);
    }
}

static const char *key_of(const struct chart *chart)
{
    bool seen[FLOWLAB_BLOCKED + 1] = {false};
    for (const struct schedule *schedule = chart->fixed;
         schedule < chart->fixed + COUNT(chart->fixed); schedule++)
        for (size_t i = 0; i < schedule->count; i++)
            seen[(unsigned)schedule->spans[i].activity % COUNT(seen)] = true;
    return arena_format(chart->solver->arena, "%s%s", seen[FLOWLAB_SETUP] ? "; grey: setup" : "",
                        seen[FLOWLAB_BLOCKED] ? "; hatched: blocked" : "");
}

static void draw(struct chart *chart, struct buffer *out)
{
    const struct solution *solution = chart->solution;
    chart->horizon = fmax(chart->horizon, 1e-12);
    chart->y = 24;
    put_text(chart, LEFT, chart->y - 2, "font-size=\"15\"",
             arena_format(chart->solver->arena, "%s: %s%s", solution->instance->view.name,
                          chart->solver->context.objective->label, key_of(chart)),
             110);
    draw_schedule(chart, &chart->fixed[0],
                  solution->monotone ? "Best case, all times at their lower bounds"
                                     : "All times at their lower bounds",
                  solution->at_lower);
    draw_schedule(chart, &chart->fixed[1], "All times at their midpoints", solution->midpoint);
    draw_schedule(chart, &chart->fixed[2],
                  solution->monotone ? "Worst case, all times at their upper bounds"
                                     : "All times at their upper bounds",
                  solution->at_upper);
    draw_finishes(chart);
    buffer_format(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"1000\" height=\"%.0f\" viewBox=\"0 0 "
        "1000 %.0f\" font-family=\"sans-serif\" font-size=\"11\">\n"
        "<pattern id=\"blocked\" width=\"4\" height=\"4\" patternUnits=\"userSpaceOnUse\"><path "
        "d=\"M0 4L4 0\" stroke=\"#555\" stroke-width=\"0.7\"/></pattern>\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n",
        chart->y + 30, chart->y + 30, chart->body.bytes);
}

bool solve_can_draw(const struct variant *objective, const flowlab_instance *instance,
                    struct error *error)
{
    if (instance->jobs * instance->machines > MOST_DRAWN)
        return REFUSE(error, "--gantt draws at most %d operations, and there are %zu", MOST_DRAWN,
                      instance->jobs * instance->machines);
    if (objective->component->abi.schedule)
        return true;
    error_set(error, STATUS_BAD_INPUT, "has no 'schedule' callback, so it cannot be drawn");
    variant_blame(objective, error);
    return false;
}

bool solve_draw(struct solver *solver, const struct solution *solution, struct buffer *out)
{
    const flowlab_instance *instance = &solution->instance->view;
    struct chart chart = {.solver = solver, .solution = solution, .jobs = instance->jobs};
    bool done = true;
    for (size_t i = 0; done && i < COUNT(chart.fixed); i++)
        done = lay_out(&chart, batch_fix(solver->arena, instance, (double)i / 2), &chart.fixed[i]);
    done = done && sample_finishes(&chart);
    if (done)
        draw(&chart, out);
    for (size_t i = 0; i < COUNT(chart.fixed); i++)
        arena_destroy(&chart.fixed[i].arena);
    buffer_destroy(&chart.body);
    return done;
}
