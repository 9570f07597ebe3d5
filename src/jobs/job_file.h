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
    LAYOUT_NUMBERED_ROWS,
    LAYOUT_TRIPLES,
    LAYOUT_COUNT
};

extern const char *const job_file_layouts[LAYOUT_COUNT];

struct instances {
    struct instance **items;
    size_t count;
    enum layout layout; /* of the last benchmark file among them; otherwise LAYOUT_AUTO */
};

/* How to read, and where the instances go. */
struct job_reader {
    const struct input *input;
    enum layout layout;
    bool brief; /* one of many files: tell only what is unusual */
    struct instances *instances;
    struct arena *arena;
    struct error *error;
};

bool job_file_find_layout(const char *name, enum layout *layout, struct error *error);
/* Appends the file's instances, and tells how it was read. "-" is standard input. */
bool job_file_read(const struct job_reader *reader, const char *path);
/* The same for a page. The account is of its file. */
bool job_file_parse(const struct job_reader *reader, const struct page *page,
                    struct account *account);

#endif
