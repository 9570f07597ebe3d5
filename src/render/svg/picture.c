#include "render/svg/picture.h"

#include "base/system/file.h"
#include "base/system/program.h"
#include "base/text.h"

#include <endian.h>
#include <math.h>
#include <stdlib.h>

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

static uint32_t get_word(const char *bytes)
{
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return be32toh(word);
}

static void put_word(struct buffer *out, uint32_t word)
{
    buffer_add(out, &(uint32_t){htobe32(word)}, sizeof word);
}

/* The CRC-32 of PNG. Thirteen bytes are not worth loading zlib into every run. */
static uint32_t checksum(const char *bytes, size_t length)
{
    static const uint32_t polynomial = 0xEDB88320;
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < length; i++) {
        sum ^= (unsigned char)bytes[i];
        for (int bit = 0; bit < 8; bit++)
            sum = sum >> 1 ^ (sum & 1 ? polynomial : 0);
    }
    return ~sum;
}

/* The converter writes no pHYs chunk, and without one a word processor triples the size. It goes
 * after the header, which has the width in pixels. */
static void record_resolution(struct buffer *png, const struct buffer *svg)
{
    enum { WIDTH_AT = 16, HEADER_END = 33, CHUNK_LENGTH = 9, IN_METRES = 1, USUAL_DOTS = 300 };
    static const double inch = 0.0254;
    const double inches = strtod(strstr(svg->bytes, "width=\"") + strlen("width=\""), NULL) / 96;
    if (png->length < HEADER_END + 8 || text_starts_with(png->bytes + HEADER_END + 4, "pHYs"))
        return;
    const double dots = fmin(USUAL_DOTS, get_word(png->bytes + WIDTH_AT) / inches);
    struct buffer marked = {0};
    buffer_add(&marked, png->bytes, HEADER_END);
    put_word(&marked, CHUNK_LENGTH);
    const size_t chunk = marked.length;
    buffer_put(&marked, "pHYs");
    put_word(&marked, (uint32_t)lround(dots / inch));
    put_word(&marked, (uint32_t)lround(dots / inch));
    buffer_put_char(&marked, IN_METRES);
    put_word(&marked, checksum(marked.bytes + chunk, marked.length - chunk));
    buffer_add(&marked, png->bytes + HEADER_END, png->length - HEADER_END);
    buffer_destroy(png);
    *png = marked;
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
    if (converted && format == PICTURE_PNG)
        record_resolution(&picture, svg);
    const bool written = converted && file_write(path, &picture, error);
    buffer_destroy(&picture);
    return written;
}
