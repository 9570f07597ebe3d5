#include "experiment/spec.h"

enum { MOST_DECIMALS = 12, MOST_EXHIBITS = 1000 };

const char *const spec_statistics[STATISTIC_COUNT] = {
    "objective", "error", "std", "wins", "rank", "between", "ci95", "time", "failures"};

/* The keys that each type takes beside the common ones. */
static const struct {
    const char *name;
    const char *keys;
} types[EXHIBIT_TYPE_COUNT] = {
    {"pivot", " rows columns values precision means bold marks page_rows"},
    {"ranking", " values precision bold marks page_rows"},
    {"pairwise", " precision page_rows"},
    {"lines", " x panels value"},
    {"box", ""},
    {"profile", ""},
    {"critical-difference", " nemenyi"},
    {"time", ""},
};

struct reader {
    const struct study *study;
    enum spec_mode mode;
    bool mismatch; /* the last error is an axis or a level that the study lacks */
    struct index names;
    struct arena *arena;
    struct error *error;
};

bool spec_check_root(const struct node *root, struct error *error)
{
    static const char *const keys[] = {"name",       "seed",      "plugins",      "objective",
                                       "generator",  "instances", "realizations", "distributions",
                                       "heuristics", "reference", "measure",      "timeout",
                                       "on_failure", "report",    "define"};
    return node_check_keys(root, "the experiment", keys, COUNT(keys), error);
}

/* The axes, and after them the statistics. */
static const char **known_names(const struct reader *reader)
{
    const size_t axes = reader->study->axis_count + 1;
    const char **names = NEW(reader->arena, const char *, axes + STATISTIC_COUNT);
    for (size_t a = 0; a < axes; a++)
        names[a] = study_axis(reader->study, a)->name;
    memcpy(names + axes, spec_statistics, sizeof spec_statistics);
    return names;
}

static size_t find_axis(struct reader *reader, const struct node *node)
{
    const size_t axis = node_choose(node, "axis", known_names(reader),
                                    reader->study->axis_count + 1, reader->error);
    reader->mismatch = axis == NOT_FOUND && node->kind == NODE_SCALAR;
    return axis;
}

/* 0.10 finds 0.1, and yes finds true. */
static size_t find_level(struct reader *reader, const struct axis *axis, const struct node *node)
{
    double number;
    bool truth;
    size_t level = index_find(&axis->levels, node->text);
    if (level == NOT_FOUND && text_to_real(node->text, &number))
        level = index_find(&axis->levels, text_exact(number).text);
    if (level == NOT_FOUND && text_to_boolean(node->text, &truth))
        level = index_find(&axis->levels, truth ? "true" : "false");
    if (level == NOT_FOUND)
        level =
            node_choose(node, axis->name, axis->levels.texts, axis->levels.count, reader->error);
    reader->mismatch = level == NOT_FOUND && node->kind == NODE_SCALAR;
    return level;
}

static bool read_filter(struct reader *reader, const struct node *key, const struct node *value,
                        struct exhibit *exhibit)
{
    const size_t a = find_axis(reader, key);
    const struct node *list =
        a == NOT_FOUND ? NULL : node_as_list(value, key->text, reader->arena, reader->error);
    if (!list)
        return false;
    const struct axis *axis = study_axis(reader->study, a);
    size_t *order = memset(NEW(reader->arena, size_t, axis->levels.count), 0xff,
                           axis->levels.count * sizeof *order);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const size_t level = find_level(reader, axis, list->items[i]);
        if (level != NOT_FOUND)
            order[level] = kept++;
        else if (reader->mode == SPEC_STRICT || !reader->mismatch)
            return false;
    }
    exhibit->order[a] = order;
    return kept > 0;
}

static bool selects_a_case(const struct study *study, const struct exhibit *exhibit)
{
    for (size_t c = 0; c < study->case_count; c++) {
        size_t a = 0;
        while (a < study->axis_count &&
               (!exhibit->order[a] || exhibit->order[a][study->cases[c].levels[a]] != NOT_FOUND))
            a++;
        if (a == study->axis_count)
            return true;
    }
    return false;
}

static bool read_where(struct reader *reader, const struct node *where, struct exhibit *exhibit)
{
    if (!where)
        return true;
    if (where->kind != NODE_MAP)
        return REFUSE_AT(reader->error, where->place,
                         "'where' must be a map, such as {distribution: uniform}");
    for (size_t i = 0; i < where->count; i++)
        if (!read_filter(reader, where->keys[i], where->items[i], exhibit))
            return false;
    reader->mismatch = !selects_a_case(reader->study, exhibit);
    return !reader->mismatch ||
           REFUSE_AT(reader->error, where->place, "no case meets all of 'where'");
}

static bool read_axes(struct reader *reader, const struct node *node, const char *key,
                      struct exhibit *exhibit, struct axes *axes)
{
    const struct node *list = node_get(node, key);
    if (list && list->kind != NODE_LIST) {
        list = node_as_list(list, key, reader->arena, reader->error);
        if (!list)
            return false;
    }
    for (size_t i = 0; list && i < list->count; i++) {
        const size_t axis = find_axis(reader, list->items[i]);
        if (axis == NOT_FOUND)
            return false;
        if (spec_has_axis(exhibit->rows, axis) || spec_has_axis(exhibit->columns, axis))
            return REFUSE_AT(reader->error, list->items[i]->place, "the axis '%s' is used twice",
                             list->items[i]->text);
        if (!spec_is_table(exhibit) && axis == reader->study->axis_count)
            return REFUSE_AT(reader->error, list->items[i]->place,
                             "the heuristics are the figure's lines; choose another axis for '%s'",
                             key);
        *PUSH(reader->arena, axes->items, axes->count) = axis;
    }
    return true;
}

/* "error", "error ± ci" or "error+-ci"; "mean" there is the error. */
static bool read_value(struct reader *reader, const struct node *node, struct shown *shown)
{
    struct node name = *node;
    const char *sign = strstr(node->text, "±") ? strstr(node->text, "±") : strstr(node->text, "+-");
    if (sign) {
        name.text = text_trim(arena_slice(reader->arena, node->text, (size_t)(sign - node->text)));
        name.text = text_equal(name.text, "mean") ? "error" : name.text;
    }
    const size_t found =
        node_choose(&name, "value", spec_statistics, STATISTIC_COUNT, reader->error);
    if (found == NOT_FOUND)
        return false;
    *shown = (struct shown){(enum statistic)found, sign != NULL, -1};
    const char *interval = sign ? text_trim(arena_text(reader->arena, sign + 2)) : "ci";
    if ((sign && found > STATISTIC_ERROR) ||
        !(text_equal(interval, "ci") || text_equal(interval, "ci95")))
        return REFUSE_AT(reader->error, node->place,
                         "an interval is written 'error ± ci' or 'objective ± ci'");
    return true;
}

static bool read_values(struct reader *reader, const struct node *node, struct exhibit *exhibit)
{
    const char *key = spec_is_table(exhibit) ? "values" : "value";
    const struct node *list = node_get(node, key);
    if (!list)
        return true;
    if (!spec_is_table(exhibit) && !node_check_scalar(list, key, reader->error))
        return false;
    list = node_as_list(list, key, reader->arena, reader->error);
    if (!list)
        return false;
    exhibit->value_count = list->count;
    exhibit->values = NEW(reader->arena, struct shown, list->count);
    for (size_t i = 0; i < list->count; i++)
        if (!read_value(reader, list->items[i], &exhibit->values[i]))
            return false;
    return true;
}

/* One number of decimals, or a map with one for each value. */
static bool read_precision(struct reader *reader, const struct node *node, struct exhibit *exhibit)
{
    const struct node *precision = node_get(node, "precision");
    const bool each = precision && precision->kind == NODE_MAP;
    if (each &&
        !node_check_keys(precision, "'precision'", spec_statistics, STATISTIC_COUNT, reader->error))
        return false;
    for (size_t i = 0; i < exhibit->value_count; i++) {
        struct shown *shown = &exhibit->values[i];
        size_t decimals = NOT_FOUND;
        if (!node_read_size(each ? precision : node,
                            each ? spec_statistics[shown->statistic] : "precision", 0,
                            MOST_DECIMALS, &decimals, reader->error))
            return false;
        if (decimals != NOT_FOUND)
            shown->decimals = (int)decimals;
    }
    return true;
}

static bool read_means(struct reader *reader, const struct node *node, struct exhibit *exhibit)
{
    static const char *const choices[] = {"none", "row", "column", "both"};
    size_t choice = 0;
    const bool read =
        node_read_choice(node, "means", choices, COUNT(choices), &choice, reader->error);
    exhibit->mean_row = choice & 1;
    exhibit->mean_column = choice & 2;
    return read;
}

static bool read_name(struct reader *reader, const struct node *node, struct exhibit *exhibit)
{
    static const char *const reserved[] = {"summary", "timings", "instances", "failures",
                                           "report",  "setup",   "preamble"};
    const struct node *name = node_get(node, "name");
    if (!name)
        return REFUSE_AT(reader->error, node->place,
                         "a table or figure needs a 'name' for its files");
    if (!node_read_text(node, "name", &exhibit->name, reader->error))
        return false;
    if (!text_is_name(name->text))
        return REFUSE_AT(reader->error, name->place,
                         "'%s' names files, so it can hold only letters, digits and - _ . +",
                         name->text);
    if (text_find(name->text, reserved, COUNT(reserved)) != NOT_FOUND ||
        text_find(name->text, reader->names.texts, reader->names.count) != NOT_FOUND)
        return REFUSE_AT(reader->error, name->place, "the name '%s' is taken; choose another",
                         name->text);
    if (index_add(&reader->names, reader->arena, name->text) >= MOST_EXHIBITS)
        return REFUSE_AT(reader->error, name->place, "more than the limit of %d tables and figures",
                         MOST_EXHIBITS);
    return true;
}

/* The axis that says most in a default table or figure: of those with 2 to 12 levels, the one with
 * the most, and a numeric one before the distribution. */
static size_t liveliest_axis(const struct study *study)
{
    size_t best = NOT_FOUND;
    for (size_t a = 0; a < study->axis_count; a++) {
        const size_t count = study->axes[a].levels.count;
        if (count > 1 && count <= 12 &&
            (best == NOT_FOUND || count >= study->axes[best].levels.count))
            best = a;
    }
    return best;
}

static struct exhibit bare_exhibit(enum exhibit_type type, const struct study *study,
                                   struct arena *arena)
{
    static const struct shown ranked[] = {
        {STATISTIC_ERROR, true, -1}, {STATISTIC_WINS, false, -1}, {STATISTIC_RANK, false, -1}};
    struct exhibit exhibit = {
        .type = type,
        .order = NEW(arena, const size_t *, study->axis_count + 1),
        .values = memcpy(NEW(arena, struct shown, COUNT(ranked)), ranked, sizeof ranked),
        .value_count = type == EXHIBIT_RANKING ? COUNT(ranked) : 1,
        .bold = true,
        .marks = true,
        .page_rows = 40,
    };
    exhibit.values[0].with_interval = type != EXHIBIT_PIVOT;
    return exhibit;
}

static void choose_axes(struct exhibit *exhibit, const struct node *node, const struct study *study,
                        struct arena *arena)
{
    const size_t axis = liveliest_axis(study);
    if (exhibit->type == EXHIBIT_PIVOT && !node_get(node, "rows") &&
        !spec_has_axis(exhibit->columns, study->axis_count))
        *PUSH(arena, exhibit->rows.items, exhibit->rows.count) = study->axis_count;
    if (!node && axis != NOT_FOUND &&
        (exhibit->type == EXHIBIT_PIVOT || exhibit->type == EXHIBIT_LINES)) {
        *PUSH(arena, exhibit->columns.items, exhibit->columns.count) = axis;
        exhibit->mean_column = true;
    }
}

struct exhibit spec_default_exhibit(enum exhibit_type type, const char *name,
                                    const struct study *study, struct arena *arena)
{
    struct exhibit exhibit = bare_exhibit(type, study, arena);
    exhibit.name = name;
    choose_axes(&exhibit, NULL, study, arena);
    return exhibit;
}

static bool read_type(struct reader *reader, const struct node *node, bool table,
                      enum exhibit_type *type)
{
    const size_t first = table ? 0 : EXHIBIT_LINES;
    const char *names[EXHIBIT_TYPE_COUNT];
    for (size_t i = 0; i < EXHIBIT_TYPE_COUNT; i++)
        names[i] = types[i].name;
    size_t choice = 0;
    if (!node_read_choice(node, "type", names + first,
                          table ? EXHIBIT_LINES : EXHIBIT_TYPE_COUNT - first, &choice,
                          reader->error))
        return false;
    *type = (enum exhibit_type)(first + choice);
    size_t count;
    const char **keys = text_split(
        reader->arena,
        arena_format(reader->arena, "name type caption caption_latex where%s", types[*type].keys),
        ' ', &count);
    return node_check_keys(
        node, arena_format(reader->arena, "a %s %s", names[*type], table ? "table" : "figure"),
        keys, count, reader->error);
}

static bool read_exhibit(struct reader *reader, const struct node *node, bool table,
                         struct exhibit *exhibit)
{
    struct error *error = reader->error;
    enum exhibit_type type;
    if (!read_type(reader, node, table, &type))
        return false;
    *exhibit = bare_exhibit(type, reader->study, reader->arena);
    if (!read_name(reader, node, exhibit) ||
        !node_read_text(node, "caption", &exhibit->caption, error) ||
        !node_read_text(node, "caption_latex", &exhibit->caption_latex, error) ||
        !read_values(reader, node, exhibit) || !read_precision(reader, node, exhibit) ||
        !read_means(reader, node, exhibit) ||
        !node_read_boolean(node, "bold", &exhibit->bold, error) ||
        !node_read_boolean(node, "marks", &exhibit->marks, error) ||
        !node_read_boolean(node, "nemenyi", &exhibit->nemenyi, error) ||
        !node_read_size(node, "page_rows", 1, 200, &exhibit->page_rows, error) ||
        !read_where(reader, node_get(node, "where"), exhibit) ||
        !read_axes(reader, node, table ? "rows" : "panels", exhibit, &exhibit->rows) ||
        !read_axes(reader, node, table ? "columns" : "x", exhibit, &exhibit->columns))
        return false;
    choose_axes(exhibit, node, reader->study, reader->arena);
    return type != EXHIBIT_LINES || exhibit->columns.count == 1 ||
           REFUSE_AT(error, node->place, "a lines figure needs one axis as 'x'");
}

static bool read_exhibits(struct reader *reader, const struct node *report, bool table,
                          struct spec *spec)
{
    const char *key = table ? "tables" : "figures";
    const struct node *list = node_get(report, key);
    if (list && list->kind != NODE_LIST)
        return REFUSE_AT(reader->error, list->place,
                         "'%s' must be a list; start each entry with '- name: ...'", key);
    for (size_t i = 0; list && i < list->count; i++) {
        struct exhibit exhibit = {0};
        reader->mismatch = false;
        if (read_exhibit(reader, list->items[i], table, &exhibit))
            *PUSH(reader->arena, spec->exhibits, spec->exhibit_count) = exhibit;
        else if (reader->mismatch && reader->mode == SPEC_FORGIVING)
            error_notice("leaving out '%s', which is about cases or heuristics that this run lacks",
                         exhibit.name);
        else
            return false;
    }
    return true;
}

static bool read_headings(struct reader *reader, const struct node *report, const char *key,
                          const struct node **headings)
{
    *headings = node_get(report, key);
    if (!*headings)
        return true;
    if ((reader->mode == SPEC_STRICT || (*headings)->kind != NODE_MAP) &&
        !node_check_keys(*headings, key, known_names(reader),
                         reader->study->axis_count + 1 + STATISTIC_COUNT, reader->error))
        return false;
    for (size_t i = 0; i < (*headings)->count; i++)
        if (!node_check_scalar((*headings)->items[i], (*headings)->keys[i]->text, reader->error))
            return false;
    return true;
}

static void add_defaults(struct spec *spec, const struct study *study, struct arena *arena)
{
    const bool varied = liveliest_axis(study) != NOT_FOUND;
    *PUSH(arena, spec->exhibits, spec->exhibit_count) =
        spec_default_exhibit(EXHIBIT_RANKING, "ranking", study, arena);
    if (varied)
        *PUSH(arena, spec->exhibits, spec->exhibit_count) =
            spec_default_exhibit(EXHIBIT_PIVOT, "errors", study, arena);
    const bool lines = varied && study->heuristics.levels.count <= 8;
    *PUSH(arena, spec->exhibits, spec->exhibit_count) =
        spec_default_exhibit(lines ? EXHIBIT_LINES : EXHIBIT_BOX, "figure", study, arena);
}

bool spec_read(struct spec *spec, const struct node *report, const struct study *study,
               enum spec_mode mode, struct arena *arena, struct error *error)
{
    static const char *const keys[] = {"tables",       "figures", "title",    "instances",
                                       "significance", "test",    "headings", "headings_latex"};
    static const char *const tests[] = {"t", "wilcoxon"};
    struct reader reader = {.study = study, .mode = mode, .arena = arena, .error = error};
    size_t test = PAIRED_T;
    *spec = (struct spec){.title = study->name, .significance = 0.05};
    if (report && report->kind != NODE_EMPTY &&
        !node_check_keys(report, "'report'", keys, COUNT(keys), error))
        return false;
    if (!node_read_text(report, "title", &spec->title, error) ||
        !node_read_boolean(report, "instances", &spec->instances, error) ||
        !node_read_real(report, "significance", 0.0001, 0.5, &spec->significance, error) ||
        !node_read_choice(report, "test", tests, COUNT(tests), &test, error) ||
        !read_headings(&reader, report, "headings", &spec->headings) ||
        !read_headings(&reader, report, "headings_latex", &spec->headings_latex) ||
        !read_exhibits(&reader, report, true, spec) || !read_exhibits(&reader, report, false, spec))
        return false;
    spec->test = (enum paired_test)test;
    if (!spec->exhibit_count &&
        (reader.names.count || !(node_get(report, "tables") || node_get(report, "figures"))))
        add_defaults(spec, study, arena);
    return true;
}
