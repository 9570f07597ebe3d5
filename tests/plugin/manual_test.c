/* flowlab-plugin(3) is enough to write a plugin. */
#include "support/lab.h"

#define PAGE "sed 's/\\\\-/-/g; s/\\\\f[BIR]//g' $SOURCE/man/flowlab-plugin.3"

static void build_example(const char *name)
{
    must(PAGE
         " | sed -n '/^...* file %s.c$/,/^\\.fi/{/^\\./!p}' | cc -std=c99 -Wall -Wextra -Werror "
         "-shared -fPIC $(pkg-config --cflags flowlab) -xc - -o %s.so && flowlab check %s.so",
         name, name, name);
}

Test(manual, the_sort_is_sptu1_and_the_insertion_heuristic_has_nehs_published_value)
{
    build_example("ascending");
    build_example("insertion");
    put_file("e.yaml",
             "plugins: [.]\ngenerator: {name: uniform-bounds, jobs: 12}\nobjective: makespan\n"
             "heuristics: [SPTU1, ascending]");
    must("flowlab run e.yaml -o o");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_str_eq(csv_cell(summary, 0, "objective"), csv_cell(summary, 1, "objective"));
    assert_holds(must("flowlab run taillard --plugin . --set 'heuristics=[insertion]' --set "
                      "generator.instance=ta001 -o t; cat t/summary.csv"),
                 ",1286,");
}

Test(manual, the_insertion_heuristic_in_python_has_nehs_published_value)
{
    must("for f in mine insertion; do sed 's/\\\\-/-/g' $SOURCE/man/flowlab-python.3 | sed -n "
         "\"/^...* file $f.py$/,/^\\.fi/{/^\\./!p}\" >$f.py; done; flowlab check mine.py");
    assert_holds(
        must("flowlab run taillard --set 'plugins=[insertion.py]' --set 'heuristics=[insertion]' "
             "--set generator.instance=ta001 -o t; cat t/summary.csv"),
        ",1286,");
}

Test(manual, the_distribution_has_its_mean)
{
    build_example("two-point");
    put_file("one.csv", "L1,U1\n100,200\n");
    const struct csv result = csv_parse(must("flowlab solve one.csv --plugin . --distribution "
                                             "two-point --format csv --realizations 1e5"));
    cr_assert_float_eq(csv_value(result, 0, "mean"), 120, 0.5); /* four standard errors */
}

/* Spaces and line breaks aside. */
Test(manual, has_the_signature_of_every_callback_and_service_and_every_public_name)
{
    const char *page = must(PAGE " | tr -d ' \\n'");
    size_t count;
    const char **wanted =
        text_split(&test_arena,
                   must("h=$SOURCE/include/flowlab/plugin.h; tr -d ' \\n' <$h | grep -oP "
                        "'\\(\\*\\w+\\)\\(constflowlab_call\\*call[^)]*\\)' | "
                        "sed 's/(\\*\\([a-z_]*\\))(constflowlab_call\\*call/\\1(call/'\n"
                        "grep -oiP '\\bflowlab_\\w+' $h | sort -u | grep -vP "
                        "'ABI|VISIBLE|PRINTF|COMPILER|_H$|COUNT|AVX|PORTABLE|_(host|module)$'"),
                   '\n', &count);
    cr_assert_gt(count, 60);
    for (size_t i = 0; i < count; i++)
        cr_expect_not_null(strstr(page, wanted[i]), "%s", wanted[i]);
}
