#include "render/latex/bibtex.h"

#include "render/latex/escape.h"

/* BibTeX counts braces even after a backslash. */
static void put_text(struct buffer *out, const char *text)
{
    struct arena arena = {0};
    while (*text) {
        const size_t length = strcspn(text, "{}");
        latex_escape(out, arena_slice(&arena, text, length));
        text += length;
        if (*text)
            buffer_put(out, *text++ == '{' ? "\\textbraceleft{}" : "\\textbraceright{}");
    }
    arena_destroy(&arena);
}

/* The inner braces keep a style from changing the letters' case. */
static void put_field(struct buffer *out, const char *name, const char *text, bool protected)
{
    if (!*text)
        return;
    buffer_format(out, "  %s = {%s", name, protected ? "{" : "");
    put_text(out, text);
    buffer_put(out, protected ? "}},\n" : "},\n");
}

static void put_authors(struct buffer *out, const struct work *work)
{
    for (size_t i = 0; i < work->author_count; i++) {
        buffer_put(out, i ? " and {" : "  author = {{");
        put_text(out, work->authors[i].surname);
        buffer_put(out, "}, ");
        put_text(out, work->authors[i].initials);
    }
    buffer_put(out, work->author_count ? "},\n" : "");
}

static void put_pages(struct buffer *out, const char *pages)
{
    struct arena arena = {0};
    const size_t length = strcspn(pages, "-");
    if (*pages) {
        buffer_put(out, "  pages = {");
        put_text(out, arena_slice(&arena, pages, length));
        buffer_put(out, pages[length] ? "--" : "");
        put_text(out, pages + length + strspn(pages + length, "-"));
        buffer_put(out, "},\n");
    }
    arena_destroy(&arena);
}

void bibtex_write(const struct bibliography *bibliography, struct buffer *out)
{
    for (const struct work *work = bibliography->works;
         work < bibliography->works + bibliography->count; work++) {
        buffer_format(out, "%s@%s{%s,\n", out->length ? "\n" : "",
                      *work->journal ? "article" : "misc", work->key);
        put_authors(out, work);
        put_field(out, "title", work->title, true);
        put_field(out, "journal", work->journal, false);
        put_field(out, "howpublished", work->address, false);
        put_field(out, "volume", work->volume, false);
        put_field(out, "year", work->year, false);
        put_pages(out, work->pages);
        put_field(out, "key",
                  work->author_count ? ""
                  : *work->title     ? work->title
                                     : work->key,
                  false);
        put_field(out, "note", *work->title ? "" : work->text, false);
        buffer_put(out, "}\n");
    }
}
