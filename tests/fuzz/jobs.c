/* Job tables and benchmark files, detected and under a named layout. */
#include "fuzz.h"
#include "jobs/job_file.h"

static void read_text(const char *text, struct arena *arena, struct error *error)
{
    const enum layout layouts[] = {LAYOUT_AUTO, 1 + strlen(text) % (LAYOUT_COUNT - 1)};
    const struct page page = {text, "f", "f", strlen(text) % 7 == 0};
    for (size_t l = 0; l < COUNT(layouts); l++) {
        const struct input input = {.purpose = FOR_JOBS, .sigmas = (double)(strlen(text) % 2)};
        struct account account = {.arena = arena};
        struct instances instances = {0};
        const struct job_reader reader = {&input, layouts[l], false, &instances, arena, error};
        if (job_file_parse(&reader, &page, &account) && !instances.count)
            abort();
        for (size_t i = 0; i < instances.count; i++)
            if (!instance_validate(&instances.items[i]->view, error))
                abort();
    }
}
