#include "sheet/account.h"

#include "base/caveat.h"

/* The terminal gets the first few of each list, and the result the rest too. */
enum { MOST_SHOWN = 8, MOST_KEPT = 1000, MOST_LISTED = 12, LONGEST_NAME = 60 };

struct omission {
    const char **items;
    size_t count;
};

static const char *format_list(struct arena *arena, const char *format, va_list arguments)
    FLOWLAB_PRINTF(2, 0);

/* On one line, whatever the user's text holds. */
static const char *format_list(struct arena *arena, const char *format, va_list arguments)
{
    struct error text;
    error_set_list(&text, STATUS_DONE, format, arguments);
    return text_on_one_line(arena, text.message);
}

void account_omit(struct account *account, const char *reason, const char *format, ...)
{
    size_t known = account->reasons.count;
    const size_t number = index_add_copy(&account->reasons, account->arena, reason);
    if (number == known)
        *PUSH(account->arena, account->omissions, known) = (struct omission){0};
    struct omission *omission = &account->omissions[number];
    va_list arguments;
    va_start(arguments, format);
    if (omission->count < MOST_KEPT)
        *PUSH(account->arena, omission->items, omission->count) =
            format_list(account->arena, format, arguments);
    else
        omission->count++;
    va_end(arguments);
}

void account_omit_lines(struct account *account, const char *reason, size_t first, size_t last)
{
    if (first == last)
        account_omit(account, reason, "line %zu", first);
    else
        account_omit(account, reason, "lines %zu to %zu", first, last);
}

void account_note(struct account *account, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    index_add(&account->notes, account->arena, format_list(account->arena, format, arguments));
    va_end(arguments);
}

void account_take(struct account *account, const struct account *other)
{
    for (size_t r = 0; r < other->reasons.count; r++)
        for (size_t i = 0; i < other->omissions[r].count; i++)
            account_omit(account, other->reasons.texts[r], "%s",
                         other->omissions[r].items[size_min(i, MOST_KEPT - 1)]);
    for (size_t i = 0; i < other->notes.count; i++)
        index_add(&account->notes, account->arena, other->notes.texts[i]);
    account->advice = other->advice ? other->advice : account->advice;
}

const char *account_list(const struct account *account, const char *const *names, size_t count)
{
    const char *shown[MOST_LISTED];
    const size_t listed = size_min(count, MOST_LISTED);
    for (size_t i = 0; i < listed; i++)
        shown[i] = text_shorten(account->arena, names[i], LONGEST_NAME);
    if (count > listed) {
        shown[listed - 2] = "…";
        shown[listed - 1] = text_shorten(account->arena, names[count - 1], LONGEST_NAME);
    }
    return text_list(shown, listed, account->arena);
}

static const char *list_omissions(const struct account *account, size_t most)
{
    struct buffer text = {0};
    for (size_t r = 0; r < account->reasons.count; r++) {
        const struct omission omission = account->omissions[r];
        for (size_t i = 0; i < size_min(omission.count, most); i++)
            buffer_format(&text, "%s%s",
                          !i                       ? ""
                          : i + 1 < omission.count ? ", "
                                                   : " and ",
                          omission.items[i]);
        if (omission.count > most)
            buffer_format(&text, " and %zu more", omission.count - most);
        buffer_format(&text, " (%s)%s", account->reasons.texts[r],
                      r + 1 < account->reasons.count ? "; " : ".");
    }
    if (account->advice)
        buffer_format(&text, " %s", account->advice);
    return buffer_finish(&text, account->arena);
}

static const char *list_notes(const struct account *account, size_t most)
{
    struct buffer text = {0};
    for (size_t i = 0; i < size_min(account->notes.count, most); i++)
        buffer_format(&text, "%s%s", i ? " " : "", account->notes.texts[i]);
    if (account->notes.count > most)
        buffer_format(&text, " There are %zu more notes.", account->notes.count - most);
    return buffer_finish(&text, account->arena);
}

static const char *make_line(const char *file, const char *lead, const char *text,
                             struct arena *arena)
{
    return text_on_one_line(arena, arena_format(arena, "%s: %s%s", file, lead, text));
}

void account_tell(const struct account *account, const char *file, const char *summary)
{
    const char *const lines[][3] = {
        {"read ", summary ? summary : "", summary},
        {"not read: ", list_omissions(account, MOST_SHOWN), list_omissions(account, MOST_KEPT)},
        {"note: ", list_notes(account, MOST_SHOWN), list_notes(account, MOST_KEPT)}};
    for (size_t i = 0; i < COUNT(lines); i++) {
        if (!*lines[i][1])
            continue;
        error_notice("%s", make_line(file, lines[i][0], lines[i][1], account->arena));
        caveat_keep(make_line(file, lines[i][0], lines[i][2], account->arena));
    }
}
