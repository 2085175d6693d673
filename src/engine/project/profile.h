#ifndef CREWPLAN_ENGINE_PROJECT_PROFILE_H
#define CREWPLAN_ENGINE_PROJECT_PROFILE_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/*
 * A profile is rows of bytes, one for each step: what is left of a capacity. The two operations on
 * it come in a portable form, eight steps at a time, and in AVX2. Both work on whole chunks, so
 * that a load never straddles a recent store.
 */

enum { CHUNK = 32, WINDOW = 2 * CHUNK, ROW_CAPACITY_LIMIT = 127, RUN_SHIFTS = 5 };

struct row_demand {
    int32_t row;
    uint32_t amounts; /* the amount, in each byte */
};

static inline struct row_demand row_demand_of(int row, int amount)
{
    return (struct row_demand){row, (uint32_t)amount * 0x01010101U};
}

/* A bit for each step of the window, which starts on a chunk: some demand does not fit there. */
typedef uint64_t profile_test(const uint8_t *window, const struct row_demand *demands, int count);
/* The demands must fit in every step from `start` up to `end`. */
typedef void profile_take(uint8_t *profile, const struct row_demand *demands, int count, int start,
                          int end);

static inline uint64_t portable_test(const uint8_t *window, const struct row_demand *demands,
                                     int count)
{
    const uint64_t high_bits = 0x8080808080808080U;
    uint64_t blocked = 0;
    for (int at = 0; at < WINDOW; at += 8) {
        uint64_t fits = high_bits;
        for (int i = 0; i < count; i++) {
            uint64_t left = 0;
            memcpy(&left, window + demands[i].row + at, sizeof left);
            fits &= (left | high_bits) - demands[i].amounts * (uint64_t)0x100000001U;
        }
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        fits = __builtin_bswap64(fits);
#endif
        /* The product gathers the eight high bits in its top byte. */
        blocked |= ((fits ^ high_bits) * 0x0002040810204081U) >> 56 << at;
    }
    return blocked;
}

static inline void portable_take(uint8_t *profile, const struct row_demand *demands, int count,
                                 int start, int end)
{
    for (int i = 0; i < count; i++) {
        uint8_t *row = profile + demands[i].row;
        const uint8_t amount = (uint8_t)demands[i].amounts;
        for (int at = start; at < end; at++) {
            row[at] = (uint8_t)(row[at] - amount);
        }
    }
}

#ifdef __x86_64__
#include <immintrin.h>

#define HAVE_AVX2_FORM
#define WITH_AVX2 __attribute__((target("avx2,bmi,bmi2")))

static inline bool avx2_is_present(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}

WITH_AVX2 static inline uint64_t avx2_test(const uint8_t *window, const struct row_demand *demands,
                                           int count)
{
    const __m256i none = _mm256_setzero_si256();
    __m256i low = none;
    __m256i high = none;
    for (int i = 0; i < count; i++) {
        const __m256i *left = (const void *)(window + demands[i].row);
        const __m256i amounts = _mm256_set1_epi32((int)demands[i].amounts);
        low = _mm256_or_si256(low, _mm256_subs_epu8(amounts, _mm256_loadu_si256(left)));
        high = _mm256_or_si256(high, _mm256_subs_epu8(amounts, _mm256_loadu_si256(left + 1)));
    }
    return ~((uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(low, none)) |
             (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(high, none)) << CHUNK);
}

WITH_AVX2 static inline void avx2_take(uint8_t *profile, const struct row_demand *demands,
                                       int count, int start, int end)
{
    const __m256i steps = _mm256_setr_epi64x(0x0706050403020100, 0x0F0E0D0C0B0A0908,
                                             0x1716151413121110, 0x1F1E1D1C1B1A1918);
    for (int at = start & -CHUNK; at < end; at += CHUNK) {
        const __m256i before =
            _mm256_cmpgt_epi8(_mm256_set1_epi8((char)(start > at ? start - at : 0)), steps);
        const __m256i inside = _mm256_andnot_si256(
            before, _mm256_cmpgt_epi8(_mm256_set1_epi8((char)(end - at < CHUNK ? end - at : CHUNK)),
                                      steps));
        for (int i = 0; i < count; i++) {
            __m256i *left = (void *)(profile + demands[i].row + at);
            const __m256i taken =
                _mm256_and_si256(inside, _mm256_set1_epi32((int)demands[i].amounts));
            _mm256_storeu_si256(left, _mm256_sub_epi8(_mm256_loadu_si256(left), taken));
        }
    }
}
#endif

#endif
