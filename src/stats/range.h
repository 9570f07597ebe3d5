/* The studentized range: that of some standard normal values, over an estimate of their deviation.
 */
#ifndef STATS_RANGE_H
#define STATS_RANGE_H

#include <stddef.h>

/* What it exceeds by the chance `significance`. `freedom` is the estimate's, and may be infinite.
 * Neither it nor the number of values need be whole.
 */
double range_critical_value(double values, double freedom, double significance);

#endif
