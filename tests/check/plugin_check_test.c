#include "support/shell.h"

Test(plugin_check, explains_each_fault)
{
    static const char *const faults[][2] = {
        {"segfault", "SIGSEGV"},
        {"abort", "SIGABRT"},
        {"exit", "called exit(0)"},
        {"loop --timeout 0.3", "did not return within 0.3 s"},
        {"duplicate", "appears twice"},
        {"nan", "NaN"},
        {"rand", "not rand()"},
        {"stale", "static variables"},
        {"write", "changed the instance"},
        {"overrun", "wrote past the end"},
    };
    build_fixture("faulty", "");
    for (size_t i = 0; i < COUNT(faults); i++) {
        const struct outcome_of_shell run =
            shell("flowlab check faulty.so --component faulty:fault=%s", faults[i][0]);
        cr_assert_eq(run.status, 1, "%s", faults[i][0]);
        assert_holds(run.out, faults[i][1]);
    }
    const char *all = shell("flowlab check faulty.so").out;
    assert_holds(all, "outside its bounds");
    assert_holds(all, "not finite");
    assert_holds(all, "gave 3 from 'score_insertions' at place 11, and 1 from 'score'");
    assert_holds(all, "gave 2 from 'score_many', and 1 from 'score'");
    assert_holds(all, "in the wrong order");
}

/* The sanitizer slows the vector kernels thirty times, so `auto` gets less effort there. */
Test(plugin_check, all_built_ins_pass)
{
    const char *findings =
        must("for plugin in $(ls $BUILD/plugins/.libs/*.so %s; do flowlab check "
             "$plugin --timeout 30 || exit; done",
             SANITIZED ? "| grep -v flowlab_auto) auto:effort=30 beam:width=30" : ")");
    assert_holds(findings, "heuristic SPTUL\n  ok");
    assert_lacks(findings, "FAIL");
}
