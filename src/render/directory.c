#include "render/directory.h"

#include "base/system/file.h"
#include "render/aligned_text.h"
#include "render/csv.h"
#include "render/html/report.h"
#include "render/latex/bibtex.h"
#include "render/latex/chart.h"
#include "render/latex/document.h"
#include "render/latex/escape.h"
#include "render/latex/table.h"
#include "render/listings.h"
#include "render/svg/chart.h"
#include "render/svg/picture.h"
#include "report/setup/setup.h"

#include <unistd.h>

/* The names of the files that the last report wrote, one a line. */
static const char manifest_name[] = ".files";

struct writer {
    struct report *report;
    struct directory *directory;
    struct html_report page;
    struct latex_document document;
    struct index written;
    struct buffer content;
    struct arena arena;
    struct error *error;
};

/* Enters a file in the manifest, and gives its path. */
static const char *claim(struct writer *writer, const char *name, const char *extension)
{
    const char *file = arena_format(&writer->arena, "%s%s", name, extension);
    index_add(&writer->written, &writer->arena, file);
    return file_join(&writer->arena, writer->directory->path, file);
}

/* Writes the content, and empties it. */
static bool flush(struct writer *writer, const char *name, const char *extension)
{
    const bool written =
        file_write(claim(writer, name, extension), &writer->content, writer->error);
    buffer_truncate(&writer->content, 0);
    return written;
}

static bool flush_latex(struct writer *writer, const char *name)
{
    writer->directory->latex_lacks |= latex_find_lacks(writer->content.bytes);
    return flush(writer, name, ".tex");
}

static bool write_with(struct writer *writer,
                       void (*write)(const struct results *, struct buffer *), const char *file)
{
    write(writer->report->results, &writer->content);
    return flush(writer, file, "");
}

static bool write_item(struct writer *writer, const struct report_item *item)
{
    const struct table *table = &item->table;
    struct buffer *out = &writer->content;
    latex_add_item(&writer->document, item,
                   item->chart ? latex_write_chart(item->chart, out)
                               : latex_write_table(table, out));
    if (!flush_latex(writer, table->name))
        return false;
    csv_write_table(table, out);
    return flush(writer, table->name, ".csv");
}

static bool write_markdown(struct writer *writer, const struct table *table)
{
    aligned_text_write_markdown(table, &writer->content);
    return flush(writer, table->name, ".md");
}

static bool write_pictures(struct writer *writer, const struct chart *chart)
{
    svg_write_chart(chart, &writer->content);
    for (enum picture_format format = PICTURE_PNG; format < PICTURE_FORMATS; format++) {
        const char *extension = arena_format(&writer->arena, ".%s", picture_formats[format]);
        if (writer->directory->pictures >> format & 1 &&
            !picture_write(claim(writer, chart->table.name, extension), format, &writer->content,
                           writer->error))
            return false;
    }
    return flush(writer, chart->table.name, ".svg");
}

static bool write_exhibit(struct writer *writer, const struct exhibit *exhibit)
{
    struct arena arena = {0};
    struct report_item item;
    const bool written =
        report_make(writer->report, exhibit, &item, &arena, writer->error) &&
        (item.chart ? write_pictures(writer, item.chart) : write_markdown(writer, &item.table)) &&
        write_item(writer, &item);
    if (written)
        html_add_item(&writer->page, &item);
    arena_destroy(&arena);
    return written;
}

/* The first ranking comes first. If the report section asks for none, the page and the document get
 * one that has no files. */
static bool write_exhibits(struct writer *writer)
{
    const struct spec *spec = &writer->report->results->spec;
    size_t lead = 0;
    while (lead < spec->exhibit_count && spec->exhibits[lead].type != EXHIBIT_RANKING)
        lead++;
    if (lead == spec->exhibit_count) {
        struct report_item ranking = report_overall(writer->report, true);
        ranking.table.name = "flowlab:ranking"; /* which no exhibit can have */
        html_add_item(&writer->page, &ranking);
        latex_embed_ranking(&writer->document, &ranking);
    } else if (!write_exhibit(writer, &spec->exhibits[lead])) {
        return false;
    }
    for (size_t e = 0; e < spec->exhibit_count; e++)
        if (e != lead && !write_exhibit(writer, &spec->exhibits[e]))
            return false;
    return true;
}

static bool write_files(struct writer *writer)
{
    const struct results *results = writer->report->results;
    if (!write_with(writer, listings_summary, "summary.csv") ||
        ((!results->imported_from || results->run.study.given_times) &&
         !write_with(writer, listings_timings, "timings.csv")) ||
        (results->spec.instances && !write_with(writer, listings_instances, "instances.csv")) ||
        (results->spec.sequences && results->details &&
         !write_with(writer, listings_sequences, "sequences.csv")) ||
        (results->spec.traces && results->details &&
         !write_with(writer, listings_traces, "traces.csv")) ||
        (results->run.failure_count && !write_with(writer, listings_failures, "failures.csv")))
        return false;
    if (!write_exhibits(writer))
        return false;
    const struct prose setup = setup_describe(results, &writer->arena);
    latex_write_setup(&setup, &writer->content);
    if (!flush_latex(writer, "setup"))
        return false;
    bibtex_write(&setup.bibliography, &writer->content);
    if (setup.bibliography.count && !flush(writer, "references.bib", ""))
        return false;
    latex_write_document(&writer->document, results->spec.title, &setup,
                         &writer->directory->latex_lacks, &writer->content);
    if (!flush(writer, "report", ".tex"))
        return false;
    html_write_report(&writer->page, results->spec.title, &setup, &writer->content);
    return flush(writer, "report", ".html");
}

/* An old table beside a new summary could end up in a paper. The store can rebuild it. */
static void remove_earlier_report(struct writer *writer)
{
    struct error unused;
    struct buffer manifest = {0};
    if (file_read(file_join(&writer->arena, writer->directory->path, manifest_name), 1, &manifest,
                  &unused)) {
        size_t count;
        buffer_put(&manifest, "report.pdf");
        const char **files = text_split(&writer->arena, manifest.bytes, '\n', &count);
        for (size_t i = 0; i < count; i++)
            if (*files[i] && !strchr(files[i], '/'))
                unlink(file_join(&writer->arena, writer->directory->path, files[i]));
    }
    buffer_destroy(&manifest);
}

bool directory_write(struct report *report, struct directory *directory, struct error *error)
{
    struct error later;
    struct writer writer = {.report = report, .directory = directory, .error = error};
    remove_earlier_report(&writer);
    bool written = write_files(&writer);
    writer.error = written ? error : &later;
    buffer_truncate(&writer.content, 0);
    for (size_t i = 0; i < writer.written.count; i++)
        buffer_format(&writer.content, "%s\n", writer.written.texts[i]);
    written &= flush(&writer, manifest_name, "");
    html_destroy_report(&writer.page);
    latex_destroy_document(&writer.document);
    buffer_destroy(&writer.content);
    arena_destroy(&writer.arena);
    return written;
}
