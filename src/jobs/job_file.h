/* Job tables and benchmark files. flowlab-jobs(5) describes the layouts. */
#ifndef JOBS_JOB_FILE_H
#define JOBS_JOB_FILE_H

#include "jobs/instance.h"
#include "sheet/sheet.h"

enum layout {
    LAYOUT_AUTO,
    LAYOUT_TABLE,
    LAYOUT_TAILLARD,
    LAYOUT_PAIRS,
    LAYOUT_MACHINE_ROWS,
    LAYOUT_JOB_ROWS,
    LAYOUT_BOUNDS,
    LAYOUT_NOMINAL_DEVIATION,
    LAYOUT_COUNT
};

extern const char *const job_file_layouts[LAYOUT_COUNT];

struct instances {
    struct instance **items;
    size_t count;
};

/* What a reader works on, and where its instances go. */
struct job_reader {
    const char *text; /* normalized */
    const char *file;
    const char *name; /* for an instance that the file does not name */
    enum layout layout;
    struct instances *instances;
    struct arena *arena;
    struct error *error;
};

/* Appends the file's instances. "-" is standard input. */
bool job_file_read(const char *path, const char *layout, struct instances *instances,
                   struct arena *arena, struct error *error);
bool job_file_parse(const struct job_reader *reader);

/* The two readers behind it. The sheet stands at its header. */
bool job_table_parse(const struct job_reader *reader, struct sheet *sheet);
bool benchmark_parse(const struct job_reader *reader);
/* Whether the text has the words of Taillard's files or of OR-Library's. */
bool benchmark_is_signed(const char *text);

#endif
