#include "report/report.h"

#include "base/file.h"
#include "report/charts.h"
#include "report/document.h"
#include "report/latex.h"
#include "report/listings.h"
#include "report/tables.h"

#include <unistd.h>

/* The names of the files that the last report wrote, one a line. */
static const char manifest_name[] = ".files";

struct writer {
    const struct results *results;
    const char *directory;
    struct index written;
    struct buffer content;
    struct arena arena;
    struct error *error;
};

/* Writes the content, and empties it. */
static bool flush(struct writer *writer, const char *name, const char *extension)
{
    const char *file = arena_format(&writer->arena, "%s%s", name, extension);
    index_add(&writer->written, &writer->arena, file);
    const bool written = file_write(file_join(&writer->arena, writer->directory, file),
                                    &writer->content, writer->error);
    buffer_truncate(&writer->content, 0);
    return written;
}

static bool write_with(struct writer *writer,
                       void (*write)(const struct results *, struct buffer *), const char *file)
{
    write(writer->results, &writer->content);
    return flush(writer, file, "");
}

static bool write_table(struct writer *writer, const struct view *view, struct table *table)
{
    if (view->exhibit->type == EXHIBIT_RANKING)
        *table = tables_ranking(view);
    else if (view->exhibit->type == EXHIBIT_PAIRWISE)
        *table = tables_pairwise(view);
    else if (!tables_pivot(view, table, writer->error))
        return false;
    table_write_markdown(table, &writer->content);
    return flush(writer, table->name, ".md");
}

static bool write_exhibit(struct writer *writer, const struct exhibit *exhibit, size_t *loads)
{
    static struct chart (*const charts[EXHIBIT_TYPE_COUNT])(const struct view *) = {
        [EXHIBIT_LINES] = charts_lines,
        [EXHIBIT_BOX] = charts_box,
        [EXHIBIT_PROFILE] = charts_profile,
        [EXHIBIT_CRITICAL_DIFFERENCE] = charts_critical_difference,
        [EXHIBIT_TIME] = charts_time,
    };
    struct arena arena = {0};
    const struct view view = slice_view(writer->results, exhibit, &arena);
    struct table table;
    bool written = true;
    if (spec_is_table(exhibit)) {
        written = write_table(writer, &view, &table);
        *loads = written ? latex_write_table(&table, &writer->content) : 0;
    } else {
        const struct chart chart = charts[exhibit->type](&view);
        table = chart.table;
        *loads = latex_write_chart(&chart, &writer->content);
    }
    written = written && flush(writer, exhibit->name, ".tex");
    if (written)
        table_write_csv(&table, &writer->content);
    arena_destroy(&arena);
    return written && flush(writer, exhibit->name, ".csv");
}

static bool write_files(struct writer *writer)
{
    const struct results *results = writer->results;
    if (!write_with(writer, listings_summary, "summary.csv") ||
        (!results->imported_from && !write_with(writer, listings_timings, "timings.csv")) ||
        (results->spec.instances && !write_with(writer, listings_instances, "instances.csv")) ||
        (results->run.failure_count && !write_with(writer, listings_failures, "failures.csv")))
        return false;
    size_t *loads = NEW(&writer->arena, size_t, results->spec.exhibit_count);
    for (size_t e = 0; e < results->spec.exhibit_count; e++)
        if (!write_exhibit(writer, &results->spec.exhibits[e], &loads[e]))
            return false;
    if (!write_with(writer, document_setup, "setup.tex"))
        return false;
    document_report(results, loads, &writer->content);
    return flush(writer, "report.tex", "");
}

/* An old table beside a new summary could end up in a paper. The store can rebuild it. */
static void remove_earlier_report(struct writer *writer)
{
    struct error unused;
    struct buffer manifest = {0};
    if (file_read(file_join(&writer->arena, writer->directory, manifest_name), 1, &manifest,
                  &unused)) {
        size_t count;
        buffer_put(&manifest, "report.pdf");
        const char **files = text_split(&writer->arena, manifest.bytes, '\n', &count);
        for (size_t i = 0; i < count; i++)
            if (*files[i] && !strchr(files[i], '/'))
                unlink(file_join(&writer->arena, writer->directory, files[i]));
    }
    buffer_destroy(&manifest);
}

bool report_write(const struct results *results, const char *directory, struct error *error)
{
    struct error later;
    struct writer writer = {.results = results, .directory = directory, .error = error};
    remove_earlier_report(&writer);
    bool written = write_files(&writer);
    writer.error = written ? error : &later;
    buffer_truncate(&writer.content, 0);
    for (size_t i = 0; i < writer.written.count; i++)
        buffer_format(&writer.content, "%s\n", writer.written.texts[i]);
    written &= flush(&writer, manifest_name, "");
    buffer_destroy(&writer.content);
    arena_destroy(&writer.arena);
    return written;
}

void report_ranking(const struct results *results, struct buffer *out)
{
    struct arena arena = {0};
    struct exhibit exhibit =
        spec_default_exhibit(EXHIBIT_RANKING, "ranking", &results->run.study, &arena);
    exhibit.bold = false;
    const struct view view = slice_view(results, &exhibit, &arena);
    const struct table table = tables_ranking(&view);
    table_write_text(&table, out);
    arena_destroy(&arena);
}
