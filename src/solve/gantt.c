/* The Gantt chart. The objective lays out the schedules, so any shop is drawn the same way. */
#include "solve/solve.h"

#include "render/svg.h"
#include "stats/sample.h"

#include <math.h>

/* In pixels: a wide letter at the size of the labels. */
static const double letter_width = 8.5;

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

struct gantt {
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

static bool lay_out(struct gantt *gantt, const struct batch *scenario, struct schedule *schedule)
{
    struct solver *solver = gantt->solver;
    *schedule = (struct schedule){.abi = {sizeof schedule->abi, add_span}};
    bool valid = invoke_schedule(&solver->context, &scenario->view, gantt->solution->sequence,
                                 &schedule->abi, solver->error);
    for (size_t i = 0; valid && i < schedule->count; i++) {
        const struct span *span = &schedule->spans[i];
        valid = (span->job < gantt->jobs && span->machine < MOST_MACHINES &&
                 span->start <= span->end && isfinite(span->end - span->start)) ||
                FAIL(solver->error, "laid out an impossible span");
        gantt->machines = size_max(gantt->machines, span->machine + 1);
        gantt->horizon = fmax(gantt->horizon, span->end);
    }
    return valid || solve_blame(solver, solver->context.objective);
}

static bool sample_finishes(struct gantt *gantt)
{
    struct solver *solver = gantt->solver;
    struct batch *batch = batch_create(solver->arena, &gantt->solution->instance->view, 1);
    struct digest key;
    struct stream stream;
    bool done = true;
    solve_realization_stream(solver, &key, &stream);
    gantt->finishes = NEW(solver->arena, double, (gantt->jobs * SAMPLES));
    for (size_t sample = 0; done && sample < SAMPLES; sample++) {
        struct schedule schedule = {0};
        done = (invoke_sample(&solver->context, solver->distribution, &stream, batch, 1,
                              solver->error) ||
                solve_blame(solver, solver->distribution)) &&
               lay_out(gantt, batch, &schedule);
        for (size_t i = 0; done && i < schedule.count; i++) {
            double *finish = &gantt->finishes[(size_t)schedule.spans[i].job * SAMPLES + sample];
            *finish = fmax(*finish, schedule.spans[i].end);
        }
        arena_destroy(&schedule.arena);
    }
    return done;
}

static void put_text(struct gantt *gantt, double x, double y, const char *attributes,
                     const char *text, size_t most)
{
    buffer_format(&gantt->body, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    svg_text(&gantt->body, text, most);
    buffer_put(&gantt->body, "</text>\n");
}

static double x_of(const struct gantt *gantt, double time)
{
    return LEFT + WIDTH * time / gantt->horizon;
}

static const char *colour_of(flowlab_job job)
{
    static const char *const colours[] = {"#8ecae6", "#ffb703", "#a7c957", "#f4a6a0",
                                          "#cdb4db", "#e9d8a6", "#83c5be", "#fb9f5b",
                                          "#b8c0ff", "#d4a373", "#c7f9cc"};
    return colours[job % COUNT(colours)];
}

/* A heading, and under it grid lines at round times over `height`. */
static void start_panel(struct gantt *gantt, const char *heading, double height)
{
    const double decade = pow(10, floor(log10(gantt->horizon / 6)));
    const double ratio = gantt->horizon / 6 / decade;
    const double step = decade * (ratio > 5 ? 10 : ratio > 2 ? 5 : 2);
    gantt->y += 34;
    put_text(gantt, LEFT, gantt->y - 7, "font-weight=\"bold\"", heading, 140);
    for (int tick = 0; tick * step <= gantt->horizon && tick < 20; tick++) {
        const double x = x_of(gantt, tick * step);
        buffer_format(&gantt->body, "<path d=\"M%.1f %.1fv%.1f\" stroke=\"#ddd\"/>\n", x, gantt->y,
                      height + 3);
        put_text(gantt, x, gantt->y + height + 15, "text-anchor=\"middle\" fill=\"#555\"",
                 text_result(tick * step).text, 20);
    }
}

static void draw_span(struct gantt *gantt, const struct span *span)
{
    struct number number;
    const char *name = solve_job_name(gantt->solution->instance, span->job, &number);
    const bool work = span->activity == FLOWLAB_WORK;
    const double x = x_of(gantt, span->start);
    const double y = gantt->y + ROW * (double)span->machine;
    const double width = x_of(gantt, span->end) - x;
    const char *fill = work                              ? colour_of(span->job)
                       : span->activity == FLOWLAB_SETUP ? "#777"
                                                         : "url(#blocked)";
    buffer_format(&gantt->body,
                  "<rect x=\"%.2f\" y=\"%.1f\" width=\"%.2f\" height=\"%d\" fill=\"%s\" "
                  "stroke=\"#333\" stroke-width=\"0.4\"><title>",
                  x, y + (work ? 2 : 6), width, ROW - (work ? 4 : 12), fill);
    svg_text(&gantt->body, name, 200);
    buffer_format(&gantt->body, "%s: %g to %g</title></rect>\n",
                  work                              ? ""
                  : span->activity == FLOWLAB_SETUP ? " (setup)"
                                                    : " (blocked)",
                  span->start, span->end);
    const size_t room = (size_t)(width / letter_width);
    if (work && room >= size_min(3, text_width(name)))
        put_text(gantt, x + width / 2, y + 16, "text-anchor=\"middle\"", name, room);
}

static void draw_schedule(struct gantt *gantt, const struct schedule *schedule, const char *heading,
                          double value)
{
    struct arena *arena = gantt->solver->arena;
    const struct instance *instance = gantt->solution->instance;
    const double height = ROW * (double)gantt->machines;
    start_panel(gantt, arena_format(arena, "%s: %s", heading, text_result(value).text), height);
    for (size_t machine = 0; machine < gantt->machines; machine++)
        put_text(gantt, LEFT - 8, gantt->y + ROW * (double)machine + 16, "text-anchor=\"end\"",
                 instance->machine_names && gantt->machines == instance->view.machines
                     ? instance->machine_names[machine]
                     : arena_format(arena, "Machine %zu", machine + 1),
                 18);
    for (size_t i = 0; i < schedule->count; i++)
        draw_span(gantt, &schedule->spans[i]);
    gantt->y += height + 15;
}

static void draw_finishes(struct gantt *gantt)
{
    const double row = 15 * fmin(1, (double)LABELLED_JOBS / (double)gantt->jobs);
    const flowlab_bounds *due = flowlab_data(&gantt->solution->instance->view, "due");
    start_panel(gantt,
                arena_format(gantt->solver->arena,
                             "When each job finishes: 5th to 95th percentile and median (%s)%s",
                             gantt->solver->distribution->label, due ? "; red: due date" : ""),
                row * (double)gantt->jobs);
    for (size_t position = 0; position < gantt->jobs; position++, gantt->y += row) {
        const flowlab_job job = gantt->solution->sequence[position];
        const struct sample finishes = {.values = gantt->finishes + (size_t)job * SAMPLES,
                                        .count = SAMPLES};
        struct number number;
        double quantiles[3];
        sample_quantiles(finishes, (const double[]){0.05, 0.5, 0.95}, 3, quantiles);
        const double early = x_of(gantt, quantiles[0]);
        buffer_format(&gantt->body,
                      "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"%s\"/>\n",
                      early, gantt->y + row / 8, x_of(gantt, quantiles[2]) - early, 0.75 * row,
                      colour_of(job));
        buffer_format(&gantt->body, "<path d=\"M%.2f %.2fv%.2f\" stroke=\"#000\"/>\n",
                      x_of(gantt, quantiles[1]), gantt->y + row / 8, 0.75 * row);
        if (due && due->lower[job] >= 0 && due->lower[job] <= gantt->horizon)
            buffer_format(&gantt->body,
                          "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\" fill=\"#c00\"/>\n",
                          x_of(gantt, due->lower[job]), gantt->y + row / 2, row / 5);
        if (gantt->jobs <= LABELLED_JOBS)
            put_text(gantt, LEFT - 8, gantt->y + 11, "text-anchor=\"end\"",
                     solve_job_name(gantt->solution->instance, job, &number), 18);
    }
}

static const char *key_of(const struct gantt *gantt)
{
    bool seen[FLOWLAB_BLOCKED + 1] = {false};
    for (const struct schedule *schedule = gantt->fixed;
         schedule < gantt->fixed + COUNT(gantt->fixed); schedule++)
        for (size_t i = 0; i < schedule->count; i++)
            seen[(unsigned)schedule->spans[i].activity % COUNT(seen)] = true;
    return arena_format(gantt->solver->arena, "%s%s", seen[FLOWLAB_SETUP] ? "; grey: setup" : "",
                        seen[FLOWLAB_BLOCKED] ? "; hatched: blocked" : "");
}

static void draw(struct gantt *gantt, struct buffer *out)
{
    const struct solution *solution = gantt->solution;
    gantt->horizon = fmax(gantt->horizon, 1e-12);
    gantt->y = 24;
    put_text(gantt, LEFT, gantt->y - 2, "font-size=\"15\"",
             arena_format(gantt->solver->arena, "%s: %s%s", solution->instance->view.name,
                          gantt->solver->context.objective->label, key_of(gantt)),
             110);
    draw_schedule(gantt, &gantt->fixed[0],
                  solution->monotone ? "Best case, all times at their lower bounds"
                                     : "All times at their lower bounds",
                  solution->at_lower);
    draw_schedule(gantt, &gantt->fixed[1], "All times at their midpoints", solution->midpoint);
    draw_schedule(gantt, &gantt->fixed[2],
                  solution->monotone ? "Worst case, all times at their upper bounds"
                                     : "All times at their upper bounds",
                  solution->at_upper);
    draw_finishes(gantt);
    buffer_format(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"1000\" height=\"%.0f\" viewBox=\"0 0 "
        "1000 %.0f\" font-family=\"sans-serif\" font-size=\"11\">\n"
        "<pattern id=\"blocked\" width=\"4\" height=\"4\" patternUnits=\"userSpaceOnUse\"><path "
        "d=\"M0 4L4 0\" stroke=\"#555\" stroke-width=\"0.7\"/></pattern>\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n",
        gantt->y + 30, gantt->y + 30, gantt->body.bytes);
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
    struct gantt gantt = {.solver = solver, .solution = solution, .jobs = instance->jobs};
    bool done = true;
    for (size_t i = 0; done && i < COUNT(gantt.fixed); i++)
        done = lay_out(&gantt, batch_fix(solver->arena, instance, (double)i / 2), &gantt.fixed[i]);
    done = done && sample_finishes(&gantt);
    if (done)
        draw(&gantt, out);
    for (size_t i = 0; i < COUNT(gantt.fixed); i++)
        arena_destroy(&gantt.fixed[i].arena);
    buffer_destroy(&gantt.body);
    return done;
}
