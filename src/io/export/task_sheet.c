#include "io/export/task_sheet.h"

#include "io/sheet/cells.h"

#include <stdlib.h>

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
    sheet_write_value(sheet, number_label(slot_work(problem, t, &slot), &problem->base).text);
    sheet_write_value(sheet, number_label(outcome->slack[t].working, &problem->base).text);
    if (plan_has_prices(problem->plan)) {
        sheet_write_value(sheet, label_of("%.2f", slot_cost(problem, t, &slot)).text);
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
                                    plan_has_prices(problem->plan) ? "Cost" : NULL,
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

bool export_csv(const struct export *export, struct text *out, struct error *error)
{
    (void)error;
    return write_sheet(export, ',', out);
}

bool export_tsv(const struct export *export, struct text *out, struct error *error)
{
    (void)error;
    return write_sheet(export, '\t', out);
}
