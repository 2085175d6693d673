#include "io/project/reader.h"

#include "plan/trades.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define NUMBER_LIMIT 1e15

void mspdi_refuse(struct mspdi_reader *reader, const struct node *node, const char *format, ...)
{
    if (reader->failed) {
        return;
    }
    struct text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_addv(&message, format, arguments);
    va_end(arguments);
    reader->failed = !fail_at(reader->error, node->at, "%s", text_string(&message));
    text_free(&message);
}

double mspdi_number(struct mspdi_reader *reader, const struct node *parent, const char *name,
                    double absent)
{
    const char *text = xml_text(parent, name);
    char *end = NULL;
    const double number = strtod(text, &end);
    if (*text && (*end || !(fabs(number) <= NUMBER_LIMIT))) {
        mspdi_refuse(reader, xml_child(parent, name), "<%s> must be a number, not '%.40s'", name,
                     text);
        return absent;
    }
    return *text ? number : absent;
}

int mspdi_code(struct mspdi_reader *reader, const struct node *parent, const char *name, int absent)
{
    const double number = mspdi_number(reader, parent, name, absent);
    return (int)CLAMP(number, -INT32_MAX, INT32_MAX);
}

bool mspdi_flag(const struct node *parent, const char *name, bool absent)
{
    const char *text = xml_text(parent, name);
    return *text ? spelling_is_yes(text) : absent;
}

struct moment mspdi_instant(struct mspdi_reader *reader, const struct node *parent,
                            const char *name)
{
    const char *text = xml_text(parent, name);
    struct moment moment = {0};
    struct error error;
    /* Some programs write the year 1 for no date at all. */
    if (!*text || string_starts(text, "0001-") || string_equal(text, "NA")) {
        return moment;
    }
    if (!spelling_date(text, (enum date_order)import_chosen(reader->import, IMPORT_DATES), &moment,
                       &error)) {
        mspdi_refuse(reader, xml_child(parent, name), "in <%s>, %s", name, error.message);
    }
    return moment;
}

struct moment mspdi_moment(struct mspdi_reader *reader, const struct node *parent, const char *name,
                           enum day_edge edge)
{
    const struct moment moment = mspdi_instant(reader, parent, name);
    return moment.kind && date_time_of(moment.value) == (edge == DAY_END ? DAY - 1 : 0)
               ? (struct moment){MOMENT_DATE, UNIT_PLAIN, date_day_of(moment.value) * DAY}
               : moment;
}

static double read_minutes(struct mspdi_reader *reader, const struct node *parent, const char *name,
                           double limit)
{
    static const char units[] = "DHMS";
    const double sizes[] = {(double)reader->base.day_hours * HOUR / DECIMAL_ONE, HOUR, 1, 1.0 / 60};
    const char *text = xml_text(parent, name);
    double minutes = 0;
    bool read = *text == 'P';
    for (const char *cursor = text + read; read && *cursor;) {
        char *end = NULL;
        cursor += *cursor == 'T';
        const double number = strtod(cursor, &end);
        const char *unit = *end ? strchr(units, *end) : NULL;
        read = unit && end > cursor && number >= 0 && number <= INT32_MAX;
        minutes += read ? number * sizes[unit - units] : 0;
        cursor = end + read;
    }
    if (*text && (!read || minutes > limit)) {
        mspdi_refuse(reader, xml_child(parent, name),
                     "<%s> must be a time such as PT8H0M0S, within 50 years, not '%.40s'", name,
                     text);
        return -1;
    }
    return *text ? minutes : -1;
}

double mspdi_duration(struct mspdi_reader *reader, const struct node *parent, const char *name)
{
    return read_minutes(reader, parent, name, (double)DATED_LIMIT);
}

double mspdi_work(struct mspdi_reader *reader, const struct node *parent, const char *name)
{
    return *xml_text(parent, name) == '-' ? -1 : read_minutes(reader, parent, name, NUMBER_LIMIT);
}

struct length mspdi_length(const struct mspdi_reader *reader, double minutes, int format)
{
    format %= FORMAT_ESTIMATED;
    const bool known = format >= FORMAT_MINUTES && format <= FORMAT_MONTHS + 1;
    struct length length = {.elapsed = known && format % 2 == 0};
    const enum measure measure = length.elapsed ? CLOCK_TIME : WORKING_TIME;
    const tick ticks = llround(CLAMP(minutes, -(double)DATED_LIMIT, (double)DATED_LIMIT));
    const int wanted = known ? MIN(UNIT_MINUTES + (format - FORMAT_MINUTES) / 2, UNIT_WEEKS)
                             : (int)reader->base.unit;
    const int units[] = {wanted, UNIT_HOURS, UNIT_MINUTES, UNIT_HOURS};
    for (int i = 0; i < COUNT(units); i++) {
        const struct amount thousand = {DECIMAL_ONE * DECIMAL_ONE, (enum unit)units[i]};
        const tick value =
            ticks * DECIMAL_ONE * DECIMAL_ONE / amount_ticks(thousand, &reader->base, measure);
        length.amount =
            (struct amount){(int32_t)CLAMP(value, -INT32_MAX, INT32_MAX), thousand.unit};
        if (llabs(value) <= (tick)DECIMAL_LIMIT * DECIMAL_ONE &&
            amount_ticks(length.amount, &reader->base, measure) == ticks) {
            break;
        }
    }
    if (length.amount.unit == reader->base.unit && !length.elapsed) {
        length.amount.unit = UNIT_PLAIN;
    }
    return length;
}

bool mspdi_is_task(const struct mspdi_reader *reader, int row)
{
    return !reader->outline.rows[row].dropped && !outline_is_summary(&reader->outline, row);
}

/* The index of a worker, or of a team's first, who all keep the same hours; or -1. */
static int worker_for(const struct plan *plan, int member)
{
    for (int w = 0; plan_member(plan, member)->is_trade && w < plan->workers.count; w++) {
        if (trade_speed(plan->workers.items[w], member)) {
            return w;
        }
    }
    return plan_member_index(plan, &plan->workers, member);
}

const struct calendar *mspdi_task_calendar(const struct mspdi_reader *reader, int row)
{
    const struct plan *plan = reader->outline.plan;
    const struct task *task = plan->tasks[row];
    if (task->staffing == STAFF_ELAPSED) {
        return &round_the_clock;
    }
    int *workers = NEW(int, task->need_count + 1);
    int count = 0;
    if (task->time_count) {
        workers[count++] = worker_for(plan, task->times[0].worker);
    }
    for (int i = 0; i < task->need_count; i++) {
        workers[count] = worker_for(plan, task->needs[i].member);
        count += workers[count] >= 0;
    }
    const struct calendar *calendar = calendar_cache_get(reader->compiled, workers, count);
    free(workers);
    if (!calendar || !calendar_ever_works(calendar)) {
        calendar = calendar_cache_get(reader->compiled, NULL, 0);
    }
    return calendar ? calendar : &round_the_clock;
}
