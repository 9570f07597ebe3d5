#include "cli/cli.h"

#include "base/machine.h"

#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

static double started;
static double drawn; /* when; 0 while no bar is on the screen */

static void print_duration(double seconds)
{
    const long whole = (long)(seconds + 0.5);
    if (whole >= 3600)
        fprintf(stderr, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
    else if (whole >= 60)
        fprintf(stderr, "%ld min %02ld s", whole / 60, whole % 60);
    else
        fprintf(stderr, "%ld s", whole);
}

void progress_show(const struct progress *progress)
{
    const double now = machine_seconds();
    if (started == 0)
        started = now;
    if (now - started < 0.2 || now - drawn < 0.1 || !isatty(STDERR_FILENO))
        return;
    drawn = now;
    const int filled = (int)(BAR_WIDTH * progress->done / progress->total);
    fprintf(stderr, "\r[%.*s%*s] %3zu%%  %zu/%zu", filled, "##############################",
            BAR_WIDTH - filled, "", 100 * progress->done / progress->total, progress->done,
            progress->total);
    if (progress->done > progress->reused) {
        fputs("  ", stderr);
        print_duration((now - started) * (double)(progress->total - progress->done) /
                       (double)(progress->done - progress->reused));
        fputs(" left", stderr);
    }
    fputs("\033[K", stderr);
}

void progress_clear(void)
{
    if (drawn > 0)
        fputs("\r\033[K", stderr);
    drawn = 0;
}
