#include "io/ganttproject/read.h"

#include "io/ganttproject/people.h"
#include "io/ganttproject/tasks.h"
#include "io/outline/chosen.h"
#include "io/outline/finish.h"

#include <stdlib.h>
#include <string.h>

bool gan_is_recognised(const char *text)
{
    const char *root = text + strspn(text, " \t\n");
    while (root && (string_starts(root, "<?") || string_starts(root, "<!"))) {
        root = string_starts(root, "<!--") ? strstr(root, "-->") : root + 1;
        root = root ? strchr(root, '<') : NULL;
    }
    return root && string_starts(root, "<project") && strstr(root, "<tasks");
}

static void read_site(struct gan_reader *reader)
{
    struct outline *outline = &reader->outline;
    struct site *site = plan_change_site(outline->plan);
    const char *name = xml_text(reader->project, "@name");
    struct moment start = {0};
    for (int row = 0; row < outline->row_count; row++) {
        const struct moment own = outline->rows[row].start;
        start = own.kind && (!start.kind || own.value < start.value) ? own : start;
    }
    site->start = chosen_start(outline, start);
    site->unit = string_copy("days");
    if (*name) {
        site->name = string_copy(outline_name(outline, name, reader->project->at));
    }
    if (*xml_text(reader->project, "description")) {
        import_omit(outline->import, xml_child(reader->project, "description")->at,
                    "the project's description");
    }
    reader->failed = !site->start.kind &&
                     !fail_at(outline->error, reader->project->at, "%s",
                              outline->row_count ? "no task has a 'start'; give --start DATE"
                                                 : "the project has no tasks");
}

/* How many years a yearly date is repeated: to the last task's end, with room for a slip. */
static int last_year(const struct gan_reader *reader)
{
    enum { SPARE_YEARS = 2 };
    const int64_t first = date_day_of(reader->outline.plan->site->start.value);
    int64_t last = first;
    for (int row = 0; row < reader->task_count; row++) {
        last = MAX(last, date_day_of(reader->outline.rows[row].start.value) +
                             2 * (int64_t)reader->tasks[row].days);
    }
    return date_from_days(MIN(last, first + DATED_LIMIT / DAY)).year + SPARE_YEARS;
}

static void read_dates(struct gan_reader *reader, const struct node *calendars, bool yearly)
{
    enum { CHANGE_LIMIT = 100000 };
    static const struct day_hours closed = {0};
    const int first = date_from_days(date_day_of(reader->outline.plan->site->start.value)).year;
    const int last = last_year(reader);
    EACH_ELEMENT (node, calendars, "date") {
        const int year = (int)gan_number(reader, node, "@year", 0, 9999);
        const char *type = xml_text(node, "@type");
        struct date date = {yearly ? first : year, (int)gan_number(reader, node, "@month", 1, 12),
                            (int)gan_number(reader, node, "@date", 1, 31)};
        if (yearly != (year <= 1) || string_equal(type, "NEUTRAL")) {
            continue;
        }
        if (reader->calendar.change_count > CHANGE_LIMIT) {
            reader->failed =
                reader->failed || !fail_at(reader->outline.error, node->at,
                                           "the calendar is over the limit of 100,000 dates");
            return;
        }
        for (; date.year <= (yearly ? last : year); date.year++) {
            if (date_exists(date)) {
                workdays_change(&reader->calendar, date_to_days(date),
                                string_equal(type, "WORKING_DAY") ? &week_standard()->days[0]
                                                                  : &closed);
            }
        }
    }
}

static void read_calendar(struct gan_reader *reader)
{
    static const char *const days[] = {"@mon", "@tue", "@wed", "@thu", "@fri", "@sat", "@sun"};
    const struct node *calendars = xml_child(reader->project, "calendars");
    const struct node *types = xml_child(calendars, "day-types");
    /* Earlier versions keep the week one level down. */
    const struct node *holder = xml_child(types, "calendar") ? xml_child(types, "calendar") : types;
    const struct node *week = xml_child(holder, "default-week");
    const bool works_weekends = gan_flag(xml_child(holder, "only-show-weekends"), "@value");
    for (int i = 0; i < WEEK_DAYS; i++) {
        const bool weekend =
            week ? string_equal(xml_text(week, days[i]), "1") : !week_standard()->days[i].count;
        if (!weekend || works_weekends) {
            reader->calendar.week.days[i] = week_standard()->days[0];
        }
    }
    if (!week_is_given(&reader->calendar.week)) {
        reader->failed = !fail_at(reader->outline.error, week->at,
                                  "every day of the week is a weekend; make one a working day");
        return;
    }
    /* A date with a year overrides a yearly one. */
    read_dates(reader, calendars, true);
    read_dates(reader, calendars, false);
    workdays_settle(&reader->calendar);
    workdays_give_site(&reader->calendar, reader->outline.plan);
}

struct plan *gan_read(const struct text *text, struct import *import, struct error *error)
{
    static void (*const steps[])(struct gan_reader *) = {gan_read_rows, read_site, read_calendar,
                                                         gan_read_people, gan_read_tasks};
    struct arena arena = {0};
    const struct node *document = xml_parse_with_attributes(text, "view", &arena, error);
    struct gan_reader reader = {.project = xml_child(document, "project"),
                                .outline = outline_begin(import, error),
                                .failed = !document};
    if (document && !xml_child(reader.project, "tasks")) {
        reader.failed =
            !fail_at(error, (struct position){1, 1},
                     "this is not a GanttProject file, which has <project> and <tasks>");
    }
    if (!reader.failed) {
        import_tell(import, "read as a GanttProject file");
    }
    for (int i = 0; !reader.failed && i < COUNT(steps); i++) {
        steps[i](&reader);
    }
    for (int row = 0; row < reader.task_count; row++) {
        free(reader.tasks[row].crew);
    }
    free(reader.tasks);
    names_free(&reader.rows);
    workdays_free(&reader.calendar);
    arena_free(&arena);
    return outline_finish(&reader.outline, !reader.failed);
}
