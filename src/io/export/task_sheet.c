#include "io/export/task_sheet.h"

#include "io/text/sheet_writer.h"
#include "study/gang.h"

#include <stdlib.h>

/* A spreadsheet can add up a number, where it could not "1d 2h". */
static struct label number_label(tick length, const struct timebase *base)
{
    return decimal_label(base->dated ? (length * DECIMAL_ONE + HOUR / 2) / HOUR : length);
}

/* The columns that only some plans have. */
struct extras {
    bool cost, way, closes;
};

/* What is paid by the day belongs to no task, and alone makes no column. */
static struct extras extras_of(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    struct extras extras = {.closes = problem_has(problem, FEATURE_CLOSES)};
    for (int w = 0; w < problem->worker_count; w++) {
        extras.cost |= problem->plan->workers.items[w]->has_rate;
    }
    for (int t = 0; t < problem->task_count; t++) {
        extras.cost |= slot_cost(problem, t, &outcome->slots[t]) > 0;
        extras.way |= outcome->slots[t].way > 0;
    }
    return extras;
}

static void write_closures(const struct outcome *outcome, int task, struct sheet_writer *sheet)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    struct text list = {0};
    EACH_DEMAND (held, &problem->activities[task].modes[slot->mode]) {
        if (held.closes) {
            text_separate(&list, ", ");
            text_addf(&list, "%s until %s", problem_resource_name(problem, held.resource),
                      moment_label(moment_from_tick(slot->end + held.closes, &problem->base)).text);
        }
    }
    sheet_write_text(sheet, text_string(&list));
    text_free(&list);
}

static void write_task_row(const struct outcome *outcome, int t, struct extras extras,
                           struct sheet_writer *sheet)
{
    static const char *const statuses[] = {"", "pinned", "started", "done"};
    const struct problem *problem = outcome->problem;
    const struct task *task = problem->plan->tasks[t];
    const struct activity *activity = &problem->activities[t];
    const struct slot slot = outcome->slots[t];
    struct text needs = {0};
    gang_add_people(outcome, t, slot.worker, &needs);
    gang_add_things(outcome, t, &needs);
    sheet_write_text(sheet, task->name);
    sheet_write_text(sheet, problem_resource_name(problem, slot.worker));
    sheet_write_value(sheet, moment_label(moment_from_tick(slot.start, &problem->base)).text);
    sheet_write_value(sheet, moment_label(moment_from_tick(slot.end, &problem->base)).text);
    sheet_write_value(sheet, number_label(slot_work(problem, t, &slot), &problem->base).text);
    sheet_write_value(sheet, number_label(outcome->slack[t].working, &problem->base).text);
    if (extras.cost) {
        sheet_write_value(sheet, label_of("%.2f", slot_cost(problem, t, &slot)).text);
    }
    sheet_write_value(sheet, slot.end > activity->due ? "late" : statuses[activity->fixity]);
    sheet_write_text(sheet, task->group);
    sheet_write_text(sheet, text_string(&needs));
    if (extras.way) {
        sheet_write_text(sheet, gang_way_name(problem, t, &slot));
    }
    if (extras.closes) {
        write_closures(outcome, t, sheet);
    }
    sheet_write_text(sheet, task->note);
    sheet_write_row_end(sheet);
    text_free(&needs);
}

static bool write_sheet(const struct export *export, char separator, struct text *out)
{
    const struct problem *problem = export->outcome->problem;
    const bool dated = problem->base.dated;
    const struct extras extras = extras_of(export->outcome);
    const char *const headings[] = {"Task",
                                    "Worker",
                                    "Start",
                                    "End",
                                    dated ? "Duration (hours)" : "Duration",
                                    dated ? "Slack (hours)" : "Slack",
                                    extras.cost ? "Cost" : NULL,
                                    "Status",
                                    "Group",
                                    "Needs",
                                    extras.way ? "Way chosen" : NULL,
                                    extras.closes ? "Keep out of" : NULL,
                                    "Note"};
    struct sheet_writer sheet = sheet_write_begin(out, separator);
    for (int i = 0; i < COUNT(headings); i++) {
        if (headings[i]) {
            sheet_write_value(&sheet, headings[i]);
        }
    }
    sheet_write_row_end(&sheet);
    const size_t head = out->length;
    int *order = schedule_by_start(problem, export->outcome->slots);
    for (int i = 0; i < problem->task_count; i++) {
        if (export_mentions(export, order[i])) {
            write_task_row(export->outcome, order[i], extras, &sheet);
        }
    }
    free(order);
    if (export->period && out->length == head) {
        export_warn(export, "no task falls in that period");
    }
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
