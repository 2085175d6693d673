#include "plan/date.h"

#include "base/decimal.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <time.h>

static const char *const weekdays[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday"};
static const char *const months[] = {"January",   "February", "March",    "April",
                                     "May",       "June",     "July",     "August",
                                     "September", "October",  "November", "December"};

static int month_length(int year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return lengths[month - 1] + (month == 2 && leap);
}

static int64_t days_before_year(int64_t year)
{
    const int64_t past = year - 1;
    const int64_t leap_days_before_1970 = 477;
    return (year - 1970) * 365 + past / 4 - past / 100 + past / 400 - leap_days_before_1970;
}

bool date_exists(struct date date)
{
    return date.year >= 1900 && date.year <= 2999 && date.month >= 1 && date.month <= 12 &&
           date.day >= 1 && date.day <= month_length(date.year, date.month);
}

int64_t date_to_days(struct date date)
{
    int64_t days = days_before_year(date.year) + date.day - 1;
    for (int month = 1; month < date.month; month++) {
        days += month_length(date.year, month);
    }
    return days;
}

struct date date_from_days(int64_t days)
{
    int64_t year = 1971 + divide_down(days * 400, 146097);
    while (days_before_year(year) > days) {
        year--;
    }
    struct date date = {(int)year, 1, (int)(days - days_before_year(year)) + 1};
    while (date.month < 12 && date.day > month_length(date.year, date.month)) {
        date.day -= month_length(date.year, date.month++);
    }
    return date;
}

int date_weekday(int64_t days)
{
    const int thursday = 3;
    return (int)(((days + thursday) % WEEK_DAYS + WEEK_DAYS) % WEEK_DAYS);
}

int64_t date_day_of(int64_t minutes)
{
    return divide_down(minutes, DAY);
}

int date_time_of(int64_t minutes)
{
    return (int)(minutes - date_day_of(minutes) * DAY);
}

int64_t date_now(void)
{
    const time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    const struct date today = {local.tm_year + 1900, local.tm_mon + 1, local.tm_mday};
    return date_to_days(today) * DAY + (int64_t)local.tm_hour * HOUR + local.tm_min;
}

struct label date_weekday_name(int weekday)
{
    return label_of("%.3s", weekdays[weekday]);
}

struct label date_month_name(int month)
{
    return label_of("%.3s", months[month - 1]);
}

static int find_named(const char *const *names, int count, const char *word, size_t length)
{
    for (int i = 0; i < count && length >= 3; i++) {
        if (length <= strlen(names[i]) && strncasecmp(names[i], word, length) == 0) {
            return i;
        }
    }
    return -1;
}

int date_weekday_named(const char *word, size_t length)
{
    return find_named(weekdays, WEEK_DAYS, word, length);
}

int date_month_named(const char *word, size_t length)
{
    const int index = find_named(months, 12, word, length);
    return index < 0 ? -1 : index + 1;
}

bool date_scan_time(const char **cursor, int *minutes)
{
    const char *at = *cursor;
    const size_t digits = strspn(at, "0123456789");
    if (digits < 1 || digits > 2 || at[digits] != ':' ||
        strspn(at + digits + 1, "0123456789") != 2) {
        return false;
    }
    const int hour = digits == 1 ? at[0] - '0' : (at[0] - '0') * 10 + at[1] - '0';
    const int minute = (at[digits + 1] - '0') * 10 + at[digits + 2] - '0';
    if (minute >= HOUR || hour * HOUR + minute > DAY) {
        return false;
    }
    *minutes = hour * HOUR + minute;
    *cursor = at + digits + 3;
    return true;
}

struct label date_iso_label(int64_t days)
{
    const struct date date = date_from_days(days);
    return label_of("%04d-%02d-%02d", date.year, date.month, date.day);
}

struct label date_day_label(int64_t days)
{
    const struct date date = date_from_days(days);
    return label_of("%.3s %d %.3s", weekdays[date_weekday(days)], date.day, months[date.month - 1]);
}

struct label date_time_label(int minutes)
{
    return label_of("%02d:%02d", minutes / HOUR, minutes % HOUR);
}

struct label date_label(int64_t minutes)
{
    return label_of("%s %s", date_day_label(date_day_of(minutes)).text,
                    date_time_label(date_time_of(minutes)).text);
}
