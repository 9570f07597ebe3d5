#include "report/setup/citation.h"

#include <ctype.h>
#include <stdlib.h>
#include <utf8proc.h>

/* "E. E. Enscore" or "J.-P. van Hee"; the surname follows the last initial. */
static bool read_author(const char *text, struct author *author, struct arena *arena)
{
    const char *surname = text;
    for (const char *next = text;
         *next && utf8proc_category(text_next(&next)) == UTF8PROC_CATEGORY_LU && *next == '.';)
        surname = next += 1 + strspn(next + 1, " -");
    *author =
        (struct author){text_trim(arena_slice(arena, text, (size_t)(surname - text))), surname};
    return surname > text && *surname;
}

/* A part between commas that is one author, or the last two. */
static bool add_authors(const char *part, struct work *work, struct arena *arena)
{
    part += text_starts_with(part, "and ") ? strlen("and ") : 0;
    const char *last = strstr(part, " and ");
    struct author authors[2];
    if (!read_author(last ? arena_slice(arena, part, (size_t)(last - part)) : part, authors,
                     arena) ||
        (last && !read_author(last + strlen(" and "), authors + 1, arena)))
        return false;
    for (size_t i = 0; i < (last ? 2 : 1); i++)
        *PUSH(arena, work->authors, work->author_count) = authors[i];
    return true;
}

static bool is_year(const char *text, char end)
{
    return strspn(text, "0123456789") == 4 && text[4] == end;
}

/* "Omega 11 (1983) 91-95" */
static bool read_issue(const char *part, struct work *work, struct arena *arena)
{
    const char *bracket = strrchr(part, '(');
    if (!bracket || !is_year(bracket + 1, ')'))
        return false;
    char *journal = text_trim(arena_slice(arena, part, (size_t)(bracket - part)));
    char *volume = strrchr(journal, ' ');
    if (volume && isdigit((unsigned char)volume[1])) {
        *volume = '\0';
        work->volume = volume + 1;
    }
    work->journal = journal;
    work->year = arena_slice(arena, bracket + 1, 4);
    work->pages = text_trim(arena_text(arena, bracket + strlen("(YEAR)")));
    return true;
}

static const char *join_parts(const char *const *parts, size_t count, struct arena *arena)
{
    struct buffer text = {0};
    for (size_t i = 0; i < count; i++)
        buffer_format(&text, "%s%s", i ? ", " : "", parts[i]);
    return buffer_finish(&text, arena);
}

static const char *name_briefly(const struct work *work, struct arena *arena)
{
    const bool two = work->author_count == 2;
    if (!work->author_count)
        return arena_format(arena, "%s, %s", work->title, work->year);
    return arena_format(arena, "%s%s%s, %s", work->authors[0].surname,
                        two                      ? " and "
                        : work->author_count > 2 ? " et al."
                                                 : "",
                        two ? work->authors[1].surname : "", work->year);
}

static struct work parse(const char *text, struct arena *arena)
{
    const struct work note = {text, "", text, NULL, 0, "", "", "", "", "", ""};
    struct work work = note;
    size_t end;
    size_t first = 0;
    const char **parts = text_split(arena, text, ',', &end);
    while (first < end && add_authors(parts[first], &work, arena))
        first++;
    const bool online = end > first + 2 && text_starts_with(parts[end - 2], "http") &&
                        is_year(parts[end - 1], '\0');
    if (!(work.author_count || online) || end < first + 2)
        return note;
    if (is_year(parts[--end], '\0')) {
        work.year = parts[end];
        *(online ? &work.address : &work.journal) = end > first + 1 ? parts[--end] : "";
    } else if (!read_issue(parts[end], &work, arena)) {
        return note;
    }
    work.title = join_parts(parts + first, end - first, arena);
    work.brief = name_briefly(&work, arena);
    return work;
}

/* "ruiz2007", from the ASCII letters and digits; and a number after it if that is taken. */
static const char *choose_key(struct bibliography *bibliography, const struct work *work,
                              struct arena *arena)
{
    enum { LONGEST = 24 };
    const char *name = work->author_count ? work->authors[0].surname
                       : *work->title     ? work->title
                                          : work->text;
    char *plain = (char *)utf8proc_NFKD((const utf8proc_uint8_t *)name); /* NULL unless UTF-8 */
    struct buffer stem = {0};
    for (const char *next = plain ? plain : name; *next && stem.length < LONGEST; next++)
        if (isalnum((unsigned char)*next))
            buffer_put_char(&stem, (char)tolower((unsigned char)*next));
    free(plain);
    buffer_format(&stem, "%s%s", stem.length ? "" : "source", work->year);
    const char *first = buffer_finish(&stem, arena);
    const char *key = first;
    for (size_t number = 2; index_find(&bibliography->keys, key) != NOT_FOUND; number++)
        key = arena_format(arena, "%s-%zu", first, number);
    index_add(&bibliography->keys, arena, key);
    return key;
}

size_t *citation_add(struct bibliography *bibliography, const char *citation, size_t *count,
                     struct arena *arena)
{
    const char **texts = text_split(arena, citation, ';', count);
    for (size_t i = 0; i < *count; i++) {
        if (!*parse(texts[i], arena).title) {
            texts[0] = citation;
            *count = *citation != '\0';
        }
    }
    size_t *positions = NEW(arena, size_t, *count);
    for (size_t i = 0; i < *count; i++) {
        positions[i] = index_add(&bibliography->texts, arena, texts[i]);
        if (positions[i] < bibliography->count)
            continue;
        struct work work = parse(texts[i], arena);
        work.key = choose_key(bibliography, &work, arena);
        *PUSH(arena, bibliography->works, bibliography->count) = work;
    }
    return positions;
}
