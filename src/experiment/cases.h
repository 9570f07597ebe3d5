/* The axes and the cases of a plan's study. */
#ifndef EXPERIMENT_CASES_H
#define EXPERIMENT_CASES_H

#include "experiment/plan.h"

/* The axes are the distribution, and in alphabetical order every parameter that the file gives to
 * the generator or the objective. Named instances add `instance`, `jobs` and `machines`. */
bool cases_lay_out(struct plan *plan, struct error *error);

#endif
