#include "io/mermaid/date_format.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum part {
    YEAR,
    QUARTER,
    MONTH,
    MONTH_DAY,
    YEAR_DAY,
    HOURS,
    MINUTES,
    SECONDS,
    STAMP,
    UNUSED,
    PARTS
};

struct parts {
    int64_t values[PARTS];
    bool given[PARTS];
};

static bool take_digits(const char **text, int least, int most, enum part part, struct parts *parts)
{
    int count = 0;
    parts->values[part] = 0;
    for (; count < most && isdigit((unsigned char)**text); count++) {
        parts->values[part] = parts->values[part] * 10 + *(*text)++ - '0';
    }
    parts->given[part] = true;
    return count >= least;
}

static bool take_word(const char **text, char token, struct parts *parts)
{
    const char *word = *text;
    const size_t length = strspn(word, LETTERS);
    *text += length;
    if (token == 'M') {
        parts->given[MONTH] = true;
        parts->values[MONTH] = date_month_named(word, length);
    } else if (token == 'A' || token == 'a') {
        parts->values[HOURS] =
            parts->values[HOURS] % 12 + (tolower((unsigned char)*word) == 'p' ? 12 : 0);
    }
    return length > 0;
}

/* A token is a run of one letter. */
static bool take_token(const char **text, char token, int run, struct parts *parts)
{
    switch (token) {
    case 'Y':
        if (!take_digits(text, run > 2 ? 4 : 2, run > 2 ? 4 : 2, YEAR, parts)) {
            return false;
        }
        parts->values[YEAR] += run > 2 ? 0 : parts->values[YEAR] > 68 ? 1900 : 2000;
        return true;
    case 'Q':
        return take_digits(text, 1, 1, QUARTER, parts);
    case 'M':
        return run > 2 ? take_word(text, token, parts) : take_digits(text, 1, 2, MONTH, parts);
    case 'D':
        return take_digits(text, 1, run > 2 ? 3 : 2, run > 2 ? YEAR_DAY : MONTH_DAY, parts);
    case 'H':
    case 'h':
        return take_digits(text, 1, 2, HOURS, parts);
    case 'm':
        return take_digits(text, 1, 2, MINUTES, parts);
    case 's':
        return take_digits(text, 1, 2, SECONDS, parts);
    case 'S':
        return take_digits(text, 1, 3, UNUSED, parts);
    case 'X':
    case 'x':
        if (!take_digits(text, 1, 14, STAMP, parts)) {
            return false;
        }
        parts->values[STAMP] /= token == 'x' ? 1000 : 1;
        return true;
    case 'Z':
        *text += strspn(*text, "Z+-:0123456789");
        return true;
    default:
        return take_word(text, token, parts);
    }
}

static bool split(const char *format, const char *text, struct parts *parts)
{
    bool literal = false;
    while (*format) {
        int run = 1;
        if (*format == (literal ? ']' : '[')) {
            literal = !literal;
        } else if (!literal && strchr("YQMDHhmsSXxZAado", *format)) {
            while (format[run] == *format) {
                run++;
            }
            if (!take_token(&text, *format, run, parts)) {
                return false;
            }
        } else if (*text++ != *format) {
            return false;
        }
        format += run;
    }
    return !*text;
}

bool date_format_read(const char *format, const char *text, int64_t today, double *minutes)
{
    struct parts parts = {0};
    if (!split(format, text, &parts)) {
        return false;
    }
    const int64_t *values = parts.values;
    const bool *given = parts.given;
    if (given[STAMP]) {
        *minutes = (double)values[STAMP] / 60;
        return *minutes < (double)date_to_days((struct date){2999, 1, 1}) * DAY;
    }
    struct date date = date_from_days(today);
    if (given[YEAR] || given[YEAR_DAY]) {
        date = (struct date){given[YEAR] ? (int)values[YEAR] : date.year, 1, 1};
    }
    if (given[MONTH] || given[QUARTER]) {
        date = (struct date){date.year,
                             (int)(given[MONTH] ? values[MONTH] : 3 * values[QUARTER] - 2), 1};
    }
    date.day = given[MONTH_DAY] ? (int)values[MONTH_DAY] : date.day;
    if (!date_exists(date) || values[HOURS] > 24 || values[MINUTES] > 59 || values[SECONDS] > 59 ||
        values[YEAR_DAY] > 366) {
        return false;
    }
    const int64_t day = date_to_days(date) + MAX(values[YEAR_DAY] - 1, 0);
    *minutes =
        (double)(day * DAY + values[HOURS] * HOUR + values[MINUTES]) + (double)values[SECONDS] / 60;
    return true;
}

bool date_format_has_year(const char *format)
{
    return strpbrk(format, "YXx") != NULL;
}
