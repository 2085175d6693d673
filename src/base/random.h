#ifndef CREWPLAN_BASE_RANDOM_H
#define CREWPLAN_BASE_RANDOM_H

#include <stdint.h>

/* SplitMix64: the same numbers from the same seed on every machine. */
struct random {
    uint64_t state;
};

static inline uint64_t random_next(struct random *random)
{
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* Streams of one seed are unrelated, so each run or thread can have its own. */
static inline struct random random_seeded(uint64_t seed, int stream)
{
    struct random mixer = {seed};
    mixer.state = random_next(&mixer) + (uint64_t)stream * 0xD1342543DE82EF95U;
    return (struct random){random_next(&mixer)};
}

/* 0 to limit - 1. */
static inline int random_below(struct random *random, int limit)
{
    return (int)(((random_next(random) >> 32) * (uint64_t)limit) >> 32);
}

/* 0 up to, but not including, 1. */
static inline double random_fraction(struct random *random)
{
    return (double)(int64_t)(random_next(random) >> 11) * 0x1p-53;
}

static inline void random_shuffle(struct random *random, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        const int j = random_below(random, i + 1);
        const int item = items[i];
        items[i] = items[j];
        items[j] = item;
    }
}

#endif
