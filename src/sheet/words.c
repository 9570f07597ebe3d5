#include "sheet/words.h"

#include "sheet/amount.h"

#include <ctype.h>
#include <utf8proc.h>

/* These only help: the rules in guess/ read a table in any language by its content. */
static const struct {
    meanings meanings;
    const char *words;
} vocabulary[] = {
    {WORD_FILLER, "bound bounds on of the in #"},
    {WORD_LABEL, "name names id no nr num number code index idx # nombre nom nome"},
    {WORD_CPU,
     "cpu cputime ctime computation exec runtime running elapsed wall walltime seconds secs "
     "sec laufzeit"},
    {WORD_TIME, "p t time times processing proc duration zeit dauer tiempo temps durée tempo süre "
                "время"},
    {WORD_LOWER, "l lb lo low lower min minimum shortest optimistic"},
    {WORD_UPPER, "u ub hi high upper max maximum longest pessimistic"},
    {WORD_END, "from to von bis desde hasta de à da best worst от до maks maxi mini máx mín"},

    {WORD_TOTAL, "total totals sum sums subtotal grand overall summe gesamt suma somme soma totale "
                 "toplam итого всего σ ∑"},
    {WORD_MEAN, "mean means average averages avg ave nominal expected ø mittel mittelwert "
                "durchschnitt promedio moyenne média ortalama среднее"},
    {WORD_DEVIATION, "sd std stdev stddev stdv sigma σ deviation deviations dev variance var"},
    {WORD_STATISTIC,
     "median min minimum max maximum worst count rank wins diff difference " WORDS_OF_EFFORT},

    {WORD_JOB, "job jobs jobid jobname"},
    {WORD_ITEM, "name id order task item part product"},
    {WORD_MACHINE | WORD_TIME, "m machine stage"},
    {WORD_MACHINE,
     "machines mach stages station workstation maschine maschinen máquina maquina makine "
     "macchina станок"},
    {WORD_SETUP, "s setup setups changeover rüstzeit"},
    {WORD_WEIGHT, "weight weights w gewicht peso poids"},
    {WORD_DUE, "due duedate deadline d termin liefertermin"},
    {WORD_RELEASE, "r release releases ready arrival available start"},
    {WORD_MARGIN, "± margin tolerance"},
    {WORD_OTHER,
     "note notes comment comments remark remarks quantity qty price cost profit priority "
     "revenue margin batch lot pieces units amount customer"},

    {WORD_INSTANCE, "instance instances inst problem dataset instanz instancia instância"},
    {WORD_HEURISTIC,
     "heuristic algorithm algo alg method solver rule classifier approach algorithmus algoritmo"},
    {WORD_VALUE,
     "value objective obj solution result cost makespan cmax score fitness flowtime tardiness"},
    {WORD_GAP, "gap rpd rdp arpd prd rpi"},
    {WORD_BEST, "best"},
    {WORD_REFERENCE, "known bestknown bks bkv optimum optimal opt reference ref"},
    {WORD_SIZE, "n m jobs machines mach size njobs nmachines"},
    {WORD_RUN, "run runs seed rep repeat repetition replicate replication replica trial execution"},
    {WORD_METRIC, "metric indicator measure criterion"},
};

enum kind { KIND_NONE, KIND_DIGIT, KIND_SMALL, KIND_CAPITAL, KIND_SIGN };

/* A sign is a word by itself. So is each character of the scripts that have no spaces. */
static enum kind kind_of(int32_t character)
{
    enum { FIRST_IDEOGRAPH = 0x2e80 };
    const utf8proc_category_t category = utf8proc_category(character);
    const bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
    if (character >= '0' && character <= '9')
        return KIND_DIGIT;
    if (character == '#' || character == 0xb1 || character == 0x2211 ||
        (letter && character >= FIRST_IDEOGRAPH))
        return KIND_SIGN;
    if (!letter)
        return KIND_NONE;
    return category == UTF8PROC_CATEGORY_LU ? KIND_CAPITAL : KIND_SMALL;
}

static bool continues(enum kind last, enum kind next)
{
    return next != KIND_SIGN && (next == last || (last == KIND_CAPITAL && next == KIND_SMALL));
}

static bool split(struct words *words, const char *text)
{
    bool aside = false;
    for (enum kind last = KIND_NONE; *text;) {
        const char *start = text;
        const int32_t character = text_next(&text);
        const enum kind kind = kind_of(character);
        if (kind == KIND_NONE) {
            aside = strchr("([", *start) || (aside && !strchr(")]", *start));
        } else {
            if (!continues(last, kind)) {
                if (words->count == MOST_WORDS)
                    return false;
                words->items[words->count++] = (struct word){.start = start, .aside = aside};
            }
            struct word *word = &words->items[words->count - 1];
            const size_t length = strlen(word->text);
            if (length + 4 <= LONGEST_WORD)
                utf8proc_encode_char(utf8proc_tolower(character),
                                     (utf8proc_uint8_t *)word->text + length);
            word->end = text;
        }
        last = kind;
    }
    return true;
}

/* "pmin" and "tmax" are two words, and so is the "Lt" of "Lt1". */
static void split_symbols(struct words *words)
{
    for (size_t i = 0; i < words->count && words->count < MOST_WORDS; i++) {
        struct word *word = &words->items[i];
        const size_t length = strlen(word->text);
        if (!text_lists_word("pmin pmax tmin tmax smin smax", word->text, length) &&
            !(i == 0 && words->count > 1 && isdigit((unsigned char)*word[1].text) &&
              text_lists_word("lt ut lp up", word->text, length)))
            continue;
        memmove(word + 1, word, (words->count++ - i) * sizeof *word);
        memcpy(word[1].text, word->text + 1, length);
        word->text[1] = '\0';
        word->end = ++word[1].start;
    }
}

/* A letter alone is a unit after "time", and not as in "Machine H" or "s1". */
static bool is_unit(const struct words *words, size_t i)
{
    const struct word *word = &words->items[i];
    if (amount_unit(word->text, strlen(word->text)) == 0)
        return false;
    if (word->aside || !i || i + 1 < words->count)
        return word->aside;
    return word->text[1] ||
           (islower((unsigned char)*word->start) && *word->text != 'd' && word[-1].text[1] &&
            !(word[-1].meanings & (WORD_MACHINE | WORD_DIGITS)));
}

static meanings look_up(const struct words *words, size_t i)
{
    const char *text = words->items[i].text;
    meanings found = isdigit((unsigned char)*text) ? WORD_DIGITS : 0;
    for (size_t v = 0; !(found & WORD_DIGITS) && v < COUNT(vocabulary); v++)
        if (text_lists_word(vocabulary[v].words, text, strlen(text)))
            found |= vocabulary[v].meanings;
    if (text_equal(text, "standard") && i + 1 < words->count &&
        text_starts_with(words->items[i + 1].text, "dev"))
        return WORD_DEVIATION;
    return is_unit(words, i) ? WORD_UNIT | (found & (WORD_LOWER | WORD_STATISTIC)) : found;
}

void words_teach(struct words *words, size_t word, meanings meant)
{
    words->items[word].meanings = meant;
    words->any = 0;
    for (size_t i = 0; i < words->count; i++)
        words->any |= words->items[i].aside ? 0 : words->items[i].meanings;
}

void words_read(struct words *words, const char *text)
{
    words->count = 0;
    words->any = 0;
    if (!split(words, text))
        words->count = 0;
    split_symbols(words);
    for (size_t i = 0; i < words->count; i++)
        words_teach(words, i, look_up(words, i));
}

/* What leaves a meaning as it is: "due date", "w_j", "n x m". */
static bool is_idle(const struct words *words, size_t i)
{
    const char *text = words->items[i].text;
    return words->items[i].aside || text_lists_word("date dates", text, strlen(text)) ||
           (i && text_equal(text, i + 1 < words->count ? "x" : "j"));
}

bool words_are(const struct words *words, meanings needed, meanings allowed)
{
    for (size_t i = 0; i < words->count; i++)
        if (!(words->items[i].meanings & (needed | allowed)) && !is_idle(words, i))
            return false;
    return words->any & needed;
}

bool words_text_is(const char *text, meanings needed, meanings allowed)
{
    struct words words;
    words_read(&words, text);
    return words_are(&words, needed, allowed);
}

bool words_include(const struct words *words, const char *list)
{
    for (size_t i = 0; i < words->count; i++)
        if (text_lists_word(list, words->items[i].text, strlen(words->items[i].text)))
            return true;
    return false;
}

static bool is_dropped(const struct word *word, meanings dropped)
{
    return word->meanings & dropped || (word->aside && !(word->meanings & WORD_DIGITS));
}

const char *words_without(const struct words *words, meanings dropped, struct arena *arena)
{
    struct buffer text = {0};
    for (const struct word *word = words->items; word < words->items + words->count; word++)
        if (!is_dropped(word, dropped))
            buffer_format(&text, "%s%s", text.length ? " " : "", word->text);
    return buffer_finish(&text, arena);
}

/* The "M" of "M1" stays, though it also says "time". */
static bool is_trimmed(const struct word *word, meanings dropped)
{
    return is_dropped(word,
                      word->meanings & WORD_MACHINE ? dropped & ~(meanings)WORD_TIME : dropped);
}

const char *words_trim(const struct words *words, meanings dropped, struct arena *arena)
{
    const struct word *first = words->items;
    const struct word *end = first + words->count;
    while (first < end && is_trimmed(first, dropped))
        first++;
    while (first < end && is_trimmed(end - 1, dropped))
        end--;
    for (const struct word *word = first; word + 1 < end; word++)
        if (word->meanings & dropped & WORD_BOUND && !(word[1].meanings & WORD_DIGITS))
            end = word;
    if (first == end)
        return "";
    const bool closed =
        end[-1].aside && !first->aside && *end[-1].end && strchr(")]", *end[-1].end);
    return arena_slice(arena, first->start, (size_t)(end[-1].end - first->start) + closed);
}

size_t words_find_bound(const struct words *words)
{
    size_t found = NOT_FOUND;
    int best = 0;
    for (size_t i = 0; i < words->count; i++) {
        const struct word *word = &words->items[i];
        const int merit = 1 + 2 * !word->aside + (word->text[1] != '\0');
        if (word->meanings & WORD_BOUND && merit > best) {
            best = merit;
            found = i;
        }
    }
    return found;
}

double words_unit(const struct words *words)
{
    for (const struct word *word = words->items; word < words->items + words->count; word++)
        if (word->meanings & WORD_UNIT)
            return amount_unit(word->text, strlen(word->text));
    return 0;
}

bool words_is_code(const char *name)
{
    enum { LONGEST_LETTERS = 2 };
    size_t spaces = 0;
    bool digits = false;
    bool ascii = true;
    size_t length = 0;
    for (; name[length]; length++) {
        spaces += name[length] == ' ';
        digits |= name[length] >= '0' && name[length] <= '9';
        ascii &= !(name[length] & 0x80);
    }
    return digits ? spaces < 2 : length && length <= LONGEST_LETTERS && ascii;
}
