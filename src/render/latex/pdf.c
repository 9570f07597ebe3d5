#include "render/latex/pdf.h"

#include "base/system/file.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#define PACKAGES "on Debian: apt install texlive-latex-recommended texlive-pictures"

/* Runs a program in a directory, with no shell and in silence. Returns its wait status, or -1. */
static int run_quietly(const char *const *arguments, const char *directory)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, directory);
    for (int descriptor = 0; descriptor < 3; descriptor++)
        posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
    pid_t pid;
    int status = -1;
    if (posix_spawnp(&pid, arguments[0], &actions, NULL, (char *const *)arguments, environ) == 0)
        while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
            continue;
    posix_spawn_file_actions_destroy(&actions);
    return status;
}

static bool find_latex(struct error *error)
{
    return run_quietly((const char *const[]){"pdflatex", "--version", NULL}, ".") == 0 ||
           FAIL(error, "--pdf needs pdflatex, which is not installed; " PACKAGES);
}

/* TeX logs each file as it opens it, and the exhibits as (./NAME.tex. */
static void name_last_file(const char *log, const char *end, struct error *error)
{
    const char *name = NULL;
    for (const char *next = log; (next = strstr(next, "(./")) && next < end; next++)
        name = next + strlen("(./");
    if (name && !text_starts_with(name, "report.tex") && !text_starts_with(name, ".latex"))
        error_append(error, " on %.*s", (int)strcspn(name, " )\n"), name);
}

static bool explain_log(const char *path, struct error *error)
{
    struct buffer log = {0};
    file_read(path, 64, &log, error);
    const char *line = strstr(buffer_text(&log), "\n! ");
    error_set(error, STATUS_FAILED, "LaTeX failed");
    if (line)
        name_last_file(log.bytes, line, error);
    line = line ? line + 3 : "no reason is given";
    error_append(error, ": %.*s (see %s)", (int)strcspn(line, "\n"), line, path);
    if (strstr(error->message, "not found"))
        error_append(error, "; " PACKAGES);
    buffer_destroy(&log);
    return false;
}

bool latex_compile(const char *directory, struct error *error)
{
    static const char *const command[] = {"pdflatex",
                                          "-no-shell-escape",
                                          "-interaction=nonstopmode",
                                          "-halt-on-error",
                                          "-output-directory=.latex",
                                          "report.tex",
                                          NULL};
    struct arena arena = {0};
    bool compiled =
        find_latex(error) && file_make_directory(file_join(&arena, directory, ".latex"), error);
    unlink(file_join(&arena, directory, ".latex/report.aux"));
    if (compiled && run_quietly(command, directory) != 0)
        compiled = explain_log(file_join(&arena, directory, ".latex/report.log"), error);
    if (compiled && rename(file_join(&arena, directory, ".latex/report.pdf"),
                           file_join(&arena, directory, "report.pdf")) != 0)
        compiled = FAIL(error, "%s: cannot write report.pdf: %s", directory, strerror(errno));
    arena_destroy(&arena);
    return compiled;
}
