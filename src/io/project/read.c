#include "io/project/read.h"

#include "io/outline/finish.h"
#include "io/project/read_calendars.h"
#include "io/project/read_tasks.h"
#include "plan/validate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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
