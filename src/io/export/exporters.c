#include "io/export/exporters.h"

#include "io/export/day_page.h"
#include "io/export/day_text.h"
#include "io/export/icalendar.h"
#include "io/export/page.h"
#include "io/export/result.h"
#include "io/export/svg.h"
#include "io/export/task_sheet.h"
#include "io/export/workbook.h"
#include "io/project/write.h"
#include "io/text/syntax.h"
#include "study/gang.h"

#include <strings.h>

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
    const struct amount amount =
        gang_amount(problem, index, slot_work(problem, index, &outcome->slots[index]));
    const struct slot *slot = &outcome->slots[index];
    const int way = MAX(slot->way - 1, 0);
    const struct way given = task_way(task, way);
    *(task->way_count ? &task->ways[way].amount : &task->amount) = amount;
    /* Under the lead's own name, since their speed is already in it. */
    for (int i = 0; slot->worker != NOBODY && i < given.time_count; i++) {
        given.times[i] =
            (struct worker_time){problem->plan->workers.items[slot->worker]->id, amount};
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

static bool export_text(const struct export *export, struct text *out, struct error *error)
{
    if (!export->outcome->problem->base.dated) {
        return fail(error, "a text sheet goes by days, so it needs dates; give the plan a start "
                           "date, or export a .html page or a .csv file");
    }
    day_text_write(export, out);
    return true;
}

static bool export_html(const struct export *export, struct text *out, struct error *error)
{
    if (!export->period) {
        return export_page(export, out, error);
    }
    if (!export->outcome->problem->base.dated) {
        return fail(error, "a page for a period goes by days, so it needs dates; give the plan a "
                           "start date, or export the period as .csv or .svg");
    }
    day_page_write(export, out);
    return true;
}

const struct exporter *exporter_named(const char *extension, struct error *error)
{
    static const struct exporter exporters[] = {
        {"html", export_html, true, LOSSY_NONE},     {"svg", export_chart, true, LOSSY_NONE},
        {"csv", export_csv, true, LOSSY_NONE},       {"tsv", export_tsv, true, LOSSY_NONE},
        {"ics", export_calendar, true, LOSSY_NONE},  {"xml", export_project, false, LOSSY_PROJECT},
        {"json", export_result, false, LOSSY_NONE},  {"txt", export_text, true, LOSSY_NONE},
        {"xlsx", export_workbook, true, LOSSY_NONE},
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
