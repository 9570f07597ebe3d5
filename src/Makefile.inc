bin_PROGRAMS = flowlab
noinst_LIBRARIES = libflowlab.a libcli.a
HOST_LDADD = libflowlab.a $(HOST_LIBS) $(GSL_LIBS) -lm

flowlab_SOURCES = src/cli/main.c
flowlab_LDADD = libcli.a $(HOST_LDADD)

if HAVE_MPI
bin_PROGRAMS += flowlab-mpi
endif
flowlab_mpi_SOURCES = src/cli/main_mpi.c src/mpi/ranks.c src/mpi/ranks.h
flowlab_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
flowlab_mpi_LDADD = libcli.a $(HOST_LDADD) $(MPI_LIBS)

libcli_a_CPPFLAGS = $(AM_CPPFLAGS) -DPLUGIN_DIRECTORY='"$(pkglibdir)"' \
	-DDATA_DIRECTORY='"$(pkgdatadir)"' -DPKGCONFIG_DIRECTORY='"$(pkgconfigdir)"'
# The directories change with the prefix, and the list of built-in plugins may grow.
$(libcli_a_OBJECTS) src/plugin/registry.$(OBJEXT): Makefile

libcli_a_SOURCES = \
	src/cli/check.c src/cli/cli.h src/cli/experiments.c src/cli/list.c src/cli/new.c \
	src/cli/options.c src/cli/paths.c src/cli/process.c src/cli/progress.c src/cli/replay.c \
	src/cli/report.c src/cli/run.c src/cli/solve.c

libflowlab_a_SOURCES = \
	src/base/argsort.c src/base/argsort.h src/base/buffer.c src/base/buffer.h src/base/child.c \
	src/base/child.h src/base/digest.c src/base/digest.h src/base/encoding.c \
	src/base/encoding.h src/base/error.c src/base/error.h src/base/file.c src/base/file.h \
	src/base/index.c src/base/index.h src/base/machine.c src/base/machine.h src/base/measure.c \
	src/base/measure.h src/base/memory.c src/base/memory.h src/base/network.c \
	src/base/network.h src/base/random.c src/base/random.h src/base/text.c src/base/text.h \
	src/base/watch.c src/base/watch.h \
	src/engine/engine.c src/engine/engine.h src/engine/evaluate.c src/engine/evaluate.h \
	src/engine/forecast.c src/engine/forecast.h src/engine/message.c src/engine/message.h \
	src/engine/pool.c src/engine/pool.h src/engine/stopwatch.h src/engine/trial.h \
	src/engine/trial_realize.c src/engine/trial_score.c src/engine/trial_sequence.c \
	src/engine/worker.c src/engine/worker.h \
	src/exam/exam.c src/exam/exam.h src/exam/probe.c src/exam/probe.h \
	src/experiment/best_known.c src/experiment/best_known.h src/experiment/cases.c \
	src/experiment/cases.h src/experiment/keys.c src/experiment/keys.h src/experiment/node.c \
	src/experiment/node.h src/experiment/node_override.c src/experiment/node_parse.c \
	src/experiment/node_write.c src/experiment/plan.c src/experiment/plan.h \
	src/experiment/reference.c src/experiment/reference.h src/experiment/spec.c \
	src/experiment/spec.h src/experiment/spec_axes.c src/experiment/spec_defaults.c \
	src/experiment/spec_exhibit.c src/experiment/spec_reader.h src/experiment/study.c \
	src/experiment/study.h src/experiment/survey.c src/experiment/survey.h \
	src/experiment/sweep.c src/experiment/sweep.h \
	src/jobs/benchmark.c src/jobs/columns.c src/jobs/columns.h src/jobs/heading.c \
	src/jobs/heading.h src/jobs/instance.c src/jobs/instance.h src/jobs/job_file.c \
	src/jobs/job_file.h src/jobs/job_table.c src/jobs/number_lines.c src/jobs/number_lines.h \
	src/jobs/sheet.c src/jobs/sheet.h src/jobs/sheet_number.c \
	src/plugin/batch.c src/plugin/batch.h src/plugin/call.h src/plugin/declaration.c \
	src/plugin/declaration.h src/plugin/invoke.c src/plugin/invoke.h src/plugin/module.c \
	src/plugin/module.h src/plugin/parameter.c src/plugin/parameter.h src/plugin/provenance.c \
	src/plugin/provenance.h src/plugin/registry.c src/plugin/registry.h src/plugin/services.c \
	src/plugin/symbols.c src/plugin/symbols.h src/plugin/variant.c src/plugin/variant.h \
	src/plugin/verify.c src/plugin/verify.h src/plugin/widen.c src/plugin/widen.h \
	src/report/chart.c src/report/chart.h src/report/chart_lines.c src/report/chart_ranks.c \
	src/report/chart_spread.c src/report/charts.h src/report/contest.c src/report/contest.h \
	src/report/csv.c src/report/csv.h src/report/document.c src/report/document.h \
	src/report/highlight.c src/report/import.c src/report/import.h src/report/import_columns.c \
	src/report/import_columns.h src/report/latex.h src/report/latex_axis.c \
	src/report/latex_axis.h src/report/latex_chart.c src/report/latex_escape.c \
	src/report/latex_float.c src/report/latex_table.c src/report/listings.c \
	src/report/listings.h src/report/pdf.c src/report/pivot.c src/report/plain.c \
	src/report/ranking.c src/report/report.c src/report/report.h src/report/results.c \
	src/report/results.h src/report/slice.c src/report/slice.h src/report/table.c \
	src/report/table.h src/report/tables.h src/report/test_notes.c src/report/test_notes.h \
	src/report/words.c src/report/words.h \
	src/solve/gantt.c src/solve/output.c src/solve/solve.c src/solve/solve.h \
	src/stats/friedman.c src/stats/friedman.h src/stats/paired.c src/stats/paired.h \
	src/stats/ranks.h src/stats/sample.c src/stats/sample.h src/stats/standings.c \
	src/stats/standings.h src/stats/tally.c src/stats/tally.h \
	src/store/lock.c src/store/lock.h src/store/record.h src/store/runs.c src/store/runs.h \
	src/store/sql.c src/store/sql.h src/store/store.c src/store/store.h src/store/work.c
