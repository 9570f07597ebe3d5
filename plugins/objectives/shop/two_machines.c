/* The loop in which the paper's study spends most of its time. */
#include "shop.h"

enum { WIDEST = 32 };

/* `lanes` is a constant at every call, so the three arrays live in registers. */
FLOWLAB_INLINE size_t total_in_lanes(const struct passage *passage, size_t start, size_t lanes,
                                     double *values)
{
    const size_t count = passage->scenarios->count;
    for (; start + lanes <= count; start += lanes) {
        double first[WIDEST] = {0};
        double second[WIDEST] = {0};
        double total[WIDEST] = {0};
        for (size_t position = 0; position < passage->length; position++) {
            const double *times =
                passage->scenarios->times + 2 * count * passage->sequence[position] + start;
#pragma omp simd
            for (size_t r = 0; r < lanes; r++) {
                first[r] += times[r];
                second[r] = shop_later(first[r], second[r]) + times[count + r];
                total[r] += second[r];
            }
        }
        memcpy(values + start, total, lanes * sizeof *values);
    }
    return start;
}

FLOWLAB_KERNEL(total, (const struct passage *passage, double *values), (passage, values))
{
    size_t done = total_in_lanes(passage, 0, WIDEST, values);
    done = total_in_lanes(passage, done, 16, values);
    done = total_in_lanes(passage, done, 8, values);
    done = total_in_lanes(passage, done, 4, values);
    total_in_lanes(passage, done, 1, values);
}

void shop_two_machine_total(const struct passage *passage, double *values)
{
    total[passage->call->instruction_set](passage, values);
}
