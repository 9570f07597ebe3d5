#include "results/import/sense.h"

#include "sheet/preview.h"

struct inquiry {
    struct sheet *sheet;
    const struct import_columns *columns;
    const struct import_values *values;
    const struct study *study;
    struct buffer faults;  /* sentences */
    struct buffer options; /* that mend them */
    size_t left;           /* heuristics after that */
    size_t last_left;
};

static double value_at(const struct inquiry *inquiry, size_t block, size_t heuristic)
{
    return inquiry->values->values[block * inquiry->values->heuristics + heuristic];
}

static struct column *column_of(const struct inquiry *inquiry, size_t heuristic)
{
    return inquiry->columns->values[inquiry->columns->heuristic ? 0 : heuristic].value;
}

static void add_option(struct inquiry *inquiry, const char *option)
{
    buffer_format(&inquiry->options, " %s", option);
}

/* On most instances it beats the reference by more than any new record does. */
static bool is_too_good(const struct inquiry *inquiry, size_t heuristic)
{
    static const double far = 0.25;
    const struct import_values *values = inquiry->values;
    const double sign = inquiry->study->maximize ? -1 : 1;
    size_t count = 0;
    if (inquiry->study->reference != REFERENCE_VALUES &&
        inquiry->study->reference != REFERENCE_LOWER_BOUND)
        return false;
    for (size_t block = 0; block < values->blocks.count; block++)
        count += sign * (values->references[block] - value_at(inquiry, block, heuristic)) >
                 far * fabs(values->references[block]);
    return 2 * count > values->blocks.count;
}

/* Its range over the instances, as a share of its greatest magnitude. */
static double spread_of(const struct inquiry *inquiry, size_t heuristic)
{
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t block = 0; block < inquiry->values->blocks.count; block++) {
        least = fmin(least, value_at(inquiry, block, heuristic));
        greatest = fmax(greatest, value_at(inquiry, block, heuristic));
    }
    return greatest > least ? (greatest - least) / fmax(fabs(least), fabs(greatest)) : 0;
}

/* Had it varied as little as the steadiest of the others, equal values would be rarer than one in a
 * thousand. Small counts and zeros are often equal. */
static bool is_constant(const struct inquiry *inquiry, size_t heuristic, double steadiest)
{
    const double value = fabs(value_at(inquiry, 0, heuristic));
    const double steps = steadiest * (value == floor(value) ? value : 100 * value);
    return inquiry->study->reference != REFERENCE_NONE && spread_of(inquiry, heuristic) == 0 &&
           (double)(inquiry->values->units.count - 1) * log10(1 + steps) >= 3;
}

static void leave_out(struct inquiry *inquiry, size_t heuristic, const char *fault)
{
    struct sheet *sheet = inquiry->sheet;
    const char *label = inquiry->values->labels[heuristic];
    buffer_format(&inquiry->faults, " '%s' %s.", label, fault);
    add_option(inquiry, inquiry->columns->heuristic
                            ? input_advise_role(sheet->input, "row", "ignore", label, &sheet->arena)
                            : sheet_advise(sheet, "ignore", column_of(inquiry, heuristic)));
}

/* No value is above the reference, as where the highest is the best; and they are not tiny beside
 * it. */
static bool looks_maximized(const struct inquiry *inquiry)
{
    const struct import_values *values = inquiry->values;
    for (size_t i = 0; values->references && i < values->blocks.count * values->heuristics; i++)
        if (values->values[i] > values->references[i / values->heuristics] ||
            values->values[i] < values->references[i / values->heuristics] / 4)
            return false;
    return values->references && !inquiry->study->maximize &&
           inquiry->study->reference == REFERENCE_VALUES && values->heuristics > 1 &&
           !(inquiry->columns->reference->words.any & WORD_BOUND);
}

static void check_heuristics(struct inquiry *inquiry)
{
    const size_t count = inquiry->values->heuristics;
    double steadiest = 0;
    for (size_t h = 0; h < count; h++) {
        const double spread = spread_of(inquiry, h);
        steadiest = spread > 0 && (steadiest == 0 || spread < steadiest) ? spread : steadiest;
    }
    for (size_t h = 0; h < count; h++) {
        const bool told = column_of(inquiry, h)->told;
        if (!told && is_too_good(inquiry, h)) {
            leave_out(inquiry, h,
                      arena_format(&inquiry->sheet->arena, "is far better than the reference, '%s'",
                                   inquiry->columns->reference->heading));
        } else if (!told && is_constant(inquiry, h, steadiest)) {
            leave_out(inquiry, h, "has one value throughout, while the instances differ");
        } else {
            inquiry->left++;
            inquiry->last_left = h;
        }
    }
    if (inquiry->faults.length && looks_maximized(inquiry)) {
        buffer_put(&inquiry->faults,
                   " No value is above the reference, so perhaps the highest is the best.");
        buffer_truncate(&inquiry->options, 0);
        add_option(inquiry,
                   input_advise(inquiry->sheet->input, "maximize", NULL, &inquiry->sheet->arena));
        return;
    }
    if (inquiry->left)
        return;
    buffer_put(&inquiry->faults,
               " That leaves no heuristic, unless the values are deviations already.");
    buffer_truncate(&inquiry->options, 0);
    add_option(inquiry,
               input_advise(inquiry->sheet->input,
                            inquiry->study->maximize ? "column" : "deviations",
                            inquiry->study->maximize ? "value=*" : NULL, &inquiry->sheet->arena));
}

/* The rows are moments of one run, and so no sample of instances. */
static void check_generations(struct inquiry *inquiry)
{
    struct sheet *sheet = inquiry->sheet;
    FOR_EACH_COLUMN (column, sheet) {
        const double *at = column->values;
        if (inquiry->columns->heuristic || column->told || !at || sheet->count < 3 ||
            !words_include(&column->words, "generation gen iteration iter epoch") ||
            !(at[1] > at[0] && at[2] - at[1] == at[1] - at[0]))
            continue;
        buffer_format(&inquiry->faults,
                      " '%s' counts the steps of a search, so the rows are no instances.",
                      column->heading);
        const struct column *names = inquiry->columns->names;
        add_option(inquiry,
                   sheet_advise(sheet, names && names != column ? "run" : "names", column));
        inquiry->left -= column->role == ROLE_VALUE;
        return;
    }
}

/* One column of values among other numbers is one method with its parameters or figures. */
static void check_single(struct inquiry *inquiry)
{
    struct sheet *sheet = inquiry->sheet;
    const struct column *only = column_of(inquiry, inquiry->last_left);
    bool others = inquiry->faults.length;
    FOR_EACH_COLUMN (column, sheet)
        others |= column != only && column->role != ROLE_NAMES && sheet_is_numeric(column) &&
                  !column->told;
    if (inquiry->left != 1 || inquiry->columns->heuristic ||
        inquiry->study->reference != REFERENCE_BEST || inquiry->study->pools_runs || only->told ||
        !others)
        return;
    buffer_format(&inquiry->faults,
                  " Only '%s' holds values, so there is nothing to compare it with.",
                  only->heading);
    add_option(inquiry, sheet_advise(sheet, "value", only));
}

bool import_check_sense(struct sheet *sheet, const struct import_columns *columns,
                        const struct import_values *values, const struct study *study,
                        struct error *error)
{
    struct inquiry inquiry = {.sheet = sheet, .columns = columns, .values = values, .study = study};
    check_heuristics(&inquiry);
    check_generations(&inquiry);
    check_single(&inquiry);
    const char *faults =
        text_shorten(&sheet->arena, buffer_finish(&inquiry.faults, &sheet->arena), 600);
    const char *options = buffer_finish(&inquiry.options, &sheet->arena);
    const char *command = sheet->input->command;
    return !*faults ||
           REFUSE(error,
                  "%s: nothing is ranked.%s\nThe columns were taken as follows.\n%s"
                  " With the role 'value' it is ranked as it stands.\nThis works:\n  %s%s",
                  sheet->grid.page.file, faults, preview_list_roles(sheet), command ? command : "",
                  options + !command);
}
