/* A plugin's code is its own: its symbols, its start and its end. */
#include "support/shell.h"

#define STUDY "generator: {name: uniform-bounds, jobs: 9}\ninstances: 6\n"
#define SIGNATURE "(const flowlab_call *call, const flowlab_instance *in, flowlab_job *out)"

/* Writes NAME.c, whose heuristic runs `statements` and then sorts by `key`, where x is U1. */
static void write_plugin(const char *name, const char *top, const char *statements, const char *key)
{
    put_file(FORMAT("%s.c", name),
             FORMAT("#include <flowlab/plugin.h>\n%s\nstatic int order" SIGNATURE "{\n%s\n"
                    "double *keys = FLOWLAB_SCRATCH(call, double, in->jobs);\n"
                    "for (size_t j = 0; j < in->jobs; j++) { double x = flowlab_upper(in, j, 0); "
                    "keys[j] = %s; }\nreturn call->host->argsort(call, keys, in->jobs, out); }\n"
                    "static const flowlab_component all[] = {{FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "
                    "\"%s\", \"\"), .sequence = order}};\nFLOWLAB_EXPORT(all);\n",
                    top, statements, key, name));
    put_file("e.yaml",
             FORMAT(STUDY "plugins: [.]\nheuristics: [SPTU1, %s]\nreference: SPTU1\n", name));
}

static double error_of(const char *heuristic)
{
    return csv_mean(csv_load("o/summary.csv"), FORMAT("heuristic=%s", heuristic), "error");
}

Test(loading, a_function_named_like_the_systems_is_the_plugins_own_or_is_named)
{
    static const char *const names[] = {"gamma", "y1", "step", "advance"};
    for (size_t i = 0; i < COUNT(names); i++) {
        write_plugin("p", FORMAT("double %s(double x) { return x; }", names[i]), "",
                     FORMAT("%s(x)", names[i]));
        must("cc -w -fno-builtin -shared -fPIC $(pkg-config --cflags flowlab) p.c -o p.so && "
             "flowlab run e.yaml -o o && flowlab check p.so");
        cr_assert_eq(error_of("p"), 0);
        must("$PLUGIN_CC -w -fno-builtin p.c -o p.so");
        const struct outcome_of_shell listed = shell("flowlab list p --plugin p.so");
        cr_assert_eq(listed.status, 0);
        assert_holds(listed.err, FORMAT("p.so defines '%s'", names[i]));
        assert_holds(
            shell("flowlab check p.so").out,
            FORMAT("FAIL  its names and symbols are its own: p.so defines '%s'", names[i]));
    }
}

Test(loading, so_is_one_in_a_library_of_the_users)
{
    write_plugin("p", "double y1(double x);", "", "y1(x)");
    must("mkdir lib && echo 'double y1(double x) { return x; }' | $PLUGIN_CC -w -xc - -o "
         "lib/libown.so && $PLUGIN_CC -fno-builtin p.c -Llib -lown -Wl,-rpath,$PWD/lib -o p.so");
    assert_holds(shell("flowlab run e.yaml").err, "defines 'y1'");
}

Test(loading, two_cpp_plugins_have_their_own_variables_or_the_shared_one_is_named)
{
    static const char build[] =
        "for p in up down; do c++ -std=c++20 -shared -fPIC %s -xc++ $p.c -o $p.so || exit; done";
    static const char rule[] = "#include <map>\n#include <memory>\n#include <string>\n"
                               "struct Rule { static constexpr double weights[] = {%d, 0}; };";
    static const char standard[] = "std::map<std::string, int> m; m[std::to_string(1)] = "
                                   "*std::make_shared<int>(2);";
    write_plugin("up", FORMAT(rule, 1), standard, "x * Rule::weights[in->machines - 2]");
    write_plugin("down", FORMAT(rule, -1), standard, "-x * Rule::weights[in->machines - 2]");
    must(build, "$(pkg-config --cflags flowlab)");
    cr_assert_str_eq(
        must("flowlab run e.yaml -q -o o --set 'heuristics=[SPTU1, up, down]' 2>&1 >/dev/null"),
        "");
    cr_assert(error_of("up") == 0 && error_of("down") == 0);
    must(build, "-I$SOURCE/include");
    const char *warnings = must("flowlab run e.yaml -q 2>&1 >/dev/null");
    assert_holds(warnings, "both define the C++ variable 'Rule::weights'");
    cr_assert_eq(strchr(warnings, '\n')[1], '\0', "%s", warnings);
}

Test(loading, threads_that_a_constructor_starts_are_there_in_the_calls)
{
    write_plugin("p",
                 "static int team(void) { int n = 0;\n#pragma omp parallel num_threads(3) "
                 "reduction(+ : n)\nn++;\nreturn n; }\n"
                 "__attribute__((constructor)) static void warm(void) { team(); }",
                 "if (team() != 3) return FLOWLAB_FAILED;", "x");
    must("$PLUGIN_CC -fopenmp p.c -o p.so && flowlab run e.yaml -o o --set timeout=20");
    cr_assert_eq(error_of("p"), 0);
}

Test(loading, what_a_plugin_writes_to_files_arrives_and_its_destructors_run)
{
    write_plugin(
        "p",
        "#include <cstdio>\n#include <fstream>\nstatic std::ofstream stream(\"stream\", "
        "std::ios::app);\nstatic FILE *file;\nstatic int calls;\n"
        "__attribute__((destructor)) static void tell() { for (std::ofstream "
        "end(\"end\", std::ios::app); calls--;) end << 'x'; }",
        "if (!file) file = fopen(\"file\", \"a\");\nfputc('x', file); stream << 'x'; calls++;",
        "x");
    must("c++ -std=c++20 -shared -fPIC -I$SOURCE/include -xc++ p.c -o p.so && flowlab run e.yaml "
         "-j 2");
    cr_assert_str_eq(must("cat stream; echo; cat file; echo; cat end"), "xxxxxx\nxxxxxx\nxxxxxx");
    must("rm stream file end; flowlab solve $SOURCE/examples/jobs/paper.csv --plugin p.so "
         "--heuristic p");
    cr_assert_str_eq(must("cat stream file end"), "xxx");
}

Test(loading, a_plugin_meets_gsls_own_error_handler_unless_it_sets_another)
{
    static const char headers[] = "#include <gsl/gsl_errno.h>\n#include <gsl/gsl_sf_log.h>\n";
    write_plugin("quiet",
                 FORMAT("%s__attribute__((constructor)) static void off(void) { "
                        "gsl_set_error_handler_off(); }",
                        headers),
                 "gsl_sf_log(-1);", "x");
    write_plugin("p", headers, "gsl_sf_log(-1);", "x");
    must("for p in p quiet; do $PLUGIN_CC $p.c -o $p.so $(pkg-config --libs gsl); done");
    must("flowlab run e.yaml --set 'heuristics=[SPTU1, quiet]'");
    const struct outcome_of_shell run =
        shell("flowlab run e.yaml --set 'heuristics=[SPTU1, quiet, p]'");
    assert_holds(run.err, "domain error");
    assert_holds(run.err, "heuristic 'p' (p.so) crashed with SIGABRT");
}

/* The short structs end where a page that cannot be read begins. */
Test(loading, a_struct_of_the_plugins_is_read_no_further_than_its_size)
{
    write_plugin(
        "p",
        "#include <sys/mman.h>\n#include <unistd.h>\n"
        "static void *cut(const void *whole, size_t size) { long page = sysconf(_SC_PAGESIZE);\n"
        "char *m = mmap(0, 2 * page, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0); mprotect(m + page, "
        "page, 0);\n"
        "memcpy(m + page - size, whole, size); return memcpy(m + page - size, &size, sizeof size); "
        "}",
        "const flowlab_instance *brief = cut(in, offsetof(flowlab_instance, data_count));\n"
        "flowlab_instance unsized = *in; unsized.size = 0;\n"
        "flowlab_scenarios middle = *call->host->fix(call, brief, 0.5); middle.instance = brief;\n"
        "double a, b; call->host->traits(call, brief); call->host->draw(call, brief, \"uniform\", "
        "2);\n"
        "call->host->run_heuristic(call, \"neh\", brief, out);\n"
        "call->host->score(call, cut(&middle, offsetof(flowlab_scenarios, data)), out, in->jobs, "
        "&a);\n"
        "call->host->score(call, call->host->fix(call, &unsized, 0.5), out, in->jobs, &b);\n"
        "if (a != b) return FLOWLAB_FAILED;",
        "x");
    must("$PLUGIN_CC p.c -o p.so && flowlab run e.yaml -o o");
    cr_assert_eq(error_of("p"), 0);

    must("sed -i 's/^FLOWLAB_EXPORT.*/const flowlab_module flowlab_plugin = "
         "{offsetof(flowlab_module, "
         "compiler), 1, 0, all, 1, (const char *)1};/' p.c && $PLUGIN_CC p.c -o p.so && flowlab "
         "run e.yaml");
}

Test(loading, check_reports_a_name_that_run_would_refuse)
{
    write_plugin("NEH", "", "", "x");
    const struct outcome_of_shell checked = shell("$PLUGIN_CC NEH.c -o p.so && flowlab check p.so");
    cr_assert_eq(checked.status, 1);
    assert_holds(checked.out, "heuristic 'NEH' is in both p.so and");
    assert_holds(checked.out, "ok    one job");
}

/* A copy of flowlab whose lr.so holds two later built-ins, `later` and `caller`, which calls it. */
Test(loading, a_later_built_in_gives_way_to_the_user_but_not_among_built_ins)
{
    static const char fixture[] =
        "$PLUGIN_CC -DNAME='\"%s\"' -DBASE='\"%s\"' $SOURCE/tests/fixtures/slow.c -o %s";
    must("mkdir -p f/plugins/.libs && cp $BUILD/flowlab $BUILD/flowlab-uninstalled.pc f && cp "
         "$BUILD/plugins/.libs/*.so f/plugins/.libs");
    must(fixture, "later", "SPTU1", "f/plugins/.libs/lr.so");
    must(fixture, "caller", "later", "f/plugins/.libs/neh.so");
    must(fixture, "own-caller", "later", "own-caller.so");
    put_file("e.yaml", STUDY
             "plugins: [.]\nheuristics: [SPTU1, SPTL2, caller, own-caller]\nreference: SPTU1\n");
    must("f/flowlab run e.yaml -o o && f/flowlab new heuristic later");
    cr_assert(error_of("caller") == 0 && error_of("own-caller") == 0 && error_of("SPTL2") != 0);
    static const char *const places[] = {"later.so", "f/plugins/.libs/users.so"};
    for (size_t i = 0; i < COUNT(places); i++) {
        must(fixture, "later", "SPTL2", places[i]);
        must("f/flowlab run e.yaml -o o && f/flowlab check %s", places[i]);
        cr_assert(error_of("caller") == 0 && error_of("own-caller") == error_of("SPTL2"));
        assert_holds(must("f/flowlab list later --plugin .; rm %s", places[i]), places[i]);
    }
}
