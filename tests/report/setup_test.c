#include "report/setup/citation.h"
#include "support/shell.h"

Test(setup, states_the_parameters_the_limit_and_the_instances_in_words)
{
    must("flowlab run benchmark -o o --set generator='{name: taillard, instance: ta001-ta020}' "
         "--set "
         "time_limit.per_operation=1.5e-5 --set instances=2 --set heuristics.IG.removed=3");
    typeset("pdflatex", "o", "report");
    const char *text = must("pdftotext o/report.pdf - | tr '\\n' ' '");
    assert_holds(text, "NEH (Nawaz et al., 1983; Taillard, 1990)");
    assert_holds(text, "removes 3 jobs and has a temperature of 0.4");
    assert_holds(text, "the makespan in a permutation flowshop");
    assert_holds(text, "20 of them, ta001 to ta020, with 20 jobs and 5 to 10 machines");
    assert_holds(text, "with t = 0.03");
    assert_lacks(text, "bounds");
    assert_lacks(text, "realization");
    assert_lacks(text, "ta002");
}

Test(setup, lists_the_settings_of_components_without_a_phrase)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: [5, 7], weights: 9}\ninstances: 2\n"
                       "objective: {name: total-weighted-completion-time, shop: no-wait}\n"
                       "distributions: [{name: negative-exponential, alpha: [0.1, 0.5]}]\n"
                       "heuristics: [{name: weighted-spt, label: mine, l1: 0},\n"
                       "  {name: rule, key: U1 + w * L2, w: 2}]");
    must("flowlab run e.yaml -o o");
    const char *text = get_file("o/setup.tex");
    assert_holds(text, "mine is weighted-spt with l1 = 0, u1 = 1, l2 = 1 and u2 = 1");
    assert_holds(text, "L2, with w = 2");
    assert_holds(text, "the total weighted completion time in a no-wait flowshop");
    assert_holds(text, "5 or 7 jobs on 2 machines");
    assert_holds(text, "whole numbers from 1 to 9");
    assert_holds(text, "negative exponential with alpha = 0.1 or 0.5");
}

Test(setup, citations_are_taken_apart)
{
    struct bibliography all = {0};
    size_t count;
    citation_add(&all,
                 "J.-P. van Öst, A. B. Two and C. Three, Jobs, machines and 50% more, Omega 11 "
                 "(1983) 91-95; J. van Öst, A report, 1983",
                 &count, &test_arena);
    cr_assert_eq(count, 2);
    cr_assert_str_eq(all.works[0].title, "Jobs, machines and 50% more");
    cr_assert_str_eq(all.works[0].brief, "van Öst et al., 1983");
    cr_assert_str_eq(all.works[0].volume, "11");
    cr_assert_str_eq(all.works[0].key, "vanost1983");
    cr_assert_str_eq(all.works[1].key, "vanost1983-2");
    cr_assert_str_eq(all.works[1].journal, "");
    cr_assert_eq(*citation_add(&all, "J. van Öst, A report, 1983", &count, &test_arena), 1);
    citation_add(&all, "folklore; see also, 1999", &count, &test_arena);
    cr_assert(count == 1 && !all.works[2].author_count);
}

Test(setup, bibtex_takes_the_references_whatever_their_text)
{
    put_file("mine.py",
             "import flowlab\n@flowlab.heuristic(citation=r'Notes on } 50% & \\input{x} @a #1')\n"
             "def mine(instance):\n    return range(instance.jobs)\n");
    put_file("e.yaml",
             "plugins: [mine.py]\ngenerator: {name: taillard, instance: ta001}\n"
             "heuristics: [mine, neh, lr, ig]\nreference: best-known\nreport: {tables: []}");
    must("flowlab run e.yaml -o o");
    put_file("o/paper.tex", "\\documentclass{article}\\newcommand{\\flowlabcite}[2]{\\cite{#1}}\n"
                            "\\begin{document}\\input{setup}\\sloppy\\bibliographystyle{plain}\n"
                            "\\bibliography{references}\\end{document}");
    assert_lacks(
        must("cd o && pdflatex paper >/dev/null && bibtex paper && pdflatex paper >/dev/null"),
        "Warning");
    typeset("pdflatex", "o", "paper");
    const char *text = must("pdftotext o/paper.pdf - | tr '\\n' ' '");
    assert_lacks(text, "[?");
    assert_holds(text, "Omega, 11:91–95, 1983");
    assert_holds(text, "on } 50% & \\input{x} @a #1");
}
