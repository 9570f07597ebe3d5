#include "support/reading.h"

static const double example[] = {4, 10.5, 2, 6, 5, 9, 8, 20};

static struct instances parse(const char *text, enum layout layout)
{
    return reading_jobs(text, layout, "");
}

static void assert_reads(const char *text, enum layout layout, const struct instance *expected)
{
    const struct instances read = parse(text, layout);
    check(read.count == 1, "%s\n%s", text, lab_error.message);
    cr_assert(instance_equal(&read.items[0]->view, &expected->view), "misread:\n%s", text);
}

Test(job_file, the_headers_and_habits_of_people_give_the_clean_result)
{
    static const char *const tables[] = {
        "job,lower1,upper1,lower2,upper2\nA,4,10.5,2,6\nB,5,9,8,20\n",
        "U2,L1,JOB,u1,l2\n6,4,A,10.5,2\n20,5,B,9,8",
        "M2 max\tM2 min\tM1 min\tM1 max\n6\t2\t4\t10,5\n20\t8\t5\t9\n",
        "Plan for week 12, max times\n\nJob;Cutting min;Cutting max;Sewing min;Sewing "
        "max;Notes\n;;;;;\nA;4;10,5;2;6;\"a; \"\"b\"\"\nc\"\n\nB;5;9;8;20;\n",
        "sep=;\nid;Min time 1 (min);Max time 1 (min);Min time 2 (min);Max time 2 "
        "(min)\nA;4;10,500;2;6\nB;5;9;8;20\n",
        "Order no.,Cut (min),Cut (max),Sew (min),Sew (max),Start time\n \"A\" , 4 "
        ",\"10,5\",2,6,7\nB,+5,9.0,8,2e1,7\n",
        ",job,p1_lb,p1_ub,p1,p2Min,p2Max,,\n0,A,4,10.5,7,2,6,,\n1,B,5,9,7,8,20,,see "
        "above\n,Total,9,19.5,14,10,26\n",
        "job,L1,U1,L2,U2\nA,4,10.5,2,6\nB,5,9,8,20\nAverage,4.5,9.75,5,13\n",
        "job L1 U1 L2 U2\nA    4 10.5 2  6  \n# a comment\njob L1 U1 L2 U2\nB   5  9   8 20\n",
    };
    for (size_t i = 0; i < COUNT(tables); i++)
        assert_reads(tables[i], LAYOUT_AUTO, lab_instance(2, 2, example));
    assert_reads("job,p2,p1\na,\"1,234.5\",1 000\n", LAYOUT_AUTO,
                 lab_instance(1, 2, (const double[]){1000, 1000, 1234.5, 1234.5}));
    assert_reads("job,Cutting (min),Sewing (min)\na,1,2\n", LAYOUT_AUTO,
                 lab_instance(1, 2, (const double[]){1, 1, 2, 2}));
}

Test(job_file, weights_due_dates_and_setups_are_carried)
{
    const struct instances read =
        parse("Due date,job,p1,p2,Weight,setup2 min,setup2 max\n-3,a,1,2,5,6,7\n", LAYOUT_AUTO);
    check(read.count == 1, "%s", lab_error.message);
    const flowlab_instance *instance = &read.items[0]->view;
    cr_assert(flowlab_data(instance, "due")->lower[0] == -3 &&
              flowlab_data(instance, "weight")->upper[0] == 5);
    cr_assert(flowlab_data(instance, "setup")->upper[0] == 0 &&
              flowlab_data(instance, "setup")->upper[1] == 7);
}

Test(job_file, faults_are_refused_with_their_place)
{
    static const char *const cases[][2] = {
        {"job,L1,U1\na,5,4\n", "f:2:3: the lower bound 5 ('L1') is above the upper bound 4"},
        {"job,L1,U1\na,-1,4\n", "f:2:3: 'L1' is negative"},
        {"job,L1,U1\na,,4\n", "f:2:3: 'L1' is missing"},
        {"job,L1,U1\na,1\n", "f:2:4: 'U1' is missing"},
        {"job,L1,U1\né,1,nan\n", "f:2:5: 'U1' must be a number, not 'nan'"},
        {"job,L1,U1\na,1,2\n\na,1,2\n", "f:4:1: duplicate job 'a', first on line 2"},
        {"job,L1,U1\na,1,5,7\n", "f:2:7: this row has more values"},
        {"job,L1,U1,note\na,1,5,7,\n", "f:2:7: this row is wider"},
        {"job,L1,U1\n\"a,1,2\n", "f:2:1: this quote is never closed"},
        {"job;L1;U1\na;1,5;1.234\n", "f:2:7: '1.234' under 'U1' reads two ways"},
        {"job,L1,U1\na,1,\"1,234\"\n", "reads two ways"},
        {"job,L1,U1,L2\n", "f:1:11: the column 'L2' has no upper bound"},
        {"job,L1,U1,lower1\n", "f:1:11: the column 'lower1' means the same as 'L1'"},
        {"job,p1,p3\n", "none for machine 2"},
        {"job,L1,U1\n", "no jobs"},
        {"", "found neither"},
        {"2 2\n1 2\n3 4\n", "--layout (or 'layout:' in an experiment): machine-rows or job-rows"},
        {"4 10 2 6\n5 9 8 20\n", "bounds (L1 U1 L2 U2), job-rows, machine-rows"},
        {"3 2\n1 2 3\n4 x 6\n", "f:3:3: 'x' is not a number"},
        {"3 2\n1 2 3\n4 -5 6\n", "f:3:3: this gives the time the bounds [-5, -5]"},
        {"3 2\n1 2 3\n", "with 3 of the 6 numbers"},
        {"3 2\n1 2 3\n4 5 6\n7 8 9\n", "f:4:1: there are more numbers"},
        {"1 2\n1 5 0 6\n", "f:2:5: machine 0 stands where 2 should"},
        {"2000000 2\n1 2 3\n", "f:1:1: 2000000 jobs are more than the limit"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        cr_assert_eq(parse(cases[i][0], LAYOUT_AUTO).count, 0, "%s", cases[i][0]);
        assert_holds(lab_error.message, cases[i][1]);
    }
    must_fail(2, "Save As", "printf '\\320\\317\\21\\340' >a.xls; flowlab solve a.xls");
}

Test(job_file, a_line_of_numbers_may_start_with_a_separator)
{
    const struct instances read = parse(";1,5;2\n;3;4,25\n;5;6\n", LAYOUT_JOB_ROWS);
    cr_assert_eq(read.count, 1, "%s", lab_error.message);
    cr_assert_arr_eq(read.items[0]->view.lower, ((const double[]){1.5, 2, 3, 4.25, 5, 6}),
                     6 * sizeof(double));
}

static const char *write_as(enum layout layout, const flowlab_instance *instance)
{
    const bool by_machine = layout == LAYOUT_TAILLARD || layout == LAYOUT_MACHINE_ROWS;
    const char *gap = layout == LAYOUT_TABLE ? (const char *[]){",", ";", "\t"}[lab_below(3)] : " ";
    struct buffer out = {0};
    for (size_t m = 1; layout == LAYOUT_TABLE && m <= instance->machines; m++)
        buffer_format(&out, "L%zu%sU%zu%s", m, gap, m, gap);
    if (layout > LAYOUT_TABLE && layout < LAYOUT_BOUNDS)
        buffer_format(&out, "%zu %zu%s", instance->jobs, instance->machines,
                      layout == LAYOUT_TAILLARD ? " 1 0 0" : "");
    for (size_t i = 0; i < instance->jobs * instance->machines; i++) {
        const size_t at =
            by_machine ? i % instance->jobs * instance->machines + i / instance->jobs : i;
        buffer_put(&out, i % (by_machine ? instance->jobs : instance->machines) ? "" : "\n");
        if (layout == LAYOUT_PAIRS)
            buffer_format(&out, "%zu ", i % instance->machines);
        buffer_format(&out, "%.17g%s", instance->lower[at], gap);
        if (layout == LAYOUT_TABLE || layout == LAYOUT_BOUNDS)
            buffer_format(&out, "%.17g%s", instance->upper[at], gap);
    }
    return buffer_finish(&out, &test_arena);
}

Test(job_file, what_is_written_reads_back_and_detection_never_misreads)
{
    for (size_t trial = 0; trial < 1200; trial++) {
        const enum layout layout = LAYOUT_TABLE + trial % 6;
        const struct instance *instance =
            lab_random_instance(1 + lab_below(7), 1 + lab_below(5), 99, trial % 5,
                                layout == LAYOUT_TABLE || layout == LAYOUT_BOUNDS ? 9 : 0);
        const char *text = write_as(layout, &instance->view);
        assert_reads(text, layout, instance);
        if (parse(text, LAYOUT_AUTO).count)
            assert_reads(text, LAYOUT_AUTO, instance);
        else
            check(layout == LAYOUT_BOUNDS || instance->view.jobs == instance->view.machines,
                  "%s\n%s", text, lab_error.message);
    }
}

static struct instances public_file(const char *name, const char *layout)
{
    enum layout found;
    succeed(job_file_find_layout(layout, &found, &lab_error));
    const struct instances instances =
        reading_job_file(shared_file(FORMAT("data/files/%s", name)), found, "");
    succeed(instances.count);
    return instances;
}

static const flowlab_instance *first_of(const char *name, const char *layout)
{
    return &public_file(name, layout).items[0]->view;
}

Test(job_file, the_public_files_are_read_correctly)
{
    const struct instances ten = public_file("taillard-ten-instances.txt", "auto");
    cr_assert_eq(ten.count, 10);
    for (size_t i = 0; i < ten.count; i++)
        cr_assert(instance_equal(&ten.items[i]->view, lab_generate("taillard", i)));
    cr_assert(
        instance_equal(first_of("taillard-no-text.txt", "auto"), lab_generate("taillard", 0)));
    cr_assert(instance_equal(first_of("taillard-one-instance.fsp", "auto"),
                             lab_generate("taillard", 10)));
    cr_assert(
        instance_equal(first_of("machine-rows.txt", "machine-rows"), lab_generate("taillard", 20)));
    cr_assert(instance_equal(first_of("vrf-pairs.txt", "auto"),
                             first_of("vrf-as-machine-rows.txt", "auto")));

    const struct instances library = public_file("orlib-flowshop1.txt", "auto");
    cr_assert_eq(library.count, 31);
    cr_assert(instance_equal(&library.items[0]->view, first_of("carlier-pairs.txt", "auto")));
    cr_assert_str_eq(FORMAT("%s %s %s", library.items[0]->view.name, library.items[8]->view.name,
                            library.items[30]->view.name),
                     "car1 hel1 reC41");

    const flowlab_instance *robust = first_of("nominal-deviation-20.txt", "nominal-deviation");
    cr_assert(robust->jobs == 20 && flowlab_lower(robust, 0, 0) == 19.5 &&
              flowlab_upper(robust, 0, 1) == 22.5);
    cr_assert_eq(first_of("nominal-deviation-10.txt", "nominal-deviation")->jobs, 10);
    must_fail(2, "nominal-deviation", "flowlab solve %s",
              shared_file("data/files/nominal-deviation-10.txt"));
    must_fail(2, "machine-rows or job-rows", "flowlab solve %s",
              shared_file("data/files/machine-rows.txt"));
}
