/* iCalendar, RFC 5545. Times carry no zone, so a phone shows the site's own clock. */
#include "io/export/icalendar.h"

#include "base/file.h"
#include "base/utf8.h"
#include "io/plan/examples.h"
#include "io/text/stamp.h"
#include "study/closures.h"
#include "study/gang.h"
#include "study/stints.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_OCTETS = 75 };

struct calendar_writer {
    const struct export *export;
    struct text *out;
    int64_t stamp;     /* seconds since 1970 */
    uint64_t identity; /* of the plan */
};

static void add_escaped(struct text *line, const char *text)
{
    while (*text) {
        const int32_t character = utf8_next(&text);
        if (character == '\n') {
            text_add(line, "\\n");
        } else if (!utf8_is_control(character)) {
            text_add(line, character == '\\' || character == ';' || character == ',' ? "\\" : "");
            utf8_add(line, character);
        }
    }
}

/* Folds between characters, and leaves out a property with no value. */
static void add_property(struct text *out, const char *name, const char *value)
{
    if (!value || !*value) {
        return;
    }
    struct text line = {0};
    text_addf(&line, "%s:", name);
    add_escaped(&line, value);
    size_t used = 0;
    for (const char *at = text_string(&line); *at;) {
        const char *character = at;
        utf8_next(&at);
        const size_t size = (size_t)(at - character);
        if (used + size > LINE_OCTETS) {
            text_add(out, "\r\n ");
            used = 1;
        }
        text_add_bytes(out, character, size);
        used += size;
    }
    text_add(out, "\r\n");
    text_free(&line);
}

static struct label time_label(int64_t seconds)
{
    const int64_t minutes = divide_down(seconds, 60);
    const struct date date = date_from_days(date_day_of(minutes));
    return label_of("%04d%02d%02dT%02d%02d%02d", date.year, date.month, date.day,
                    date_time_of(minutes) / HOUR, date_time_of(minutes) % HOUR,
                    (int)(seconds - minutes * 60));
}

/* FNV-1a, with the closing zero, so that two names cannot run together. */
static uint64_t hash_name(uint64_t hash, const char *name)
{
    do {
        hash = (hash ^ (unsigned char)*name) * 0x100000001B3U;
    } while (*name++);
    return hash;
}

/* NULL if the plan has no file. With no extension, so that saving an import changes nothing. */
static char *home_of(const char *path)
{
    if (!path || string_equal(path, "-") || example_is_named(path)) {
        return NULL;
    }
    char *home = file_exists(path) ? realpath(path, NULL) : file_whole_path(path);
    if (home && *file_extension(home)) {
        *strrchr(home, '.') = '\0';
    }
    return home;
}

/* Tells a plan from others by the most lasting thing that it has: its name, its file, its crew. */
static uint64_t identify(const struct export *export)
{
    const uint64_t basis = 0xCBF29CE484222325U;
    const struct problem *problem = export->outcome->problem;
    const struct plan *plan = problem->plan;
    if (plan->site->name) {
        return hash_name(basis, plan->site->name);
    }
    char *home = home_of(export->path);
    uint64_t identity = hash_name(basis, "");
    if (home) {
        identity = hash_name(identity, home);
    } else {
        identity = hash_name(identity, time_label(60 * problem->base.origin).text);
        for (int w = 0; w < plan->workers.count; w++) {
            identity = hash_name(identity, plan->workers.items[w]->name);
        }
        export_warn(export, "the plan has no name and no file, so a phone may mix its events with "
                            "another plan's, or add them twice; give it a name");
    }
    free(home);
    return identity;
}

struct event {
    const struct task *task;
    uint64_t identity; /* not from times, so that after a replan a phone moves the event */
    int part;
    struct span span;
    const char *summary, *place;
    bool leaves_free; /* it keeps nobody busy whose calendar this is */
};

static void add_event(const struct calendar_writer *writer, const struct event *event)
{
    const int64_t origin = writer->export->outcome->problem->base.origin;
    struct text *out = writer->out;
    if (!export_covers(writer->export, event->span)) {
        return;
    }
    add_property(out, "BEGIN", "VEVENT");
    add_property(out, "UID",
                 label_of("%016" PRIx64 "-%d@crewplan", event->identity, event->part).text);
    add_property(out, "DTSTAMP", label_of("%sZ", time_label(writer->stamp).text).text);
    /* Calendars take an event again only if this has grown. */
    add_property(out, "SEQUENCE", label_of("%" PRId64, writer->stamp / 60).text);
    add_property(out, "DTSTART", time_label(60 * (origin + event->span.start)).text);
    add_property(out, "DTEND", time_label(60 * (origin + event->span.end)).text);
    add_property(out, "SUMMARY", event->summary);
    add_property(out, "LOCATION", event->place);
    add_property(out, "DESCRIPTION", event->task->note);
    add_property(out, "CATEGORIES", event->task->group);
    add_property(out, "TRANSP", event->leaves_free ? "TRANSPARENT" : NULL);
    add_property(out, "END", "VEVENT");
}

static void add_task(const struct calendar_writer *writer, int t)
{
    const struct outcome *outcome = writer->export->outcome;
    const struct task *task = outcome->problem->plan->tasks[t];
    const struct slot *slot = &outcome->slots[t];
    const int worker = writer->export->worker;
    const char *way = gang_way_name(outcome->problem, t, slot);
    struct text people = {0};
    struct text places = {0};
    struct text summary = {0};
    gang_add_people(outcome, t, worker, &people);
    gang_add_things(outcome, t, &places);
    text_addf(&summary, "%s%s%s", task->name, way ? ": " : "", way ? way : "");
    if (people.length) {
        text_addf(&summary, " (%s%s)", worker == WHOLE_CREW ? "" : "with ", text_string(&people));
    }
    const bool is_elapsed = gang_is_elapsed(outcome->problem, t);
    struct event event = {.task = task,
                          .identity = hash_name(writer->identity, task->name),
                          .part = 1,
                          .span = NO_STINT,
                          .summary = text_string(&summary),
                          .place = text_string(&places),
                          .leaves_free = is_elapsed || !concerns_holder(outcome, t, worker)};
    for (; !is_elapsed && stint_next(outcome, t, &event.span); event.part++) {
        add_event(writer, &event);
    }
    if (is_elapsed && slot->end > slot->start) {
        event.span = (struct span){slot->start, slot->end};
        add_event(writer, &event);
    }
    text_free(&people);
    text_free(&places);
    text_free(&summary);
}

static void add_closure(const struct calendar_writer *writer, struct closure closure)
{
    const struct problem *problem = writer->export->outcome->problem;
    const struct task *task = problem->plan->tasks[closure.task];
    const char *place = problem_resource_name(problem, closure.resource);
    struct text summary = {0};
    text_addf(&summary, "Keep out of %s (%s)", place, task->name);
    add_event(writer,
              &(struct event){.task = task,
                              .identity = hash_name(hash_name(writer->identity, task->name), place),
                              .span = closure.span,
                              .summary = text_string(&summary),
                              .place = place,
                              .leaves_free = true});
    text_free(&summary);
}

static void add_closures(const struct calendar_writer *writer)
{
    const struct export *export = writer->export;
    int count = 0;
    struct closure *closures = closures_list(export->outcome, &count);
    for (int i = 0; i < count; i++) {
        if (concerns_resource(export->outcome, closures[i].resource, export->worker)) {
            add_closure(writer, closures[i]);
        }
    }
    free(closures);
}

/* A calendar must have a component, and a time zone is one that puts nothing in a diary. */
static void add_filler(struct text *out)
{
    add_property(out, "BEGIN", "VTIMEZONE");
    add_property(out, "TZID", "UTC");
    add_property(out, "BEGIN", "STANDARD");
    add_property(out, "DTSTART", time_label(0).text);
    add_property(out, "TZOFFSETFROM", "+0000");
    add_property(out, "TZOFFSETTO", "+0000");
    add_property(out, "END", "STANDARD");
    add_property(out, "END", "VTIMEZONE");
}

bool export_calendar(const struct export *export, struct text *out, struct error *error)
{
    const struct problem *problem = export->outcome->problem;
    if (!problem->base.dated) {
        return fail(error, "a calendar needs dates; give the plan a start date");
    }
    const struct calendar_writer writer = {export, out, stamp_now(), identify(export)};
    struct text name = {0};
    text_add(&name, export_title(export));
    if (export->worker != WHOLE_CREW) {
        text_addf(&name, ": %s", problem_resource_name(problem, export->worker));
    }
    add_property(out, "BEGIN", "VCALENDAR");
    add_property(out, "VERSION", "2.0");
    add_property(out, "PRODID", "-//crewplan//crewplan " CREWPLAN_VERSION "//EN");
    add_property(out, "X-WR-CALNAME", text_string(&name));
    const size_t head = out->length;
    int *order = schedule_by_start(problem, export->outcome->slots);
    for (int i = 0; i < problem->task_count; i++) {
        if (export_mentions(export, order[i])) {
            add_task(&writer, order[i]);
        }
    }
    add_closures(&writer);
    if (out->length == head) {
        add_filler(out);
        export_warn(export, "there is no work to show, so the calendar has no events");
    }
    add_property(out, "END", "VCALENDAR");
    free(order);
    text_free(&name);
    return true;
}
