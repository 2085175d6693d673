#include "io/project/read.h"

#include "io/outline/finish.h"
#include "io/project/read_calendars.h"
#include "io/project/read_resources.h"
#include "io/project/read_tasks.h"
#include "plan/validate.h"

#include <math.h>
#include <stdlib.h>

/* Work that is under way may lie before the date that the file gives. */
static struct moment find_start(struct mspdi_reader *reader)
{
    const char *chosen = reader->import->options.values[IMPORT_START].text;
    struct moment start = mspdi_moment(reader, reader->project, "StartDate", DAY_START);
    if (*chosen && spelling_date(chosen, ORDER_UNKNOWN, &start, reader->error)) {
        return start;
    }
    EACH_ELEMENT (task, xml_child(reader->project, "Tasks"), "Task") {
        const struct moment moment = mspdi_moment(reader, task, "Start", DAY_START);
        if (moment.kind && (!start.kind || (!reader->own && moment.value < start.value))) {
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
        import_omit(reader->import, xml_child(project, "MinutesPerDay")->at,
                    "<MinutesPerDay>, so a day is 8 hours: %s", error.message);
    } else if (day_hours != (decimal)8 * DECIMAL_ONE) {
        site->day_hours = day_hours;
    }
    site->start = find_start(reader);
    reader->base = plan_timebase(reader->outline.plan);
    if (!mspdi_flag(project, "ScheduleFromStart", true)) {
        import_omit(reader->import, project->at, "planning back from the finish date");
    }
}

struct plan *mspdi_read(const struct text *text, struct import *import, struct error *error)
{
    static void (*const steps[])(struct mspdi_reader *) = {read_site, mspdi_read_site_calendar,
                                                           mspdi_read_resources, mspdi_read_tasks};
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
    reader.own = string_equal(xml_text(reader.project, "Author"), MSPDI_AUTHOR);
    reader.outline.origin = reader.own ? FROM_OWN_EXPORT : FROM_PLANNER;
    if (!reader.failed) {
        import_tell(import, "read as MS Project XML");
    }
    for (int i = 0; !reader.failed && i < COUNT(steps); i++) {
        steps[i](&reader);
    }
    mspdi_free_calendars(&reader);
    names_free(&reader.task_uids);
    names_free(&reader.resource_uids);
    free(reader.resources);
    arena_free(&arena);
    return outline_finish(&reader.outline, !reader.failed);
}
