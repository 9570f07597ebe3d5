/* The words that the engine, the store and the report share for what is measured. */
#ifndef STATS_MEASURE_H
#define STATS_MEASURE_H

/* How a value and its reference make an error. */
enum measure { MEASURE_PERCENT, MEASURE_ABSOLUTE, MEASURE_RDI, MEASURE_COUNT };

extern const char *const measure_names[MEASURE_COUNT];

/* What is known of a heuristic on one instance, over its realizations. The order is stored. */
enum quantity {
    QUANTITY_OBJECTIVE,
    QUANTITY_ERROR,
    QUANTITY_STD,
    QUANTITY_WINS,
    QUANTITY_RANK,
    QUANTITY_COUNT
};

#endif
