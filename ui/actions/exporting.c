/* Asks what to export, for whom, and where. */
#include "ui/actions/exporting.h"

#include "base/file.h"
#include "chart/agenda.h"
#include "chart/days.h"
#include "io/export/exporters.h"
#include "io/plan/examples.h"
#include "ui/actions/destination.h"
#include "ui/actions/obstacles.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/settling.h"

#include <stdlib.h>
#include <string.h>

/* A destination has no room for it, and only one prompt is open at a time. */
static struct part {
    int worker;
    bool has_period;
    struct span period;
} chosen;

char *file_stem(const char *path)
{
    const char *name = !path                    ? "plan"
                       : example_is_named(path) ? strchr(path, ':') + 1
                                                : file_name(path);
    const char *dot = strrchr(name, '.');
    return string_trimmed(name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

static bool check(const char *path, struct error *error)
{
    const struct exporter *exporter = exporter_named(file_extension(path), error);
    return exporter &&
           (exporter->takes_part || (chosen.worker == WHOLE_CREW && !chosen.has_period) ||
            fail(error, "a .%s file holds the whole %s", exporter->extension,
                 chosen.has_period ? "schedule" : "crew"));
}

/* A sheet is wanted at once in another program, so it is given with its folder. */
static void say_written(struct app *app, enum style_id style_id, const char *path)
{
    char *whole = chosen.has_period ? file_whole_path(path) : NULL;
    if (!whole) {
        app_say(app, style_id, "Exported %s", path);
    } else if (string_equal(file_extension(path), "html")) {
        app_say(app, style_id, "Sheet saved. To print it, open in a browser: %s", whole);
    } else {
        app_say(app, style_id, "Sheet saved as %s", whole);
    }
    free(whole);
}

static bool write_schedule(struct app *app, const char *path, struct error *error)
{
    document_await(&app->document);
    const struct exporter *exporter = exporter_named(file_extension(path), error);
    const struct outcome *outcome = document_outcome(&app->document);
    if (!outcome) {
        return fail(error, "there is no schedule yet");
    }
    char *stem = file_stem(app->document.path);
    struct text text = {0};
    struct pieces warnings = {0};
    const struct export export = {.outcome = outcome,
                                  .worker = chosen.worker,
                                  .title = stem,
                                  .path = app->document.path,
                                  .warnings = &warnings,
                                  .period = chosen.has_period ? &chosen.period : NULL,
                                  .drops_past = true};
    const bool written = exporter->write(&export, &text, error) && file_write(path, &text, error);
    if (written) {
        struct pieces losses = {0};
        losses_list(outcome->problem->plan, exporter->lossy, &losses);
        say_written(app, losses.count || warnings.count ? WARNING : GOOD, path);
        for (int i = 0; i < losses.count; i++) {
            text_addf(&app->message, "%s %s", i ? "; nor" : ". It cannot hold", losses.items[i]);
        }
        for (int i = 0; i < warnings.count; i++) {
            text_addf(&app->message, "; %s", warnings.items[i]);
        }
        pieces_free(&losses);
    }
    pieces_free(&warnings);
    text_free(&text);
    free(stem);
    return written;
}

#define TO(extension, help)                                                                        \
    {                                                                                              \
        "Export to", help, extension, false, check, write_schedule                                 \
    }
#define PAGE_SHEET                                                                                 \
    {                                                                                              \
        "Print to", "A page to open in a browser. End the name in .txt for a phone.", "html",      \
            false, check, write_schedule                                                           \
    }
#define TEXT_SHEET                                                                                 \
    {                                                                                              \
        "Save the text as", "Short lines, to paste into a message or to send as a file.", "txt",   \
            false, check, write_schedule                                                           \
    }

static const struct export_choice {
    const char *label, *detail;
    bool for_one, needs_dates;
    int days; /* from today; 0 for the whole schedule */
    struct destination destination;
} offers[] = {
    {"Page to print", "charts, costs, a sheet for each worker", false, false, 0,
     TO("html", "Open it in a browser, and print from there.")},
    {"Page for one worker", "their days, with no costs", true, false, 0,
     TO("html", "Open it in a browser, and print from there.")},
    {"Calendar for one worker", "for their phone", true, true, 0,
     TO("ics", "Send it to them. After a replan, send it again.")},
    {"Calendar for the crew", "everyone's work", false, true, 0,
     TO("ics", "Any calendar program opens it.")},
    {"Excel workbook", "schedule, Gantt grid, who is on site", false, false, 0,
     TO("xlsx", "For a client, or to print. It shows no costs.")},
    {"Excel for one worker", "the same, with only their part", true, false, 0,
     TO("xlsx", "For them, or to print. It shows no costs.")},
    {"Spreadsheet", "CSV: a row for each task, with costs", false, false, 0,
     TO("csv", "A name that ends in .csv or .tsv.")},
    {"Chart", "a picture, in SVG", false, false, 0, TO("svg", "For a browser or a document.")},
    {"MS Project", "XML, which other planners read too", false, false, 0,
     TO("xml", "For MS Project, and planners that read its XML.")},
    {"Result", "JSON, for scripts", false, false, 0, TO("json", "As 'crewplan solve' prints it.")},
    {"Today's sheet", "one page: who does what, and where", false, true, 1, PAGE_SHEET},
    {"Today as text", "short lines, to send", false, true, 1, TEXT_SHEET},
    {"Look-ahead", "the next three weeks, to print", false, true, LOOK_AHEAD_DAYS, PAGE_SHEET},
    {"Look-ahead as text", "one person's three weeks, to send", true, true, LOOK_AHEAD_DAYS,
     TEXT_SHEET},
};

/* Proposes a name beside the plan's own file: "flat-Plumber-2027-03-08.txt". */
static void ask_where(struct app *app, const struct destination *destination, struct part part)
{
    const char *path = app->document.path;
    const bool beside = path && !example_is_named(path);
    char *stem = file_stem(path);
    struct text name = {0};
    chosen = part;
    text_addf(&name, "%.*s%s", beside ? (int)(file_name(path) - path) : 0, beside ? path : "",
              stem);
    if (part.worker != WHOLE_CREW) {
        text_add(&name, "-");
        for (const char *at = app_plan(app)->workers.items[part.worker]->name; *at; at++) {
            text_add_bytes(&name, strchr("/\\ :", *at) ? "-" : at, 1);
        }
    }
    if (part.has_period) {
        const int64_t day = date_day_of(plan_timebase(app_plan(app)).origin + part.period.start);
        text_addf(&name, "%s-%s", part.period.end - part.period.start > DAY ? "-look-ahead" : "",
                  date_iso_label(day).text);
    } else if (part.worker == WHOLE_CREW && beside &&
               string_equal(file_extension(path), destination->extension)) {
        text_add(&name, "-schedule");
    }
    text_addf(&name, ".%s", destination->extension);
    destination_ask(app, destination, text_string(&name), NULL);
    text_free(&name);
    free(stem);
}

static tick today(const struct app *app)
{
    return day_today(app->document.outcome->problem);
}

void file_ask_sheet(struct app *app, enum sheet_form form, int worker, struct span period)
{
    static const struct destination forms[] = {
        [SHEET_PAGE] = PAGE_SHEET, [SHEET_TEXT] = TEXT_SHEET};
    ask_where(app, &forms[form], (struct part){worker, true, period});
}

void file_print_today(struct app *app)
{
    if (settling_defers(app, file_print_today, needs_dated_schedule)) {
        return;
    }
    file_ask_sheet(app, SHEET_PAGE, WHOLE_CREW, day_span(today(app), 1));
}

void file_print_tomorrow(struct app *app)
{
    if (settling_defers(app, file_print_tomorrow, needs_dated_schedule)) {
        return;
    }
    const tick tomorrow = day_step(app->document.outcome, today(app), 1);
    file_ask_sheet(app, SHEET_PAGE, WHOLE_CREW, day_span(tomorrow, 1));
}

void file_print_look_ahead(struct app *app)
{
    if (settling_defers(app, file_print_look_ahead, needs_dated_schedule)) {
        return;
    }
    file_ask_sheet(app, SHEET_PAGE, WHOLE_CREW, day_span(today(app), LOOK_AHEAD_DAYS));
}

static void take_worker(struct app *app, struct subject subject, int worker)
{
    const struct export_choice *offer = subject.thing;
    ask_where(app, &offer->destination,
              (struct part){worker, offer->days > 0, day_span(today(app), offer->days)});
}

static const char *obstacle(const struct plan *plan, const struct export_choice *offer)
{
    return offer->needs_dates && !plan->site->start.kind ? "needs a start date; D sets it"
           : offer->for_one && !plan->workers.count      ? "needs a worker; w adds one"
                                                         : NULL;
}

static void take_offer(struct app *app, struct subject subject, int index)
{
    const struct plan *plan = app_plan(app);
    subject.thing = &offers[index];
    if (obstacle(plan, &offers[index])) {
        app_say(app, WARNING, "%s %s.", offers[index].label, obstacle(plan, &offers[index]));
    } else if (offers[index].for_one) {
        struct picker *picker = picker_open(app, "For whom?", take_worker, subject);
        for (int w = 0; w < plan->workers.count; w++) {
            picker_add(picker, w, plan->workers.items[w]->name, "", PLAIN);
        }
        picker_select(picker, app->worker);
    } else {
        take_worker(app, subject, WHOLE_CREW);
    }
}

void file_ask_export(struct app *app)
{
    if (settling_defers(app, file_ask_export, needs_schedule)) {
        return;
    }
    struct picker *picker = picker_open(app, "Export", take_offer, (struct subject){0});
    for (int i = 0; i < COUNT(offers); i++) {
        const char *why_not = obstacle(app_plan(app), &offers[i]);
        picker_add(picker, i, offers[i].label, why_not ? why_not : offers[i].detail,
                   why_not ? FAINT : PLAIN);
    }
}
