#include "io/project/recurrence.h"

enum { MONTHS = 12, LAST_POSITION = 4 };
enum { EVERY_DAY = 0x7F, MONDAY_TO_FRIDAY = 0x3E };

/* A MonthItem is any day, a weekday, a day of the weekend, and then Sunday to Saturday. */
static unsigned weekdays_of_item(int item)
{
    static const unsigned kinds[] = {EVERY_DAY, MONDAY_TO_FRIDAY, EVERY_DAY ^ MONDAY_TO_FRIDAY};
    if (item < 0 || item >= COUNT(kinds) + WEEK_DAYS) {
        return 0;
    }
    return item < COUNT(kinds) ? kinds[item] : 1U << (item - COUNT(kinds));
}

bool recurrence_read(struct mspdi_reader *reader, const struct node *node, struct recurrence *rule)
{
    const struct moment from = mspdi_instant(reader, xml_child(node, "TimePeriod"), "FromDate");
    const struct moment to = mspdi_instant(reader, xml_child(node, "TimePeriod"), "ToDate");
    const int64_t first = date_day_of(from.value);
    const int64_t last = to.kind ? date_day_of(to.value) : first;
    const int code = mspdi_code(reader, node, "Type", RECUR_DAILY);
    const int type = first == last || !code ? RECUR_NONE : code;
    const bool counted = mspdi_flag(node, "EnteredByOccurrences", false);
    const int period = mspdi_code(reader, node, "Period", 1);
    const struct date date = date_from_days(first);
    *rule = (struct recurrence){
        .type = (enum recurrence_type)CLAMP(type, RECUR_DAILY, RECUR_NONE),
        .first = first,
        .last = last,
        .occurrences = counted ? mspdi_code(reader, node, "Occurrences", 0) : 0,
        .period = MAX(period, 1),
        .weekdays = type == RECUR_WEEKLY
                        ? (unsigned)mspdi_code(reader, node, "DaysOfWeek", 0) & EVERY_DAY
                        : weekdays_of_item(mspdi_code(reader, node, "MonthItem", 0)),
        .month = mspdi_code(reader, node, "Month", date.month - 1) % MONTHS + 1,
        .month_day = mspdi_code(reader, node, "MonthDay", date.day),
        .position = mspdi_code(reader, node, "MonthPosition", 0)};
    if (!from.kind || last < first || type != (int)rule->type || !rule->weekdays) {
        import_omit(reader->import, node->at,
                    "the exception '%s', whose days are not clear; add them by hand",
                    xml_text(node, "Name"));
        return false;
    }
    return !reader->failed;
}

bool recurrence_is_unbroken(const struct recurrence *rule)
{
    return rule->type == RECUR_NONE ||
           ((rule->type == RECUR_DAILY || rule->type == RECUR_BY_DAY_COUNT) && rule->period == 1);
}

static bool is_among(unsigned weekdays, int64_t day)
{
    return weekdays >> (mspdi_day_code(date_weekday(day)) - 1) & 1U;
}

/* A day that the month lacks is its last. */
static bool is_month_day(const struct recurrence *rule, int64_t day)
{
    const int own = date_from_days(day).day;
    return own == rule->month_day || (own < rule->month_day && date_from_days(day + 1).day == 1);
}

static bool is_at_position(const struct recurrence *rule, int64_t day)
{
    if (!is_among(rule->weekdays, day)) {
        return false;
    }
    const int month = date_from_days(day).month;
    const int step = rule->position >= LAST_POSITION ? 1 : -1;
    int others = 0;
    for (int64_t other = day + step; date_from_days(other).month == month; other += step) {
        others += is_among(rule->weekdays, other);
    }
    return others == (step > 0 ? 0 : rule->position);
}

bool recurrence_falls_on(const struct recurrence *rule, int64_t day)
{
    const struct date first = date_from_days(rule->first);
    const struct date date = date_from_days(day);
    const int months = (date.year - first.year) * MONTHS + date.month - first.month;
    const int64_t first_sunday = rule->first - (mspdi_day_code(date_weekday(rule->first)) - 1);
    switch (rule->type) {
    case RECUR_DAILY:
    case RECUR_BY_DAY_COUNT:
        return (day - rule->first) % rule->period == 0;
    case RECUR_BY_WEEKDAY_COUNT:
        return is_among(MONDAY_TO_FRIDAY, day);
    case RECUR_WEEKLY:
        return is_among(rule->weekdays, day) &&
               (day - first_sunday) / WEEK_DAYS % rule->period == 0;
    case RECUR_MONTHLY_BY_DATE:
        return months % rule->period == 0 && is_month_day(rule, day);
    case RECUR_MONTHLY_BY_POSITION:
        return months % rule->period == 0 && is_at_position(rule, day);
    case RECUR_YEARLY_BY_DATE:
        return date.month == rule->month && is_month_day(rule, day);
    case RECUR_YEARLY_BY_POSITION:
        return date.month == rule->month && is_at_position(rule, day);
    default:
        return true;
    }
}
