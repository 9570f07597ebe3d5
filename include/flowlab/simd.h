/* Optional: compile a loop once for each instruction set, and choose at run time.
 *
 *     FLOWLAB_KERNEL(halve, (double *x, size_t n), (x, n))
 *     {
 *         for (size_t i = 0; i < n; i++)
 *             x[i] /= 2;
 *     }
 *     ...
 *     halve[call->instruction_set](x, n);
 *
 * Build with -O3 -ffp-contract=off and without -ffast-math: the compiler then vectorizes only where
 * that changes no bit, and results are the same on every processor. With GCC, add
 * -fno-loop-unroll-and-jam -fno-loop-interchange where the loop over lanes is inside another.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef FLOWLAB_SIMD_H
#define FLOWLAB_SIMD_H

/* For the functions that a kernel calls, which must become part of it to be widened with it. */
#ifdef __GNUC__
#define FLOWLAB_INLINE static inline __attribute__((always_inline))
#else
#define FLOWLAB_INLINE static inline
#endif

#if defined __GNUC__ && defined __x86_64__
#define FLOWLAB_TARGET_AVX2 __attribute__((target("avx2")))
#define FLOWLAB_TARGET_AVX512 __attribute__((target("avx512f,avx512dq,avx512vl,avx512bw")))
#else
#define FLOWLAB_TARGET_AVX2
#define FLOWLAB_TARGET_AVX512
#endif

/* clang-format off */
#define FLOWLAB_KERNEL(name, parameters, arguments)                                        \
    FLOWLAB_INLINE void name##_body parameters;                                            \
    static void name##_portable parameters { name##_body arguments; }                      \
    FLOWLAB_TARGET_AVX2 static void name##_avx2 parameters { name##_body arguments; }      \
    FLOWLAB_TARGET_AVX512 static void name##_avx512 parameters { name##_body arguments; }  \
    static __typeof__(name##_portable) *const (name)[] = {name##_portable, name##_avx2,    \
                                                          name##_avx512};                  \
    FLOWLAB_INLINE void name##_body parameters
/* clang-format on */

#endif
