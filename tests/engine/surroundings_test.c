/* A run survives readers, suspension and a want of memory, and tells the truth about them. */
#include "engine/forecast.h"
#include "support/lab.h"

#include <sqlite3.h>

#define AWAIT(condition) "for i in $(seq 2000); do " condition " && exit; sleep 0.01; done; exit 1"

static void set_up(void)
{
    build_fixture("model", "");
    put_file("unnamed", "SPTUL");
    put_file("e.yaml", "plugins: [.]\ngenerator: {name: uniform-bounds, jobs: 6}\ninstances: 4\n"
                       "heuristics: [SPTAA, model]\n");
}

TestSuite(surroundings, .init = set_up);

static void build_heuristic(const char *statement)
{
    must("sed 's|usleep(1000);$|%s|; s|^#include <stdio.h>|&\\n#include <stdlib.h>|' "
         "$SOURCE/tests/fixtures/model.c | $PLUGIN_CC -xc - -o model.so",
         statement);
}

Test(surroundings, a_reader_of_the_store_is_named_and_holds_up_only_the_saving)
{
    sqlite3 *database;
    sqlite3_stmt *cursor;
    must("flowlab run e.yaml -o o && flowlab run e.yaml -o alone --set seed=2");
    sqlite3_open_v2("o/results.db", &database, SQLITE_OPEN_READONLY, NULL);
    sqlite3_prepare_v2(database, "SELECT * FROM summary", -1, &cursor, NULL);
    cr_assert_eq(sqlite3_step(cursor), SQLITE_ROW);
    must("(flowlab run e.yaml -o o --set seed=2 >/dev/null 2>messages; echo $? >status) &\n" AWAIT(
        "grep -q 'another program has a query open.*waiting' messages"));
    must("cmp o/summary.csv alone/summary.csv && test ! -e status");
    sqlite3_finalize(cursor);
    sqlite3_close(database);
    must(AWAIT("test -s status"));
    cr_assert_str_eq(get_file("status"), "0\n");
    must("flowlab report o --run 2 && cmp o/summary.csv alone/summary.csv");
}

Test(surroundings, time_spent_suspended_does_not_count_against_the_timeout)
{
    static const char *const stopped[] = {"$host $worker", "$worker"};
    for (size_t i = 0; i < COUNT(stopped); i++)
        must("rm -rf o calls; touch hold; flowlab run e.yaml -o o -j 1 --set timeout=2 & host=$!\n"
             "until test -s calls; do sleep 0.01; done; worker=$(pgrep -P $host); sleep 0.25\n"
             "kill -STOP %s; sleep 2.2; kill -CONT $host $worker; sleep 0.25; rm hold; wait $host",
             stopped[i]);
}

Test(surroundings, the_cpu_time_of_a_child_process_counts)
{
    put_file("burn.c",
             "#include <time.h>\nint main(void) { while (clock() < CLOCKS_PER_SEC / 20); }");
    build_heuristic("system(\"./burn\");");
    must("cc burn.c -o burn && flowlab run e.yaml -o o");
    cr_assert_geq(csv_mean(csv_load("o/timings.csv"), "heuristic=model", "seconds"), 0.05);
}

static void skip_under_sanitizer(void)
{
    if (SANITIZED)
        cr_skip_test("the sanitizer has a use of memory of its own");
}

Test(surroundings, a_want_of_memory_is_no_failure_of_the_heuristic)
{
    skip_under_sanitizer();
    build_heuristic("for (;;) call->host->scratch(call, 1, 30 << 20);");
    const struct outcome_of_shell run =
        shell("ulimit -v 300000; flowlab run e.yaml -o o --set on_failure=continue");
    assert_holds(run.err, "a worker process ran out of memory during a call of heuristic 'model'");
    assert_lacks(run.err, "replay");
    cr_assert_str_eq(query_store("o", "SELECT count(*) FROM failure"), "0");
    build_heuristic("call->host->scratch(call, -1, 8);");
    must_fail(1, "heuristic 'model' (model.so) asked for more memory than this computer has",
              "flowlab run e.yaml");
}

Test(surroundings, a_batch_allows_for_uncertain_extra_data)
{
    struct instance *instance = lab_instance(200, 20, NULL);
    instance_add_data(&test_arena, instance, "setup", 20, true, &lab_error);
    instance_add_data(&test_arena, instance, "known", 4000, false, &lab_error);
    cr_assert_eq(batch_size(&instance->view, 50), 32);
    instance_add_data(&test_arena, instance, "changeover", 4000, true, &lab_error);
    cr_assert_leq(batch_size(&instance->view, 50) * 200 * 4000 * sizeof(double), 48 << 20);
}

/* The time of an instance is the square of its size, in milliseconds. */
Test(surroundings, the_forecast_allows_for_the_larger_instances_to_come)
{
    struct forecast forecast = {(struct forecast_group[]){{10, 5}, {20, 5}, {100, 5}}, 3};
    cr_assert(isnan(forecast_work_left(&forecast)));
    forecast_record(&forecast, 0, 5, 5 * 0.1);
    forecast_record(&forecast, 1, 2, 2 * 0.4);
    cr_assert(lab_close(forecast_work_left(&forecast), 3 * 0.4 + 5 * 10));
}

Test(surroundings, the_forecast_corrects_samples_from_a_slow_start)
{
    struct forecast forecast = {(struct forecast_group[]){{10, 5}, {10, 5}}, 2};
    forecast_record(&forecast, 0, 1, 2);
    forecast_record(&forecast, 1, 1, 6);
    forecast_record(&forecast, 0, 4, 4 * 1);
    cr_assert(lab_close(forecast_work_left(&forecast), 4 * 3));
}
