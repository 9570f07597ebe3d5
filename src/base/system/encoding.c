#include "base/system/encoding.h"

#include "base/caveat.h"

#include <iconv.h>
#include <utf8proc.h>

static const struct {
    const char *mark;
    size_t length;
    const char *encoding;
} marks[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"},
    {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},
    {"\xfe\xff", 2, "UTF-16BE"},
};

/* The name of a 16- or 32-bit encoding, or NULL. */
static const char *wide_encoding(const struct buffer *content)
{
    const char *bytes = content->bytes;
    for (size_t i = 0; i < COUNT(marks); i++)
        if (content->length >= marks[i].length &&
            memcmp(bytes, marks[i].mark, marks[i].length) == 0)
            return marks[i].encoding;
    if (content->length >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        return "UTF-16LE";
    if (content->length >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3])
        return "UTF-16BE";
    return NULL;
}

/* Appends as much as is valid, and tells whether that was all. */
static bool convert(struct buffer *out, char *bytes, size_t length, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t room = 3 * length;
    char *next = buffer_extend(out, room);
    iconv(converter, &bytes, &length, &next, &room);
    iconv_close(converter);
    buffer_truncate(out, out->length - room);
    return length == 0;
}

static size_t valid_prefix(const char *bytes, size_t length)
{
    size_t valid = 0;
    while (valid < length) {
        utf8proc_int32_t character;
        utf8proc_ssize_t step = 1;
        if (bytes[valid] & 0x80)
            step = utf8proc_iterate((const utf8proc_uint8_t *)bytes + valid,
                                    (utf8proc_ssize_t)(length - valid), &character);
        if (step < 0)
            break;
        valid += (size_t)step;
    }
    return valid;
}

/* Byte by byte, since a UTF-8 file with one pasted line is as common as a whole legacy file. */
static bool mend(struct buffer *out, const struct buffer *content)
{
    for (size_t next = 0;; next++) {
        const size_t valid = valid_prefix(content->bytes + next, content->length - next);
        buffer_add(out, content->bytes + next, valid);
        next += valid;
        if (next == content->length)
            return true;
        if (!convert(out, content->bytes + next, 1, "CP1252"))
            return false;
    }
}

/* Also drops byte-order marks, which joined files have in their middle, and a DOS end-of-file. */
static void unify_lines(struct buffer *content)
{
    char *bytes = content->bytes;
    size_t kept = 0;
    for (size_t i = 0; i < content->length; i++) {
        if (bytes[i] == '\xef' && bytes[i + 1] == '\xbb' && bytes[i + 2] == '\xbf')
            i += 2;
        else if (bytes[i] == '\x1a' && i + 1 == content->length)
            break;
        else if (bytes[i] != '\r')
            bytes[kept++] = bytes[i];
        else if (bytes[i + 1] != '\n')
            bytes[kept++] = '\n';
    }
    buffer_truncate(content, kept);
}

struct place encoding_place(const char *text, size_t offset, const char *file)
{
    struct place place = {file, 1, 1};
    for (size_t i = 0; i < offset; i++) {
        if (text[i] == '\n')
            place = (struct place){file, place.line + 1, 1};
        else if ((text[i] & 0xc0) != 0x80)
            place.column++;
    }
    return place;
}

static bool is_known(const char *name)
{
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter != -1 && iconv_close(converter) == 0 && *name && !strchr(name, '/');
}

static void advise(struct encoding encoding, struct error *message)
{
    if (encoding.advice && !encoding.name)
        error_append(message, "; name another encoding as in %s", encoding.advice);
}

bool encoding_normalize(struct buffer *content, const char *file, struct encoding encoding,
                        struct error *error)
{
    buffer_extend(content, 0);
    if (encoding.name && !is_known(encoding.name))
        return REFUSE(error, "%s: unknown encoding '%s'; 'iconv -l' lists them", file,
                      encoding.name);
    const char *name = encoding.name ? encoding.name : wide_encoding(content);
    const size_t valid = name ? 0 : valid_prefix(content->bytes, content->length);
    const bool converted = valid < content->length;
    const struct place legacy = encoding_place(content->bytes, converted ? valid : 0, file);
    bool whole = true;
    if (converted) {
        struct buffer out = {0};
        buffer_extend(&out, 0);
        whole = name ? convert(&out, content->bytes, content->length, name) : mend(&out, content);
        buffer_destroy(content);
        *content = out;
    }
    unify_lines(content);
    const size_t length = strlen(content->bytes);
    if (length < content->length)
        return REFUSE_AT(error, encoding_place(content->bytes, length, file),
                         "a NUL byte: this is not a text file");
    if (!whole) {
        error_set(error, STATUS_BAD_INPUT, "this is not %s text; save the file as UTF-8",
                  name ? name : "UTF-8 or Windows-1252");
        advise(encoding, error);
        error_locate(error, encoding_place(content->bytes, length, file));
        return false;
    }
    if (converted && !name) {
        struct error notice;
        error_set(&notice, STATUS_DONE, "not UTF-8, so read as Windows-1252");
        advise(encoding, &notice);
        error_locate(&notice, legacy);
        caveat_tell("%s", notice.message);
    }
    return true;
}
