/* The expected errors are worked out by hand: x is 100 and 200, and y 110 and 210, so 10% and 5%.
 */
#include "support/reading.h"

#define USUAL "x 0 y 7.5 | 2"

Test(import_columns, tables_as_people_keep_them)
{
    static const char *const examples[][4] = {
        /* The file, the options, the errors or NULL for a refusal, and part of what is said. */
        {"Nr,name,x,y,Time (h)\n1,a,100,110,0.5\n2,b,200,210,0.7\n", "", USUAL,
         "not of one heuristic"},
        {"Tapaus,Työt,x,y,Kesto,Keskiarvo\na1,20,100,110,0.5,105\na2,20,200,210,0.7,205\n",
         "column ignore=Keskiarvo,Kesto;column axis=Työt", USUAL, "axis: Työt"},
        {"instance,Työt,x,y\na,20,100,110\nb,20,200,210\nc,20,100,110\nd,50,200,210\ne,50,100,"
         "110\nf,50,200,210\n",
         "", "x 0 y 7.5 | 6", "axis: Työt"},
        {"instance,x,x time,y,y time\na,100,90,110,150\nb,200,130,210,220\n", "", USUAL,
         "with times"},
        {"instance,x,y\na,100 min,6600 s\nb,200 min,12600 s\n", "", USUAL, "converted to seconds"},
        {"instance,x (h),y (min)\na,10,660\nb,20,1260\n", "", "x (h) 0 y (min) 7.5 | 2",
         "converted to minutes"},
        {"instance,x,x gap,y,y gap\na,100,0,110,10\nb,200,0,210,5\n", "deviations", "x 0 y 7.5 | 2",
         "column 'x' and column 'y'"},
        {"instance,x,y,Diff\na,100,110,-10\nb,200,210,-10\n", "", USUAL, "column 'Diff'"},
        {"instance,x,t,y,t\na,100,0.5,110,0.2\nb,200,0.7,210,0.1\n", "", USUAL, "with times"},
        {"instance,x,x iter,y,y iter\na,100,9,110,7\nb,200,5,210,8\n", "", USUAL, "'y iter'"},
        {"instance,N,Delta\na,100,110\nb,200,210\n", "", "N 0 Delta 7.5 | 2", "2 heuristics"},
        {"instance,Opt,x,y\na,100,60,90\nb,200,120,180\n", "", NULL, "--maximize"},
        {"instance,BKS,x\na,100,0\nb,200,200\nc,200,200\n", "", "x -33.33 | 3", "'x' on line 2"},
        {"instance,x,y\na,100,110\nb,200,210\n", "merge best", NULL,
         "no instance has several runs"},
        {"instance,run,x,y\na,1,100,110\na,2,9,7\nb,1,200,210\nb,2,5,3\n", "row ignore=2", USUAL,
         "as asked"},
        {"instance,x,y\na,0.5,0.55\nb,0.8,0.84\nWins,2,0\n", "", USUAL, "row 'Wins'"},
        {"instance,x,y\na,100,110\nb,200,210\n,90,70\n", "", NULL, "--lines 1-3"},
        {"way,n_jobs,avg\nx,50,100\nx,90,200\ny,50,110\ny,90,210\n", "", USUAL, "x and y"},
        {"instance,x,y,limit\na,100,110,600\nb,200,210,600\nc,100,110,600\nd,200,210,600\n", "",
         NULL, "'limit' has one value throughout"},
        {"instance,BKS,x,work\na,100,110,50\nb,200,210,70\n", "", NULL,
         "'work' is far better than the reference"},
        {"generation,best,avg\n0,90,120\n10,80,100\n20,78,85\n", "", NULL, "steps of a search"},
        {"instance,x,y,Best\na,100,110,100\nb,200,210,200\n", "", USUAL, "column 'Best'"},
        {"instance,x,Best\na,110,100\nb,210,200\n", "", "x 7.5 Best 0 | 2",
         "--column reference=Best"},
        {"instance,x,y,mean,order\na,100,110,105,2 1 3\nb,200,210,205,3 1 "
         "2\nKeskim.,150,160,155,\n",
         "", "x 0 y 7.222 | 3", "--row ignore=Keskim."},
        {"instance,x,y\na,100,110\nb,200,210\nARPD,0,7.5\nTime (s),1,9\n", "", USUAL,
         "row 'ARPD' and row 'Time (s)'"},
        {",x,x,y,y\n,mean,std,mean,std\ninstance,,,,\na,100,1,110,2\nb,200,3,210,4\n", "", USUAL,
         "named in column 'instance'"},
        {"instance,J,x,y\na,40,100,110\nb,40,200,210\n", "", "J 0 x 275 y 300 | 2",
         "--column ignore=J"},
        {"instance,Raja,x,y,z\na,50,100,110,100\nb,100,200,210,200\n", "",
         "Raja 0 x 100 y 115 z 100 | 2", "could be a bound"},
        {"instance,rule,variable,value\na,x,loss,1\na,x,gain,2\n", "", NULL, "--metric loss"},
        {"x,y\n100,110\n200,210\n", "", USUAL, "2 instances and 2 heuristics: x and y"},
        {"Method,a,b\nx,100,200\ny,110,210\n", "", USUAL, "Lower is better"},
        {"Tapaus;Tapa;Arvo\nt1;x;100\nt1;y;110\nt2;x;200\nt2;y;210\n", "", USUAL,
         "values in column 'Arvo'"},
        {"Instance,x,,y,\n,Cmax,CPU,Cmax,CPU\na,100,1,110,2\nb,200,3,210,4\n", "", USUAL,
         "with times"},
        {"instance,x best,x avg,x sd,y best,y avg,y "
         "sd\na,90,100,3,99,110,2\nb,150,200,9,180,210,1\n",
         "", USUAL, "another figure"},
        {"instance,x best,x avg,y best,y avg\na,90,100,99,110\nb,150,200,180,210\n", "metric best",
         "x 0 y 15 | 2", "column 'x avg'"},
        {"solver,problem,min,mean,sd\nx,a,90,100,3\ny,a,99,110,2\nx,b,150,200,9\ny,b,180,210,1\n",
         "", USUAL, "values in column 'mean'"},
        {"instance,algo,q,r\na,x,100,3\na,y,110,4\nb,x,200,5\nb,y,210,7\n", "", NULL,
         "--column value=q"},
        {"instance,algo,q,r\na,x,100,3\na,y,110,4\nb,x,200,5\nb,y,210,7\n", "column value=q", USUAL,
         "column 'r'"},
        {"instance,x,y\na,100*,110 ± 2\nb,**200**,210 (3.5)\n", "", USUAL, "Stars"},
        {"instance,Lower bound,Upper bound,x\na,50,80,100\n", "", "x 25 | 1",
         "The reference is column 'Upper bound'"},
        {"instance,LB,x\na,50,100\n", "", "x 100 | 1", "The reference is column 'LB'"},
        {"instance,lower,upper,min\na,100,110,120\n", "", "lower 0 upper 10 min 20 | 1",
         "3 heuristics"},
        {"instance,x,y\na,100,80\nb,200,190\n", "maximize", "x 0 y 12.5 | 2", "Higher is better"},
        {"instance,x,y\na,0.5,2\nb,4,1\n", "", "x 150 y 150 | 2", "--deviations"},
        {"instance,x,y\na,0,2\nb,4,1\n", "deviations", "x 2 y 1.5 | 2", "deviations already"},
        {"instance,x RPD,y RPD\na,0,2\nb,4,1\n", "", "x RPD 2 y RPD 1.5 | 2", "deviations already"},
        {"instance,jobs,x,y\n1,20,100,110\n1,50,200,210\n", "", USUAL, "different instances"},
        {"instance,noise,x,y\na,low,100,110\na,high,200,210\n", "", "x 0 y 7.5 | 1",
         "--column size=noise"},
        {"instance,noise,x,y\na,low,100,110\na,high,200,210\n", "column size=noise", USUAL,
         "different instances"},
        {"n,m,x,y\n20,5,100,110\n,10,200,210\n", "", USUAL, "stands for the one above"},
        {"instance,x,y\na,100,110\na,200,210\n", "", "x 0 y 7.5 | 1", "say --best-of-runs"},
        {"instance,x,y\na,100,110\na,200,210\n", "best-of-runs", "x 50 y 60 | 1",
         "taken as its runs"},
        {"instance,x,y\na,100,110\nb,200,210\n", "best-of-runs", NULL, "each instance has one run"},
        {"instance,method,trial,cost\na,x,1,100\na,y,1,105\na,y,2,115\n", "", NULL, "--merge mean"},
        {"instance,method,trial,cost\na,x,1,100\na,y,1,105\na,y,2,115\n", "merge mean",
         "x 0 y 10 | 1", "the mean of the runs"},
        {"instance,method,trial,cost\na,x,1,100\na,y,1,105\na,y,2,115\n", "merge best",
         "x 0 y 5 | 1", "the best of the runs"},
        {"instance,x,y,z\na,100,110,80\nb,200,210,no solution\n", "", NULL, "--missing drop-rows"},
        {"instance,x,y,z\na,100,110,80\nb,200,210,-\n", "missing drop-columns", USUAL,
         "heuristic 'z'"},
        {"instance,x,y,z\na,100,110,80\nb,200,210,\n", "missing drop-rows", "x 25 y 37.5 z 0 | 1",
         "instance 'b'"},
        {"instance,rule,value\na,x,100\n,y,110\n,z,1\nb,x,200\n,y,210\n", "missing drop-columns",
         USUAL, "heuristic 'z'"},
        {"Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue\nx,a,HV,0,0.5\nx,a,EP,0,1\ny,"
         "a,HV,0,0.4\ny,a,EP,0,3\n",
         "", NULL, "--metric HV"},
        {"Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue\nx,a,HV,0,0.5\nx,a,EP,0,1\ny,"
         "a,HV,0,0.4\ny,a,EP,0,3\n",
         "metric HV;maximize", "x 0 y 20 | 1", "the rows of 'EP'"},
        {"instance,x,y\na,100,110\n", "metric loss", NULL, "no heading has the metric"},
        {"instance\tx\ty\na\t1.100\t880\n", "", NULL, "reads two ways"},
        {"instance\tx\ty\na\t1.100\t880\n", "decimal comma", "x 25 y 0 | 1", "1 instance"},
        {"instance,x,y\na,100,5,110,25\n", "", NULL, "decimal commas"},
    };
    for (size_t i = 0; i < COUNT(examples); i++) {
        const struct results *results = reading_results(examples[i][0], examples[i][1]);
        const char *found = results ? reading_show_results(results) : "refused";
        cr_expect_str_eq(found, examples[i][2] ? examples[i][2] : "refused", "%s%s\n%s%s",
                         examples[i][0], found, reading_notices, lab_error.message);
        cr_expect_not_null(strstr(results ? reading_notices : lab_error.message, examples[i][3]),
                           "%s%s%s", examples[i][0], reading_notices, lab_error.message);
    }
}

Test(import_columns, times_feed_a_table_and_a_figure)
{
    put_file("r.csv", "instance,size,rule,value,CPU "
                      "(min)\na,s,x,100,1\na,s,y,110,0.5\nb,s,x,100,2\nb,s,y,110,0.5\n"
                      "c,l,x,100,6\nc,l,y,110,0.5\n");
    must("flowlab report r.csv -o o");
    cr_assert_eq(csv_mean(csv_load("o/timings.csv"), "size=s,heuristic=x", "seconds"), 90);
    cr_assert_eq(csv_mean(csv_load("o/time-figure.csv"), "heuristic=x", "time"), 180000);
    assert_holds(typeset("pdflatex", "o", "report"), "Quality against CPU time");
}

Test(import_columns, what_is_maximized_is_so_in_every_exhibit)
{
    put_file("r.csv", "instance,low,high\na,40,50\nb,60,80\nc,10,20\n");
    put_file("s.yaml", "input: {maximize: true}\nreport:\n  tables:\n  - {name: r, type: ranking, "
                       "values: [objective]}\n"
                       "  figures:\n  - {name: p, type: profile}\n");
    must("flowlab report r.csv --spec s.yaml -o o");
    cr_assert_str_eq(csv_cell(csv_load("o/r.csv"), 0, "heuristic"), "high");
    assert_holds(get_file("o/r.md"), "**50.0");
    cr_assert(lab_close(csv_mean(csv_load("o/summary.csv"), "heuristic=low", "error"), 95.0 / 3));
    const struct csv profile = csv_load("o/p.csv");
    cr_assert_eq(csv_value(profile, profile.rows - 1, "tau"), 2);
    assert_holds(get_file("o/setup.tex"), "Higher values are better");
}
