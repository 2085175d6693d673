/* Elements stand in the order of Microsoft's schema, which MS Project insists on. */
#include "io/project/write.h"

#include "base/utf8.h"
#include "io/project/mspdi.h"
#include "io/project/write_calendars.h"
#include "io/project/write_choices.h"
#include "io/project/write_names.h"
#include "plan/chance.h"
#include "plan/dating.h"
#include "plan/validate.h"
#include "schedule/schedule.h"

#include <stdlib.h>
#include <string.h>

enum { CURRENCY_SYMBOL_LIMIT = 20 };

/* Tasks take the UIDs from 1 in the plan's order, and summaries those after them. */
struct writer {
    struct xml_writer xml;
    const struct plan *plan;
    struct timebase base;
    struct slot *slots; /* a start of TICK_NEVER where there is no stored schedule */
    struct choice *choices;
    const struct calendar *site;
    int rows, summaries, assignments;
};

static void add_tick(struct writer *writer, const char *name, tick at)
{
    if (at != TICK_NEVER) {
        mspdi_add_date(&writer->xml, name, writer->base.origin + at);
    }
}

static void add_moment(struct writer *writer, const char *name, struct moment moment,
                       enum day_edge edge)
{
    if (moment.kind) {
        const bool whole_day = moment.kind == MOMENT_DATE && edge == DAY_END;
        add_tick(writer, name, moment_tick(moment, &writer->base, edge) - whole_day);
    }
}

static void add_duration(struct writer *writer, const char *name, tick minutes)
{
    xml_add_text(&writer->xml, name,
                 label_of("PT%lldH%dM0S", (long long)(minutes / HOUR), (int)(minutes % HOUR)).text);
}

static int format_of(const struct writer *writer, enum unit unit, enum measure measure)
{
    const int steps = (int)(unit ? unit : writer->base.unit) - UNIT_MINUTES;
    return FORMAT_MINUTES + 2 * steps + (measure == CLOCK_TIME);
}

/* A started task that overruns is at least as long as what is left of it. */
static tick work_of(const struct writer *writer, int index)
{
    const struct task *task = writer->plan->tasks[index];
    const struct choice *choice = &writer->choices[index];
    if (!task_is_assumed(writer->plan, task)) {
        return 0;
    }
    const tick left = task->progress.stage == STAGE_STARTED
                          ? amount_ticks(task->progress.left, &writer->base, WORKING_TIME)
                          : 0;
    return MAX(amount_ticks(choice->amount, &writer->base, choice->measure), left);
}

static void add_notes(struct writer *writer, const char *way, const char *note)
{
    struct text notes = {0};
    if (way) {
        text_addf(&notes, "Way: %s%s", way, note ? "\n" : "");
    }
    text_add(&notes, note ? note : "");
    xml_add_text(&writer->xml, "Notes", notes.length ? text_string(&notes) : NULL);
    text_free(&notes);
}

static void add_links(struct writer *writer, const struct task *task)
{
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        const enum measure measure = link->gap == GAP_WAIT ? CLOCK_TIME : WORKING_TIME;
        xml_open(&writer->xml, "PredecessorLink");
        xml_add_number(&writer->xml, "PredecessorUID",
                       plan_task_index(writer->plan, link->task) + 1);
        xml_add_number(&writer->xml, "Type", mspdi_link_code(link->type));
        xml_add_number(&writer->xml, "LinkLag",
                       TENTHS * amount_ticks(link->amount, &writer->base, measure));
        xml_add_number(&writer->xml, "LagFormat", format_of(writer, link->amount.unit, measure));
        xml_close(&writer->xml, "PredecessorLink");
    }
}

static void add_progress(struct writer *writer, const struct progress *progress, tick work)
{
    const bool done = progress->stage == STAGE_DONE;
    const tick left = done              ? 0
                      : progress->stage ? amount_ticks(progress->left, &writer->base, WORKING_TIME)
                                        : work;
    xml_add_number(&writer->xml, "PercentComplete",
                   done ? 100 : MIN(100 * (work - left) / MAX(work, 1), 99));
    add_moment(writer, "ActualStart", progress->start, DAY_START);
    if (done) {
        add_tick(writer, "ActualFinish", moment_tick(progress->end, &writer->base, DAY_END));
    }
    add_duration(writer, "ActualDuration", work - left);
    add_duration(writer, "RemainingDuration", left);
}

static void begin_row(struct writer *writer, int uid, const char *name, int level, bool manual)
{
    xml_open(&writer->xml, "Task");
    xml_add_number(&writer->xml, "UID", uid);
    xml_add_number(&writer->xml, "ID", ++writer->rows);
    xml_add_text(&writer->xml, "Name", name);
    xml_add_number(&writer->xml, "Active", 1);
    xml_add_number(&writer->xml, "Manual", manual);
    xml_add_number(&writer->xml, "OutlineLevel", level);
}

static void add_task(struct writer *writer, int index)
{
    const struct task *task = writer->plan->tasks[index];
    const struct slot slot = writer->slots[index];
    const struct choice *choice = &writer->choices[index];
    const decimal cost = task_is_assumed(writer->plan, task) ? task->cost + choice->way.cost : 0;
    const bool placed = slot.start != TICK_NEVER;
    const tick work = work_of(writer, index);
    const struct moment limit = task->pin_start.kind ? task->pin_start : task->not_before;
    /* MS Project would move an automatic task to where its links allow, over the worker's others.
     */
    begin_row(writer, index + 1, task->name, task->group ? 2 : 1, placed);
    if (placed) {
        add_tick(writer, "Start", slot.start);
        add_tick(writer, "Finish", slot.end);
    }
    add_duration(writer, "Duration", work);
    if (placed) {
        add_tick(writer, "ManualStart", slot.start);
        add_tick(writer, "ManualFinish", slot.end);
        add_duration(writer, "ManualDuration", work);
    }
    xml_add_number(&writer->xml, "DurationFormat",
                   format_of(writer, choice->amount.unit, choice->measure));
    xml_add_number(&writer->xml, "Milestone", !work);
    xml_add_number(&writer->xml, "Summary", 0);
    if (cost) {
        xml_add_text(&writer->xml, "FixedCost", decimal_label(HUNDREDTHS * cost).text);
    }
    add_progress(writer, &task->progress, work);
    xml_add_number(&writer->xml, "ConstraintType",
                   task->pin_start.kind ? MUST_START_ON
                   : limit.kind         ? START_NO_EARLIER
                                        : AS_SOON_AS_POSSIBLE);
    add_moment(writer, "ConstraintDate", limit, DAY_START);
    add_moment(writer, "Deadline", task->due, DAY_END);
    add_notes(writer, choice->way.name, task->note);
    add_links(writer, task);
    xml_close(&writer->xml, "Task");
}

/* Of the placed tasks from `first` on, for as long as they are in `group`; NULL takes them all. */
static struct span span_of(const struct writer *writer, int first, const char *group)
{
    struct span span = {TICK_NEVER, TICK_ALWAYS};
    for (int t = first; t < writer->plan->task_count &&
                        (!group || string_equal(group, writer->plan->tasks[t]->group));
         t++) {
        if (writer->slots[t].start != TICK_NEVER) {
            span.start = MIN(span.start, writer->slots[t].start);
            span.end = MAX(span.end, writer->slots[t].end);
        }
    }
    return span;
}

static void add_summary(struct writer *writer, int first)
{
    const char *group = writer->plan->tasks[first]->group;
    const struct span span = span_of(writer, first, group);
    begin_row(writer, writer->plan->task_count + ++writer->summaries, group, 1, false);
    if (span.start != TICK_NEVER) {
        add_tick(writer, "Start", span.start);
        add_tick(writer, "Finish", span.end);
        add_duration(writer, "Duration", MAX(calendar_work(writer->site, span.start, span.end), 0));
        xml_add_number(&writer->xml, "DurationFormat", format_of(writer, UNIT_DAYS, WORKING_TIME));
    }
    xml_add_number(&writer->xml, "Summary", 1);
    xml_close(&writer->xml, "Task");
}

static int resource_uid(const struct plan *plan, int id)
{
    const int worker = plan_member_index(plan, &plan->workers, id);
    return 1 + (worker >= 0 ? worker
                            : plan->workers.count + plan_member_index(plan, &plan->resources, id));
}

/* A worker's is their first trade, unless that would be read as a room's. */
static const char *group_of(const struct plan *plan, const struct member *member)
{
    if (member->is_resource) {
        return member->has_stock ? NULL : MSPDI_EQUIPMENT;
    }
    const char *trade =
        member->skill_count ? plan_member(plan, member->skills[0].trade)->name : NULL;
    return string_equal(trade, MSPDI_EQUIPMENT) ? NULL : trade;
}

static void add_resource(struct writer *writer, const struct member *member, bool worker)
{
    const struct amount thousand = {DECIMAL_ONE * DECIMAL_ONE, UNIT_PLAIN};
    const int uid = resource_uid(writer->plan, member->id);
    xml_open(&writer->xml, "Resource");
    xml_add_number(&writer->xml, "UID", uid);
    xml_add_number(&writer->xml, "ID", uid);
    xml_add_text(&writer->xml, "Name", member->name);
    xml_add_number(&writer->xml, "Type", member->has_stock ? RESOURCE_MATERIAL : RESOURCE_WORK);
    xml_add_text(&writer->xml, "Group", group_of(writer->plan, member));
    if (!member->has_stock) {
        xml_add_number(&writer->xml, "MaxUnits", MAX(MAX(member->capacity, member->people), 1));
    }
    if (member->has_rate) {
        enum { PER_HOUR = 2 };
        const double hourly = (double)member->rate * HOUR /
                              (double)amount_ticks(thousand, &writer->base, WORKING_TIME);
        xml_add_text(&writer->xml, "StandardRate", label_of("%.12g", hourly).text);
        xml_add_number(&writer->xml, "StandardRateFormat", PER_HOUR);
    }
    if (worker) {
        xml_add_number(&writer->xml, "CalendarUID", uid + 1);
    } else if (member->has_stock) {
        xml_add_text(&writer->xml, "Notes",
                     label_of(MSPDI_STOCK_NOTE "%s", decimal_label(member->stock).text).text);
    } else if (member->people) {
        xml_add_text(&writer->xml, "Notes", label_of(MSPDI_PEOPLE_NOTE "%d", member->people).text);
    }
    xml_close(&writer->xml, "Resource");
}

static void add_assignment(struct writer *writer, int index, struct need booking)
{
    const struct slot slot = writer->slots[index];
    xml_open(&writer->xml, "Assignment");
    xml_add_number(&writer->xml, "UID", ++writer->assignments);
    xml_add_number(&writer->xml, "TaskUID", index + 1);
    xml_add_number(&writer->xml, "ResourceUID", resource_uid(writer->plan, booking.member));
    if (slot.start != TICK_NEVER) {
        add_tick(writer, "Finish", slot.end);
        add_tick(writer, "Start", slot.start);
    }
    xml_add_text(&writer->xml, "Units", decimal_label(booking.amount).text);
    /* A material's work is its quantity, spelt as hours. */
    const bool material = plan_member(writer->plan, booking.member)->has_stock;
    add_duration(writer, "Work",
                 (material ? HOUR : work_of(writer, index)) * booking.amount / DECIMAL_ONE);
    xml_close(&writer->xml, "Assignment");
}

static void add_head(struct writer *writer)
{
    enum { PROJECT_2010 = 14 };
    const struct site *site = writer->plan->site;
    const struct span span = span_of(writer, 0, NULL);
    const tick day =
        amount_ticks((struct amount){DECIMAL_ONE, UNIT_DAYS}, &writer->base, WORKING_TIME);
    const bool coded = site->currency && strlen(site->currency) == 3 &&
                       strspn(site->currency, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 3;
    xml_add_number(&writer->xml, "SaveVersion", PROJECT_2010);
    xml_add_text(&writer->xml, "Name", site->name);
    xml_add_text(&writer->xml, "Title", site->name);
    xml_add_text(&writer->xml, "Author", MSPDI_AUTHOR);
    xml_add_number(&writer->xml, "ScheduleFromStart", 1);
    add_moment(writer, "StartDate", site->start, DAY_START);
    add_tick(writer, "FinishDate", span.start == TICK_NEVER ? TICK_NEVER : span.end);
    xml_add_text(&writer->xml, "CurrencySymbol", site->currency);
    xml_add_text(&writer->xml, "CurrencyCode", coded ? site->currency : "XXX");
    xml_add_number(&writer->xml, "CalendarUID", 1);
    xml_add_number(&writer->xml, "MinutesPerDay", day);
    xml_add_number(&writer->xml, "MinutesPerWeek", 5 * day);
    xml_add_number(&writer->xml, "DurationFormat", format_of(writer, UNIT_PLAIN, WORKING_TIME));
    add_moment(writer, "StatusDate", site->now, DAY_START);
}

static void add_project(struct writer *writer)
{
    const struct plan *plan = writer->plan;
    add_head(writer);
    mspdi_write_calendars(plan, &writer->xml);
    xml_open(&writer->xml, "Tasks");
    for (int t = 0; t < plan->task_count; t++) {
        const char *group = plan->tasks[t]->group;
        if (group && (!t || !string_equal(group, plan->tasks[t - 1]->group))) {
            add_summary(writer, t);
        }
        add_task(writer, t);
    }
    xml_close(&writer->xml, "Tasks");
    xml_open(&writer->xml, "Resources");
    for (int i = 0; i < plan->workers.count; i++) {
        add_resource(writer, plan->workers.items[i], true);
    }
    for (int i = 0; i < plan->resources.count; i++) {
        add_resource(writer, plan->resources.items[i], false);
    }
    xml_close(&writer->xml, "Resources");
    xml_open(&writer->xml, "Assignments");
    for (int t = 0; t < plan->task_count; t++) {
        if (!task_is_assumed(plan, plan->tasks[t])) {
            continue;
        }
        for (int i = 0; i < writer->choices[t].booking_count; i++) {
            add_assignment(writer, t, writer->choices[t].bookings[i]);
        }
    }
    xml_close(&writer->xml, "Assignments");
}

static bool date_from_next_monday(struct plan *plan, struct error *error)
{
    const int64_t today = date_day_of(date_now());
    const int64_t monday = today + WEEK_DAYS - date_weekday(today);
    if (plan_timebase(plan).unit == UNIT_PLAIN) {
        string_replace(&plan_change_site(plan)->unit, NULL);
    }
    return dating_set_start(plan, (struct moment){MOMENT_DATE, UNIT_PLAIN, monday * DAY}, error) &&
           (plan_validate(plan, error) ||
            fail_within(error, "MS Project needs dates, and with them "));
}

/* A fork with the dates and the names that MS Project needs, or NULL. */
static struct plan *fit_plan(const struct plan *plan, struct error *error)
{
    struct plan *fitted = plan_fork(plan);
    if (!plan->site->start.kind && !date_from_next_monday(fitted, error)) {
        plan_free(fitted);
        return NULL;
    }
    mspdi_fit_names(fitted);
    if (plan->site->currency && utf8_length(plan->site->currency) > CURRENCY_SYMBOL_LIMIT) {
        string_replace(&plan_change_site(fitted)->currency, NULL);
    }
    return fitted;
}

bool mspdi_write(const struct plan *plan, struct text *out, struct error *error)
{
    struct plan *fitted = fit_plan(plan, error);
    if (!fitted) {
        return false;
    }
    struct calendar_cache *cache = calendar_cache_new(fitted);
    struct writer writer = {.xml = {out, 1},
                            .plan = fitted,
                            .base = plan_timebase(fitted),
                            .slots = schedule_from_bookings(fitted, fitted->schedule),
                            .site = calendar_cache_get(cache, NULL, 0)};
    writer.choices = NEW(struct choice, fitted->task_count);
    for (int t = 0; t < fitted->task_count; t++) {
        writer.choices[t] = mspdi_choose(fitted, fitted->tasks[t], &writer.slots[t]);
    }
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
                  "<Project xmlns=\"http://schemas.microsoft.com/project\">\n");
    add_project(&writer);
    xml_close(&writer.xml, "Project");
    for (int t = 0; t < fitted->task_count; t++) {
        free(writer.choices[t].bookings);
    }
    free(writer.choices);
    free(writer.slots);
    calendar_cache_free(cache);
    plan_free(fitted);
    return true;
}

static void list_new_names(const struct members *old, const struct members *fitted,
                           struct pieces *warnings)
{
    for (int i = 0; i < old->count; i++) {
        if (!string_equal(old->items[i]->name, fitted->items[i]->name)) {
            struct text warning = {0};
            text_addf(&warning, "the name '%s', which becomes '%s'", old->items[i]->name,
                      fitted->items[i]->name);
            PUSH(warnings->items, warnings->count, warning.bytes);
        }
    }
}

static void list_lost_breaks(const struct plan *plan, const struct plan *fitted,
                             struct pieces *warnings)
{
    struct text whose = {0};
    int count = 0;
    if (mspdi_calendar_loses_breaks(fitted, NULL)) {
        text_add(&whose, "the site");
        count++;
    }
    for (int w = 0; w < fitted->workers.count; w++) {
        if (mspdi_calendar_loses_breaks(fitted, fitted->workers.items[w]) && !count++) {
            text_addf(&whose, "'%s'", plan->workers.items[w]->name);
        }
    }
    if (count) {
        struct text warning = {0};
        text_addf(
            &warning,
            "more than five shifts in a day, so the shortest breaks become working time (%s%s)",
            text_string(&whose), count > 1 ? label_of(" and %d more", count - 1).text : "");
        PUSH(warnings->items, warnings->count, warning.bytes);
    }
    text_free(&whose);
}

void mspdi_list_changes(const struct plan *plan, struct pieces *warnings)
{
    struct error unwritable;
    struct plan *fitted = fit_plan(plan, &unwritable);
    if (!fitted) {
        return;
    }
    list_lost_breaks(plan, fitted, warnings);
    list_new_names(&plan->workers, &fitted->workers, warnings);
    list_new_names(&plan->resources, &fitted->resources, warnings);
    if (plan->site->currency && !fitted->site->currency) {
        PUSH(warnings->items, warnings->count, string_copy("a currency of over 20 characters"));
    }
    plan_free(fitted);
}
