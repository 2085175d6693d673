#include "io/export/losses.h"

#include "base/memory.h"
#include "io/project/mspdi.h"
#include "plan/chance.h"

#include <ctype.h>
#include <string.h>

static bool has_choice(const struct task *task)
{
    return task->staffing == STAFF_ANYONE || task->time_count > 1;
}

static bool has_nobody_able(const struct task *task)
{
    return task->staffing == STAFF_LISTED && !task->time_count;
}

static bool has_pause(const struct task *task)
{
    return task->pause != PAUSE_ANY;
}

static bool has_pinned_worker(const struct task *task)
{
    return task->pin_worker != 0;
}

static bool has_two_starts(const struct task *task)
{
    return task->pin_start.kind && task->not_before.kind;
}

static bool has_variation(const struct task *task)
{
    return task->change_from.kind || task->grows;
}

static bool has_condition(const struct task *task)
{
    return task->only_if || task->unless;
}

static bool has_events(const struct plan *plan)
{
    return plan->site->event_count > 0;
}

static bool is_padded(const char *text)
{
    return text && *text &&
           (isspace((unsigned char)*text) || isspace((unsigned char)text[strlen(text) - 1]));
}

static bool has_padding(const struct task *task)
{
    return is_padded(task->name) || is_padded(task->group) || is_padded(task->note);
}

static bool has_schedule(const struct plan *plan)
{
    return plan->schedule && plan->schedule->count;
}

static bool has_baseline(const struct plan *plan)
{
    return plan->baseline && plan->baseline->count;
}

static bool is_undated(const struct plan *plan)
{
    return !plan->site->start.kind;
}

static bool has_worker_out(const struct plan *plan)
{
    bool out = false;
    for (int w = 0; w < plan->workers.count; w++) {
        out |= plan->workers.items[w]->out;
    }
    return out;
}

/* A new key of the plan file that a format cannot hold needs a row here, with one of the tests. */
static const struct loss {
    unsigned kinds;
    const char *what;
    bool (*in_task)(const struct task *task);
    bool (*in_plan)(const struct plan *plan);
} losses[] = {
    {LOSSY_SHEET, "the stored schedule, which 'crewplan export' writes", NULL, has_schedule},
    {LOSSY_SHEET | LOSSY_PROJECT, "the baseline", NULL, has_baseline},
    {LOSSY_SHEET | LOSSY_PROJECT, "blanks round a name or a note", has_padding, NULL},
    {LOSSY_PROJECT, "a plan without dates, so it starts next Monday and a bare time is hours", NULL,
     is_undated},
    {LOSSY_PROJECT, "a choice of workers, so it has the one chosen", has_choice, NULL},
    {LOSSY_PROJECT, "a task that nobody can do, which becomes a milestone", has_nobody_able, NULL},
    {LOSSY_PROJECT, "'pause'", has_pause, NULL},
    {LOSSY_PROJECT, "a pin to a worker, who is simply assigned", has_pinned_worker, NULL},
    {LOSSY_PROJECT, "'not_before' beside a pinned start", has_two_starts, NULL},
    {LOSSY_PROJECT, "a time that changes or grows", has_variation, NULL},
    {LOSSY_PROJECT, "ranges", NULL, plan_has_ranges},
    {LOSSY_PROJECT, "events", NULL, has_events},
    {LOSSY_PROJECT, "'if' and 'unless'; a task that is not expected becomes a milestone",
     has_condition, NULL},
    {LOSSY_PROJECT, "that a worker is out", NULL, has_worker_out},
};

void losses_list(const struct plan *plan, enum lossy_kind kind, struct pieces *warnings)
{
    for (const struct loss *loss = losses; loss < losses + COUNT(losses); loss++) {
        const struct task *first = NULL;
        int count = 0;
        for (int t = 0; loss->in_task && t < plan->task_count; t++) {
            if (loss->in_task(plan->tasks[t]) && !count++) {
                first = plan->tasks[t];
            }
        }
        if (!(loss->kinds & kind) || !(first || (loss->in_plan && loss->in_plan(plan)))) {
            continue;
        }
        struct text warning = {0};
        text_add(&warning, loss->what);
        if (first) {
            text_addf(&warning, " ('%s'%s)", first->name,
                      count > 1 ? label_of(" and %d more", count - 1).text : "");
        }
        PUSH(warnings->items, warnings->count, warning.bytes);
    }
    if (kind == LOSSY_PROJECT) {
        mspdi_list_changes(plan, warnings);
    }
}
