#include "jobs/columns.h"

#include "base/index.h"
#include "jobs/heading.h"

#include <stdlib.h>

size_t columns_header_score(const struct sheet *sheet)
{
    size_t known = 0;
    size_t times = 0;
    size_t filled = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const enum role role = heading_read(sheet->fields[i].text).role;
        known += role != ROLE_NONE;
        times += role >= ROLE_LOWER;
        filled += *sheet->fields[i].text != '\0';
    }
    /* Split at spaces, any sentence has a few of our words. */
    const bool prose = sheet->delimiter == ' ' && known < filled;
    const bool lone = known == 1 && strchr(sheet->fields[0].text, ' ') && filled == 1;
    return times && !prose && !lone ? known : 0;
}

/* Where the digits at the end of a machine's name start. */
static const char *number_in(const char *name)
{
    const char *start = strchr(name, '\0');
    while (start > name && strchr("0123456789", start[-1]))
        start--;
    return start;
}

static bool is_number(const char *name)
{
    return *name && number_in(name) == name;
}

static bool has_bounds_for(const struct heading *headings, size_t count,
                           const struct heading *known)
{
    for (size_t i = 0; i < count; i++)
        if (headings[i].role == ROLE_UPPER && headings[i].setup == known->setup &&
            (!is_number(known->machine) || text_equal(headings[i].machine, known->machine)))
            return true;
    return false;
}

/* Settles what a heading alone cannot. Without any upper bound, "(min)" is a unit. Beside bounds,
 * "p1" is a nominal time, and "start time" no machine; and beside "p1", neither is that. */
static void settle(struct heading *headings, size_t count)
{
    bool uppers = false;
    bool numbered = false;
    for (size_t i = 0; i < count; i++) {
        uppers |= headings[i].role == ROLE_UPPER;
        numbered |= headings[i].role >= ROLE_LOWER && is_number(headings[i].machine);
    }
    for (struct heading *heading = headings; heading < headings + count; heading++) {
        if (heading->maybe_unit && !uppers)
            heading->role = ROLE_KNOWN;
        if (heading->role == ROLE_KNOWN &&
            (has_bounds_for(headings, count, heading) ||
             (numbered && !heading->setup && !is_number(heading->machine))))
            heading->role = ROLE_NONE;
    }
}

static bool claim(const struct sheet *sheet, size_t column, size_t *slot, struct error *error)
{
    if (*slot != NOT_FOUND)
        return REFUSE_AT(error, sheet->fields[column].place,
                         "the column '%s' means the same as '%s'; rename or remove one",
                         sheet->headings[column], sheet->headings[*slot]);
    *slot = column;
    return true;
}

static bool claim_time(const struct sheet *sheet, size_t column, const struct heading *heading,
                       struct columns *columns, struct index *names, struct arena *arena,
                       struct error *error)
{
    const size_t machine = index_add(names, arena, heading->machine);
    if (machine == columns->machine_count)
        *PUSH(arena, columns->machines, columns->machine_count) = (struct machine_columns){
            heading->machine, {NOT_FOUND, NOT_FOUND}, {NOT_FOUND, NOT_FOUND}};
    struct column_pair *pair =
        heading->setup ? &columns->machines[machine].setup : &columns->machines[machine].time;
    columns->setups |= heading->setup;
    return (heading->role == ROLE_UPPER || claim(sheet, column, &pair->lower, error)) &&
           (heading->role == ROLE_LOWER || claim(sheet, column, &pair->upper, error));
}

static bool check_pair(const struct sheet *sheet, struct column_pair pair, struct error *error)
{
    const size_t present = size_min(pair.lower, pair.upper);
    return (pair.lower == NOT_FOUND) == (pair.upper == NOT_FOUND) ||
           REFUSE_AT(error, sheet->fields[present].place,
                     "the column '%s' has no %s bound to go with it", sheet->headings[present],
                     pair.lower == NOT_FOUND ? "lower" : "upper");
}

static bool check_machines(const struct sheet *sheet, const struct columns *columns,
                           struct error *error)
{
    for (size_t m = 0; m < columns->machine_count; m++) {
        const struct machine_columns *machine = &columns->machines[m];
        if (!check_pair(sheet, machine->time, error) || !check_pair(sheet, machine->setup, error))
            return false;
        if (machine->time.lower == NOT_FOUND)
            return REFUSE_AT(error, sheet->fields[machine->setup.lower].place,
                             "the column '%s' is for no machine that has times; name the machine "
                             "as its times do",
                             sheet->headings[machine->setup.lower]);
    }
    return columns->machine_count ||
           REFUSE_AT(error, sheet->fields[0].place, "no column holds times");
}

static long number_of(const struct machine_columns *machine)
{
    return strtol(number_in(machine->name), NULL, 10);
}

static int by_number(const void *a, const void *b)
{
    return (number_of(a) > number_of(b)) - (number_of(a) < number_of(b));
}

/* Machines that differ only in a number go by it, and others by their first column. */
static bool order_machines(const struct sheet *sheet, struct columns *columns, struct error *error)
{
    struct machine_columns *machines = columns->machines;
    const size_t stem = (size_t)(number_in(machines[0].name) - machines[0].name);
    bool numbered = true;
    for (size_t m = 0; m < columns->machine_count; m++)
        numbered = numbered && strncmp(machines[m].name, machines[0].name, stem) == 0 &&
                   is_number(machines[m].name + stem);
    if (!numbered) {
        struct buffer names = {0};
        for (size_t m = 0; m < columns->machine_count; m++)
            buffer_format(&names, "%s%s", m ? ", " : "", machines[m].name);
        if (columns->machine_count > 1)
            error_notice("%s: the machines are taken in the order of their columns: %s",
                         sheet->place.file, names.bytes);
        buffer_destroy(&names);
        return true;
    }
    qsort(machines, columns->machine_count, sizeof *machines, by_number);
    for (size_t m = 0; stem == 0 && m < columns->machine_count; m++) {
        const long expected = m ? number_of(&machines[m - 1]) + 1 : number_of(machines) != 0;
        if (number_of(&machines[m]) != expected)
            return REFUSE_AT(error, sheet->fields[machines[m].time.lower].place,
                             "there are times for machine %s, but none for machine %ld",
                             machines[m].name, expected);
    }
    return true;
}

/* The column that says "job", or else one like "name" or "id". */
static size_t find_names(const struct heading *headings, size_t count)
{
    size_t found = NOT_FOUND;
    for (size_t i = 0; i < count; i++) {
        if (headings[i].says_job)
            return i;
        if (headings[i].role == ROLE_NAME && found == NOT_FOUND)
            found = i;
    }
    return found;
}

bool columns_read(const struct sheet *sheet, struct columns *columns, struct arena *arena,
                  struct error *error)
{
    struct heading *headings = NEW(arena, struct heading, sheet->width);
    struct index names = {0};
    for (size_t i = 0; i < sheet->width; i++)
        headings[i] = heading_read(sheet->headings[i]);
    *columns = (struct columns){.name = find_names(headings, sheet->width),
                                .weight = NOT_FOUND,
                                .due = NOT_FOUND,
                                .used = NEW(arena, bool, sheet->width)};
    if (columns->name == NOT_FOUND && headings[0].role == ROLE_NONE && *sheet->headings[0] &&
        !strcasestr(sheet->headings[0], "note") && !strcasestr(sheet->headings[0], "comment"))
        columns->name = 0;
    settle(headings, sheet->width);
    for (size_t i = 0; i < sheet->width; i++) {
        const enum role role = headings[i].role;
        columns->used[i] = role > ROLE_NAME || i == columns->name;
        if ((role == ROLE_WEIGHT && !claim(sheet, i, &columns->weight, error)) ||
            (role == ROLE_DUE && !claim(sheet, i, &columns->due, error)) ||
            (role >= ROLE_LOWER &&
             !claim_time(sheet, i, &headings[i], columns, &names, arena, error)))
            return false;
    }
    return check_machines(sheet, columns, error) && order_machines(sheet, columns, error);
}
