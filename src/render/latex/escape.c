#include "render/latex/escape.h"

#include <utf8proc.h>

#define MATH(command) "\\ensuremath{" command "}"
#define T1(command) "\\UseTextSymbol{T1}{" command "}"

/* What goes before a word that needs another font, and before the codes of one that no font helps.
 */
#define LATEX_OTHER_SCRIPT "\\flowlabtext"
#define LATEX_CODES "\\relax"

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

/* Takes a character from the text, with the combining marks that follow a letter. False, with
 * nothing written, if the standard fonts lack it. */
static bool put_character(struct buffer *out, const char **text)
{
    enum { MOST_PARTS = 8 };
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
    else if (text_variable_letter(character))
        buffer_format(out, "\\ensuremath{%c}", text_variable_letter(character));
    else if (count && put_letter(out, parts, count))
        *text = after;
    else if (character < 0x7f)
        buffer_put_char(out, (char)(character < ' ' ? ' ' : character));
    else
        return false;
    return true;
}

/* Scripts that join their letters or run from the right would come out wrong without a package of
 * their own. */
static bool needs_only_a_font(int32_t character)
{
    enum { HEBREW = 0x590, GEORGIAN = 0x10a0, KHMER = 0x1780, PHONETIC = 0x1d00 };
    const utf8proc_property_t *property = utf8proc_get_property(character);
    return character != 0xfffd &&
           (character < HEBREW || (character >= GEORGIAN && character < KHMER) ||
            character >= PHONETIC) &&
           property->bidi_class != UTF8PROC_BIDI_CLASS_R &&
           property->bidi_class != UTF8PROC_BIDI_CLASS_AL &&
           property->category >= UTF8PROC_CATEGORY_LU && property->category <= UTF8PROC_CATEGORY_ZS;
}

static bool is_lacking(const char *text)
{
    struct buffer unused = {0};
    const bool lacking = *text && !put_character(&unused, &text);
    buffer_destroy(&unused);
    return lacking;
}

/* Takes a word of characters that the standard fonts lack, or a few of a script without spaces. */
static void put_lacking(struct buffer *out, const char **text)
{
    enum { WIDE_WEIGHT = 6 };
    struct buffer codes = {0};
    const char *start = *text;
    const bool settable = needs_only_a_font(text_next(&(const char *){start}));
    size_t length = 0;
    do {
        const int32_t character = text_next(text);
        buffer_format(&codes, "%s{[}U+%04X{]}", length ? "\\allowbreak" : "", (unsigned)character);
        length += utf8proc_charwidth(character) == 2 ? WIDE_WEIGHT : 1;
    } while (settable && length < LONGEST_WORD && is_lacking(*text) &&
             needs_only_a_font(text_next(&(const char *){*text})));
    if (settable)
        buffer_format(out,
                      "\\ifdefined" LATEX_OTHER_SCRIPT LATEX_OTHER_SCRIPT "{%.*s}\\else%s\\fi{}",
                      (int)(*text - start), start, codes.bytes);
    else
        buffer_format(out, "%s%s", LATEX_CODES, codes.bytes);
    buffer_put(out, is_lacking(*text) ? "\\allowbreak{}" : "");
    buffer_destroy(&codes);
}

void latex_escape(struct buffer *out, const char *text)
{
    for (size_t word = 0; *text; word++) {
        const char *start = text;
        if (!put_character(out, &text)) {
            text = start;
            put_lacking(out, &text);
        }
        if (*start == *text && strchr("-',", *start))
            buffer_put(out, "\\kern0pt{}"); /* no ligature */
        if (*start == ' ')
            word = 0;
        else if (word > LONGEST_WORD && word % 4 == 0)
            buffer_put(out, "\\allowbreak{}");
    }
}

unsigned latex_find_lacks(const char *tex)
{
    return (strstr(tex, LATEX_OTHER_SCRIPT) ? LATEX_LACKS_FONT : 0U) |
           (strstr(tex, LATEX_CODES "{[}U+") ? LATEX_LACKS_SCRIPT : 0U);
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
