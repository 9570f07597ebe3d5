#include "jobs/operations.h"

#include "base/argsort.h"
#include "jobs/instance.h"

static bool check_size(const struct sheet *sheet, const struct operations *operations,
                       struct error *error)
{
    if (instance_size_fits(operations->jobs, operations->machines, error))
        return true;
    error_locate(error, sheet_place(sheet, size_min(sheet->count - 1, MOST_JOBS), sheet->columns));
    return false;
}

static bool check_names(struct sheet *sheet, struct column *names, struct error *error)
{
    const struct levels levels = sheet_levels(sheet, names);
    for (size_t row = 0; row < sheet->count; row++) {
        const char *name = sheet_text(sheet, row, names);
        if (!*name)
            return REFUSE_AT(error, sheet_place(sheet, row, names),
                             "the job has no name; %s numbers the jobs",
                             sheet_advise(sheet, "ignore", names));
        if (levels.of[row] < row)
            return REFUSE_AT(
                error, sheet_place(sheet, row, names),
                "duplicate job '%s', first on line %zu; %s numbers the jobs, and %s reads "
                "a row for each operation",
                name, sheet_place(sheet, levels.of[row], names).line,
                sheet_advise(sheet, "ignore", names),
                input_advise_role(sheet->input, "column", "machine", "HEADING", &sheet->arena));
    }
    return true;
}

/* A column that gives each of a job's rows another whole number, or NULL. */
static struct column *find_steps(struct sheet *sheet, struct levels jobs, struct levels machines)
{
    FOR_EACH_COLUMN (column, sheet)
        if (column->role == ROLE_IGNORE && !column->told && column->numbers == sheet->count &&
            !column->fractions && sheet_levels(sheet, column).count == machines.count &&
            levels_join(jobs, sheet_levels(sheet, column), &sheet->arena).count == sheet->count)
            return column;
    return NULL;
}

/* For each level its place in the line: by its step; or else by number if all end in one, and
 * otherwise as first seen. */
static const uint32_t *order_machines(struct levels machines, const struct column *steps,
                                      struct arena *arena)
{
    double *keys = NEW(arena, double, machines.count);
    uint32_t *order = NEW(arena, uint32_t, machines.count);
    uint32_t *places = NEW(arena, uint32_t, machines.count);
    const size_t stem = strcspn(machines.texts[0], "0123456789");
    const size_t *first_rows = levels_first_rows(machines, arena);
    bool numbered = true;
    for (size_t m = 0; numbered && m < machines.count; m++)
        numbered = strncmp(machines.texts[m], machines.texts[0], stem) == 0 &&
                   text_to_real(machines.texts[m] + stem, &keys[m]);
    for (size_t m = 0; !numbered && m < machines.count; m++)
        keys[m] = (double)m;
    for (size_t m = 0; steps && m < machines.count; m++)
        keys[m] = steps->values[first_rows[m]];
    argsort(keys, machines.count, order, arena);
    for (uint32_t m = 0; m < machines.count; m++)
        places[order[m]] = m;
    return places;
}

static bool check_routes(struct sheet *sheet, const struct operations *operations,
                         struct column *names, struct error *error)
{
    const size_t *rows = operations->rows;
    const size_t machines = operations->machines;
    for (size_t i = 0; i < operations->jobs * machines; i++) {
        const size_t job = i / machines;
        if (rows[i] == NOT_FOUND)
            return REFUSE_AT(
                error,
                sheet_place(sheet,
                            levels_first_rows(sheet_levels(sheet, names), &sheet->arena)[job],
                            names),
                "the job '%s' has no row for the machine '%s'; if it skips that one, give "
                "it the time 0",
                operations->job_names[job], operations->machine_names[i % machines]);
    }
    for (size_t i = machines; i < operations->jobs * machines; i++) {
        if (i % machines &&
            (rows[i] < rows[i - 1]) != (rows[i % machines] < rows[i % machines - 1])) {
            account_note(
                sheet->account,
                "The job '%s' lists its machines in another order than '%s'; in a flowshop "
                "all take the same way.",
                operations->job_names[i / machines], operations->job_names[0]);
            break;
        }
    }
    return true;
}

static bool check_steps(struct sheet *sheet, struct column *steps, struct levels machines,
                        struct error *error)
{
    if (!steps)
        return true;
    account_note(sheet->account, "The machines are in the order of '%s'.", steps->heading);
    return levels_join(machines, sheet_levels(sheet, steps), &sheet->arena).count ==
               machines.count ||
           REFUSE_AT(error, grid_place(&sheet->grid, steps->cell),
                     "by '%s' the jobs visit the machines in different orders, and in a flowshop "
                     "all take the same way; if it means something else, say %s",
                     steps->heading, sheet_advise(sheet, "ignore", steps));
}

static bool find_long(struct sheet *sheet, struct column *names, struct column *column,
                      struct operations *operations, struct error *error)
{
    const struct levels jobs = sheet_levels(sheet, names);
    const struct levels machines = sheet_levels(sheet, column);
    *operations = (struct operations){
        .jobs = jobs.count, .machines = machines.count, .job_names = jobs.texts};
    if (!check_size(sheet, operations, error))
        return false;
    if (!*jobs.texts[0] || !*machines.texts[0])
        return sheet_check_number(sheet, 0, *jobs.texts[0] ? column : names, error);
    struct column *steps = find_steps(sheet, jobs, machines);
    const uint32_t *places = order_machines(machines, steps, &sheet->arena);
    size_t *rows = NEW_VECTOR(&sheet->arena, size_t, jobs.count * machines.count);
    operations->rows = memset(rows, 0xff, jobs.count * machines.count * sizeof *rows);
    operations->machine_names = NEW(&sheet->arena, const char *, machines.count);
    for (size_t m = 0; m < machines.count; m++)
        operations->machine_names[places[m]] = machines.texts[m];
    for (size_t row = 0; row < sheet->count; row++) {
        size_t *slot = &rows[jobs.of[row] * machines.count + places[machines.of[row]]];
        if (*slot != NOT_FOUND)
            return REFUSE_AT(error, sheet_place(sheet, row, names),
                             "the job '%s' is on the machine '%s' twice, first on line %zu",
                             jobs.texts[jobs.of[row]], machines.texts[machines.of[row]],
                             sheet_place(sheet, *slot, names).line);
        *slot = row;
    }
    return check_steps(sheet, steps, machines, error) &&
           check_routes(sheet, operations, names, error);
}

bool operations_find(struct sheet *sheet, const struct columns *columns,
                     struct operations *operations, struct error *error)
{
    struct column *names = sheet_find(sheet, ROLE_NAMES);
    struct column *machine = sheet_find(sheet, ROLE_MACHINE);
    const struct place start = grid_place(&sheet->grid, sheet->columns->cell);
    if (!sheet->count)
        return REFUSE_AT(error, start, "the table has a header, but no jobs");
    if (machine && !names)
        return REFUSE_AT(
            error, start,
            "with a row for each operation, a column must name the jobs; say which with %s",
            input_advise_role(sheet->input, "column", "names", "HEADING", &sheet->arena));
    if (machine && columns->machine_count > 1)
        return REFUSE_AT(
            error, start,
            "a row for each operation has one time, but '%s' and '%s' both look like one; "
            "say what they are, as in %s",
            columns->machines[0].time.lower->heading, columns->machines[1].time.lower->heading,
            sheet_advise(sheet, "ignore", columns->machines[1].time.lower));
    if (machine)
        return find_long(sheet, names, machine, operations, error);
    *operations = (struct operations){
        sheet->count, columns->machine_count, names ? sheet_levels(sheet, names).texts : NULL,
        NEW(&sheet->arena, const char *, columns->machine_count), NULL};
    for (size_t m = 0; m < columns->machine_count; m++)
        operations->machine_names[m] = columns->machines[m].name;
    return check_size(sheet, operations, error) && (!names || check_names(sheet, names, error));
}
