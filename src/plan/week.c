#include "plan/week.h"

#include "base/memory.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const struct week *week_standard(void)
{
#define OFFICE_DAY                                                                                 \
    {                                                                                              \
        2,                                                                                         \
        {                                                                                          \
            {8 * HOUR, 12 * HOUR},                                                                 \
            {                                                                                      \
                13 * HOUR, 17 * HOUR                                                               \
            }                                                                                      \
        }                                                                                          \
    }
    static const struct week week = {{OFFICE_DAY, OFFICE_DAY, OFFICE_DAY, OFFICE_DAY, OFFICE_DAY}};
#undef OFFICE_DAY
    return &week;
}

bool week_is_given(const struct week *week)
{
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (week->days[day].count) {
            return true;
        }
    }
    return false;
}

/* Moves past `mark` and the blanks around it, if it comes next. */
static bool scan_mark(const char **cursor, char mark)
{
    *cursor = string_skip_blanks(*cursor);
    if (**cursor != mark) {
        return false;
    }
    *cursor = string_skip_blanks(*cursor + 1);
    return true;
}

static int scan_weekday(const char **cursor)
{
    const char *word = *cursor;
    while (isalpha((unsigned char)**cursor)) {
        ++*cursor;
    }
    return date_weekday_named(word, (size_t)(*cursor - word));
}

static bool parse_days(const char *string, bool chosen[WEEK_DAYS])
{
    const char *cursor = string_skip_blanks(string);
    do {
        const int first = scan_weekday(&cursor);
        const int last = scan_mark(&cursor, '-') ? scan_weekday(&cursor) : first;
        if (first < 0 || last < 0) {
            return false;
        }
        for (int i = 0; i <= (last - first + WEEK_DAYS) % WEEK_DAYS; i++) {
            chosen[(first + i) % WEEK_DAYS] = true;
        }
    } while (scan_mark(&cursor, ','));
    return !*cursor;
}

static bool scan_hour(const char **cursor, int *minutes)
{
    const size_t digits = strspn(*cursor, "0123456789");
    if (digits < 1 || digits > 2 || (*cursor)[digits] == ':') {
        return date_scan_time(cursor, minutes);
    }
    *minutes = (int)strtol(*cursor, NULL, 10) * HOUR;
    *cursor += digits;
    return *minutes <= DAY;
}

static bool parse_hours(const char *string, struct day_hours *hours, struct error *error)
{
    const char *cursor = string_skip_blanks(string);
    bool read = true;
    do {
        int from = 0;
        int to = 0;
        read = scan_hour(&cursor, &from) && scan_mark(&cursor, '-') && scan_hour(&cursor, &to);
        if (!read) {
            break;
        }
        if (from >= to) {
            return fail(error,
                        "in '%.80s' a shift does not end after it starts; use the 24-hour "
                        "clock, and split a night shift at 24:00",
                        string);
        }
        if (hours->count && from < hours->shifts[hours->count - 1].to) {
            return fail(error, "in '%.80s' the shifts overlap or are out of order", string);
        }
        if (hours->count == DAY_SHIFT_LIMIT) {
            return fail(error, "a day is over the limit of %d shifts", DAY_SHIFT_LIMIT);
        }
        hours->shifts[hours->count++] = (struct shift){(int16_t)from, (int16_t)to};
    } while (scan_mark(&cursor, ','));
    return (read && !*cursor) ||
           fail(error, "'%.80s' is not working hours; write 08:00-12:00, 13:00-17:00", string);
}

bool week_set(struct week *week, const char *days, const char *hours, struct error *error)
{
    bool chosen[WEEK_DAYS] = {false};
    struct day_hours day_hours = {0};
    if (!parse_days(days, chosen)) {
        return fail(error, "'%.40s' is not a weekday or a run of them; write Fri or Mon-Thu", days);
    }
    if (!parse_hours(hours, &day_hours, error)) {
        return false;
    }
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (chosen[day] && week->days[day].count) {
            return fail(error, "%s is given hours twice", date_weekday_name(day).text);
        }
        if (chosen[day]) {
            week->days[day] = day_hours;
        }
    }
    return true;
}

int week_lines(const struct week *week, struct week_line lines[WEEK_DAYS])
{
    int count = 0;
    for (int first = 0, last = 0; first < WEEK_DAYS; first = ++last) {
        const struct day_hours *hours = &week->days[first];
        while (last + 1 < WEEK_DAYS && memcmp(hours, &week->days[last + 1], sizeof *hours) == 0) {
            last++;
        }
        if (!hours->count) {
            continue;
        }
        struct week_line *line = &lines[count++];
        line->days = first == last ? date_weekday_name(first)
                                   : label_of("%s-%s", date_weekday_name(first).text,
                                              date_weekday_name(last).text);
        size_t used = 0;
        for (int i = 0; i < hours->count; i++) {
            used += (size_t)snprintf(line->hours + used, sizeof line->hours - used, "%s%.5s-%.5s",
                                     i ? ", " : "", date_time_label(hours->shifts[i].from).text,
                                     date_time_label(hours->shifts[i].to).text);
        }
    }
    return count;
}

bool week_parse(const char *string, struct week *week, struct error *error)
{
    struct pieces parts = pieces_split(string, ';');
    bool read = true;
    *week = (struct week){0};
    for (int i = 0; read && i < parts.count; i++) {
        const size_t length = strcspn(parts.items[i], ":0123456789");
        const char *hours = parts.items[i] + length + (parts.items[i][length] == ':');
        char *days = string_trimmed(parts.items[i], length);
        read = *hours ? week_set(week, days, hours, error)
                      : fail(error, "add the hours, as in Mon-Thu 8-12, 13-17; Fri 8-13");
        free(days);
    }
    pieces_free(&parts);
    return read;
}

void week_describe(const struct week *week, struct text *out)
{
    struct week_line lines[WEEK_DAYS];
    const int count = week_lines(week, lines);
    for (int i = 0; i < count; i++) {
        text_addf(out, "%s%s %s", i ? "; " : "", lines[i].days.text, lines[i].hours);
    }
}
