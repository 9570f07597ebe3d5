/* Our logarithm and our random stream beside SLEEF's and Random123's, all with AVX-512. */
#include "base/cpu.h"
#include "base/random.h"
#include "common/elementary.h"

#include <Random123/philox.h>
#include <Random123/threefry.h>
#include <math.h>
#include <sleef.h>
#include <stdio.h>

enum { NUMBERS = 2048, LANES = 8, CALLS = 100, ROUNDS = 200 };

static _Alignas(64) double input[NUMBERS];
static _Alignas(64) double output[NUMBERS];
static struct random stream;
static uint32_t counter;

/* The samplers need ln(1 + x), and take it in two loops. */
static void our_logarithm(void)
{
    static _Alignas(64) double exponents[NUMBERS];
    for (size_t i = 0; i < NUMBERS; i++)
        output[i] = elementary_log_reduce(1 - input[i], -input[i], &exponents[i]);
    for (size_t i = 0; i < NUMBERS; i++)
        output[i] = elementary_log_finish(output[i], exponents[i]);
}

/* The `cinz` functions are those that give the same bits on every instruction set. */
static void sleef_log1p(void)
{
    for (size_t i = 0; i < NUMBERS; i += LANES)
        _mm512_store_pd(output + i, Sleef_cinz_log1pd8_u10avx512fnofma(-_mm512_load_pd(input + i)));
}

static void sleef_log(void)
{
    for (size_t i = 0; i < NUMBERS; i += LANES)
        _mm512_store_pd(output + i,
                        Sleef_cinz_logd8_u35avx512fnofma(1 - _mm512_load_pd(input + i)));
}

static void our_uniforms(void)
{
    random_uniforms(&stream, output, NUMBERS);
}

FLOWLAB_INLINE double to_uniform(uint64_t bits)
{
    return elementary_from_bits(bits >> 12 | UINT64_C(0x3ff) << 52) - (1 - 0x1p-53);
}

/* Both with fewer rounds than Random123 has by default, which favours it. */
static void philox_uniforms(void)
{
    const uint32_t block = counter++;
    for (uint32_t i = 0; i < NUMBERS / 2; i++) {
        const philox4x32_ctr_t bits =
            philox4x32_R(7, (philox4x32_ctr_t){{i, block}}, (philox4x32_key_t){{1, block}});
        output[i] = to_uniform((uint64_t)bits.v[0] << 32 | bits.v[1]);
        output[NUMBERS / 2 + i] = to_uniform((uint64_t)bits.v[2] << 32 | bits.v[3]);
    }
}

static void threefry_uniforms(void)
{
    const uint32_t block = counter++;
    for (uint64_t i = 0; i < NUMBERS / 4; i++) {
        const threefry4x64_ctr_t bits =
            threefry4x64_R(12, (threefry4x64_ctr_t){{i, block}}, (threefry4x64_key_t){{1, block}});
        for (size_t word = 0; word < 4; word++)
            output[word * NUMBERS / 4 + i] = to_uniform(bits.v[word]);
    }
}

static double nanoseconds_of(void (*volatile fill)(void))
{
    const double started = cpu_wall_seconds();
    for (size_t call = 0; call < CALLS; call++)
        fill();
    return 1e9 * (cpu_wall_seconds() - started) / (CALLS * NUMBERS);
}

int main(void)
{
    static const struct {
        const char *name;
        void (*theirs)(void);
        void (*ours)(void);
    } contests[] = {
        {"SLEEF log1p, 1 ULP", sleef_log1p, our_logarithm},
        {"SLEEF log, 3.5 ULP", sleef_log, our_logarithm},
        {"Random123 Philox4x32-7", philox_uniforms, our_uniforms},
        {"Random123 Threefry4x64-12", threefry_uniforms, our_uniforms},
    };
    random_seed(&stream, &(struct digest){0}, 0);
    random_uniforms(&stream, input, NUMBERS);
    printf("\n%-44s%9s %9s  ratio\n", "time for a number, at best", "library", "flowlab");
    for (size_t i = 0; i < COUNT(contests); i++) {
        double theirs = INFINITY;
        double ours = INFINITY;
        for (size_t round = 0; round < ROUNDS; round++) {
            theirs = fmin(theirs, nanoseconds_of(contests[i].theirs));
            ours = fmin(ours, nanoseconds_of(contests[i].ours));
        }
        printf("%-44s%6.2f ns %6.2f ns %6.2f\n", contests[i].name, theirs, ours, theirs / ours);
    }
    return !isfinite(output[counter % NUMBERS]); /* so that the compiler keeps the work */
}
