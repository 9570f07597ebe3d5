#include "sheet/account.h"

#include "base/caveat.h"

enum { MOST_OMITTED = 8, MOST_NOTES = 8, MOST_LISTED = 12, LONGEST_NAME = 60 };

struct omission {
    const char *items[MOST_OMITTED + 1];
    size_t count;
};

static const char *format_list(struct arena *arena, const char *format, va_list arguments)
    FLOWLAB_PRINTF(2, 0);

/* On one line, whatever the user's text holds. */
static const char *format_list(struct arena *arena, const char *format, va_list arguments)
{
    struct error text;
    error_set_list(&text, STATUS_DONE, format, arguments);
    for (char *next = text.message; *next; next++)
        if ((unsigned char)*next < ' ')
            *next = ' ';
    return arena_text(arena, text.message);
}

void account_omit(struct account *account, const char *reason, const char *format, ...)
{
    size_t known = account->reasons.count;
    const size_t number = index_add_copy(&account->reasons, account->arena, reason);
    if (number == known)
        PUSH(account->arena, account->omissions, known)->count = 0;
    struct omission *omission = &account->omissions[number];
    va_list arguments;
    va_start(arguments, format);
    if (omission->count < MOST_OMITTED)
        omission->items[omission->count] = format_list(account->arena, format, arguments);
    va_end(arguments);
    omission->count++;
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
                         other->omissions[r].items[size_min(i, MOST_OMITTED - 1)]);
    for (size_t i = 0; i < other->notes.count; i++)
        index_add(&account->notes, account->arena, other->notes.texts[i]);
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

static const char *describe(struct omission omission, struct arena *arena)
{
    if (omission.count > MOST_OMITTED)
        omission.items[MOST_OMITTED] =
            arena_format(arena, "%zu more", omission.count - MOST_OMITTED);
    return text_list(omission.items, size_min(omission.count, MOST_OMITTED + 1), arena);
}

static void tell_line(const char *file, const char *lead, struct buffer *text)
{
    for (size_t i = 0; i < text->length; i++)
        if ((unsigned char)text->bytes[i] < ' ')
            text->bytes[i] = ' ';
    if (text->length)
        caveat_tell("%s: %s%s", file, lead, text->bytes);
    buffer_destroy(text);
}

void account_tell(const struct account *account, const char *file, const char *summary)
{
    struct buffer read = {0};
    struct buffer omitted = {0};
    struct buffer notes = {0};
    buffer_put(&read, summary ? summary : "");
    for (size_t i = 0; i < account->reasons.count; i++)
        buffer_format(&omitted, "%s (%s)%s", describe(account->omissions[i], account->arena),
                      account->reasons.texts[i], i + 1 < account->reasons.count ? "; " : ".");
    for (size_t i = 0; i < size_min(account->notes.count, MOST_NOTES); i++)
        buffer_format(&notes, "%s%s", i ? " " : "", account->notes.texts[i]);
    if (account->notes.count > MOST_NOTES)
        buffer_format(&notes, " There are %zu more notes.", account->notes.count - MOST_NOTES);
    if (account->advice)
        buffer_format(notes.length ? &notes : &omitted, " %s", account->advice);
    tell_line(file, "read ", &read);
    tell_line(file, "not read: ", &omitted);
    tell_line(file, "note: ", &notes);
}
