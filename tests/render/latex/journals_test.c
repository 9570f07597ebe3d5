/* The fragments in journals' classes, with many heuristics and the worst of labels. */
#include "support/shell.h"

static void write_fragments(void)
{
    put_file(
        "e.yaml",
        "generator: {name: uniform-bounds, jobs: [5, 8], delta: [5, 40]}\ninstances: "
        "6\nrealizations: 2\n"
        "distributions: [uniform, {name: normal, label: 'σ, ={x}_%'}]\n"
        "heuristics:\n"
        "  - {name: SPTUL, label: '\\ { } $ & # ^ _ ~ % < > | \" `'}\n"
        "  - {name: SPTAA, label: '[Größe] é ñ ł ç ą ș þ ő'}\n"
        "  - {name: SPTLL, label: '*αβγ Δ Ω ά — 中'}\n"
        "  - {name: SPTUU, label: 'averyveryveryveryveryverylonglabelwithoutanyspace--at_all'}\n"
        "  - {name: random, label: 'r{stream}', stream: "
        "[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26]}\n"
        "report:\n  tables:\n"
        "    - {name: long, rows: [jobs, delta, heuristic], columns: [distribution], values: "
        "[error ± ci, std], means: both, caption: '100% & #_é α'}\n"
        "    - {name: wide, rows: [distribution, delta], columns: [heuristic], values: [error, "
        "time]}\n"
        "    - {name: ranking, type: ranking}\n"
        "    - {name: pairs, type: pairwise}\n"
        "  figures:\n"
        "    - {name: lines, x: distribution, panels: [jobs]}\n"
        "    - {name: box, type: box}\n"
        "    - {name: profile, type: profile}\n"
        "    - {name: ranks, type: critical-difference, nemenyi: true}\n"
        "    - {name: time, type: time}\n");
    must("flowlab run e.yaml -o o");
}

static void try_class(const char *engine, const char *class)
{
    write_fragments();
    put_file("o/paper.tex", FORMAT("\\documentclass%s\n\\usepackage{booktabs,graphicx,pgfplots}"
                                   "\n\\begin{document}\n%s\\end{document}\n",
                                   class, must("grep '^.input' o/report.tex")));
    const char *text = typeset(engine, "o", "paper");
    assert_holds(get_file("o/long.tex"), "(continued)");
    assert_holds(text, "[U+4E2D]");
    assert_holds(text, "r26");
}

#define CLASS(name, engine, class)        \
    Test(journals, name##_under_##engine) \
    {                                     \
        try_class(#engine, class);        \
    }

CLASS(article, pdflatex, "{article}")
CLASS(article, lualatex, "{article}")
CLASS(elsarticle, pdflatex, "[5p,twocolumn]{elsarticle}")
CLASS(elsarticle, lualatex, "[5p,twocolumn]{elsarticle}")
CLASS(ieeetran, pdflatex, "{IEEEtran}")
CLASS(ieeetran, lualatex, "{IEEEtran}")
