#include "support/shell.h"

#define HEAD "#include <flowlab/plugin.h>\n#include <stdlib.h>\n"
#define ORDER                                                                                      \
    "static int order(const flowlab_call *c, const flowlab_instance *i, flowlab_job *s) { return " \
    "c->host->run_heuristic(c, \"SPTUL\", i, s); }\n"
#define COMPONENT(fields)                                                                         \
    "static const flowlab_component all[] = {{FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, " fields "}};" \
    "\n"
#define SOUND HEAD ORDER COMPONENT("\"p\", \"\"), .sequence = order")

static void build(const char *source)
{
    put_file("p.c", source);
    must("$PLUGIN_CC p.c -o p.so");
}

Test(module, load_errors_give_the_true_cause)
{
    static const char *const cases[][2] = {
        {"int x;", "p.so: not a flowlab plugin"},
        {"int gone(void); int f(void) { return gone(); }", "undefined symbol: gone"},
        {SOUND "const flowlab_module flowlab_plugin = {sizeof flowlab_plugin, 2, 0, all, 1};",
         "the newer plugin ABI 2.0"},
        {SOUND "const flowlab_module flowlab_plugin = {sizeof flowlab_plugin, 1, 99, all, 1};",
         "the newer plugin ABI 1.99"},
        {SOUND "FLOWLAB_EXPORT(all); __attribute__((constructor)) void boom(void) { abort(); }",
         "while being loaded, the plugin crashed with SIGABRT"},
        {HEAD COMPONENT("\"p\", \"\")") "FLOWLAB_EXPORT(all);",
         "its 'sequence' callback is not set"},
        {HEAD ORDER
         "static const flowlab_parameter ps[] = {FLOWLAB_REAL_PARAMETER(\"x\", \"9\", 0, 1, "
         "\"\")};\n" COMPONENT(
             "\"p\", \"\"), FLOWLAB_PARAMETERS(ps), .sequence = order") "FLOWLAB_EXPORT(all);",
         "bad default: 'x' must be a number from 0 to 1"},
        {HEAD ORDER COMPONENT("\"sptul\", \"\"), .sequence = order") "FLOWLAB_EXPORT(all);",
         "is in both p.so and " BUILD_DIRECTORY},
    };
    must_fail(2, "p.so: No such file", "flowlab check p.so");
    must_fail(2, "not a flowlab plugin: it is no shared object",
              "seq 100 >p.so; flowlab check p.so");
    for (size_t i = 0; i < COUNT(cases); i++) {
        build(cases[i][0]);
        must_fail(2, cases[i][1], "flowlab list --plugin p.so");
    }
}

Test(module, the_working_directory_is_never_searched)
{
    build(SOUND "FLOWLAB_EXPORT(all);");
    must_fail(2, "unknown component 'p'", "FLOWLAB_PLUGIN_PATH=: flowlab list p");
    assert_holds(must("FLOWLAB_PLUGIN_PATH=/nowhere:$PWD flowlab list p --plugin p.so"),
                 "p (heuristic)");
}

/* As a plugin from a host whose component ended at `sequence` would be. */
Test(module, a_shorter_struct_is_widened)
{
    build(HEAD ORDER
          "static const struct { size_t size; int kind; const char *name, *summary, *citation; "
          "const void *parameters; size_t count; const void *constant, *accept, *sequence; }\n"
          "all[] = {{sizeof all[0], 1, \"a\", .sequence = order}, {sizeof all[0], 1, \"b\", "
          ".sequence = order}};\n"
          "const flowlab_module flowlab_plugin = {sizeof flowlab_plugin, 1, 0, (const void *)all, "
          "2};");
    assert_holds(must("flowlab check p.so"), "heuristic b\n  ok");
}

Test(module, the_headers_are_c99_and_cpp)
{
    must("for h in $SOURCE/include/flowlab/*.h; do for c in 'cc -xc -std=c99' 'c++ -xc++ "
         "-std=c++98 -Wno-variadic-macros -Wno-long-long'; do\n"
         "echo \"#include \\\"$h\\\"\nint x;\" | $c -I$SOURCE/include -pedantic -Wall -Wextra "
         "-Werror -fsyntax-only - || exit; done; done");
}

Test(module, the_examples_build_and_run)
{
    must("cc -shared -fPIC $(pkg-config --cflags flowlab) $SOURCE/examples/plugins/noisy.c -o "
         "noisy.so $(pkg-config --libs gsl) && flowlab check noisy.so");
    must("c++ -std=c++20 -shared -fPIC $(pkg-config --cflags flowlab) "
         "$SOURCE/examples/plugins/narrow.cpp -o narrow.so && flowlab check narrow.so");
    must("flowlab run $SOURCE/experiments/quickstart.yaml -o o --plugin . --set "
         "'heuristics=[SPTAA, noisy, narrow]' --set reference=SPTAA");
    cr_assert_lt(csv_mean(csv_load("o/summary.csv"), "heuristic=noisy", "error"), 0);
    cr_assert_gt(csv_mean(csv_load("o/summary.csv"), "heuristic=narrow", "error"), 0);
}
