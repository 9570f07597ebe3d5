/* Job tables and benchmark files, detected and under a named layout. */
#include "fuzz.h"
#include "jobs/job_file.h"

static void read_text(const char *text, struct arena *arena, struct error *error)
{
    const enum layout layouts[] = {LAYOUT_AUTO, 1 + strlen(text) % (LAYOUT_COUNT - 1)};
    for (size_t l = 0; l < COUNT(layouts); l++) {
        struct instances instances = {0};
        if (job_file_parse(
                &(struct job_reader){text, "f", "f", layouts[l], &instances, arena, error}) &&
            !instances.count)
            abort();
        for (size_t i = 0; i < instances.count; i++)
            if (!instance_validate(&instances.items[i]->view, error))
                abort();
    }
}
