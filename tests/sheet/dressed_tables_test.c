/* Random tables, dressed as people dress them, in languages whose words flowlab mostly lacks. */
#include "support/reading.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_ROWS = 12, MOST_COLUMNS = 8 };

static const struct language {
    const char *encoding; /* its old code page */
    const char *title, *index, *name, *note, *remark, *sum, *mean, *from, *to;
    const char *columns[4];
} languages[] = {
    {"windows-1252",
     "Plan for week 12",
     "No.",
     "Job",
     "Notes",
     "urgent",
     "Total",
     "Average",
     "min",
     "max",
     {"Saw", "Drill", "Paint", "Pack"}},
    {"windows-1252",
     "Viikon työt",
     "Nro",
     "Työ",
     "Huom",
     "kiire",
     "Yhteensä",
     "Keskiarvo",
     "alku",
     "loppu",
     {"Saha", "Pora", "Maali", "Pakkaus"}},
    {"windows-1250",
     "Plan na tydzień",
     "Lp",
     "Zlecenie",
     "Uwagi",
     "pilne",
     "Razem",
     "Średnia",
     "od",
     "do",
     {"Piła", "Wiertło", "Lakier", "Pakowanie"}},
    {"windows-1251",
     "План на тиждень",
     "Номер",
     "Виріб",
     "Примітка",
     "терміново",
     "Разом",
     "Середнє",
     "нижня",
     "верхня",
     {"Пила", "Дриль", "Фарба", "Тара"}},
    {"windows-1253",
     "Σχέδιο εβδομάδας",
     "Αα",
     "Εργασία",
     "Σχόλια",
     "επείγον",
     "Σύνολο",
     "Μέσος",
     "από",
     "έως",
     {"Πριόνι", "Τρυπάνι", "Βαφή", "Κουτί"}},
    {"shift_jis",
     "週間計画",
     "番号",
     "製品",
     "備考",
     "至急",
     "合計",
     "平均",
     "下限",
     "上限",
     {"切断", "穴開", "塗装", "梱包"}},
};

static const char *const words[MOST_ROWS] = {"bench",  "shelf", "table",   "stool",
                                             "chest",  "frame", "crate",   "ladder",
                                             "cradle", "easel", "lectern", "trestle"};

struct table {
    const struct language *language;
    size_t rows, columns;
    bool pairs, coded;
    double cells[MOST_ROWS][MOST_COLUMNS];
};

struct dress {
    char delimiter;
    bool comma, index, notes, sum_column, two_rows;
    struct buffer out;
};

static bool chance(size_t one_in)
{
    return lab_below(one_in) == 0;
}

static const char *name_of(const struct table *table, size_t row)
{
    return table->coded ? FORMAT("K%zu", 7 * row + 3) : words[row];
}

static void put_cell(struct dress *dress, const char *text)
{
    buffer_format(&dress->out, strchr(text, dress->delimiter) ? "\"%s\"%c" : "%s%c", text,
                  dress->delimiter);
}

static void put_number(struct dress *dress, double value)
{
    char *text = FORMAT("%.10g", round(100 * value) / 100);
    if (dress->comma && strchr(text, '.'))
        *strchr(text, '.') = ',';
    put_cell(dress, text);
}

static void end_row(struct dress *dress, const char *note)
{
    if (dress->notes)
        put_cell(dress, note);
    dress->out.bytes[dress->out.length - 1] = '\n';
}

static void put_row(struct dress *dress, const struct table *table, size_t number, const char *name,
                    const double *cells)
{
    double sum = 0;
    if (dress->index)
        put_cell(dress, number ? FORMAT("%zu", number) : "");
    put_cell(dress, name);
    for (size_t c = 0; c < table->columns; c++) {
        put_number(dress, cells[c]);
        sum += cells[c];
    }
    if (dress->sum_column)
        put_number(dress, sum);
    end_row(dress, number && chance(3) ? table->language->remark : "");
}

static void put_summary(struct dress *dress, const struct table *table, bool mean)
{
    double cells[MOST_COLUMNS] = {0};
    for (size_t i = 0; i < table->rows * table->columns; i++)
        cells[i % table->columns] +=
            table->cells[i / table->columns][i % table->columns] / (mean ? table->rows : 1);
    put_row(dress, table, 0, mean ? table->language->mean : table->language->sum, cells);
}

static void put_header(struct dress *dress, const struct table *table)
{
    const struct language *language = table->language;
    for (int row = !dress->two_rows; row < 2; row++) {
        if (dress->index)
            put_cell(dress, row ? language->index : "");
        put_cell(dress, row ? language->name : "");
        for (size_t c = 0; c < table->columns; c++) {
            const char *end = c % 2 ? language->to : language->from;
            const char *column = language->columns[table->pairs ? c / 2 : c];
            put_cell(dress, !table->pairs      ? column
                            : !dress->two_rows ? FORMAT("%s %s", column, end)
                            : row              ? end
                            : c % 2            ? ""
                                               : column);
        }
        if (dress->sum_column)
            put_cell(dress, language->sum);
        end_row(dress, row ? language->note : "");
    }
}

/* Returns the options that a user would need: the name of an old code page. */
static const char *save(const struct buffer *text, const char *code_page)
{
    const char *encoding = (const char *[]){"UTF-8", "UTF-8", "UTF-16", code_page}[lab_below(4)];
    size_t left = text->length;
    size_t room = 4 * left + 4;
    char *from = text->bytes;
    char *bytes = NEW(&test_arena, char, room);
    char *to = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    check(iconv(converter, &from, &left, &to, &room) == 0, "%s", encoding);
    iconv_close(converter);
    put_file("f", "");
    FILE *file = fopen("f", "wb");
    check(file && fwrite(bytes, 1, to - bytes, file) && fclose(file) == 0, "cannot write");
    return encoding == code_page ? FORMAT("encoding %s", code_page) : "";
}

static const char *write_dressed(const struct table *table, const char **text)
{
    struct dress dress = {",;\t|"[lab_below(4)],
                          chance(3),
                          chance(2),
                          chance(2),
                          !table->pairs && table->columns > 1 && chance(3),
                          table->pairs && chance(2)};
    const size_t summaries = lab_below(6);
    if (chance(2))
        buffer_format(&dress.out, "%s\n%s", table->language->title, chance(2) ? "\n" : "");
    put_header(&dress, table);
    if (summaries == 1)
        put_summary(&dress, table, false);
    for (size_t row = 0; row < table->rows; row++)
        put_row(&dress, table, row + 1, name_of(table, row), table->cells[row]);
    buffer_put(&dress.out, chance(4) ? "\n" : "");
    if (summaries == 2 || summaries == 3)
        put_summary(&dress, table, false);
    if (summaries == 3 || summaries == 4)
        put_summary(&dress, table, true);
    if (chance(4))
        buffer_format(&dress.out, "\n%s\n", table->language->title);
    const char *options = save(&dress.out, table->language->encoding);
    *text = buffer_finish(&dress.out, &test_arena);
    return options;
}

/* Times are up to 99. Results are within a tenth of a size that differs between instances. */
static struct table random_table(bool results, size_t rows)
{
    struct table table = {&languages[lab_below(COUNT(languages))], rows, 2 + lab_below(3),
                          !results && chance(2), chance(2)};
    const double steps = chance(3) ? 2 : 1;
    table.columns *= table.pairs ? 2 : 1;
    for (size_t row = 0; row < rows; row++) {
        const size_t size = 300 + lab_below(3000);
        const size_t spread = size / 10;
        for (size_t c = 0; c < table.columns; c++)
            table.cells[row][c] = results ? size + lab_below(spread * steps) / steps
                                          : (table.pairs && c % 2 ? table.cells[row][c - 1] : 1) +
                                                lab_below(98 * steps) / steps;
    }
    return table;
}

static bool has_jobs(const struct table *table, const struct instance *read)
{
    bool same = read->view.jobs == table->rows &&
                read->view.machines << table->pairs == table->columns && read->job_names &&
                !read->view.data_count;
    for (size_t i = 0; same && i < table->rows * table->columns; i++)
        same = (table->pairs && i % 2 ? read->view.upper : read->view.lower)[i >> table->pairs] ==
                   table->cells[i / table->columns][i % table->columns] &&
               text_equal(read->job_names[i / table->columns], name_of(table, i / table->columns));
    return same;
}

static bool has_results(const struct table *table, const struct results *read)
{
    const struct study *study = &read->run.study;
    size_t found = 0;
    if (study->unit_count != table->rows || results_heuristics(read) != table->columns)
        return false;
    for (size_t c = 0; c < study->case_count; c++) {
        for (size_t i = 0; i < study->cases[c].instances * table->columns; i++) {
            const size_t row = study_unit(&study->cases[c], i / table->columns);
            found += results_sample(read, QUANTITY_OBJECTIVE, c,
                                    i % table->columns)[i / table->columns] ==
                         table->cells[row][i % table->columns] &&
                     text_equal(read->unit_names[row], name_of(table, row));
        }
    }
    return found == table->rows * table->columns;
}

/* A table that is not read as the clean one must be refused at a place; or, where chance
 * cannot be ruled out, be read with a note of the doubt. */
static void try_tables(bool results, size_t fewest_rows, size_t most_rows, double least_share)
{
    const char *asked = getenv("FLOWLAB_TEST_TABLES");
    const size_t trials = asked ? strtoul(asked, NULL, 10) : 500;
    size_t clean = 0;
    size_t refused = 0;
    for (size_t trial = 0; trial < trials; trial++) {
        const struct table table =
            random_table(results, fewest_rows + lab_below(most_rows - fewest_rows + 1));
        const char *text;
        const char *options = write_dressed(&table, &text);
        const struct results *read = results ? reading_result_file("f", options) : NULL;
        const struct instances jobs =
            results ? (struct instances){0} : reading_job_file("f", LAYOUT_AUTO, options);
        if (!read && !jobs.count) {
            check(text_starts_with(lab_error.message, "f:") && strstr(lab_error.message, "--"),
                  "%s%s", text, lab_error.message);
            refused++;
        } else if (read ? has_results(&table, read) : has_jobs(&table, jobs.items[0])) {
            clean++;
        } else {
            check(strstr(reading_notices, "is read, though") ||
                      strstr(reading_notices, "is read, but"),
                  "trial %zu:\n%s%s", trial, text, reading_notices);
        }
    }
    cr_log_info("%zu clean and %zu refused, of %zu", clean, refused, trials);
    cr_assert_geq(clean, least_share * trials, "%zu clean and %zu refused, of %zu", clean, refused,
                  trials);
}

Test(dressed_tables, of_jobs_are_read_as_the_clean_ones)
{
    try_tables(false, 9, MOST_ROWS, 0.99);
}

Test(dressed_tables, of_results_are_read_as_the_clean_ones)
{
    try_tables(true, 9, MOST_ROWS, 0.99);
}

Test(dressed_tables, that_are_small_are_not_misread_in_silence)
{
    /* In so few rows a column of sums under an unknown word is kept, and a third of them have one.
     */
    try_tables(false, 2, 8, 0.6);
    try_tables(true, 2, 8, 0.6);
}
