#include "io/text/spelling.h"

#include "base/memory.h"
#include "io/text/vocabulary.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { UNSAID = -1 };

/* The parts of a date, before it is known which number is which. */
struct parts {
    int numbers[3];
    size_t digits[3];
    int count;
    int month, weekday, time;
    char separator; /* after the first number */
};

static bool take_time(const char **cursor, struct parts *parts)
{
    if (parts->time != UNSAID || !date_scan_time(cursor, &parts->time)) {
        return false;
    }
    /* Seconds and a zone are dropped: a plan keeps the time on the site's own clock. */
    *cursor += strspn(*cursor, DIGITS ":.");
    const char *zone = string_skip_blanks(*cursor);
    if (parts->count == 3 && (*zone == '+' || *zone == '-')) {
        *cursor = zone + 1 + strspn(zone + 1, DIGITS ":");
    }
    return true;
}

static bool take_number(const char **cursor, struct parts *parts)
{
    const size_t digits = strspn(*cursor, DIGITS);
    const int number = digits <= 8 ? (int)strtol(*cursor, NULL, 10) : 0;
    *cursor += digits;
    if (digits == 8 && !parts->count) {
        const int numbers[] = {number / 10000, number / 100 % 100, number % 100};
        memcpy(parts->numbers, numbers, sizeof numbers);
        parts->digits[0] = 4;
        parts->count = 3;
        return true;
    }
    if (parts->count == 3 || digits == 3 || digits > 4) {
        return false;
    }
    if (!parts->count) {
        parts->separator = **cursor;
    }
    parts->digits[parts->count] = digits;
    parts->numbers[parts->count++] = number;
    return true;
}

static bool take_word(const char **cursor, struct parts *parts)
{
    const size_t length = strcspn(*cursor, DIGITS " ,./-*");
    const struct label word = spelling_word(label_of("%.*s", (int)MIN(length, 40), *cursor).text);
    const int weekday = date_weekday_named(word.text, strlen(word.text));
    *cursor += length;
    if (spelling_among(word.text, "am pm") && parts->time != UNSAID && parts->time < 13 * HOUR) {
        parts->time = parts->time % (12 * HOUR) + (*word.text == 'p' ? 12 * HOUR : 0);
    } else if (vocabulary_month(word.text) > 0 && !parts->month) {
        parts->month = vocabulary_month(word.text);
    } else if (weekday >= 0) {
        parts->weekday = weekday;
    } else {
        return spelling_among(
            word.text, "t z utc st nd rd th of at de mo di mi do fr sa so lun "
                       "mer jeu ven sam dim mie jue vie sab "
                       "dom seg ter qua qui sex gio 년 월 일 年 月 日 del r г года ngay thang nam");
    }
    return true;
}

static bool split(const char *string, struct parts *parts)
{
    struct text folded = {0};
    spelling_fold(&folded, string);
    *parts = (struct parts){.weekday = UNSAID, .time = UNSAID};
    bool understood = true;
    for (const char *cursor = text_string(&folded); understood && *cursor;) {
        if (strchr(" ,./-*`", *cursor)) {
            cursor++;
        } else if (isdigit((unsigned char)*cursor)) {
            understood = take_time(&cursor, parts) || take_number(&cursor, parts);
        } else {
            understood = take_word(&cursor, parts);
        }
    }
    /* Before a whole date, "mar" is Tuesday in the Romance languages. */
    if (parts->count == 3 && string_starts(text_string(&folded), "mar")) {
        parts->month = 0;
    }
    text_free(&folded);
    return understood && parts->count == (parts->month ? 2 : 3);
}

static bool has_fixed_order(const struct parts *parts)
{
    return parts->month || parts->digits[0] == 4;
}

/* 27-03-01 is as often a year first as a day first. */
static bool may_lead_with_year(const struct parts *parts)
{
    return parts->separator == '-' && parts->digits[0] == 2 && parts->digits[2] == 2;
}

static bool arrange(const struct parts *parts, enum date_order order, int64_t *day)
{
    const int *numbers = parts->numbers;
    const bool year_first = parts->digits[0] == 4 || (order == ORDER_YEAR_FIRST && !parts->month);
    struct date date = {numbers[2], numbers[1], numbers[0]};
    if (parts->month) {
        date = (struct date){numbers[!year_first], parts->month, numbers[year_first]};
    } else if (year_first) {
        date = (struct date){numbers[0], numbers[1], numbers[2]};
    } else if (order == ORDER_MONTH_FIRST) {
        date = (struct date){numbers[2], numbers[0], numbers[1]};
    }
    date.year += date.year < 70 ? 2000 : date.year < 100 ? 1900 : 0;
    if (!date_exists(date)) {
        return false;
    }
    *day = date_to_days(date);
    return parts->weekday == UNSAID || parts->weekday == date_weekday(*day);
}

struct readings {
    int count;
    enum date_order orders[3];
    int64_t days[3];
};

static struct readings find_readings(const struct parts *parts, enum date_order given)
{
    struct readings readings = {0};
    for (int order = ORDER_DAY_FIRST; order <= ORDER_YEAR_FIRST; order++) {
        const bool tried =
            given ? order == (int)given : order != ORDER_YEAR_FIRST || may_lead_with_year(parts);
        if (tried && arrange(parts, (enum date_order)order, &readings.days[readings.count])) {
            readings.orders[readings.count++] = (enum date_order)order;
        }
    }
    return readings;
}

/* Most dates of a large sheet are spelt as a plan's, and need no folding. */
static bool read_plain(const char *string, struct moment *moment)
{
    struct moment plain;
    struct error unused;
    const bool read = strspn(string, DIGITS) == 4 && string[4] == '-' &&
                      moment_parse_date(string, &plain, &unused);
    if (read) {
        *moment = plain;
    }
    return read;
}

enum date_order spelling_order_shown(const char *string)
{
    struct parts parts;
    if (strspn(string, DIGITS) == 4 || !split(string, &parts) || has_fixed_order(&parts)) {
        return ORDER_UNKNOWN;
    }
    const struct readings readings = find_readings(&parts, ORDER_UNKNOWN);
    return readings.count == 1 ? readings.orders[0] : ORDER_UNKNOWN;
}

bool spelling_is_date(const char *string)
{
    struct parts parts;
    return split(string, &parts) && find_readings(&parts, ORDER_UNKNOWN).count > 0;
}

/* A spreadsheet counts days from 30 December 1899. */
static bool read_serial(const char *string, struct moment *moment)
{
    enum { SERIAL_OF_1970 = 25569, SERIAL_OF_2100 = 73051 };
    char *end = NULL;
    const double serial = strspn(string, DIGITS) == 5 ? strtod(string, &end) : 0;
    if (!end || *end || serial < SERIAL_OF_1970 || serial > SERIAL_OF_2100) {
        return false;
    }
    const int64_t minutes = llround((serial - SERIAL_OF_1970) * DAY);
    *moment = (struct moment){minutes % DAY ? MOMENT_DATE_TIME : MOMENT_DATE, UNIT_PLAIN, minutes};
    return true;
}

static struct label day_label(int64_t day)
{
    const struct date date = date_from_days(day);
    return label_of("%d %s %d", date.day, date_month_name(date.month).text, date.year);
}

bool spelling_date(const char *string, enum date_order order, struct moment *moment,
                   struct error *error)
{
    static const char *const flags[] = {"", "dmy", "mdy", "ymd"};
    struct parts parts;
    if (read_plain(string, moment) || read_serial(string, moment)) {
        return true;
    }
    if (!split(string, &parts)) {
        return fail(error, "'%.40s' is not a date; write 2027-03-08 or 2027-03-08 13:00", string);
    }
    const struct readings readings = find_readings(&parts, order);
    if (!readings.count) {
        return fail(error, "'%.40s' is not a day of the calendar%s%s; write it as 2027-03-08",
                    string, order && !has_fixed_order(&parts) ? " in the order " : "",
                    has_fixed_order(&parts) ? "" : flags[order]);
    }
    for (int i = 1; i < readings.count; i++) {
        if (readings.days[i] != readings.days[0]) {
            /* Wherever dates are written with points, the day comes first. */
            if (parts.separator == '.') {
                break;
            }
            return fail(error, "'%.40s' may be %s or %s; say which with --dates %s or --dates %s",
                        string, day_label(readings.days[0]).text, day_label(readings.days[i]).text,
                        flags[readings.orders[0]], flags[readings.orders[i]]);
        }
    }
    *moment = (struct moment){parts.time == UNSAID ? MOMENT_DATE : MOMENT_DATE_TIME, UNIT_PLAIN,
                              readings.days[0] * DAY + MAX(parts.time, 0)};
    return true;
}
