#include "solve/given_order.h"

#include "base/index.h"
#include "solve/solve.h"

/* Takes the longest run of parts that names a job, since a name may hold a comma. */
static size_t take_job(const struct index *names, const char *const *parts, size_t count,
                       size_t *next, struct arena *arena)
{
    enum { MOST_COMMAS = 4 };
    static const char *const commas[] = {",", ", "};
    size_t job = index_find(names, parts[*next]);
    size_t taken = 1;
    for (size_t c = 0; job == NOT_FOUND && c < COUNT(commas); c++) {
        const char *name = parts[*next];
        for (taken = 1; job == NOT_FOUND && taken <= MOST_COMMAS && *next + taken < count;
             taken++) {
            name = arena_format(arena, "%s%s%s", name, commas[c], parts[*next + taken]);
            job = index_find(names, name);
        }
    }
    *next += job == NOT_FOUND ? 0 : taken;
    return job;
}

static const char **split_words(const char *text, size_t *count, struct arena *arena)
{
    static const char spaces[] = " \t\r\n";
    const char **words = NULL;
    for (*count = 0; *(text += strspn(text, spaces));) {
        struct buffer word = {0};
        const bool quoted = *text == '"';
        for (text += quoted; *text && (quoted || !strchr(spaces, *text)); text++) {
            if (quoted && *text == '"' && *++text != '"')
                break;
            buffer_put_char(&word, *text);
        }
        *PUSH(arena, words, *count) = buffer_finish(&word, arena);
    }
    return words;
}

static bool place_jobs(const struct index *names, const char *const *parts, size_t count,
                       flowlab_job *sequence, struct arena *arena, struct error *error)
{
    bool *placed = NEW(arena, bool, names->count);
    for (size_t next = 0; next < count;) {
        const size_t job = take_job(names, parts, count, &next, arena);
        if (job >= names->count) {
            error_set(error, STATUS_BAD_INPUT, "--sequence: there is no job '%s'", parts[next]);
            error_suggest(error, parts[next], names->texts, names->count);
            return false;
        }
        if (placed[job])
            return REFUSE(error, "--sequence: the job '%s' is there twice", names->texts[job]);
        placed[job] = true;
        *sequence++ = (flowlab_job)job;
    }
    for (size_t job = 0; job < names->count; job++)
        if (!placed[job])
            return REFUSE(error, "--sequence: the job '%s' is missing", names->texts[job]);
    return true;
}

bool given_order_read(const char *text, const struct instance *instance, flowlab_job *sequence,
                      struct arena *arena, struct error *error)
{
    const size_t jobs = instance->view.jobs;
    struct index names = {0};
    struct number number;
    for (flowlab_job job = 0; job < jobs; job++)
        index_add_copy(&names, arena, solve_job_name(instance, job, &number));
    size_t count;
    const char **parts =
        text_split(arena, text, strchr(text, ',') || jobs == 1 ? ',' : ' ', &count);
    if (place_jobs(&names, parts, count, sequence, arena, error))
        return true;
    if (strchr(text, ',') && !strchr(text, '"'))
        return false;
    parts = split_words(text, &count, arena);
    return place_jobs(&names, parts, count, sequence, arena, error);
}
