/* Results made elsewhere, and files of best known values. */
#include "experiment/best_known.h"
#include "fuzz.h"
#include "results/import.h"

static void read_text(const char *text, struct arena *arena, struct error *error)
{
    struct best_known known;
    struct results results = {0};
    best_known_parse(text, "f", NULL, "makespan", &known, arena, error);
    import_parse(&results, text, "f", NULL, error);
    results_destroy(&results);
}
