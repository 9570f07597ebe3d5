#include "plugin/call/services.h"

#include "base/caveat.h"
#include "base/system/file.h"
#include "jobs/job_file.h"

/* The instances of a pattern, read once. */
struct job_files {
    const char *pattern;
    const char *layout;
    const flowlab_instance **instances;
    size_t count;
    struct job_files *next;
};

const flowlab_draft *serve_create(const flowlab_call *abi, const char *name, size_t jobs,
                                  size_t machines)
{
    struct call *call = call_of(abi);
    if (!serves(call, FLOWLAB_GENERATOR, "create") ||
        status_of(call, instance_size_fits(jobs, machines, call->error)) != FLOWLAB_OK)
        return NULL;
    call->sized = true;
    if (!call->arena)
        return NULL;
    call->instance = instance_create(call->arena, name, jobs, machines, call->error);
    return &call->instance->times;
}

const flowlab_draft *serve_add_data(const flowlab_call *abi, const char *name, size_t columns,
                                    int uncertain)
{
    struct call *call = call_of(abi);
    if (!call->instance) {
        serve_fail(abi, "'add_data' must come after 'create'");
        return NULL;
    }
    const flowlab_draft *draft =
        instance_add_data(call->arena, call->instance, name, columns, uncertain, call->error);
    status_of(call, draft != NULL);
    return draft;
}

static struct job_files *read_job_files(struct context *context, const char *pattern,
                                        const char *layout, struct error *error)
{
    enum { FILES_TOLD = 3 };
    static const struct input guessed = {.purpose = FOR_JOBS, .in_yaml = true};
    struct arena *arena = &context->lasting;
    struct instances read = {0};
    struct job_reader reader = {.input = context->input ? context->input : &guessed,
                                .instances = &read,
                                .arena = arena,
                                .error = error};
    size_t count;
    const char **paths = file_match(arena, pattern, &count, error);
    if (!paths || !job_file_find_layout(layout, &reader.layout, error))
        return NULL;
    for (size_t i = 0; i < count; i++) {
        reader.brief = i >= FILES_TOLD;
        if (!job_file_read(&reader, paths[i]))
            return NULL;
    }
    if (count > FILES_TOLD)
        caveat_tell("%s: read %zu files in all, with %zu instances.", pattern, count, read.count);
    struct job_files *files = NEW(arena, struct job_files, 1);
    *files = (struct job_files){arena_text(arena, pattern), arena_text(arena, layout), NULL, 0,
                                context->job_files};
    for (size_t i = 0; i < read.count; i++)
        *PUSH(arena, files->instances, files->count) = &read.items[i]->view;
    context->job_files = files;
    return files;
}

int serve_read_instances(const flowlab_call *abi, const char *pattern, const char *layout,
                         const flowlab_instance *const **instances, size_t *count)
{
    struct call *call = call_of(abi);
    const struct job_files *files = call->context->job_files;
    if (!serves(call, FLOWLAB_GENERATOR, "read_instances"))
        return FLOWLAB_FAILED;
    while (files && !(text_equal(files->pattern, pattern) && text_equal(files->layout, layout)))
        files = files->next;
    if (!files)
        files = read_job_files(call->context, pattern, layout, call->error);
    *instances = files ? files->instances : NULL;
    *count = files ? files->count : 0;
    return status_of(call, files != NULL);
}

static const struct instance *find_read(const struct context *context, const flowlab_instance *view)
{
    for (const struct job_files *files = context->job_files; files; files = files->next)
        for (size_t i = 0; i < files->count; i++)
            if (files->instances[i] == view)
                return (const struct instance *)view; /* its first member */
    return NULL;
}

void serve_take_names(const flowlab_call *abi, const flowlab_instance *read)
{
    struct call *call = call_of(abi);
    const struct instance *named = find_read(call->context, read);
    if (!call->instance || !named || read->jobs != call->instance->view.jobs)
        serve_fail(abi, "'take_names' must come after 'create', with as many jobs from "
                        "'read_instances'");
    else
        call->instance->job_names = named->job_names;
}
