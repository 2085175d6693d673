/* iCalendar, RFC 5545. Times carry no zone, so a phone shows the site's own clock. */
#include "io/export/icalendar.h"

#include "base/file.h"
#include "base/utf8.h"
#include "io/plan/examples.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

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

/* Not from times, so that after a replan a phone moves the event and does not add another. */
static struct label uid_label(const struct calendar_writer *writer, const struct task *task,
                              int part)
{
    return label_of("%016" PRIx64 "-%d@crewplan", hash_name(writer->identity, task->name), part);
}

static void add_events(const struct calendar_writer *writer, int t)
{
    const struct outcome *outcome = writer->export->outcome;
    const struct problem *problem = outcome->problem;
    const struct task *task = problem->plan->tasks[t];
    const int worker = writer->export->worker;
    struct text people = {0};
    struct text places = {0};
    struct text summary = {0};
    export_add_resources(outcome, t, true, worker, &people);
    export_add_resources(outcome, t, false, worker, &places);
    text_add(&summary, task->name);
    if (people.length) {
        text_addf(&summary, " (%s%s)", worker == WHOLE_CREW ? "" : "with ", text_string(&people));
    }
    int part = 0;
    for (struct span stint = EXPORT_NO_STINT; export_next_stint(outcome, t, &stint);) {
        struct text *out = writer->out;
        add_property(out, "BEGIN", "VEVENT");
        add_property(out, "UID", uid_label(writer, task, ++part).text);
        add_property(out, "DTSTAMP", label_of("%sZ", time_label(writer->stamp).text).text);
        /* Calendars take an event again only if this has grown. */
        add_property(out, "SEQUENCE", label_of("%" PRId64, writer->stamp / 60).text);
        add_property(out, "DTSTART", time_label(60 * (problem->base.origin + stint.start)).text);
        add_property(out, "DTEND", time_label(60 * (problem->base.origin + stint.end)).text);
        add_property(out, "SUMMARY", text_string(&summary));
        add_property(out, "LOCATION", text_string(&places));
        add_property(out, "DESCRIPTION", task->note);
        add_property(out, "CATEGORIES", task->group);
        add_property(out, "END", "VEVENT");
    }
    text_free(&people);
    text_free(&places);
    text_free(&summary);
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

/* The time of writing, which SOURCE_DATE_EPOCH fixes for those who want the same file twice. */
static int64_t stamp_now(void)
{
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    const int64_t seconds = fixed ? strtoll(fixed, NULL, 10) : 0;
    return seconds > 0 && seconds <= UINT32_MAX ? seconds : (int64_t)time(NULL);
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
        if (export_holds(export->outcome, order[i], export->worker)) {
            add_events(&writer, order[i]);
        }
    }
    if (out->length == head) {
        add_filler(out);
        export_warn(export, "there is no work to show, so the calendar has no events");
    }
    add_property(out, "END", "VCALENDAR");
    free(order);
    text_free(&name);
    return true;
}
