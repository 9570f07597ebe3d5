#include "render/latex/escape.h"

#include <utf8proc.h>

#define MATH(command) "\\ensuremath{" command "}"
#define T1(command) "\\UseTextSymbol{T1}{" command "}"

enum { LONGEST_WORD = 24, LONGEST_LABEL = 120 };

struct spelling {
    int32_t character;
    const char *latex;
};

/* clang-format off */
static const struct spelling symbols[] = {
    {'\\', "\\textbackslash{}"}, {'{', "\\{"}, {'}', "\\}"}, {'$', "\\$"}, {'&', "\\&"},
    {'#', "\\#"}, {'%', "\\%"}, {'_', "\\_"}, {'^', "\\textasciicircum{}"},
    {'~', "\\textasciitilde{}"}, {'<', MATH("<")}, {'>', MATH(">")}, {'|', "\\textbar{}"},
    {'"', "\\texttt{\\char34}"}, {'`', "\\mbox{`}"}, {'[', "{[}"}, {']', "{]}"}, {'*', "{*}"},
    {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"}, {U'Æ', "\\AE{}"}, {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"},
    {U'ø', "\\o{}"}, {U'Ø', "\\O{}"}, {U'ł', "\\l{}"}, {U'Ł', "\\L{}"}, {U'ı', "\\i{}"},
    {U'ð', T1("\\dh")}, {U'Ð', T1("\\DH")}, {U'þ', T1("\\th")}, {U'Þ', T1("\\TH")},
    {U'đ', T1("\\dj")}, {U'Đ', T1("\\DJ")}, {U'«', T1("\\guillemotleft")},
    {U'»', T1("\\guillemotright")}, {U'„', T1("\\quotedblbase")}, {U'“', "``"}, {U'”', "''"},
    {U'‘', "`"}, {U'’', "'"}, {U'–', "\\textendash{}"}, {U'—', "\\textemdash{}"},
    {U'…', "\\ldots{}"}, {U'¿', "\\textquestiondown{}"}, {U'¡', "\\textexclamdown{}"},
    {0xa0, "~"}, {U'§', "\\S{}"}, {U'£', "\\pounds{}"}, {U'€', "\\texteuro{}"},
    {U'©', "\\copyright{}"}, {U'®', "\\textregistered{}"}, {U'™', "\\texttrademark{}"},
    {U'°', MATH("^\\circ")}, {U'¹', MATH("^1")}, {U'²', MATH("^2")}, {U'³', MATH("^3")},
    {U'†', MATH("^\\dagger")}, {U'‡', MATH("^\\ddagger")},
    {U'±', MATH("\\pm")}, {U'×', MATH("\\times")},
    {U'÷', MATH("\\div")}, {U'·', MATH("\\cdot")}, {U'−', MATH("-")}, {U'≤', MATH("\\leq")},
    {U'≥', MATH("\\geq")}, {U'≠', MATH("\\neq")}, {U'≈', MATH("\\approx")},
    {U'∞', MATH("\\infty")}, {U'→', MATH("\\rightarrow")}, {U'∑', MATH("\\Sigma")},
    {U'∆', MATH("\\Delta")}, {U'µ', MATH("\\mu")}, {U'•', MATH("\\bullet")},
};

/* From U+0391 and from U+03B1. */
static const char *const greek[2][25] = {
    {"\\mathrm{A}", "\\mathrm{B}", "\\Gamma", "\\Delta", "\\mathrm{E}", "\\mathrm{Z}",
     "\\mathrm{H}", "\\Theta", "\\mathrm{I}", "\\mathrm{K}", "\\Lambda", "\\mathrm{M}",
     "\\mathrm{N}", "\\Xi", "\\mathrm{O}", "\\Pi", "\\mathrm{P}", "\\Sigma", "\\Sigma",
     "\\mathrm{T}", "\\Upsilon", "\\Phi", "\\mathrm{X}", "\\Psi", "\\Omega"},
    {"\\alpha", "\\beta", "\\gamma", "\\delta", "\\varepsilon", "\\zeta", "\\eta", "\\theta",
     "\\iota", "\\kappa", "\\lambda", "\\mu", "\\nu", "\\xi", "o", "\\pi", "\\rho", "\\varsigma",
     "\\sigma", "\\tau", "\\upsilon", "\\varphi", "\\chi", "\\psi", "\\omega"},
};

static const struct spelling accents[] = {
    {0x300, "\\`"}, {0x301, "\\'"}, {0x302, "\\^"}, {0x303, "\\~"}, {0x304, "\\="}, {0x306, "\\u"},
    {0x307, "\\."}, {0x308, "\\\""}, {0x30a, "\\r"}, {0x30b, "\\H"}, {0x30c, "\\v"}, {0x323, "\\d"},
    {0x326, "\\c"}, {0x327, "\\c"}, {0x328, "\\UseTextAccent{T1}{\\k}"},
};

static const struct spelling math_accents[] = {{0x301, "\\acute"}, {0x308, "\\ddot"}};
/* clang-format on */

static const char *spell(const struct spelling *spellings, size_t count, int32_t character)
{
    for (size_t i = 0; i < count; i++)
        if (spellings[i].character == character)
            return spellings[i].latex;
    return NULL;
}

static const char *greek_letter(int32_t character)
{
    const int32_t offset = character - 0x391;
    return offset >= 0 && offset < 64 && offset % 32 < 25 ? greek[offset / 32][offset % 32] : NULL;
}

/* A Latin or Greek letter and its accents, innermost first. False if one of them is unknown. */
static bool put_letter(struct buffer *out, const int32_t *parts, size_t count)
{
    const char *math = greek_letter(parts[0]);
    const size_t start = out->length;
    if (!math && (parts[0] > 'z' || utf8proc_toupper(parts[0]) == utf8proc_tolower(parts[0])))
        return false;
    buffer_put(out, math ? "\\ensuremath{" : "");
    for (size_t i = count - 1; i > 0; i--) {
        const char *accent = math ? spell(math_accents, COUNT(math_accents), parts[i])
                                  : spell(accents, COUNT(accents), parts[i]);
        if (!accent) {
            buffer_truncate(out, start);
            return false;
        }
        buffer_format(out, "%s{", accent);
    }
    if (math)
        buffer_format(out, "%s}", math);
    else if (parts[0] == 'i' && parts[count - 1] < 0x320 && count > 1)
        buffer_put(out, "\\i");
    else
        buffer_put_char(out, (char)parts[0]);
    buffer_repeat(out, "}", count - 1);
    return true;
}

/* Takes a character from the text, with the combining marks that follow a letter. */
static void put_character(struct buffer *out, const char **text)
{
    enum { MOST_PARTS = 8, ITALIC_A = 0x1d44e /* Unicode's letters for variables */ };
    const int32_t character = text_next(text);
    const char *symbol = spell(symbols, COUNT(symbols), character);
    int32_t parts[MOST_PARTS];
    const utf8proc_ssize_t length =
        utf8proc_decompose_char(character, parts, MOST_PARTS, UTF8PROC_DECOMPOSE, NULL);
    size_t count = length > 0 && length <= MOST_PARTS ? (size_t)length : 0;
    const char *after = *text;
    for (const char *next = after; count && count < MOST_PARTS && *next; after = next) {
        parts[count] = text_next(&next);
        if (!spell(accents, COUNT(accents), parts[count]))
            break;
        count++;
    }
    if (symbol)
        buffer_put(out, symbol);
    else if (character >= ITALIC_A && character <= ITALIC_A + 'z' - 'a')
        buffer_format(out, "\\ensuremath{%c}", 'a' + character - ITALIC_A);
    else if (count && put_letter(out, parts, count))
        *text = after;
    else if (character < ' ')
        buffer_put_char(out, ' ');
    else if (character >= 0x7f)
        buffer_format(out, "{[}U+%04X{]}", (unsigned)character);
    else
        buffer_put_char(out, (char)character);
}

void latex_escape(struct buffer *out, const char *text)
{
    for (size_t word = 0; *text; word++) {
        const char first = *text;
        put_character(out, &text);
        if (first == *text && strchr("-',", first))
            buffer_put(out, "\\kern0pt{}"); /* no ligature */
        if (first == ' ')
            word = 0;
        else if (word > LONGEST_WORD && word % 4 == 0)
            buffer_put(out, "\\allowbreak{}");
    }
}

void latex_escape_within(struct buffer *out, const char *text, size_t most)
{
    struct arena arena = {0};
    latex_escape(out, text_shorten(&arena, text, most));
    arena_destroy(&arena);
}

void latex_label(struct buffer *out, struct label label)
{
    double number;
    const char *next = label.text;
    if (label.latex) {
        buffer_put(out, label.latex);
    } else if (label.axis) {
        latex_label(out, *label.axis);
        buffer_put(out, "~$=$~");
        latex_label(out, table_label(label.level));
    } else if (label.symbol) {
        const char *greek_name = greek_letter(text_next(&next));
        buffer_format(out, "$%s$", greek_name ? greek_name : label.text);
    } else if (*label.text == '-' && text_to_real(label.text, &number)) {
        buffer_format(out, "$-$%s", label.text + 1);
    } else {
        latex_escape_within(out, label.text, LONGEST_LABEL);
    }
}
