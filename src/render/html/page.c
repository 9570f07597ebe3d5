#include "render/html/page.h"

#include "base/version.h"
#include "render/markup.h"
#include "render/resources.h"

/* The policy keeps the page from fetching anything, and the icon keeps a browser from asking for
 * one. */
void html_open_page(struct buffer *out, const char *title)
{
    buffer_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                    "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                    "<link rel=\"icon\" href=\"data:,\">\n<title>");
    markup_text(out, title);
    buffer_format(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<main>\n",
                  resource_page_css);
    html_element(out, "h1", title);
}

void html_close_page(struct buffer *out)
{
    buffer_format(
        out,
        "<footer>Made by flowlab %s</footer>\n</main>\n<script>\n%s</script>\n</body>\n</html>\n",
        version_text, resource_page_js);
}

/* Few fonts have Unicode's letters for variables. */
void html_text(struct buffer *out, const char *text)
{
    while (*text) {
        const int32_t character = text_next(&text);
        if (text_variable_letter(character))
            buffer_format(out, "<i>%c</i>", text_variable_letter(character));
        else
            markup_character(out, character);
    }
}

void html_element(struct buffer *out, const char *tag, const char *text)
{
    buffer_format(out, "<%s>", tag);
    html_text(out, text);
    buffer_format(out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

void html_label(struct buffer *out, struct label label)
{
    if (label.axis) {
        html_label(out, *label.axis);
        buffer_put(out, " = ");
    }
    buffer_put(out, label.symbol ? "<i>" : "");
    html_text(out, label.axis ? label.level : label.text);
    buffer_put(out, label.symbol ? "</i>" : "");
}

void html_notes(struct buffer *out, const struct index *notes)
{
    if (!notes->count)
        return;
    buffer_put(out, "<h2>Notes on the input</h2>\n<ul class=\"sources\">\n");
    for (size_t i = 0; i < notes->count; i++)
        html_element(out, "li", notes->texts[i]);
    buffer_put(out, "</ul>\n");
}

void html_drawing(struct buffer *out, struct buffer *svg, double width)
{
    buffer_format(out, "<div class=\"drawing\" style=\"--width: %.0fpx\">", width);
    buffer_add(out, svg->bytes, svg->length);
    buffer_put(out, "</div>\n");
    buffer_destroy(svg);
}
