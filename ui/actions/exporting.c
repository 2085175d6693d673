/* Asks what to export, for whom, and where. */
#include "ui/actions/exporting.h"

#include "base/file.h"
#include "io/export/exporters.h"
#include "io/plan/examples.h"
#include "ui/actions/destination.h"
#include "ui/overlay/picker.h"

#include <stdlib.h>
#include <string.h>

/* A destination has no room for it, and only one prompt is open at a time. */
static int chosen_worker = WHOLE_CREW;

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
    return exporter && (exporter->takes_worker || chosen_worker == WHOLE_CREW ||
                        fail(error, "a .%s file holds the whole crew", exporter->extension));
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
    const struct export export = {outcome, chosen_worker, stem, app->document.path, &warnings};
    const bool written = exporter->write(&export, &text, error) && file_write(path, &text, error);
    if (written) {
        struct pieces losses = {0};
        losses_list(outcome->problem->plan, exporter->lossy, &losses);
        app_say(app, losses.count || warnings.count ? WARNING : GOOD, "Exported %s", path);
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

static const struct export_choice {
    const char *label, *detail;
    bool for_one, needs_dates;
    struct destination destination;
} offers[] = {
    {"Page to print", "charts, costs, a sheet for each worker", false, false,
     TO("html", "Open it in a browser, and print from there.")},
    {"Page for one worker", "their days, with no costs", true, false,
     TO("html", "Open it in a browser, and print from there.")},
    {"Calendar for one worker", "for their phone", true, true,
     TO("ics", "Send it to them. After a replan, send it again.")},
    {"Calendar for the crew", "everyone's work", false, true,
     TO("ics", "Any calendar program opens it.")},
    {"Spreadsheet", "a row for each task, for Excel", false, false,
     TO("csv", "A name that ends in .csv or .tsv.")},
    {"Chart", "a picture, in SVG", false, false, TO("svg", "For a browser or a document.")},
    {"MS Project", "XML, which other planners read too", false, false,
     TO("xml", "For MS Project, and planners that read its XML.")},
    {"Result", "JSON, for scripts", false, false, TO("json", "As 'crewplan solve' prints it.")},
};

static void ask_where(struct app *app, struct subject subject, int worker)
{
    const struct export_choice *offer = subject.thing;
    const char *path = app->document.path;
    const bool beside = path && !example_is_named(path);
    char *stem = file_stem(path);
    struct text name = {0};
    chosen_worker = worker;
    text_addf(&name, "%.*s%s", beside ? (int)(file_name(path) - path) : 0, beside ? path : "",
              stem);
    if (worker != WHOLE_CREW) {
        text_add(&name, "-");
        for (const char *at = app_plan(app)->workers.items[worker]->name; *at; at++) {
            text_add_bytes(&name, strchr("/\\ :", *at) ? "-" : at, 1);
        }
    } else if (beside && string_equal(file_extension(path), offer->destination.extension)) {
        text_add(&name, "-schedule");
    }
    text_addf(&name, ".%s", offer->destination.extension);
    destination_ask(app, &offer->destination, text_string(&name), NULL);
    text_free(&name);
    free(stem);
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
        struct picker *picker = picker_open(app, "For whom?", ask_where, subject);
        for (int w = 0; w < plan->workers.count; w++) {
            picker_add(picker, w, plan->workers.items[w]->name, "", PLAIN);
        }
        picker_select(picker, app->worker);
    } else {
        ask_where(app, subject, WHOLE_CREW);
    }
}

void file_ask_export(struct app *app)
{
    struct picker *picker = picker_open(app, "Export", take_offer, (struct subject){0});
    for (int i = 0; i < COUNT(offers); i++) {
        const char *why_not = obstacle(app_plan(app), &offers[i]);
        picker_add(picker, i, offers[i].label, why_not ? why_not : offers[i].detail,
                   why_not ? FAINT : PLAIN);
    }
}
