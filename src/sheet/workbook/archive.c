#include "sheet/workbook/archive.h"

#include <dlfcn.h>
#include <expat.h>
#include <stdlib.h>
#include <zip.h>

/* A function of a library that is open by now. */
#define ZIP(name) ((__typeof__(name) *)dlsym(zip_library, #name))
#define EXPAT(name) ((__typeof__(name) *)dlsym(expat_library, #name))

static void *zip_library;
static void *expat_library;

static bool open_libraries(const char *file, struct error *error)
{
    static const char *const zip_names[] = {"libzip.so.5", "libzip.so.4"};
    for (size_t i = 0; !zip_library && i < COUNT(zip_names); i++)
        zip_library = dlopen(zip_names[i], RTLD_NOW | RTLD_LOCAL);
    if (zip_library && !expat_library)
        expat_library = dlopen("libexpat.so.1", RTLD_NOW | RTLD_LOCAL);
    return expat_library ||
           FAIL(error, "%s: reading a workbook needs libzip and expat: %s", file, dlerror());
}

static bool check_size(struct archive *archive)
{
    const zip_uint64_t most = (zip_uint64_t)ARCHIVE_MOST_MEBIBYTES << 20;
    const zip_int64_t count = ZIP(zip_get_num_entries)(archive->zip, 0);
    for (zip_int64_t i = 0; i < count; i++) {
        zip_stat_t entry = {0};
        ZIP(zip_stat_index)(archive->zip, (zip_uint64_t)i, 0, &entry);
        if (entry.size > most - archive->unpacked)
            return REFUSE(
                archive->error,
                "%s: unpacked, the workbook is over the limit of %d MiB; save the sheet as CSV",
                archive->file, ARCHIVE_MOST_MEBIBYTES);
        archive->unpacked += entry.size;
    }
    return true;
}

bool archive_open(struct archive *archive, const struct buffer *content, const char *file,
                  struct error *error)
{
    *archive = (struct archive){.file = file, .error = error};
    if (!open_libraries(file, error))
        return false;
    zip_error_t cause;
    ZIP(zip_error_init)(&cause);
    zip_source_t *source =
        memory_check(ZIP(zip_source_buffer_create)(content->bytes, content->length, 0, &cause));
    archive->zip = ZIP(zip_open_from_source)(source, ZIP_RDONLY, &cause);
    if (!archive->zip) {
        error_set(error, STATUS_BAD_INPUT, "%s: the workbook is damaged: %s", file,
                  ZIP(zip_error_strerror)(&cause));
        ZIP(zip_source_free)(source);
    }
    ZIP(zip_error_fini)(&cause);
    return archive->zip && check_size(archive);
}

void archive_close(struct archive *archive)
{
    if (archive->zip)
        ZIP(zip_discard)(archive->zip);
}

bool archive_has(const struct archive *archive, const char *name)
{
    return ZIP(zip_name_locate)(archive->zip, name, ZIP_FL_NOCASE) >= 0;
}

static const char *local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (text_equal(local_name(*attributes), name))
            return attributes[1];
    return "";
}

size_t xml_count(const char **attributes, const char *name, size_t fallback)
{
    const char *text = xml_attribute(attributes, name);
    return *text ? size_min(strtoull(text, NULL, 10), INT32_MAX) : fallback;
}

struct parse {
    struct xml_reader *reader;
    XML_Parser parser;
    size_t depth;
    bool advanced; /* past a tag or some text, with the last piece */
};

static void check_fault(const struct parse *parse)
{
    if (parse->reader->fault)
        EXPAT(XML_StopParser)(parse->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes)
{
    enum { MOST_DEPTH = 100 };
    struct parse *parse = data;
    parse->advanced = true;
    if (++parse->depth > MOST_DEPTH)
        parse->reader->fault = "it is nested too deeply";
    if (!parse->reader->fault)
        parse->reader->start(parse->reader, local_name(name), attributes);
    check_fault(parse);
}

static void on_end(void *data, const char *name)
{
    struct parse *parse = data;
    parse->depth--;
    if (parse->reader->end && !parse->reader->fault)
        parse->reader->end(parse->reader, local_name(name));
    check_fault(parse);
}

static void on_text(void *data, const char *text, int length)
{
    struct parse *parse = data;
    parse->advanced = true;
    if (parse->reader->collecting)
        buffer_add(&parse->reader->text, text, (size_t)length);
}

/* Its entities could make a small file a large one. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int subset)
{
    const struct parse *parse = data;
    (void)name, (void)system, (void)public, (void)subset;
    parse->reader->fault = "it has a DOCTYPE, which no workbook needs";
    check_fault(parse);
}

/* Returns the fault, or NULL. An entry cannot get past the limit by lying about its size. */
static const char *feed(zip_file_t *entry, zip_uint64_t size, struct parse *parse)
{
    enum { LEAST_PIECE = 1 << 16 };
    struct buffer piece = {0};
    const char *fault = NULL;
    size_t wanted = LEAST_PIECE;
    for (zip_int64_t length = 1; length > 0 && !fault; size -= (zip_uint64_t)length) {
        buffer_truncate(&piece, 0);
        length = ZIP(zip_fread)(entry, buffer_extend(&piece, wanted), wanted);
        parse->advanced = false;
        if (length < 0 || (zip_uint64_t)length > size)
            fault = "it cannot be unpacked";
        else if (EXPAT(XML_Parse)(parse->parser, piece.bytes, (int)length, length == 0) !=
                 XML_STATUS_OK)
            fault = parse->reader->fault
                        ? parse->reader->fault
                        : EXPAT(XML_ErrorString)(EXPAT(XML_GetErrorCode)(parse->parser));
        /* expat scans an unfinished tag again with each piece, so a long one needs longer pieces.
         */
        wanted = parse->advanced ? LEAST_PIECE : size_min(2 * wanted, size + 1);
    }
    buffer_destroy(&piece);
    return fault;
}

bool archive_read(const struct archive *archive, const char *name, struct xml_reader *reader)
{
    zip_stat_t about;
    zip_file_t *entry = ZIP(zip_stat)(archive->zip, name, ZIP_FL_NOCASE, &about) == 0
                            ? ZIP(zip_fopen_index)(archive->zip, about.index, 0)
                            : NULL;
    if (!entry)
        return REFUSE(archive->error, "%s: the workbook's part '%s' cannot be read: %s",
                      archive->file, name, ZIP(zip_strerror)(archive->zip));
    struct parse parse = {reader, memory_check(EXPAT(XML_ParserCreate)(NULL)), 0, false};
    EXPAT(XML_SetUserData)(parse.parser, &parse);
    EXPAT(XML_SetElementHandler)(parse.parser, on_start, on_end);
    EXPAT(XML_SetCharacterDataHandler)(parse.parser, on_text);
    EXPAT(XML_SetStartDoctypeDeclHandler)(parse.parser, on_doctype);
    const char *fault = feed(entry, about.size, &parse);
    EXPAT(XML_ParserFree)(parse.parser);
    ZIP(zip_fclose)(entry);
    buffer_destroy(&reader->text);
    return !fault || REFUSE(archive->error, "%s: the workbook's part '%s' cannot be read: %s",
                            archive->file, name, fault);
}
