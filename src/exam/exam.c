#include "exam/probe.h"

#include "base/child.h"
#include "base/machine.h"
#include "base/text.h"

#include <math.h>

static const struct probe probes[] = {
    {"12 jobs on two machines", 12, 2, PROBE_RANDOM},
    {"one job", 1, 2, PROBE_RANDOM},
    {"two jobs", 2, 2, PROBE_RANDOM},
    {"one machine", 7, 1, PROBE_RANDOM},
    {"five machines", 8, 5, PROBE_RANDOM},
    {"equal keys", 9, 2, PROBE_EQUAL},
    {"some zero times", 12, 2, PROBE_SOME_ZERO},
    {"all times zero", 6, 2, PROBE_ZERO},
    {"known times (L = U)", 12, 2, PROBE_KNOWN},
    {"uncertain extra data", 6, 2, PROBE_SETUPS},
};

enum { PROBES = COUNT(probes) };

/* What a child is to do: apply probes in turn, and answer with the time and output of the last. */
struct errand {
    const struct exam *exam;
    const struct variant *variant;
    const struct probe *probes[2 * PROBES + 1];
    size_t count;
    bool portable;
};

struct sitting {
    const struct exam *exam;
    const struct variant *variant;
    const struct probe *passed[PROBES];
    struct buffer outputs[PROBES]; /* of those, each from a process of its own */
    size_t passed_count;
    size_t failures;
};

static bool run_errand(const void *argument, struct buffer *reply, struct error *error)
{
    const struct errand *errand = argument;
    double seconds = 0;
    if (errand->portable)
        machine_force_instruction_set("portable", error);
    for (size_t i = 0; i < errand->count; i++) {
        buffer_truncate(reply, 0);
        if (!probe_apply(errand->exam, errand->variant, errand->probes[i], reply, &seconds, error))
            return false;
    }
    buffer_add(reply, &seconds, sizeof seconds);
    return true;
}

static struct errand errand_for(const struct sitting *sitting, const struct probe *probe)
{
    return (struct errand){
        .exam = sitting->exam, .variant = sitting->variant, .probes = {probe}, .count = 1};
}

static bool send_errand(const struct errand *errand, struct buffer *output, double *seconds,
                        struct error *error)
{
    enum child_fate fate;
    if (!child_run(run_errand, errand,
                   (struct child_limit){.seconds = errand->exam->timeout * (double)errand->count},
                   output, &fate, error))
        return false;
    memcpy(seconds, output->bytes + output->length - sizeof *seconds, sizeof *seconds);
    buffer_truncate(output, output->length - sizeof *seconds);
    return true;
}

static void tell(struct sitting *sitting, enum verdict verdict, const char *test,
                 const char *detail)
{
    sitting->failures += verdict == VERDICT_FAILED;
    sitting->exam->tell(&(struct finding){verdict, test, detail});
}

/* False after a hang: the other probes would likely take as long. */
static bool try_probe(struct sitting *sitting, const struct probe *probe)
{
    const struct errand errand = errand_for(sitting, probe);
    struct error error;
    double seconds;
    if (send_errand(&errand, &sitting->outputs[sitting->passed_count], &seconds, &error)) {
        sitting->passed[sitting->passed_count++] = probe;
        tell(sitting, VERDICT_PASSED, probe->name, "");
        return true;
    }
    const bool refused = error.status == STATUS_BAD_INPUT;
    const bool complained = text_starts_with(error.message, "failed: ");
    if (refused && complained)
        tell(sitting, VERDICT_SKIPPED, probe->name, error.message + strlen("failed: "));
    else
        tell(sitting, refused ? VERDICT_SKIPPED : VERDICT_FAILED, probe->name, error.message);
    return !text_starts_with(error.message, "did not return");
}

static bool repeats(const struct errand *errand, const struct buffer *expected, const char *advice,
                    struct error *error)
{
    struct buffer output = {0};
    double seconds;
    bool same = send_errand(errand, &output, &seconds, error);
    if (same && (output.length != expected->length ||
                 memcmp(output.bytes, expected->bytes, output.length) != 0))
        same = FAIL(error, "the answer for '%s' changed; %s",
                    errand->probes[errand->count - 1]->name, advice);
    buffer_destroy(&output);
    return same;
}

/* Each probe again, after all the others in reverse; then in a new process without vectors. */
static void try_repeating(struct sitting *sitting)
{
    static const char order[] = "the same answer in any order of calls";
    static const char vectors[] = "the same answer on every instruction set";
    if (text_equal(buffer_text(&sitting->outputs[0]), PROBE_UNREPEATABLE)) {
        tell(sitting, VERDICT_SKIPPED, order, "it says that it depends on the clock");
        return;
    }
    struct error error;
    struct errand errand = {
        .exam = sitting->exam, .variant = sitting->variant, .count = sitting->passed_count + 1};
    bool same = true;
    for (size_t i = 0; i < sitting->passed_count; i++)
        errand.probes[i] = sitting->passed[sitting->passed_count - 1 - i];
    for (size_t i = 0; same && i < sitting->passed_count; i++) {
        errand.probes[sitting->passed_count] = sitting->passed[i];
        same = repeats(&errand, &sitting->outputs[i],
                       "draw with flowlab_uniform(call), not rand() or the clock, and keep nothing "
                       "in static variables between calls",
                       &error);
    }
    tell(sitting, same ? VERDICT_PASSED : VERDICT_FAILED, order, same ? "" : error.message);
    if (!same)
        return;
    for (size_t i = 0; same && i < sitting->passed_count; i++) {
        errand = errand_for(sitting, sitting->passed[i]);
        errand.portable = true;
        same = repeats(&errand, &sitting->outputs[i],
                       "build with -ffp-contract=off, and without -ffast-math", &error);
    }
    tell(sitting, same ? VERDICT_PASSED : VERDICT_FAILED, vectors, same ? "" : error.message);
}

/* Sizes grow until a call takes a twentieth of a second. Being slow is no failure. */
static void try_sizes(struct sitting *sitting)
{
    static const size_t sizes[] = {10, 30, 100, 300, 1000, 3000, 10000};
    struct buffer detail = {0};
    struct buffer output = {0};
    struct error error;
    double seconds[COUNT(sizes)];
    size_t timed = 0;
    enum verdict verdict = VERDICT_PASSED;
    for (; timed < COUNT(sizes) && (!timed || seconds[timed - 1] < 0.05); timed++) {
        const struct probe probe = {"size", sizes[timed], sitting->passed[0]->machines,
                                    sitting->passed[0]->times};
        const struct errand errand = errand_for(sitting, &probe);
        if (!send_errand(&errand, &output, &seconds[timed], &error)) {
            buffer_format(&detail, "%sat n = %zu it %s", timed ? ", " : "", probe.jobs,
                          error.status == STATUS_BAD_INPUT ? "refuses the instance"
                                                           : error.message);
            verdict = error.status == STATUS_BAD_INPUT ||
                              text_starts_with(error.message, "did not return")
                          ? VERDICT_PASSED
                          : VERDICT_FAILED;
            break;
        }
        buffer_format(&detail, "%s%zu: %.3g ms", timed ? ", " : "", probe.jobs,
                      1000 * seconds[timed]);
    }
    if (timed > 1 && seconds[timed - 2] > 0)
        buffer_format(&detail, "; about n^%.1f",
                      log(seconds[timed - 1] / seconds[timed - 2]) /
                          log((double)sizes[timed - 1] / (double)sizes[timed - 2]));
    tell(sitting, verdict, "time against n", buffer_text(&detail));
    buffer_destroy(&detail);
    buffer_destroy(&output);
}

size_t exam_run(const struct exam *exam, const struct variant *variant)
{
    const flowlab_component *abi = &variant->component->abi;
    struct sitting sitting = {.exam = exam, .variant = variant};
    for (size_t i = 0; i < PROBES; i++) {
        /* A generator makes its own times, and its members have their own sizes. */
        const bool applies = abi->kind != FLOWLAB_GENERATOR || probes[i].times == PROBE_RANDOM;
        if (applies && !try_probe(&sitting, &probes[i]))
            break;
    }
    if (sitting.passed_count)
        try_repeating(&sitting);
    if (sitting.passed_count && !sitting.failures && !abi->members)
        try_sizes(&sitting);
    for (size_t i = 0; i < PROBES; i++)
        buffer_destroy(&sitting.outputs[i]);
    return sitting.failures;
}
