/* Results made elsewhere. */
#include "fuzz.h"
#include "results/import/import.h"

static void read_text(const char *text, struct arena *arena, struct error *error)
{
    const size_t length = strlen(text);
    const struct page page = {text, "f", "f", length % 7 == 0};
    const struct input input = {.purpose = FOR_RESULTS,
                                .maximize = length % 2,
                                .missing = length % 3,
                                .runs = length / 3 % 3};
    struct account account = {.arena = arena};
    struct results results = {0};
    import_parse(&results, &page, &input, NULL, &account, error);
    results_destroy(&results);
}
