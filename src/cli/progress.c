#include "cli/cli.h"

#include "base/cpu.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { WIDEST_BAR = 30, NARROWEST_BAR = 5, USUAL_COLUMNS = 80 };

static double started;
static bool drawn;

static double elapsed(void)
{
    if (started == 0)
        started = cpu_wall_seconds();
    return cpu_wall_seconds() - started;
}

/* A line that reaches the last column would wrap, and could not be drawn over. */
static size_t find_room(void)
{
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    return (size.ws_col ? (size_t)size.ws_col : USUAL_COLUMNS) - 1;
}

static void draw(struct buffer *line)
{
    const size_t room = find_room();
    while (text_width(buffer_text(line)) > room)
        buffer_truncate(line, line->length - 1);
    fprintf(stderr, "\r%s\033[K", buffer_text(line));
    drawn = true;
    buffer_destroy(line);
}

void progress_put_duration(struct buffer *out, double seconds)
{
    const long whole = (long)fmin(seconds + 0.5, 1e9);
    if (whole >= 3600)
        buffer_format(out, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
    else if (whole >= 60)
        buffer_format(out, "%ld min %02ld s", whole / 60, whole % 60);
    else
        buffer_format(out, "%ld s", whole);
}

/* On a narrow terminal the bar shrinks, and then the counts go. */
void progress_show(const struct progress *progress)
{
    const size_t fixed = strlen("[] 100%  59 min 59 s left");
    const size_t room = find_room();
    char counts[64];
    const int digits = snprintf(NULL, 0, "%zu", progress->total);
    snprintf(counts, sizeof counts, "  %*zu/%zu", digits, progress->done, progress->total);
    if (fixed + strlen(counts) + NARROWEST_BAR > room)
        counts[0] = '\0';
    const size_t width = size_min(WIDEST_BAR, room - size_min(room, fixed + strlen(counts)));
    const size_t filled = width * progress->done / progress->total;
    struct buffer line = {0};
    if (width >= NARROWEST_BAR) {
        buffer_put(&line, "[");
        buffer_repeat(&line, "#", filled);
        buffer_format(&line, "%*s] ", (int)(width - filled), "");
    }
    buffer_format(&line, "%3zu%%%s", 100 * progress->done / progress->total, counts);
    if (!isnan(progress->seconds_left)) {
        buffer_put(&line, "  ");
        progress_put_duration(&line, fmax(1, progress->seconds_left));
        buffer_put(&line, " left");
    }
    draw(&line);
}

void progress_wait(const char *what)
{
    static bool told;
    if (isatty(STDERR_FILENO) && elapsed() >= 0.5) {
        struct buffer line = {0};
        progress_put_duration(&line, elapsed());
        buffer_format(&line, ": %s", what);
        draw(&line);
    } else if (!told && elapsed() >= 2) {
        fprintf(stderr, "Still at work: %s\n", what);
        told = true;
    }
}

void progress_clear(void)
{
    if (drawn)
        fputs("\r\033[K", stderr);
    drawn = false;
}
