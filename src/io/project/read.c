/* The project, its resources, and the values that every part is made of. */
#include "io/project/mspdi.h"
#include "io/project/parts.h"
#include "plan/validate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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
    if (*text && (*end || !(fabs(number) <= INT32_MAX))) {
        mspdi_refuse(reader, xml_child(parent, name), "<%s> must be a number, not '%.40s'", name,
                     text);
        return absent;
    }
    return *text ? number : absent;
}

int mspdi_code(struct mspdi_reader *reader, const struct node *parent, const char *name, int absent)
{
    return (int)mspdi_number(reader, parent, name, absent);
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

double mspdi_duration(struct mspdi_reader *reader, const struct node *parent, const char *name)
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
    if (*text && (!read || minutes > (double)DATED_LIMIT)) {
        mspdi_refuse(reader, xml_child(parent, name),
                     "<%s> must be a time such as PT8H0M0S, within 50 years, not '%.40s'", name,
                     text);
        return -1;
    }
    return *text ? minutes : -1;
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

/* Work that is under way may lie before the date that the file gives. */
static struct moment find_start(struct mspdi_reader *reader)
{
    const char *chosen = reader->import->options.values[IMPORT_START].text;
    struct moment start = mspdi_moment(reader, reader->project, "StartDate", DAY_START);
    if (*chosen && spelling_date(chosen, ORDER_UNKNOWN, &start, reader->error)) {
        return start;
    }
    const bool own = string_equal(xml_text(reader->project, "Author"), MSPDI_AUTHOR);
    EACH_ELEMENT (task, xml_child(reader->project, "Tasks"), "Task") {
        const struct moment moment = mspdi_moment(reader, task, "Start", DAY_START);
        if (moment.kind && (!start.kind || (!own && moment.value < start.value))) {
            start = moment;
        }
    }
    if (!start.kind) {
        mspdi_refuse(reader, reader->project,
                     "the project has no <StartDate>; add one, or give --start DATE");
    }
    return start;
}

static void read_site(struct mspdi_reader *reader)
{
    const struct node *project = reader->project;
    struct site *site = plan_change_site(reader->outline.plan);
    const char *title = xml_text(project, "Title");
    const char *currency = xml_text(project, "CurrencyCode");
    const int format = mspdi_code(reader, project, "DurationFormat", 0) % FORMAT_ESTIMATED;
    const decimal day_hours =
        llround(mspdi_number(reader, project, "MinutesPerDay", 8 * HOUR) * DECIMAL_ONE / HOUR);
    struct error error;
    if (*title) {
        site->name = string_copy(outline_name(&reader->outline, title, project->at));
    }
    /* XXX is the code for no currency. */
    currency = *currency && !string_equal(currency, "XXX") ? currency
                                                           : xml_text(project, "CurrencySymbol");
    if (*currency) {
        site->currency = string_copy(outline_name(&reader->outline, currency, project->at));
    }
    site->unit = string_copy(format == FORMAT_MINUTES      ? "minutes"
                             : format > FORMAT_MINUTES + 3 ? "days"
                                                           : NULL);
    if (!day_hours_validate(day_hours, &error)) {
        mspdi_refuse(reader, xml_child(project, "MinutesPerDay"), "%s", error.message);
    } else if (day_hours != (decimal)8 * DECIMAL_ONE) {
        site->day_hours = day_hours;
    }
    site->start = find_start(reader);
    reader->base = plan_timebase(reader->outline.plan);
    if (!mspdi_flag(project, "ScheduleFromStart", true)) {
        import_omit(reader->import, project->at, "planning back from the finish date");
    }
}

static void read_worker(struct mspdi_reader *reader, const struct node *node, struct member *worker)
{
    const struct amount thousand = {DECIMAL_ONE * DECIMAL_ONE, UNIT_PLAIN};
    const double rate = mspdi_number(reader, node, "StandardRate", 0) *
                        (double)amount_ticks(thousand, &reader->base, WORKING_TIME) / HOUR;
    if (rate < 0 || rate > (double)DECIMAL_LIMIT * DECIMAL_ONE) {
        mspdi_refuse(reader, node, "the rate of '%s' must be from 0 to 1,000,000", worker->name);
        return;
    }
    worker->rate = llround(rate);
    worker->has_rate = worker->rate > 0;
    if (mspdi_number(reader, node, "MaxUnits", 1) != 1) {
        import_omit(reader->import, node->at, "the %g units of '%s', who counts as one worker",
                    mspdi_number(reader, node, "MaxUnits", 1), worker->name);
    }
    if (mspdi_number(reader, node, "OvertimeRate", 0) > 0 ||
        mspdi_number(reader, node, "CostPerUse", 0) > 0) {
        import_omit(reader->import, node->at, "the overtime rate and cost per use of '%s'",
                    worker->name);
    }
    EACH_ELEMENT (period, xml_child(node, "AvailabilityPeriods"), "AvailabilityPeriod") {
        /* MS Project spells "always" as from 1984 until 2049 or later. */
        if (strcmp(xml_text(period, "AvailableFrom"), "1985") > 0 ||
            (*xml_text(period, "AvailableTo") &&
             strcmp(xml_text(period, "AvailableTo"), "2049") < 0)) {
            import_omit(reader->import, period->at,
                        "that '%s' is available only from %.10s to %.10s; book the rest as leave",
                        worker->name, xml_text(period, "AvailableFrom"),
                        xml_text(period, "AvailableTo"));
        }
    }
    mspdi_read_worker_calendar(reader, xml_text(node, "CalendarUID"), worker);
}

static void read_resources(struct mspdi_reader *reader)
{
    struct plan *plan = reader->outline.plan;
    EACH_ELEMENT (node, xml_child(reader->project, "Resources"), "Resource") {
        const char *name = xml_text(node, "Name");
        const char *uid = xml_text(node, "UID");
        if (reader->failed || !*name || mspdi_flag(node, "IsNull", false)) {
            continue;
        }
        if (mspdi_code(reader, node, "Type", RESOURCE_WORK) != RESOURCE_WORK ||
            mspdi_flag(node, "IsCostResource", false)) {
            import_omit(reader->import, node->at, "the material or cost '%s'", name);
            continue;
        }
        if (names_find(&reader->resources, uid) >= 0) {
            mspdi_refuse(reader, node, "two resources have the UID '%.40s'", uid);
            continue;
        }
        const bool equipment = string_equal(xml_text(node, "Group"), MSPDI_EQUIPMENT);
        const int id = outline_add_member(
            &reader->outline, equipment ? &plan->resources : &plan->workers, name, node->at);
        reader->failed |= !id;
        names_add(&reader->resources, uid, id);
        if (id && !equipment) {
            read_worker(reader, node, plan_change_member(&plan->workers, plan->workers.count - 1));
        }
    }
}

struct plan *mspdi_read(const struct text *text, struct import *import, struct error *error)
{
    static void (*const steps[])(struct mspdi_reader *) = {read_site, mspdi_read_site_calendar,
                                                           read_resources, mspdi_read_tasks};
    struct arena arena = {0};
    const struct node *document = xml_parse(text, "TimephasedData", &arena, error);
    struct mspdi_reader reader = {.project = xml_child(document, "Project"),
                                  .outline = outline_begin(import, error),
                                  .import = import,
                                  .error = error,
                                  .failed = !document};
    if (document && !xml_child(reader.project, "Tasks")) {
        reader.failed = !fail_at(error, (struct position){1, 1},
                                 "this is not MS Project XML, which has <Project> and <Tasks>; "
                                 "export the plan as that, or as CSV");
    }
    if (!reader.failed) {
        import_tell(import, "read as MS Project XML");
    }
    for (int i = 0; !reader.failed && i < COUNT(steps); i++) {
        steps[i](&reader);
    }
    names_free(&reader.calendars);
    names_free(&reader.tasks);
    names_free(&reader.resources);
    free(reader.calendar_nodes);
    arena_free(&arena);
    return outline_finish(&reader.outline, !reader.failed);
}
