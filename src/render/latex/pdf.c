#include "render/latex/pdf.h"

#include "base/system/file.h"
#include "base/system/program.h"
#include "base/text.h"
#include "render/latex/escape.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#define PACKAGES "on Debian: apt install texlive-latex-recommended texlive-pictures"
#define AS_CODES "appears in report.pdf as codes such as [U+4E2D]"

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

static bool run_engine(const char *engine, const char *directory, struct arena *arena)
{
    unlink(file_join(arena, directory, ".latex/report.aux"));
    return program_run((const char *const[]){engine, "-no-shell-escape", "-interaction=nonstopmode",
                                             "-halt-on-error", "-output-directory=.latex",
                                             "report.tex", NULL},
                       directory);
}

/* scripts.tex logs each word that it cannot set. */
static void tell_missing_font(const char *path)
{
    static const char complaint[] = "flowlab: no font has ";
    struct buffer log = {0};
    struct error unused;
    file_read(path, 64, &log, &unused);
    const char *word = strstr(buffer_text(&log), complaint);
    if (word)
        error_notice("no installed font has '%.*s', so such text " AS_CODES
                     "; on Debian: apt install fonts-dejavu-core fonts-wqy-microhei",
                     (int)strcspn(word + strlen(complaint), "\n"), word + strlen(complaint));
    buffer_destroy(&log);
}

/* LuaLaTeX is slower, so it runs only for the fonts. */
static bool typeset(const char *directory, unsigned lacks, struct arena *arena, struct error *error)
{
    const char *log = file_join(arena, directory, ".latex/report.log");
    if (lacks & LATEX_LACKS_FONT && run_engine("lualatex", directory, arena)) {
        tell_missing_font(log);
        return true;
    }
    if (!program_exists("pdflatex"))
        return FAIL(error, "--pdf needs pdflatex, which is not installed; " PACKAGES);
    if (!run_engine("pdflatex", directory, arena))
        return explain_log(log, error);
    if (lacks & LATEX_LACKS_FONT)
        error_notice("LuaLaTeX is missing or has failed, so text in other scripts " AS_CODES
                     "; on Debian: apt install texlive-luatex lmodern");
    return true;
}

bool latex_compile(const char *directory, unsigned lacks, struct error *error)
{
    struct arena arena = {0};
    bool compiled = file_make_directory(file_join(&arena, directory, ".latex"), error) &&
                    typeset(directory, lacks, &arena, error);
    if (compiled && rename(file_join(&arena, directory, ".latex/report.pdf"),
                           file_join(&arena, directory, "report.pdf")) != 0)
        compiled = FAIL(error, "%s: cannot write report.pdf: %s", directory, strerror(errno));
    if (compiled && lacks & LATEX_LACKS_SCRIPT)
        error_notice("text in a script such as Arabic, Hebrew or Devanagari " AS_CODES
                     "; report.html and the SVG files show it");
    arena_destroy(&arena);
    return compiled;
}
