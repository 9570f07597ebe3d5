/* The YAML layer, overrides, and the report section on top of it. */
#include "experiment/plan_load.h"
#include "experiment/report_section/read.h"
#include "fuzz.h"

static void read_text(const char *text, struct arena *arena, struct error *error)
{
    const struct node *root = node_parse(text, "f", arena, error);
    if (!root)
        return;
    struct buffer out = {0};
    node_write(root, &out);
    if (!node_parse(buffer_finish(&out, arena), "f", arena, error))
        abort();
    node_override(root, "heuristics.0.name=[1]", arena, error);
    node_override(root, root->text, arena, error);

    struct axis axes[] = {{.name = "distribution"}, {.name = "jobs"}};
    struct study_case only = {.levels = (uint32_t[]){0, 0}};
    struct study study = {.axes = axes,
                          .axis_count = 2,
                          .heuristics.name = "heuristic",
                          .limit.seconds = 1,
                          .cases = &only,
                          .case_count = 1};
    struct spec spec;
    index_add(&axes[0].levels, arena, "uniform");
    index_add(&axes[1].levels, arena, "40");
    index_add(&study.heuristics.levels, arena, "SPTUL");
    study_add_swept(&study, 0, "SPTUL(removed={removed})", "removed", "4", arena);
    plan_check_top_level(root, error);
    spec_read(&spec, node_get(root, "report"), &study, SPEC_FORGIVING, arena, error);
}
