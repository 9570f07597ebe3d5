#include "base/system/file.h"
#include "support/archives.h"
#include "support/reading.h"

static void assert_same_as_csv(const char *directory, const char *extension)
{
    static const char *const names[] = {"jobs-merged", "jobs-durations", "formulas"};
    for (size_t i = 0; i < COUNT(names) - text_equal(directory, "."); i++)
        cr_assert_str_eq(must("flowlab solve %s/%s.%s --format json | grep -v notes", directory,
                              names[i], extension),
                         must("flowlab solve %s.csv --format json | grep -v notes", names[i]),
                         "%s.%s", names[i], extension);
    must("flowlab report results.csv -o a && flowlab report %s/results.%s -o b && diff -r -x "
         "report.html -x "
         "setup.tex a b",
         directory, extension);
}

Test(workbook, those_of_openpyxl_give_the_answer_of_their_csv)
{
    must("/usr/bin/python3 $SOURCE/tests/fixtures/workbooks.py");
    assert_same_as_csv(".", "xlsx");
    assert_holds(
        shell("flowlab solve jobs-merged.xlsx").err,
        "jobs-merged.xlsx[Data & more]: not read: sheet 'About' (--sheet NAME reads another)");
    assert_holds(must("flowlab solve jobs-merged.xlsx --sheet old"), "gone");
    assert_holds(must("flowlab solve - --sheet 3 <jobs-merged.xlsx"), "Data & more: 3 jobs");
    must_fail(2, "did you mean 'About'?", "flowlab solve jobs-merged.xlsx --sheet Abuot");
    must_fail(2,
              "formulas.xlsx[Data & more]:2:3: 'Drill' holds a formula whose value is not stored",
              "flowlab solve formulas.xlsx");
}

Test(workbook, those_of_libreoffice_give_the_answer_of_their_csv)
{
    if (shell("command -v soffice").status)
        cr_skip_test("LibreOffice is not installed");
    must("/usr/bin/python3 $SOURCE/tests/fixtures/workbooks.py && for type in xlsx ods; do "
         "soffice -env:UserInstallation=file://$PWD/profile --headless --convert-to $type --outdir "
         "$type *.xlsx; done");
    assert_same_as_csv("xlsx", "xlsx");
    assert_same_as_csv("ods", "ods");
}

static struct instances read_parts(const char *const *names, const char *const *parts, size_t count)
{
    struct buffer archive = {0};
    put_file("f", "");
    zip_parts(&archive, names, parts, count, true);
    succeed(file_write("f", &archive, &lab_error));
    buffer_destroy(&archive);
    return reading_job_file("f", LAYOUT_AUTO, "");
}

static struct instances read_xlsx(const char *rows, const char *strings)
{
    return read_parts((const char *[]){XLSX_NAMES},
                      (const char *[]){XLSX_WORKBOOK, XLSX_RELATIONS,
                                       FORMAT("<x:worksheet>%s</x:worksheet>", rows), strings,
                                       "<styleSheet/>"},
                      5);
}

static struct instances read_ods(const char *rows)
{
    return read_parts((const char *[]){"content.xml"},
                      (const char *[]){FORMAT("<d><t:table t:name='S'>%s</t:table></d>", rows)}, 1);
}

Test(workbook, strings_may_be_shared_inline_or_in_runs)
{
    const struct instances read = read_xlsx(
        "<row><c t='s'><v>0</v></c><c t='inlineStr'><is><t>p1</t></is></c></row>"
        "<row r='7'><c t='s'><v>1</v></c><c r='B7'><f>2*2</f><v>4</v></c></row>"
        "<row><c t='str'><f>A1</f><v>B</v></c><c t='inlineStr'><is><t>5-7</t></is></c></row>",
        "<sst><si><t>job</t></si><si><r><t>棚</t></r><r><t>板</t></r><rPh><t>たな</t></rPh></si></"
        "sst>");
    succeed(read.count);
    cr_assert_str_eq(reading_show_jobs(read.items[0]), "棚板 4; B 5..7");
}

#define TEXT(text) "<t:table-cell o:value-type='string'><x:p>" text "</x:p></t:table-cell>"

Test(workbook, repeats_and_comments_of_ods_are_understood)
{
    const struct instances read = read_ods("<t:table-row>" TEXT("M<x:s/>1") TEXT(
        "M2") "</t:table-row>"
              "<t:table-row t:number-rows-repeated='2'><t:table-cell t:number-columns-repeated='2' "
              "o:value-type='float' o:value='4.25'>"
              "<o:annotation><x:p>9</x:p></o:annotation><x:p>4</x:p></t:table-cell>"
              "<t:table-cell t:number-columns-repeated='16382'/></t:table-row>"
              "<t:table-row t:number-rows-repeated='1048000'><t:table-cell/></t:table-row>");
    succeed(read.count);
    cr_assert_str_eq(reading_show_jobs(read.items[0]), "4.25 4.25; 4.25 4.25");
}

static void assert_refused(struct instances read, const char *cause)
{
    cr_assert_eq(read.count, 0, "%s", cause);
    assert_holds(lab_error.message, cause);
}

Test(workbook, damage_and_excess_are_refused)
{
    assert_refused(read_xlsx("<row><c t='s'><v>3</v></c></row>", "<sst/>"),
                   "a string that is not there");
    assert_refused(read_xlsx("<row><c r='B1'><v>3</v></c><c r='A1'><v>3</v></c></row>", "<sst/>"),
                   "out of order");
    assert_refused(read_xlsx("<row>", "<sst/>"), "'xl/s.xml' cannot be read: mismatched tag");
    assert_refused(read_xlsx("", "<!DOCTYPE a [<!ENTITY b 'c'>]><a/>"), "DOCTYPE");
    assert_refused(
        read_ods("<t:table-row t:number-rows-repeated='2000000000'>" TEXT("a") "</t:table-row>"),
        "more than the limit");
    assert_refused(read_parts((const char *[]){"a.csv"}, (const char *[]){"job,p1\nA,1\n"}, 1),
                   "no xlsx or ods workbook");
    assert_refused(reading_jobs("PK\3\4 and no more", LAYOUT_AUTO, ""), "the workbook is damaged");
}

/* The size of the only entry, in both places where a zip file gives it. */
static struct instances read_with_size(uint32_t size)
{
    struct buffer archive = {0};
    read_ods("");
    succeed(file_read("f", 1, &archive, &lab_error));
    memcpy(archive.bytes + 22, &size, sizeof size);
    memcpy((char *)memmem(archive.bytes, archive.length, "PK\1\2", 4) + 24, &size, sizeof size);
    succeed(file_write("f", &archive, &lab_error));
    buffer_destroy(&archive);
    return reading_job_file("f", LAYOUT_AUTO, "");
}

Test(workbook, the_unpacked_size_is_limited_whatever_the_archive_says)
{
    assert_refused(read_with_size(2000000000), "over the limit of 1024 MiB");
    assert_refused(read_with_size(5), "cannot be unpacked");
}

/* A column of a random table, as each kind of file has it. */
struct format {
    const char *heading; /* after the machine's name */
    const char *code;    /* in xlsx */
    const char *shown;   /* in CSV and ods, of the value; or NULL for a clock time */
    bool seconds;        /* the clock has them */
    double minutes;      /* in one */
};

static const struct format formats[] = {
    {" (min)", "General", "%g", false, 1},
    {" (h)", "0.00", "%.2f", false, 60},
    {"", "0.0 &quot;min&quot;", "%.1f min", false, 1},
    {"", "0.0 &quot;Std.&quot;", "%.1f Std.", false, 60},
    {"", "_ 0.0\\ \\h_ ", " %.1f h ", false, 60},
    {"", "[Blue]0.0&quot; Min.&quot;", "%.1f Min.", false, 1},
    {"", "h:mm", NULL, false, 2},
    {"", "[h]:mm:ss", NULL, true, 2},
};

struct three_files {
    struct buffer csv, xlsx, ods, expected;
};

static void put_text_cell(struct three_files *files, const char *text)
{
    buffer_format(&files->csv, "%s;", text);
    buffer_format(&files->xlsx, "<c t='inlineStr'><is><t>%s</t></is></c>", text);
    buffer_format(&files->ods, TEXT("%s"), text);
}

static void put_number_cell(struct three_files *files, size_t style, double value)
{
    const struct format *format = &formats[style];
    const int minutes = (int)(value * format->minutes);
    const char *shown = format->shown ? FORMAT(format->shown, value)
                                      : FORMAT("%d:%02d%s", minutes / 60, minutes % 60,
                                               format->seconds ? ":00" : "");
    buffer_format(&files->csv, "%s;", shown);
    buffer_format(&files->xlsx, "<c s='%zu'><v>%.17g</v></c>", style + 1,
                  format->shown ? value : minutes / 1440.0);
    buffer_format(&files->ods, "<t:table-cell %s><x:p>%s</x:p></t:table-cell>",
                  format->shown ? FORMAT("o:value-type='float' o:value='%g'", value)
                                : FORMAT("o:value-type='time' o:time-value='PT%dH%dM00S'",
                                         minutes / 60, minutes % 60),
                  shown);
    buffer_format(&files->expected, " %g", value * format->minutes);
}

static const char *write_styles(void)
{
    struct buffer out = {0};
    buffer_put(&out, "<s>");
    for (size_t i = 0; i < COUNT(formats); i++)
        buffer_format(&out, "<numFmt numFmtId='%zu' formatCode='%s'/>", 164 + i, formats[i].code);
    buffer_put(&out, "<cellXfs><xf/>");
    for (size_t i = 0; i < COUNT(formats); i++)
        buffer_format(&out, "<xf numFmtId='%zu'/>", 164 + i);
    buffer_put(&out, "</cellXfs></s>");
    return buffer_finish(&out, &test_arena);
}

/* The first machine's times are in minutes, and so all are brought to those. */
static struct three_files write_random_table(void)
{
    const size_t styles[] = {0, lab_below(COUNT(formats)), lab_below(COUNT(formats)),
                             lab_below(COUNT(formats))};
    struct three_files files = {0};
    for (size_t row = 0, rows = 3 + lab_below(6); row <= rows; row++) {
        buffer_put(&files.xlsx, "<row>");
        buffer_put(&files.ods, "<t:table-row>");
        put_text_cell(&files, row ? FORMAT("J%zu", row) : "job");
        if (row)
            buffer_format(&files.expected, "%sJ%zu", row > 1 ? "; " : "", row);
        for (size_t c = 0; c < COUNT(styles); c++)
            if (row)
                put_number_cell(&files, styles[c], (1 + lab_below(199)) / 2.0);
            else
                put_text_cell(&files, FORMAT("M%zu%s", c + 1, formats[styles[c]].heading));
        files.csv.bytes[files.csv.length - 1] = '\n';
        buffer_put(&files.xlsx, "</row>");
        buffer_put(&files.ods, "</t:table-row>");
    }
    return files;
}

static void assert_reads_as(struct instances read, const char *expected, const char *csv)
{
    check(read.count && text_equal(reading_show_jobs(read.items[0]), expected), "%s%s%s", csv,
          read.count ? reading_show_jobs(read.items[0]) : "", lab_error.message);
}

Test(workbook, one_table_in_any_formats_gives_one_answer)
{
    for (size_t trial = 0; trial < 200; trial++) {
        struct three_files files = write_random_table();
        const char *expected = buffer_finish(&files.expected, &test_arena);
        const char *csv = buffer_finish(&files.csv, &test_arena);
        assert_reads_as(reading_jobs(csv, LAYOUT_AUTO, ""), expected, csv);
        assert_reads_as(read_ods(buffer_finish(&files.ods, &test_arena)), expected, csv);
        assert_reads_as(read_parts((const char *[]){XLSX_NAMES},
                                   (const char *[]){
                                       XLSX_WORKBOOK, XLSX_RELATIONS,
                                       FORMAT("<w>%s</w>", buffer_finish(&files.xlsx, &test_arena)),
                                       "<sst/>", write_styles()},
                                   5),
                        expected, csv);
    }
}

Test(workbook, what_ods_hides_is_told_and_a_decimal_comma_spares_true_numbers)
{
    succeed(read_ods("<t:table-column/><t:table-column t:visibility='collapse'/><t:table-row>" TEXT(
                         "job") TEXT("p1") "</t:table-row>"
                                           "<t:table-row t:visibility='filter'>" TEXT(
                                               "A") "<t:table-cell o:value-type='float' "
                                                    "o:value='1.234'/></t:table-row>")
                .count);
    assert_holds(reading_notices, "hides row 2");
    assert_holds(reading_notices, "hides column 2");
    assert_reads_as(reading_job_file("f", LAYOUT_AUTO, "decimal comma"), "A 1.234", "");
}
