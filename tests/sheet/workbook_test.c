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
