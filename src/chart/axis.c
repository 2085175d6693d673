#include "chart/axis.h"

#include <math.h>
#include <string.h>

static int weekday_of(int64_t day)
{
    return (int)(day - divide_down(day, WEEK_DAYS) * WEEK_DAYS);
}

/* Spells come in order, so the days do. */
static void add_extra_day(struct axis *axis, int64_t day)
{
    if (axis->works[weekday_of(day)] ||
        (axis->extra_count && axis->extra_days[axis->extra_count - 1] == day)) {
        return;
    }
    if (axis->extra_count < AXIS_EXTRA_DAYS) {
        axis->extra_days[axis->extra_count++] = (int32_t)day;
        return;
    }
    axis->works[weekday_of(day)] = true;
    for (int i = 0; i < axis->extra_count; i++) {
        axis->works[weekday_of(axis->extra_days[i])] = true;
    }
    axis->extra_count = 0;
}

static void add_extra_hours(struct axis *axis, const struct calendar *calendar, bool shown[DAY])
{
    for (int i = 0; i < calendar->spell_count; i++) {
        const struct spell *spell = &calendar->spells[i];
        if (spell->pattern || spell->start == TICK_ALWAYS || spell->end == TICK_NEVER) {
            continue;
        }
        for (tick at = spell->start; at < MIN(spell->end, spell->start + DAY); at++) {
            shown[date_time_of(at)] = true;
        }
        for (int64_t day = date_day_of(spell->start); day * DAY < spell->end; day++) {
            add_extra_day(axis, day);
        }
    }
}

void axis_init(struct axis *axis, const struct problem *problem)
{
    const struct weekly_pattern *pattern = problem->anyone->pattern;
    bool shown[DAY] = {false};
    *axis = (struct axis){.base = problem->base, .scale = 1};
    for (int minute = 0; pattern && minute < WEEK; minute++) {
        const bool open = pattern->before[minute + 1] > pattern->before[minute];
        shown[minute % DAY] |= open;
        axis->works[minute / DAY] |= open;
    }
    if (pattern) {
        add_extra_hours(axis, problem->anyone, shown);
    }
    for (int minute = 0; minute < DAY; minute++) {
        axis->shown_before[minute + 1] = (int16_t)(axis->shown_before[minute] + shown[minute]);
    }
    for (int day = 0; day < WEEK_DAYS; day++) {
        const bool break_ends = !axis->works[day] && axis->works[(day + 1) % WEEK_DAYS];
        axis->days_before[day + 1] = axis->days_before[day] + axis->works[day];
        axis->breaks_before[day + 1] = axis->breaks_before[day] + break_ends;
    }
}

static int extra_days_before(const struct axis *axis, int64_t day)
{
    int count = 0;
    while (count < axis->extra_count && axis->extra_days[count] < day) {
        count++;
    }
    return count;
}

static bool is_worked(const struct axis *axis, int64_t day)
{
    return axis->works[weekday_of(day)] ||
           extra_days_before(axis, day + 1) > extra_days_before(axis, day);
}

static double position(const struct axis *axis, tick at)
{
    if (!axis->base.dated) {
        return (double)at * axis->scale;
    }
    const int64_t weeks = divide_down(date_day_of(at), WEEK_DAYS);
    const int day = weekday_of(date_day_of(at));
    const double days = (double)(weeks * axis->days_before[WEEK_DAYS] + axis->days_before[day] +
                                 extra_days_before(axis, date_day_of(at)));
    const double part = is_worked(axis, date_day_of(at))
                            ? (double)axis->shown_before[date_time_of(at)] / axis->shown_before[DAY]
                            : 0;
    if (axis->scale < 1) {
        return (days + part) * axis->scale;
    }
    const double breaks =
        (double)(weeks * axis->breaks_before[WEEK_DAYS] + axis->breaks_before[day]);
    const double left = floor(days * axis->scale);
    return breaks + left + part * (floor((days + 1) * axis->scale) - left);
}

int64_t axis_column(const struct axis *axis, tick at)
{
    return (int64_t)floor(position(axis, at) + 0.5 - 1e-9);
}

void axis_set_scale(struct axis *axis, double scale)
{
    axis->scale =
        axis->base.dated ? CLAMP(scale, 0.002, axis->shown_before[DAY]) : CLAMP(scale, 1e-14, 1);
}

void axis_fit(struct axis *axis, struct span span, int width)
{
    double fits = 1e-14;
    double too_large = 2 * DAY;
    span.end = MAX(span.end, span.start + (axis->base.dated ? DAY : 1));
    for (int i = 0; i < 60; i++) {
        const double middle = sqrt(fits * too_large);
        axis_set_scale(axis, middle);
        const double columns = ceil(position(axis, span.end)) - floor(position(axis, span.start));
        *(columns <= width ? &fits : &too_large) = middle;
    }
    /* Whole columns to the day or the unit look regular, where that wastes little room. */
    const double unit = axis->base.dated ? 1 : DECIMAL_ONE;
    axis_set_scale(axis,
                   floor(fits * unit) >= 0.87 * fits * unit ? floor(fits * unit) / unit : fits);
}

tick axis_time(const struct axis *axis, int64_t column)
{
    const double wanted = (double)column + 0.5;
    if (!axis->base.dated) {
        return (tick)CLAMP(wanted / axis->scale, -1e17, 1e17);
    }
    tick before = -2 * DATED_LIMIT;
    tick reached = 2 * DATED_LIMIT;
    while (reached - before > 1) {
        const tick middle = before + (reached - before) / 2;
        *(position(axis, middle) < wanted ? &before : &reached) = middle;
    }
    return before;
}

bool axis_is_break(const struct axis *axis, tick middle)
{
    return axis->base.dated && !is_worked(axis, date_day_of(middle));
}

/* What the ruler counts in: a number of minutes, or one of these. */
enum { BY_DAY = DAY, BY_WEEK = WEEK, BY_MONTH = 30 * DAY, BY_YEAR = 365 * DAY };

static int fine_step(const struct axis *axis)
{
    static const int minutes[] = {10, 15, 30, HOUR, 2 * HOUR};
    for (int i = 0; i < COUNT(minutes); i++) {
        if (axis->scale * minutes[i] / axis->shown_before[DAY] >= (minutes[i] < HOUR ? 7 : 4.5)) {
            return minutes[i];
        }
    }
    const double week = axis->scale * axis->days_before[WEEK_DAYS];
    return axis->scale >= 3 ? BY_DAY : week >= 3 ? BY_WEEK : week >= 0.95 ? BY_MONTH : BY_YEAR;
}

/* Columns with the same label belong to the same step. */
static struct label date_mark(const struct axis *axis, int step, enum ruler_row row, tick at)
{
    const int64_t day = date_day_of(axis->base.origin + at);
    const struct date date = date_from_days(step == BY_WEEK ? day - date_weekday(day) : day);
    switch (step) {
    case BY_YEAR:
        return label_of("%d", date.year);
    case BY_MONTH:
        return row == RULER_FINE ? date_month_name(date.month)
                                 : label_of("%s %d", date_month_name(date.month).text, date.year);
    case BY_WEEK:
        return axis->scale >= 2 ? label_of("Mon %d", date.day) : label_of("%d", date.day);
    case BY_DAY:
        if (row == RULER_COARSE) {
            return date_day_label(day);
        }
        return axis->scale >= 7
                   ? label_of("%s %d", date_weekday_name(date_weekday(day)).text, date.day)
                   : label_of("%d", date.day);
    default:
        return step < HOUR ? date_time_label(date_time_of(at) / step * step)
                           : label_of("%02d", date_time_of(at) / HOUR);
    }
}

/* Writes a label at a column if it fits and does not touch the one before. */
static void mark(char *line, int width, int64_t column, const char *label)
{
    const int length = (int)strlen(label);
    if (column >= 0 && column + length <= width && line[column] == ' ' &&
        (!column || line[column - 1] == ' ')) {
        memcpy(line + column, label, (size_t)length); // NOLINT(bugprone-not-null-terminated-result)
    }
}

static void mark_dates(const struct axis *axis, enum ruler_row row, int64_t first, char *line,
                       int width)
{
    int step = fine_step(axis);
    if (row == RULER_COARSE) {
        if (step == BY_YEAR) {
            return;
        }
        step = step < BY_DAY ? BY_DAY : step < BY_MONTH ? BY_MONTH : BY_YEAR;
    }
    struct label previous = {""};
    if (row == RULER_FINE) {
        previous = date_mark(axis, step, row, axis_time(axis, first - 1));
    }
    for (int column = 0; column < width; column++) {
        const tick at = axis_time(axis, first + column);
        const struct label label = date_mark(axis, step, row, at);
        if (!axis_is_break(axis, at) && !string_equal(label.text, previous.text)) {
            if (row == RULER_COARSE && column <= (int)strlen(previous.text)) {
                memset(line, ' ', (size_t)width);
            }
            mark(line, width, column, label.text);
            previous = label;
        }
    }
}

static void mark_numbers(const struct axis *axis, int64_t first, char *line, int width)
{
    const tick last = axis_time(axis, first + width);
    tick step = 1;
    for (int i = 0; (double)step * axis->scale <
                    (double)strlen(decimal_label(last / step * step + step).text) + 3;
         i++) {
        step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    for (tick at = MAX(0, axis_time(axis, first - 1) / step * step); at <= last; at += step) {
        mark(line, width, axis_column(axis, at) - first, decimal_label(at).text);
    }
}

void axis_ruler(const struct axis *axis, enum ruler_row row, int64_t first, int width,
                struct text *out)
{
    const size_t from = out->length;
    text_repeat(out, " ", width);
    if (width > 0 && axis->base.dated) {
        mark_dates(axis, row, first, out->bytes + from, width);
    } else if (width > 0 && row == RULER_FINE) {
        mark_numbers(axis, first, out->bytes + from, width);
    }
}
