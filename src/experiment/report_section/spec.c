#include "experiment/report_section/spec.h"

const char *const spec_statistics[STATISTIC_COUNT] = {
    "objective", "error", "std", "wins", "rank", "between", "ci95", "time", "failures"};
