#include "jobs/job_file.h"

#include "base/system/file.h"
#include "jobs/columns.h"

const char *const job_file_layouts[LAYOUT_COUNT] = {
    "auto",         "table",    "taillard", "pairs",
    "machine-rows", "job-rows", "bounds",   "nominal-deviation"};

/* In a benchmark file, a line such as "processing times" can pass for a header of one column. */
bool job_file_parse(const struct job_reader *reader)
{
    if (reader->layout > LAYOUT_TABLE)
        return benchmark_parse(reader);
    struct sheet sheet;
    const bool headed =
        sheet_start(&sheet, reader->text, reader->file, columns_header_score, reader->arena);
    const bool table =
        headed && (reader->layout == LAYOUT_TABLE || !benchmark_is_signed(reader->text));
    bool parsed;
    if (table)
        parsed = job_table_parse(reader, &sheet);
    else if (reader->layout == LAYOUT_AUTO)
        parsed = benchmark_parse(reader);
    else
        parsed =
            REFUSE(reader->error, "%s: no header such as job,lower1,upper1,lower2,upper2 was found",
                   reader->file);
    sheet_destroy(&sheet);
    return parsed;
}

bool job_file_read(const char *path, const char *layout, struct instances *instances,
                   struct arena *arena, struct error *error)
{
    const size_t found = text_find(layout, job_file_layouts, LAYOUT_COUNT);
    if (found == NOT_FOUND) {
        error_set(error, STATUS_BAD_INPUT, "unknown layout '%s'", layout);
        error_suggest(error, layout, job_file_layouts, LAYOUT_COUNT);
        return false;
    }
    const bool piped = text_equal(path, "-");
    struct buffer content = {0};
    const bool read =
        sheet_load(path, &content, error) &&
        job_file_parse(&(struct job_reader){content.bytes, piped ? "standard input" : path,
                                            piped ? "stdin" : file_stem(arena, path),
                                            (enum layout)found, instances, arena, error});
    buffer_destroy(&content);
    return read;
}
