#include "stats/measure.h"

const char *const measure_names[MEASURE_COUNT] = {"percent", "absolute", "rdi"};
