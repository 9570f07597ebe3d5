#include "support/reading.h"

#include "results/import/import.h"

const char *reading_notices = "";

static void keep_notice(const char *message)
{
    reading_notices = FORMAT("%s%s\n", reading_notices, message);
}

static bool start(struct input *input, const char *options)
{
    size_t count = 0;
    const char **list = *options ? text_split(&test_arena, options, ';', &count) : NULL;
    reading_notices = "";
    *lab_error.message = '\0';
    error_on_notice(keep_notice);
    for (size_t i = 0; i < count; i++) {
        const char *space = strchr(list[i], ' ');
        if (!input_take_option(input, arena_slice(&test_arena, list[i], strcspn(list[i], " ")),
                               space ? space + 1 : NULL, &test_arena, &lab_error))
            return false;
    }
    return true;
}

struct instances reading_job_file(const char *path, enum layout layout, const char *options)
{
    struct input input = {.purpose = FOR_JOBS};
    struct instances instances = {0};
    const struct job_reader reader = {&input, layout, false, &instances, &test_arena, &lab_error};
    return start(&input, options) && job_file_read(&reader, path) ? instances
                                                                  : (struct instances){0};
}

struct instances reading_jobs(const char *text, enum layout layout, const char *options)
{
    put_file("f", text);
    return reading_job_file("f", layout, options);
}

const struct results *reading_result_file(const char *path, const char *options)
{
    static struct results results;
    struct input input = {.purpose = FOR_RESULTS};
    results_destroy(&results);
    results = (struct results){0};
    return start(&input, options) && import_read(&results, path, &input, NULL, &lab_error)
               ? &results
               : NULL;
}

const struct results *reading_results(const char *text, const char *options)
{
    put_file("f", text);
    return reading_result_file("f", options);
}

const char *reading_show_jobs(const struct instance *instance)
{
    struct buffer out = {0};
    for (size_t t = 0; t <= instance->view.data_count; t++) {
        const flowlab_bounds table = instance_table(&instance->view, t);
        buffer_format(&out, t ? " | %s" : "%.0s", table.name);
        for (size_t i = 0; i < table.jobs * table.columns; i++) {
            const bool first = i % table.columns == 0;
            buffer_put(&out, first && i && !t ? ";" : "");
            if (first && !t && instance->job_names)
                buffer_format(&out, " %s", instance->job_names[i / table.columns]);
            buffer_format(&out, table.lower[i] < table.upper[i] ? " %g..%g" : " %g", table.lower[i],
                          table.upper[i]);
        }
    }
    return text_trim(buffer_finish(&out, &test_arena));
}

const char *reading_show_results(const struct results *results)
{
    const struct study *study = &results->run.study;
    struct buffer out = {0};
    for (size_t h = 0; h < results_heuristics(results); h++) {
        double sum = 0;
        size_t count = 0;
        for (size_t c = 0; c < study->case_count; c++) {
            sum += results_statistics(results, c, h)[STATISTIC_ERROR] * study->cases[c].instances;
            count += study->cases[c].instances;
        }
        buffer_format(&out, "%s %.4g ", study->heuristics.levels.texts[h], sum / count);
    }
    buffer_format(&out, "| %zu", study->unit_count);
    return buffer_finish(&out, &test_arena);
}
