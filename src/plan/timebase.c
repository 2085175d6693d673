#include "plan/timebase.h"

#include "base/memory.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum unit unit_named(const char *word)
{
    static const char *const spellings[][5] = {
        {"m", "min", "mins", "minute", "minutes"},
        {"h", "hr", "hrs", "hour", "hours"},
        {"d", "dy", "dys", "day", "days"},
        {"w", "wk", "wks", "week", "weeks"},
    };
    for (int unit = 0; unit < COUNT(spellings); unit++) {
        for (int i = 0; i < COUNT(spellings[unit]); i++) {
            if (strcasecmp(word, spellings[unit][i]) == 0) {
                return (enum unit)(UNIT_MINUTES + unit);
            }
        }
    }
    return UNIT_PLAIN;
}

/* In thousandths of an hour times 60, so that every unit is a whole number. */
static int64_t unit_size(enum unit unit, const struct timebase *base, enum measure measure)
{
    const int64_t day = measure == CLOCK_TIME ? (int64_t)DAY * DECIMAL_ONE : base->day_hours * HOUR;
    const int64_t sizes[] = {
        [UNIT_PLAIN] = DECIMAL_ONE,
        [UNIT_MINUTES] = DECIMAL_ONE,
        [UNIT_HOURS] = (int64_t)HOUR * DECIMAL_ONE,
        [UNIT_DAYS] = day,
        [UNIT_WEEKS] = day * (measure == CLOCK_TIME ? WEEK_DAYS : 5),
    };
    return sizes[unit == UNIT_PLAIN ? base->unit : unit];
}

static tick to_ticks(int64_t value, enum unit unit, const struct timebase *base,
                     enum measure measure)
{
    if (base->dated) {
        return divide_up(value * unit_size(unit, base, measure),
                         (int64_t)DECIMAL_ONE * DECIMAL_ONE);
    }
    if (unit == UNIT_PLAIN) {
        return value;
    }
    return divide_up(value * unit_size(unit, base, measure), unit_size(UNIT_PLAIN, base, measure));
}

tick amount_ticks(struct amount amount, const struct timebase *base, enum measure measure)
{
    return to_ticks(amount.value, amount.unit, base, measure);
}

bool amount_within_limit(struct amount amount, const struct timebase *base, struct error *error)
{
    if (amount.unit != UNIT_PLAIN && base->unit == UNIT_PLAIN) {
        return fail(error, "'%s' needs the plan's unit to be minutes, hours or days",
                    amount_label(amount).text);
    }
    const tick ticks = llabs(amount_ticks(amount, base, WORKING_TIME));
    if (base->dated && ticks > DATED_LIMIT) {
        return fail(error, "'%s' is over the limit of 50 years for a dated plan",
                    amount_label(amount).text);
    }
    return ticks <= (tick)DECIMAL_LIMIT * DECIMAL_ONE ||
           fail(error, "'%s' is over the limit of 1,000,000 of the plan's unit for an amount",
                amount_label(amount).text);
}

bool amount_parse(const char *string, const struct timebase *base, struct amount *amount,
                  struct error *error)
{
    const char *cursor = string_skip_blanks(string);
    decimal value = 0;
    if (!decimal_scan(&cursor, &value, error)) {
        return false;
    }
    *amount = (struct amount){(int32_t)value, UNIT_PLAIN};
    cursor = string_skip_blanks(cursor);
    if (*cursor) {
        char *suffix = string_trimmed(cursor, strlen(cursor));
        amount->unit = unit_named(suffix);
        free(suffix);
        if (amount->unit == UNIT_PLAIN) {
            return fail(error, "'%.40s' is not an amount; write a number such as 2.5%s", string,
                        base->unit == UNIT_PLAIN ? "" : ", or 30m, 4h, 2d or 1w");
        }
    }
    return amount_within_limit(*amount, base, error);
}

bool amount_parse_length(const char *string, const struct timebase *base, struct amount *amount,
                         struct error *error)
{
    return amount_parse(string, base, amount, error) &&
           (amount->value >= 0 || fail(error, "'%.40s' is negative; it must be 0 or more", string));
}

static struct label number_label(int64_t value, enum unit unit)
{
    static const char *const suffixes[] = {"", "m", "h", "d", "w"};
    return label_of("%s%s", decimal_label(value).text, suffixes[unit]);
}

struct label amount_label(struct amount amount)
{
    return number_label(amount.value, amount.unit);
}

struct amount amount_from_ticks(tick ticks, const struct timebase *base)
{
    const int64_t limit = (int64_t)DECIMAL_LIMIT * DECIMAL_ONE;
    if (!base->dated) {
        return (struct amount){(int32_t)CLAMP(ticks, -limit, limit), UNIT_PLAIN};
    }
    const int64_t scaled = CLAMP(ticks, -DATED_LIMIT, DATED_LIMIT) * DECIMAL_ONE * DECIMAL_ONE;
    const enum unit choices[] = {UNIT_PLAIN, UNIT_HOURS, UNIT_MINUTES};
    for (int i = 0; i < COUNT(choices); i++) {
        const int64_t size = unit_size(choices[i], base, WORKING_TIME);
        if (scaled % size == 0 && llabs(scaled / size) <= limit) {
            return (struct amount){(int32_t)(scaled / size), choices[i]};
        }
    }
    return (struct amount){(int32_t)(scaled / unit_size(UNIT_HOURS, base, WORKING_TIME)),
                           UNIT_HOURS};
}

struct amount amount_from_clock_ticks(tick ticks, const struct timebase *base)
{
    struct timebase hourly = *base;
    const bool in_days = base->dated && base->unit == UNIT_DAYS;
    hourly.unit = in_days ? UNIT_HOURS : base->unit;
    struct amount amount = amount_from_ticks(ticks, &hourly);
    amount.unit = in_days && amount.unit == UNIT_PLAIN ? UNIT_HOURS : amount.unit;
    return amount;
}

static bool scan_digits(const char **cursor, size_t least, size_t most, char after, int *value)
{
    const size_t length = strspn(*cursor, "0123456789");
    if (length < least || length > most || (after && (*cursor)[length] != after)) {
        return false;
    }
    *value = (int)strtol(*cursor, NULL, 10);
    *cursor += length + (after != 0);
    return true;
}

bool moment_parse_date(const char *string, struct moment *moment, struct error *error)
{
    const char *cursor = string_skip_blanks(string);
    struct date date = {0};
    int time = 0;
    *moment = (struct moment){.kind = MOMENT_DATE};
    bool read = scan_digits(&cursor, 4, 4, '-', &date.year) &&
                scan_digits(&cursor, 1, 2, '-', &date.month) &&
                scan_digits(&cursor, 1, 2, '\0', &date.day);
    if (read && *string_skip_blanks(cursor)) {
        cursor = string_skip_blanks(cursor + (*cursor == 'T'));
        moment->kind = MOMENT_DATE_TIME;
        read = date_scan_time(&cursor, &time);
        cursor += read && string_starts(cursor, ":00") ? 3 : 0;
    }
    if (!read || *string_skip_blanks(cursor)) {
        return fail(error, "'%.40s' is not a date; write 2027-03-08 or 2027-03-08 13:00", string);
    }
    if (!date_exists(date)) {
        return fail(error, "'%.40s' is not a day of the calendar between 1900 and 2999", string);
    }
    moment->value = date_to_days(date) * DAY + time;
    return true;
}

bool moment_within_limit(struct moment moment, const struct timebase *base, struct error *error)
{
    if (moment.kind == MOMENT_NUMBER) {
        const int32_t value = (int32_t)CLAMP(moment.value, 0, INT32_MAX);
        return amount_within_limit((struct amount){value, moment.unit}, base, error);
    }
    return moment.kind == MOMENT_NONE || llabs(moment.value - base->origin) <= DATED_LIMIT ||
           fail(error, "%s is over the limit of 50 years from the plan's start",
                moment_label(moment).text);
}

bool moment_parse(const char *string, const struct timebase *base, struct moment *moment,
                  struct error *error)
{
    if (base->dated) {
        return moment_parse_date(string, moment, error) &&
               moment_within_limit(*moment, base, error);
    }
    if (moment_parse_date(string, moment, error)) {
        return fail(error, "'%.40s' is a date, but the plan has none; give it a start date",
                    string);
    }
    struct amount amount = {0};
    if (!amount_parse_length(string, base, &amount, error)) {
        return false;
    }
    *moment = (struct moment){MOMENT_NUMBER, amount.unit, amount.value};
    return true;
}

struct label moment_label(struct moment moment)
{
    switch (moment.kind) {
    case MOMENT_NUMBER:
        return number_label(moment.value, moment.unit);
    case MOMENT_DATE:
        return date_iso_label(date_day_of(moment.value));
    case MOMENT_DATE_TIME:
        return label_of("%s %s", date_iso_label(date_day_of(moment.value)).text,
                        date_time_label(date_time_of(moment.value)).text);
    case MOMENT_NONE:
        break;
    }
    return (struct label){""};
}

tick moment_tick(struct moment moment, const struct timebase *base, enum day_edge edge)
{
    if (moment.kind == MOMENT_NUMBER) {
        return to_ticks(moment.value, moment.unit, base, WORKING_TIME);
    }
    return moment.value - base->origin + (moment.kind == MOMENT_DATE && edge == DAY_END ? DAY : 0);
}

struct moment moment_from_tick(tick at, const struct timebase *base)
{
    return base->dated ? (struct moment){MOMENT_DATE_TIME, UNIT_PLAIN, base->origin + at}
                       : (struct moment){MOMENT_NUMBER, UNIT_PLAIN, at};
}

bool period_check(struct period period, const struct timebase *base, struct error *error)
{
    const struct span span = period_span(period, base);
    return span.start < span.end ||
           fail(error, "'%s' covers no time; write FROM..TO, with TO the later",
                period_label(period).text);
}

bool period_parse(const char *string, const struct timebase *base, struct period *period,
                  struct error *error)
{
    const char *dots = strstr(string, "..");
    char *first = string_trimmed(string, dots ? (size_t)(dots - string) : strlen(string));
    const bool read = moment_parse(first, base, &period->from, error) &&
                      moment_parse(dots ? dots + 2 : first, base, &period->to, error);
    free(first);
    return read && period_check(*period, base, error);
}

struct label period_label(struct period period)
{
    if (period.from.kind == period.to.kind && period.from.value == period.to.value &&
        period.from.unit == period.to.unit) {
        return moment_label(period.from);
    }
    return label_of("%s..%s", moment_label(period.from).text, moment_label(period.to).text);
}

struct span period_span(struct period period, const struct timebase *base)
{
    return (struct span){moment_tick(period.from, base, DAY_START),
                         moment_tick(period.to, base, DAY_END)};
}

struct label tick_label(tick at, const struct timebase *base)
{
    return base->dated ? date_label(base->origin + at) : decimal_label(at);
}

struct label length_label(tick length, const struct timebase *base, enum measure measure)
{
    if (!base->dated) {
        return decimal_label(length);
    }
    const tick day = to_ticks(DECIMAL_ONE, UNIT_DAYS, base, measure);
    const tick parts[] = {length / day, length % day / HOUR, length % day % HOUR};
    struct label label = {""};
    for (int i = 0; i < COUNT(parts); i++) {
        if (parts[i]) {
            label = label_of("%s%s%" PRId64 "%c", label.text, *label.text ? " " : "", parts[i],
                             "dhm"[i]);
        }
    }
    return length ? label : label_of("0h");
}
