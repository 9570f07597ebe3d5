#include "render/listings.h"

#include "render/csv.h"

/* The distribution is axis 0 of a run, and has no part in making a sequence. */
enum { ALL_AXES = 0, GROUP_AXES = 1 };

static void write_header(const struct study *study, size_t first_axis, const char *rest,
                         struct buffer *out)
{
    for (size_t a = first_axis; a < study->axis_count; a++)
        csv_text(out, study->axes[a].name);
    buffer_format(out, "%s\r\n", rest);
}

static void write_levels(const struct study *study, size_t case_number, size_t first_axis,
                         struct buffer *out)
{
    for (size_t a = first_axis; a < study->axis_count; a++)
        csv_text(out, study_level(study, case_number, a));
}

void listings_summary(const struct results *results, struct buffer *out)
{
    static const enum statistic columns[] = {STATISTIC_OBJECTIVE, STATISTIC_ERROR,   STATISTIC_STD,
                                             STATISTIC_BETWEEN,   STATISTIC_CI95,    STATISTIC_WINS,
                                             STATISTIC_RANK,      STATISTIC_FAILURES};
    const struct study *study = &results->run.study;
    write_header(
        study, ALL_AXES,
        "heuristic,instances,realizations,objective,error,std,between,ci95,wins,rank,failures",
        out);
    for (size_t c = 0; c < study->case_count; c++) {
        for (size_t h = 0; h < results_heuristics(results); h++) {
            write_levels(study, c, ALL_AXES, out);
            csv_text(out, study->heuristics.levels.texts[h]);
            buffer_format(out, "%zu,%zu,", study->cases[c].instances, study->realizations);
            for (size_t i = 0; i < COUNT(columns); i++)
                csv_number(out, results_statistics(results, c, h)[columns[i]]);
            csv_end_row(out);
        }
    }
}

void listings_instances(const struct results *results, struct buffer *out)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    write_header(study, ALL_AXES, "index,heuristic,objective,error,std,wins,rank", out);
    for (size_t c = 0; c < study->case_count; c++) {
        for (size_t i = 0; i < study->cases[c].instances * heuristics; i++) {
            write_levels(study, c, ALL_AXES, out);
            if (results->unit_names)
                csv_text(out, results->unit_names[study_unit(&study->cases[c], i / heuristics)]);
            else
                buffer_format(out, "%zu,", i / heuristics + 1);
            csv_text(out, study->heuristics.levels.texts[i % heuristics]);
            for (size_t q = 0; q < QUANTITY_COUNT; q++)
                csv_number(out, results_sample(results, (enum quantity)q, c,
                                               i % heuristics)[i / heuristics]);
            csv_end_row(out);
        }
    }
}

/* A name that could be read in another way is quoted, as `solve --sequence` takes it. */
static void put_job(struct buffer *out, struct job_names names, flowlab_job job)
{
    if (job >= names.count) {
        buffer_format(out, "%u", job + 1);
        return;
    }
    const char *name = names.items[job];
    const bool quoted = strpbrk(name, " ,\"\t\n") || (!out->length && strchr("=+-@", *name));
    buffer_put(out, quoted ? "\"" : "");
    for (; *name; name++)
        buffer_add(out, *name == '"' ? "\"\"" : name, *name == '"' ? 2 : 1);
    buffer_put(out, quoted ? "\"" : "");
}

void listings_sequences(const struct results *results, struct buffer *out)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    struct buffer jobs = {0};
    write_header(study, ALL_AXES, "heuristic,run,value,sequence", out);
    for (size_t c = 0; c < study->case_count; c++) {
        const struct job_names names = results->job_names[c / study->axes[0].levels.count];
        for (size_t i = 0; i < heuristics * study->instances; i++) {
            const size_t h = i / study->instances;
            const size_t run = i % study->instances;
            const struct detail *detail = results_detail(results, c, run, h);
            buffer_truncate(&jobs, 0);
            for (size_t position = 0; position < detail->jobs; position++) {
                buffer_put(&jobs, position ? " " : "");
                put_job(&jobs, names, detail->sequence[position]);
            }
            write_levels(study, c, ALL_AXES, out);
            csv_text(out, study->heuristics.levels.texts[h]);
            csv_number(out, (double)run + 1);
            csv_number(out, results_sample(results, QUANTITY_OBJECTIVE, c, h)[run]);
            csv_text(out, buffer_text(&jobs));
            csv_end_row(out);
        }
    }
    buffer_destroy(&jobs);
}

void listings_timings(const struct results *results, struct buffer *out)
{
    const struct study *study = &results->run.study;
    const size_t axes = results->imported_from ? ALL_AXES : GROUP_AXES;
    const size_t step = results->imported_from ? 1 : study->axes[0].levels.count;
    write_header(study, axes, "heuristic,instances,seconds", out);
    for (size_t c = 0; c < study->case_count; c += step) {
        for (size_t h = 0; h < results_heuristics(results); h++) {
            write_levels(study, c, axes, out);
            csv_text(out, study->heuristics.levels.texts[h]);
            csv_number(out, (double)study->cases[c].instances);
            csv_number(out, results_statistics(results, c, h)[STATISTIC_TIME]);
            csv_end_row(out);
        }
    }
}

void listings_failures(const struct results *results, struct buffer *out)
{
    const struct run *run = &results->run;
    write_header(&run->study, GROUP_AXES, "case,index,heuristic,message", out);
    for (const struct failure *failure = run->failures;
         failure < run->failures + run->failure_count; failure++) {
        write_levels(&run->study, failure->group * run->study.axes[0].levels.count, GROUP_AXES,
                     out);
        buffer_format(out, "%zu,%zu,", failure->group + 1, failure->instance + 1);
        csv_text(out, failure->heuristic);
        csv_text(out, failure->message);
        csv_end_row(out);
    }
}
