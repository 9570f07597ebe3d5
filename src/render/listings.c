#include "render/listings.h"

#include "render/csv.h"

enum { ALL_AXES = 0 };

static void write_header(const struct study *study, size_t first_axis, const char *rest,
                         struct buffer *out)
{
    for (size_t a = first_axis; a < study->axis_count; a++)
        csv_text(out, study->axes[a].name);
    buffer_format(out, "%s\r\n", rest);
}

/* A listing of values has one more column where any of them is a lower estimate. */
struct listing {
    const struct results *results;
    bool estimates;
    struct buffer *out;
};

static struct listing start_values(const struct results *results, const char *columns,
                                   struct buffer *out)
{
    const struct listing listing = {results, results_have_estimates(results), out};
    write_header(&results->run.study, ALL_AXES, columns, out);
    if (listing.estimates) {
        buffer_truncate(out, out->length - strlen("\r\n"));
        buffer_put(out, ",at_least\r\n");
    }
    return listing;
}

static void end_values(const struct listing *listing, size_t case_number)
{
    if (listing->estimates)
        csv_text(listing->out,
                 listing->results->traits[case_number] & FLOWLAB_AT_LEAST ? "true" : "false");
    csv_end_row(listing->out);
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
    const struct listing listing = start_values(
        results,
        "heuristic,instances,realizations,objective,error,std,between,ci95,wins,rank,failures",
        out);
    for (size_t c = 0; c < study->case_count; c++) {
        for (size_t h = 0; h < results_heuristics(results); h++) {
            write_levels(study, c, ALL_AXES, out);
            csv_text(out, study->heuristics.levels.texts[h]);
            buffer_format(out, "%zu,%zu,", study->cases[c].instances,
                          results->traits[c] & FLOWLAB_OF_BOUNDS ? 1 : study->realizations);
            for (size_t i = 0; i < COUNT(columns); i++)
                csv_number(out, results_statistics(results, c, h)[columns[i]]);
            end_values(&listing, c);
        }
    }
}

void listings_instances(const struct results *results, struct buffer *out)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    const struct listing listing =
        start_values(results, "index,heuristic,objective,error,std,wins,rank", out);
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
            end_values(&listing, c);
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
    const struct listing listing = start_values(results, "heuristic,run,value,sequence", out);
    for (size_t c = 0; c < study->case_count; c++) {
        const struct job_names names = results->job_names[c / study->group_cases];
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
            end_values(&listing, c);
        }
    }
    buffer_destroy(&jobs);
}

void listings_timings(const struct results *results, struct buffer *out)
{
    const struct study *study = &results->run.study;
    const size_t axes = results->imported_from ? ALL_AXES : study_first_group_axis(study);
    const size_t step = results->imported_from ? 1 : study->group_cases;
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
    write_header(&run->study, study_first_group_axis(&run->study), "case,index,heuristic,message",
                 out);
    for (const struct failure *failure = run->failures;
         failure < run->failures + run->failure_count; failure++) {
        write_levels(&run->study, failure->group * run->study.group_cases,
                     study_first_group_axis(&run->study), out);
        buffer_format(out, "%zu,%zu,", failure->group + 1, failure->instance + 1);
        csv_text(out, failure->heuristic);
        csv_text(out, failure->message);
        csv_end_row(out);
    }
}
