#include "plan/spoken.h"

#include "base/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { UNSAID = -1 };

/* What the words of one moment have said so far. */
struct heard {
    struct date date;
    int weekday, time;
    bool next;
    bool has_day;
    int64_t day;
};

struct speaker spoken_speaker(const struct plan *plan)
{
    struct speaker speaker = {plan_timebase(plan), date_now(), date_now()};
    if (speaker.base.dated) {
        speaker.anchor = plan->site->now.kind ? plan->site->now.value : plan->site->start.value;
        if (plan->site->now.kind && date_day_of(speaker.clock) < date_day_of(speaker.anchor)) {
            speaker.clock = speaker.anchor;
        }
    }
    return speaker;
}

struct speaker spoken_past_speaker(const struct plan *plan, const char *string)
{
    struct speaker speaker = spoken_speaker(plan);
    if (speaker.base.dated && plan->site->now.kind) {
        speaker.clock = speaker.anchor;
        if (date_weekday_named(string, 3) >= 0) {
            speaker.anchor -= (int64_t)(WEEK_DAYS - 1) * DAY;
        } else if (*string != '+' && *string != '-') {
            speaker.anchor = plan->site->start.value;
        }
    }
    return speaker;
}

static bool word_is(const char *word, size_t length, const char *expected)
{
    return strlen(expected) == length && strncasecmp(word, expected, length) == 0;
}

static bool hear_word(const char **cursor, const struct speaker *speaker, struct heard *heard)
{
    static const struct {
        const char *word;
        int days;
    } near_days[] = {{"yesterday", -1}, {"today", 0}, {"now", 0}, {"tomorrow", 1}};
    const char *word = *cursor;
    while (isalpha((unsigned char)**cursor)) {
        ++*cursor;
    }
    const size_t length = (size_t)(*cursor - word);
    for (int i = 0; i < COUNT(near_days); i++) {
        if (word_is(word, length, near_days[i].word) && !heard->has_day) {
            heard->has_day = true;
            heard->day = date_day_of(speaker->clock) + near_days[i].days;
            heard->time = word_is(word, length, "now") ? date_time_of(speaker->clock) : heard->time;
            return true;
        }
    }
    if (date_weekday_named(word, length) >= 0 && heard->weekday == UNSAID) {
        heard->weekday = date_weekday_named(word, length);
    } else if (date_month_named(word, length) > 0 && !heard->date.month) {
        heard->date.month = date_month_named(word, length);
    } else if (word_is(word, length, "noon") && heard->time == UNSAID) {
        heard->time = 12 * HOUR;
    } else if (word_is(word, length, "next")) {
        heard->next = true;
    } else {
        return word_is(word, length, "at") || word_is(word, length, "of");
    }
    return true;
}

/* Applies "am" or "pm" if one follows. */
static bool hear_half_day(const char **cursor, int *time)
{
    const char *at = string_skip_blanks(*cursor);
    const bool afternoon = string_starts_folded(at, "pm");
    if ((!afternoon && !string_starts_folded(at, "am")) || *time >= 13 * HOUR) {
        return false;
    }
    *time = *time % (12 * HOUR) + (afternoon ? 12 * HOUR : 0);
    *cursor = at + 2;
    return true;
}

static bool hear_number(const char **cursor, struct heard *heard)
{
    const bool untimed = heard->time == UNSAID;
    if (untimed && date_scan_time(cursor, &heard->time)) {
        hear_half_day(cursor, &heard->time);
        return true;
    }
    const size_t digits = strspn(*cursor, "0123456789");
    if (digits > 4) {
        return false;
    }
    const int number = (int)strtol(*cursor, NULL, 10);
    int time = number * HOUR;
    *cursor += digits;
    if (untimed && hear_half_day(cursor, &time)) {
        heard->time = time;
        return true;
    }
    int *part = digits == 4 ? &heard->date.year : &heard->date.day;
    if (*part || !number) {
        return false;
    }
    *part = number;
    static const char *const endings[] = {"st", "nd", "rd", "th"};
    for (int i = 0; i < COUNT(endings); i++) {
        if (string_starts_folded(*cursor, endings[i])) {
            *cursor += 2;
            break;
        }
    }
    return true;
}

static bool hear_offset(const char **cursor, const struct speaker *speaker, struct heard *heard)
{
    char *end = NULL;
    const long count = strtol(*cursor, &end, 10);
    const char *word = string_skip_blanks(end);
    size_t length = 0;
    while (isalpha((unsigned char)word[length])) {
        length++;
    }
    const enum unit unit =
        length ? unit_named(label_of("%.*s", (int)length, word).text) : UNIT_DAYS;
    if (end == *cursor || count < -20000 || count > 20000 ||
        (unit != UNIT_DAYS && unit != UNIT_WEEKS)) {
        return false;
    }
    heard->day = (heard->has_day ? heard->day : date_day_of(speaker->anchor)) +
                 count * (unit == UNIT_WEEKS ? WEEK_DAYS : 1);
    heard->has_day = true;
    *cursor = word + length;
    return true;
}

static bool hear(const char *string, const struct speaker *speaker, struct heard *heard)
{
    *heard = (struct heard){.weekday = UNSAID, .time = UNSAID};
    bool understood = true;
    for (const char *cursor = string_skip_blanks(string); understood && *cursor;
         cursor = string_skip_blanks(cursor)) {
        if (*cursor == ',') {
            cursor++;
        } else if (*cursor == '+' || *cursor == '-') {
            understood = hear_offset(&cursor, speaker, heard);
        } else if (isdigit((unsigned char)*cursor)) {
            understood = hear_number(&cursor, heard);
        } else {
            understood = hear_word(&cursor, speaker, heard);
        }
    }
    return understood && (heard->has_day || heard->date.day || heard->weekday != UNSAID ||
                          (heard->time != UNSAID && !heard->date.month));
}

/* Fills in a missing year or month: the first that is not long past. */
static bool complete_date(struct date *date, int64_t anchor)
{
    const struct date around = date_from_days(anchor);
    if (date->year) {
        return date_exists(*date);
    }
    if (date->month) {
        const int64_t long_past = anchor - 90;
        for (date->year = around.year - 1; date->year <= around.year + 4; date->year++) {
            if (date_exists(*date) && date_to_days(*date) >= long_past) {
                return true;
            }
        }
        return false;
    }
    for (int64_t day = anchor; day < anchor + 62; day++) {
        if (date_from_days(day).day == date->day) {
            *date = date_from_days(day);
            return true;
        }
    }
    return false;
}

static bool settle_day(struct heard *heard, int64_t anchor, const char *string, struct error *error)
{
    if (heard->date.day || heard->date.month || heard->date.year) {
        if (heard->has_day || !complete_date(&heard->date, anchor)) {
            return fail(error, "'%.40s' is not a day of the calendar", string);
        }
        heard->day = date_to_days(heard->date);
    } else if (!heard->has_day && heard->weekday != UNSAID) {
        const int64_t from = anchor + heard->next;
        heard->day = from + (heard->weekday - date_weekday(from) + WEEK_DAYS) % WEEK_DAYS;
    } else if (!heard->has_day) {
        heard->day = anchor;
    }
    if (heard->weekday != UNSAID && heard->weekday != date_weekday(heard->day)) {
        return fail(error, "that day is %s, not a %s", date_day_label(heard->day).text,
                    date_weekday_name(heard->weekday).text);
    }
    return date_exists(date_from_days(heard->day)) ||
           fail(error, "'%.40s' is not between 1900 and 2999", string);
}

static bool is_written_date(const char *string)
{
    string = string_skip_blanks(string);
    return strspn(string, "0123456789") == 4 && string[4] == '-';
}

/* 14/12/2026, or with points 14.12.2026. Gives what follows it, or NULL if it is not one. */
static const char *scan_figures(const char *string, long figures[3])
{
    const char separator = string[strspn(string, "0123456789")];
    char *end = NULL;
    for (int i = 0; i < 3; i++, string = end + 1) {
        figures[i] = strtol(string, &end, 10);
        if (!isdigit((unsigned char)*string) || end - string > 4 ||
            (i < 2 && (*end != separator || (separator != '/' && separator != '.')))) {
            return NULL;
        }
    }
    return end;
}

static bool read_figures(const char *string, struct moment *moment, struct error *error)
{
    long figures[3] = {0};
    const char *rest = scan_figures(string, figures);
    const bool month_first = figures[1] > 12;
    if (strchr(string, '/') && figures[0] != figures[1] && figures[0] <= 12 && !month_first) {
        return fail(error,
                    "'%.40s' may have the day or the month first; name the month, as in 8 Mar",
                    string);
    }
    return moment_parse_date(label_of("%04ld-%02ld-%02ld%.20s",
                                      figures[2] + (figures[2] < 100 ? 2000 : 0),
                                      figures[!month_first], figures[month_first], rest)
                                 .text,
                             moment, error);
}

bool spoken_date(const char *string, const struct speaker *speaker, struct moment *moment,
                 struct error *error)
{
    if (is_written_date(string)) {
        return moment_parse_date(string, moment, error);
    }
    if (scan_figures(string, (long[3]){0})) {
        return read_figures(string, moment, error);
    }
    struct heard heard;
    if (!hear(string, speaker, &heard)) {
        return fail(error, "'%.40s' is not a date; try mon, +3d, 8 Mar or 8 Mar 13:00", string);
    }
    if (!settle_day(&heard, date_day_of(speaker->anchor), string, error)) {
        return false;
    }
    *moment = (struct moment){heard.time == UNSAID ? MOMENT_DATE : MOMENT_DATE_TIME, UNIT_PLAIN,
                              heard.day * DAY + MAX(heard.time, 0)};
    return true;
}

bool spoken_moment(const char *string, const struct speaker *speaker, struct moment *moment,
                   struct error *error)
{
    if (!speaker->base.dated) {
        return moment_parse(string, &speaker->base, moment, error);
    }
    return spoken_date(string, speaker, moment, error) &&
           moment_within_limit(*moment, &speaker->base, error);
}

/* Where a period divides in two, or NULL. */
static const char *find_divider(const char *string, size_t *length)
{
    static const char *const dividers[] = {"..", " to ", " - "};
    for (int i = 0; i < COUNT(dividers); i++) {
        *length = strlen(dividers[i]);
        if (strstr(string, dividers[i])) {
            return strstr(string, dividers[i]);
        }
    }
    const char *dash = strchr(string, '-');
    *length = 1;
    return dash && dash > string && dash == strrchr(string, '-') ? dash : NULL;
}

/* Whether a period's first day leaves its month or year to the second, as "8-12 Mar" does. */
static bool leans_on(const struct heard *first, const char *second, const struct speaker *speaker)
{
    struct heard closing;
    if (!first->date.day || first->date.year) {
        return false;
    }
    if (is_written_date(second)) {
        return true;
    }
    return hear(second, speaker, &closing) &&
           (closing.date.year || (closing.date.month && !first->date.month));
}

/* The latest day, up to `last`, that has this day of the month, and this month if there is one. */
static int64_t last_day_like(struct date wanted, int64_t last)
{
    for (int64_t day = last; day > last - 366; day--) {
        const struct date date = date_from_days(day);
        if (date.day == wanted.day && (!wanted.month || date.month == wanted.month)) {
            return day;
        }
    }
    return last;
}

bool spoken_period(const char *string, const struct speaker *speaker, struct period *period,
                   struct error *error)
{
    size_t length = 0;
    const char *divider = find_divider(string, &length);
    if (!divider) {
        const bool read = spoken_moment(string, speaker, &period->from, error);
        period->to = period->from;
        return read && period_check(*period, &speaker->base, error);
    }
    char *first = string_trimmed(string, (size_t)(divider - string));
    const char *second = divider + length;
    struct speaker other_end = *speaker;
    bool read = false;
    struct heard opening;
    if (speaker->base.dated && hear(first, speaker, &opening) &&
        leans_on(&opening, second, speaker)) {
        read = spoken_moment(second, speaker, &period->to, error);
        other_end.anchor =
            read ? last_day_like(opening.date, date_day_of(period->to.value)) * DAY : 0;
        read = read && spoken_moment(first, &other_end, &period->from, error);
    } else if (spoken_moment(first, speaker, &period->from, error)) {
        other_end.anchor = period->from.value;
        read = spoken_moment(second, &other_end, &period->to, error);
    }
    free(first);
    return read && period_check(*period, &speaker->base, error);
}

struct label spoken_moment_label(struct moment moment)
{
    if (moment.kind == MOMENT_NONE || moment.kind == MOMENT_NUMBER) {
        return moment_label(moment);
    }
    const int64_t day = date_day_of(moment.value);
    const struct label date = label_of("%s %d", date_day_label(day).text, date_from_days(day).year);
    return moment.kind == MOMENT_DATE
               ? date
               : label_of("%s %s", date.text, date_time_label(date_time_of(moment.value)).text);
}

struct label spoken_period_label(struct period period)
{
    if (period.from.kind == MOMENT_DATE && period.to.kind == MOMENT_DATE &&
        period.from.value == period.to.value) {
        return spoken_moment_label(period.from);
    }
    return label_of("%s to %s", spoken_moment_label(period.from).text,
                    spoken_moment_label(period.to).text);
}
