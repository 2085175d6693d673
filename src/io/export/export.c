#include "io/export/export.h"

#include "io/export/result.h"
#include "io/project/mspdi.h"
#include "io/sheet/cells.h"
#include "io/text/syntax.h"

#include <stdlib.h>
#include <strings.h>

const char *export_title(const struct export *export)
{
    const char *name = export->outcome->problem->plan->site->name;
    return name ? name : export->title ? export->title : "Plan";
}

void export_warn(const struct export *export, const char *warning)
{
    if (export->warnings) {
        PUSH(export->warnings->items, export->warnings->count, string_copy(warning));
    }
}

bool export_holds(const struct outcome *outcome, int task, int holder)
{
    const struct activity *activity = &outcome->problem->activities[task];
    EACH_DEMAND (held, &activity->modes[outcome->slots[task].mode]) {
        if (held.resource == holder) {
            return true;
        }
    }
    return holder == WHOLE_CREW;
}

void export_add_resources(const struct outcome *outcome, int task, bool workers, int except,
                          struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct activity *activity = &problem->activities[task];
    EACH_DEMAND (demand, &activity->modes[outcome->slots[task].mode]) {
        if ((demand.resource < problem->worker_count) == workers && demand.resource != except) {
            text_separate(out, ", ");
            text_add(out, problem_resource_name(problem, demand.resource));
        }
    }
}

bool export_next_stint(const struct outcome *outcome, int task, struct span *stint)
{
    const struct slot slot = outcome->slots[task];
    const struct calendar *calendar = outcome->problem->activities[task].modes[slot.mode].calendar;
    if (!calendar_ever_works(calendar)) {
        return false;
    }
    const tick start = calendar_next_working(calendar, MAX(stint->end, slot.start));
    if (start >= slot.end) {
        return false;
    }
    tick unbroken = start + 1;
    tick broken = 1 + (outcome->problem->base.dated ? MIN(slot.end, (date_day_of(start) + 1) * DAY)
                                                    : slot.end);
    while (broken - unbroken > 1) {
        const tick middle = unbroken + (broken - unbroken) / 2;
        *(calendar_work(calendar, start, middle) == middle - start ? &unbroken : &broken) = middle;
    }
    *stint = (struct span){start, unbroken};
    return true;
}

/* A spreadsheet can add up a number, where it could not "1d 2h". */
static struct label number_label(tick length, const struct timebase *base)
{
    return decimal_label(base->dated ? (length * DECIMAL_ONE + HOUR / 2) / HOUR : length);
}

static void write_task_row(const struct outcome *outcome, int t, struct sheet_writer *sheet)
{
    static const char *const statuses[] = {"", "pinned", "started", "done"};
    const struct problem *problem = outcome->problem;
    const struct task *task = problem->plan->tasks[t];
    const struct activity *activity = &problem->activities[t];
    const struct slot slot = outcome->slots[t];
    struct text needs = {0};
    export_add_resources(outcome, t, true, slot.worker, &needs);
    export_add_resources(outcome, t, false, slot.worker, &needs);
    sheet_write_text(sheet, task->name);
    sheet_write_text(sheet, problem_resource_name(problem, slot.worker));
    sheet_write_value(sheet, moment_label(moment_from_tick(slot.start, &problem->base)).text);
    sheet_write_value(sheet, moment_label(moment_from_tick(slot.end, &problem->base)).text);
    sheet_write_value(sheet, number_label(slot_work(activity, slot), &problem->base).text);
    sheet_write_value(sheet, number_label(outcome->slack[t].working, &problem->base).text);
    if (plan_has_rates(problem->plan)) {
        sheet_write_value(sheet, label_of("%.2f", slot_cost(activity, slot)).text);
    }
    sheet_write_value(sheet, slot.end > activity->due ? "late" : statuses[activity->fixity]);
    sheet_write_text(sheet, task->group);
    sheet_write_text(sheet, text_string(&needs));
    sheet_write_text(sheet, task->note);
    sheet_write_row_end(sheet);
    text_free(&needs);
}

static bool write_sheet(const struct export *export, char separator, struct text *out)
{
    const struct problem *problem = export->outcome->problem;
    const bool dated = problem->base.dated;
    const char *const headings[] = {"Task",
                                    "Worker",
                                    "Start",
                                    "End",
                                    dated ? "Duration (hours)" : "Duration",
                                    dated ? "Slack (hours)" : "Slack",
                                    plan_has_rates(problem->plan) ? "Cost" : NULL,
                                    "Status",
                                    "Group",
                                    "Needs",
                                    "Note"};
    struct sheet_writer sheet = sheet_write_begin(out, separator);
    for (int i = 0; i < COUNT(headings); i++) {
        if (headings[i]) {
            sheet_write_value(&sheet, headings[i]);
        }
    }
    sheet_write_row_end(&sheet);
    int *order = schedule_by_start(problem, export->outcome->slots);
    for (int i = 0; i < problem->task_count; i++) {
        if (export_holds(export->outcome, order[i], export->worker)) {
            write_task_row(export->outcome, order[i], &sheet);
        }
    }
    free(order);
    return true;
}

static bool export_csv(const struct export *export, struct text *out, struct error *error)
{
    (void)error;
    return write_sheet(export, ',', out);
}

static bool export_tsv(const struct export *export, struct text *out, struct error *error)
{
    (void)error;
    return write_sheet(export, '\t', out);
}

static bool export_result(const struct export *export, struct text *out, struct error *error)
{
    (void)error;
    struct arena arena = {0};
    json_print(result_write(export->outcome, &arena, NULL, NULL), out);
    arena_free(&arena);
    return true;
}

/* MS Project has no time that depends on the start, so it is given the one that applies. */
static void settle_time(const struct outcome *outcome, int index, struct task *task)
{
    const struct problem *problem = outcome->problem;
    const struct amount amount = amount_from_ticks(
        slot_work(&problem->activities[index], outcome->slots[index]), &problem->base);
    task->amount = amount;
    for (int i = 0; i < task->time_count; i++) {
        task->times[i].amount = amount;
    }
}

static bool export_project(const struct export *export, struct text *out, struct error *error)
{
    struct plan *plan = outcome_plan(export->outcome);
    for (int t = 0; t < plan->task_count; t++) {
        if (export->outcome->problem->activities[t].variation) {
            settle_time(export->outcome, t, plan_change_task(plan, t));
        }
    }
    const bool written = mspdi_write(plan, out, error);
    plan_free(plan);
    return written;
}

const struct exporter *exporter_named(const char *extension, struct error *error)
{
    static const struct exporter exporters[] = {
        {"html", export_page, true, LOSSY_NONE},    {"svg", export_chart, true, LOSSY_NONE},
        {"csv", export_csv, true, LOSSY_NONE},      {"tsv", export_tsv, true, LOSSY_NONE},
        {"ics", export_calendar, true, LOSSY_NONE}, {"xml", export_project, false, LOSSY_PROJECT},
        {"json", export_result, false, LOSSY_NONE},
    };
    struct text list = {0};
    for (int i = 0; i < COUNT(exporters); i++) {
        if (strcasecmp(exporters[i].extension, extension) == 0) {
            text_free(&list);
            return &exporters[i];
        }
        text_addf(&list, " .%s", exporters[i].extension);
    }
    fail(error, "a schedule is exported to a file that ends in one of%s", text_string(&list));
    text_free(&list);
    return NULL;
}
