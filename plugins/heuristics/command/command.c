/* `command`: any program as a heuristic. It is started anew for each instance, without a shell and
 * in the experiment's directory. */
#include "command.h"

#include "common/process.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define NO_LIMIT "{seconds}" /* it stays as it is */

/* The command's words. `input` is the path of the instance. */
static char **make_words(const flowlab_call *call, const flowlab_instance *instance,
                         const char *input, uint64_t seed)
{
    const double seconds = call->time_limit > 0 ? call->time_limit : call->host->time_left(call);
    const struct placeholder own[] = {
        {"instance", input},
        {"seed", command_format(call, "%u", (unsigned)seed)},
        {"jobs", command_format(call, "%zu", instance->jobs)},
        {"machines", command_format(call, "%zu", instance->machines)},
        {"seconds", isinf(seconds) ? NO_LIMIT : command_format(call, "%.10g", seconds)},
    };
    struct placeholder *all =
        FLOWLAB_SCRATCH(call, struct placeholder, FLOWLAB_COUNT(own) + call->parameter_count);
    size_t count = 0;
    for (size_t p = FIRST_OTHER; p < call->parameter_count; p++)
        all[count++] = (struct placeholder){call->parameter_names[p], call->parameters[p].text};
    memcpy(all + count, own, sizeof own);
    char **words = command_split(call, call->parameters[RUN].text);
    for (size_t i = 0; words && words[i]; i++)
        words[i] = command_fill_in(call, words[i], all, count + FLOWLAB_COUNT(own));
    if (words && !words[0])
        call->host->fail(call, "'run' is empty");
    return words && words[0] ? words : NULL;
}

static int accept_command(const flowlab_call *call, const flowlab_instance *instance)
{
    static bool warned;
    char *const *words = make_words(call, instance, "", 1);
    if (!words)
        return FLOWLAB_FAILED;
    for (size_t p = FIRST_OTHER; p < call->parameter_count; p++)
        if (!strstr(call->parameters[RUN].text,
                    command_format(call, "{%s}", call->parameter_names[p])))
            return call->host->fail(call, "'%s' is no parameter of command, and 'run' has no {%s}",
                                    call->parameter_names[p], call->parameter_names[p]);
    const char *program = command_find_program(call, words[0]);
    if (!program && command_find_file(call, words[0]))
        return call->host->fail(call, "'%s' is not on the PATH; write ./%s", words[0], words[0]);
    if (!program && strchr(words[0], '/') && *words[0] != '/')
        return call->host->fail(call, "there is no program '%s' in %s, the folder in which it runs",
                                words[0], call->directory);
    if (!program || access(program, X_OK) != 0)
        return call->host->fail(
            call, program ? "'%s' is not executable" : "there is no program '%s'", words[0]);
    for (size_t i = 0; words[i]; i++)
        if (strstr(words[i], NO_LIMIT))
            return call->host->fail(call, "'run' has {seconds}, but there is no time limit; set "
                                          "'time_limit' or --time-limit, or give it 'seconds'");
    if (!warned && call->parameters[LAYOUT].integer != LAYOUT_BOUNDS &&
        !command_input_is_whole(call, instance)) {
        fprintf(stderr,
                "warning: '%s' gets times with decimals; if it reads only whole numbers, give the "
                "command a 'scale'\n",
                words[0]);
        warned = true;
    }
    return FLOWLAB_OK;
}

/* A file in memory, so that a kill leaves nothing behind. Gives its descriptor, or -1. */
static int write_input(const flowlab_call *call, const flowlab_instance *instance)
{
    const int descriptor = memfd_create("instance", MFD_CLOEXEC);
    FILE *file = descriptor < 0 ? NULL : fdopen(dup(descriptor), "w");
    if (file)
        command_write_input(call, instance, file);
    if (file && fclose(file) == 0 && lseek(descriptor, 0, SEEK_SET) == 0)
        return descriptor;
    call->host->fail(call, "cannot write the instance: %s", strerror(errno));
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

/* Returns an errno value. */
static int start(const flowlab_call *call, char *const *words, int input, int output, pid_t *pid)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addchdir_np(&actions, call->directory);
    const int cause = posix_spawnp(pid, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

/* Reads all that the program writes, hands in each answer, and gives its wait status. */
static int listen_to(const flowlab_call *call, pid_t pid, int output, struct answer *answer)
{
    struct pollfd pipe_end = {.fd = output, .events = POLLIN};
    int status = 0;
    bool ended = false;
    for (;;) {
        char bytes[1 << 16];
        const int ready = poll(&pipe_end, 1, ended ? 0 : PROCESS_LOOK_MILLISECONDS);
        const ssize_t got = ready > 0 ? read(output, bytes, sizeof bytes) : -1;
        if (got > 0)
            command_read_answer(answer, bytes, (size_t)got);
        else if (got == 0 || ended)
            break;
        else
            ended = waitpid(pid, &status, WNOHANG) == pid;
        if (answer->news)
            call->host->hand_in(call, answer->sequence);
        answer->news = false;
    }
    while (!ended && waitpid(pid, &status, 0) < 0 && errno == EINTR)
        continue;
    command_read_answer(answer, "\n", 1);
    return status;
}

static int conclude(const flowlab_call *call, const char *program, int status,
                    const struct answer *answer)
{
    const char *last = *answer->last ? command_format(call, "its last line was '%s'", answer->last)
                                     : "it printed nothing";
    if (status != 0)
        return call->host->fail(call, "%s %s; %s", program, process_explain(status).text, last);
    if (answer->found == FOUND_NONE)
        return call->host->fail(call, "%s printed no permutation of the %zu jobs%s%s; %s", program,
                                answer->jobs, *answer->complaint ? ": " : "", answer->complaint,
                                last);
    return FLOWLAB_OK;
}

static int run(const flowlab_call *call, char *const *words, int input, struct answer *answer)
{
    int ends[2];
    pid_t pid;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return call->host->fail(call, "cannot make a pipe: %s", strerror(errno));
    const int cause = start(call, words, input, ends[1], &pid);
    close(ends[1]);
    const int status = cause ? 0 : listen_to(call, pid, ends[0], answer);
    close(ends[0]);
    return cause ? call->host->fail(call, "cannot start %s: %s", words[0], strerror(cause))
                 : conclude(call, words[0], status, answer);
}

static int ask(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    const uint64_t seed =
        1 + flowlab_below(call, INT32_MAX - 1); /* which every language's int holds */
    const int input = write_input(call, instance);
    if (input < 0)
        return FLOWLAB_FAILED;
    struct answer answer = command_start_answer(call, instance->jobs, sequence);
    char *const *words = make_words(
        call, instance, command_format(call, "/proc/%ld/fd/%d", (long)getpid(), input), seed);
    const bool done = words && command_depend_on_files(call, words) == FLOWLAB_OK &&
                      run(call, words, input, &answer) == FLOWLAB_OK;
    close(input);
    return done ? FLOWLAB_OK : FLOWLAB_FAILED;
}

static const char *phrase(const flowlab_call *call, const flowlab_instance *instance)
{
    (void)call;
    (void)instance;
    return "the program run as {run}{...}";
}

static const flowlab_parameter parameters[] = {
    [RUN] =
        FLOWLAB_PARAMETER("run", FLOWLAB_TEXT, NULL, 0, 0, NULL,
                          "such as \"./solver {instance} {seed}\"; see man flowlab-heuristics", 0),
    [LAYOUT] = FLOWLAB_CHOICE_PARAMETER(
        "layout", "bounds", "bounds|taillard|pairs|machine-rows|job-rows", "of the instance"),
    [TIMES] = FLOWLAB_CHOICE_PARAMETER("times", "midpoints", "midpoints|lower|upper",
                                       "in a layout without bounds"),
    [SCALE] = FLOWLAB_PARAMETER("scale", FLOWLAB_REAL, "none", 1e-9, 1e15, "none",
                                "multiply the times by this, and round them to whole numbers", 0),
    [INPUTS] = FLOWLAB_PARAMETER("inputs", FLOWLAB_PATH, "", 0, 0, NULL,
                                 "files that it reads, but does not name", 0),
    [WRITES] = FLOWLAB_PARAMETER("writes", FLOWLAB_TEXT, "", 0, 0, NULL,
                                 "files that it names, but only writes", 0),
    [FIRST_OTHER] =
        FLOWLAB_PARAMETER("OTHER", FLOWLAB_TEXT, NULL, 0, 0, NULL,
                          "takes the place of {OTHER} in the command", FLOWLAB_ANY_NAME),
};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "command", "The order that your program prints"),
    FLOWLAB_PARAMETERS(parameters),
    .accept = accept_command,
    .sequence = ask,
    .phrase = phrase,
}};

FLOWLAB_EXPORT(components);
