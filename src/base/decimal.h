#ifndef CREWPLAN_BASE_DECIMAL_H
#define CREWPLAN_BASE_DECIMAL_H

#include "base/error.h"

#include <stdint.h>

/* A number with three exact decimals, held as thousandths. */
typedef int64_t decimal;

enum { DECIMAL_ONE = 1000, DECIMAL_LIMIT = 1000000 };

/* Reads a number at the cursor and moves past it. */
bool decimal_scan(const char **cursor, decimal *value, struct error *error);
/* Reads a string that holds one number and nothing else. */
bool decimal_parse(const char *string, decimal *value, struct error *error);
/* The same for a time in a schedule, which as a sum of amounts may pass their limit. */
bool decimal_parse_sum(const char *string, decimal *value, struct error *error);
/* The shortest spelling: 2.5, not 2.500. */
struct label decimal_label(decimal value);

static inline int64_t divide_down(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

static inline int64_t divide_up(int64_t value, int64_t divisor)
{
    return value / divisor + (value % divisor > 0);
}

int64_t common_divisor(int64_t a, int64_t b);

#endif
