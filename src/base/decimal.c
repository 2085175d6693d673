#include "base/decimal.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool is_digit(char character)
{
    return isdigit((unsigned char)character) != 0;
}

/* JSON writers spell some numbers as 1e-3. */
static long scan_exponent(const char **cursor)
{
    const char *at = *cursor;
    if ((*at != 'e' && *at != 'E') || !is_digit(at[1 + (at[1] == '-' || at[1] == '+')])) {
        return 0;
    }
    char *end = NULL;
    const long exponent = strtol(at + 1, &end, 10);
    *cursor = end;
    return labs(exponent / 2) > 500 ? (exponent < 0 ? -1000 : 1000) : exponent;
}

static bool scan(const char **cursor, decimal limit, decimal *value, struct error *error)
{
    const char *first = *cursor;
    const char *digits = first + (*first == '-' || *first == '+');
    const size_t whole = strspn(digits, "0123456789");
    const char *end = digits + whole;
    if (*end == '.' && end[1] != '.' && (whole || is_digit(end[1]))) {
        end += 1 + strspn(end + 1, "0123456789");
    }
    if (end == digits) {
        return fail(error, "'%.40s' is not a number", first);
    }
    *cursor = end;
    long power = (long)whole + 2 + scan_exponent(cursor);
    const int shown = (int)(*cursor - first < 40 ? *cursor - first : 40);
    decimal sum = 0;
    for (const char *at = digits; at < end && sum <= limit; at++) {
        if (*at != '.' && power-- >= 0) {
            sum = sum * 10 + (*at - '0');
        } else if (*at != '.' && *at != '0') {
            return fail(error, "'%.*s' has more than three decimals; round it", shown, first);
        }
    }
    for (; power >= 0 && sum && sum <= limit; power--) {
        sum *= 10;
    }
    if (sum > limit) {
        return fail(error, "'%.*s' is over the limit of 1,000,000 for an amount", shown, first);
    }
    *value = *first == '-' ? -sum : sum;
    return true;
}

bool decimal_scan(const char **cursor, decimal *value, struct error *error)
{
    return scan(cursor, (decimal)DECIMAL_LIMIT * DECIMAL_ONE, value, error);
}

static bool parse(const char *string, decimal limit, decimal *value, struct error *error)
{
    const char *cursor = string_skip_blanks(string);
    if (!scan(&cursor, limit, value, error)) {
        return false;
    }
    return !*string_skip_blanks(cursor) || fail(error, "'%.40s' is not a number", string);
}

bool decimal_parse(const char *string, decimal *value, struct error *error)
{
    return parse(string, (decimal)DECIMAL_LIMIT * DECIMAL_ONE, value, error);
}

bool decimal_parse_sum(const char *string, decimal *value, struct error *error)
{
    return parse(string, (decimal)DECIMAL_LIMIT * DECIMAL_LIMIT * 400, value, error);
}

struct label decimal_label(decimal value)
{
    const int64_t size = llabs(value);
    struct label label = label_of("%s%" PRId64 ".%03" PRId64, value < 0 ? "-" : "",
                                  size / DECIMAL_ONE, size % DECIMAL_ONE);
    char *last = label.text + strlen(label.text) - 1;
    while (*last == '0') {
        *last-- = '\0';
    }
    if (*last == '.') {
        *last = '\0';
    }
    return label;
}

int64_t common_divisor(int64_t a, int64_t b)
{
    while (b) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return llabs(a);
}
