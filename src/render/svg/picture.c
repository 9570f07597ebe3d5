#include "render/svg/picture.h"

#include "base/system/file.h"
#include "base/system/program.h"
#include "base/text.h"

#define CONVERTER "rsvg-convert"

const char *const picture_formats[PICTURE_FORMATS] = {"svg", "png", "pdf"};

enum picture_format picture_format_of(const char *path)
{
    const char *dot = strrchr(file_name(path), '.');
    const size_t format = dot ? text_find(dot + 1, picture_formats, PICTURE_FORMATS) : NOT_FOUND;
    return format == NOT_FOUND ? PICTURE_SVG : (enum picture_format)format;
}

bool picture_is_misnamed(const char *path)
{
    const char *dot = strrchr(file_name(path), '.');
    return dot && text_find(dot + 1, picture_formats, PICTURE_FORMATS) == NOT_FOUND;
}

bool picture_check(enum picture_format format, struct error *error)
{
    return format == PICTURE_SVG || program_exists(CONVERTER) ||
           FAIL(error,
                "a picture as .%s needs " CONVERTER
                ", which is not installed; on Debian: apt install librsvg2-bin",
                picture_formats[format]);
}

/* A PNG has 300 dots an inch, unless it would then be too large for most programs. */
bool picture_write(const char *path, enum picture_format format, const struct buffer *svg,
                   struct error *error)
{
    static const char *const commands[PICTURE_FORMATS][6] = {
        [PICTURE_PNG] = {CONVERTER, "--zoom=3.125", "--width=12000", "--height=12000",
                         "--keep-aspect-ratio"},
        [PICTURE_PDF] = {CONVERTER, "--format=pdf"}};
    if (format == PICTURE_SVG)
        return file_write(path, svg, error);
    struct buffer picture = {0};
    const bool converted = program_filter(commands[format], svg, &picture) ||
                           FAIL(error, "%s: " CONVERTER " failed: %.*s", path,
                                (int)strcspn(buffer_text(&picture), "\n"), buffer_text(&picture));
    const bool written = converted && file_write(path, &picture, error);
    buffer_destroy(&picture);
    return written;
}
