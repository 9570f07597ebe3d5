#include "command.h"

#include <stdlib.h>

#define DIGITS "0123456789"
#define BETWEEN " \t\r,;[](){}"

/* The bytes that a line may take for each job, and for a label. */
enum { ROOM_A_JOB = 32, ROOM_FOR_LABEL = 1000 };

struct answer command_start_answer(const flowlab_call *call, size_t jobs, flowlab_job *sequence)
{
    const size_t room = ROOM_A_JOB * jobs + ROOM_FOR_LABEL;
    return (struct answer){
        .jobs = jobs,
        .line = FLOWLAB_SCRATCH(call, char, room + 1),
        .room = room,
        .trial = FLOWLAB_SCRATCH(call, flowlab_job, jobs),
        .seen = FLOWLAB_SCRATCH(call, bool, jobs + 1),
        .sequence = sequence,
    };
}

/* Whether the text is a whole number for each job and nothing else. They go to `trial`. */
static bool read_numbers(struct answer *answer, const char *text)
{
    size_t count = 0;
    while (*(text += strspn(text, BETWEEN))) {
        const size_t digits = strspn(text, DIGITS);
        if (!digits || count == answer->jobs)
            return false;
        const unsigned long number = strtoul(text, NULL, 10);
        answer->trial[count++] = number < UINT32_MAX ? (flowlab_job)number : UINT32_MAX;
        text += digits;
        text += *text == '.' ? 1 + strspn(text + 1, "0") : 0;
        if (*text && strchr(DIGITS, *text))
            return false;
        text += strspn(text, " ");
        text += strncmp(text, "->", 2) == 0 ? 2 : 0;
    }
    return count == answer->jobs;
}

static bool is_permutation(struct answer *answer)
{
    memset(answer->seen, false, answer->jobs + 1);
    for (size_t i = 0; i < answer->jobs; i++) {
        const flowlab_job job = answer->trial[i];
        const bool beyond = job > answer->jobs;
        if (beyond || answer->seen[job]) {
            snprintf(answer->complaint, sizeof answer->complaint,
                     beyond ? "there is no job %u" : "job %u appears twice", job);
            return false;
        }
        answer->seen[job] = true;
    }
    if (answer->seen[0] && answer->seen[answer->jobs])
        snprintf(answer->complaint, sizeof answer->complaint, "it has both job 0 and job %zu",
                 answer->jobs);
    return answer->seen[0] != answer->seen[answer->jobs];
}

/* A line such as "best order: 3 1 2" counts only while no line is a permutation by itself. */
static void end_line(struct answer *answer)
{
    const char *line = answer->line;
    answer->line[answer->length] = '\0';
    const bool whole = answer->length < answer->room && strlen(line) == answer->length;
    answer->length = 0;
    if (!line[strspn(line, " \t\r")])
        return;
    snprintf(answer->last, sizeof answer->last, "%.*s", (int)strcspn(line, "\r"), line);
    const char *numbers = line;
    for (const char *mark = line; (mark = strpbrk(mark, ":="));)
        numbers = ++mark;
    if (!whole || (numbers > line && answer->found == FOUND_BARE) ||
        !read_numbers(answer, numbers) || !is_permutation(answer))
        return;
    answer->found = numbers > line ? FOUND_LABELLED : FOUND_BARE;
    answer->news = true;
    for (size_t i = 0; i < answer->jobs; i++)
        answer->sequence[i] = answer->trial[i] - !answer->seen[0];
}

void command_read_answer(struct answer *answer, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] == '\n')
            end_line(answer);
        else if (answer->length < answer->room)
            answer->line[answer->length++] = bytes[i];
    }
}
