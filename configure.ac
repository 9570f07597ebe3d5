AC_PREREQ([2.69])
AC_INIT([flowlab], [1.0.0])
AC_CONFIG_SRCDIR([include/flowlab/plugin.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects serial-tests tar-ustar -Wall])
AM_SILENT_RULES([yes])

dnl The kernels rely on the vectorizer.
: "${CFLAGS=-g -O3}"
AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
LT_INIT([disable-static dlopen])
AC_SEARCH_LIBS([dlopen], [dl])

PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR
PKG_CHECK_MODULES([GSL], [gsl])
PKG_CHECK_MODULES([HOST], [yaml-0.1 sqlite3 nettle libutf8proc libxxhash >= 0.8])
PKG_CHECK_MODULES([CRITERION], [criterion], [have_criterion=yes], [have_criterion=no])
AM_CONDITIONAL([HAVE_CRITERION], [test "$have_criterion" = yes])

dnl So that `flowlab new` works from the build tree.
m4_foreach_w([template], [plugin.mk heuristic.c heuristic.yaml distribution.c distribution.yaml
                          generator.c generator.yaml objective.c objective.yaml],
             [AC_CONFIG_LINKS(templates/template:templates/template)])
AC_CONFIG_FILES([Makefile flowlab.pc flowlab-uninstalled.pc])
AC_OUTPUT
