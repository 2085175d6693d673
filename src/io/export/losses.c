#include "io/export/losses.h"

#include "base/memory.h"
#include "io/project/write.h"
#include "io/text/spelling.h"
#include "plan/chance.h"

#include <ctype.h>
#include <string.h>

static bool has_choice(const struct task *task)
{
    return task->staffing == STAFF_ANYONE || task->time_count > 1;
}

static bool has_nobody_able(const struct task *task)
{
    return task->staffing == STAFF_LISTED && !task->time_count && !task->way_count;
}

static bool has_two_starts(const struct task *task)
{
    return task->pin_start.kind && task->not_before.kind;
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

static bool is_undated(const struct plan *plan)
{
    return !plan->site->start.kind;
}

/*
 * A field that a format does not hold is warned of by its key, unless a row here has better words
 * for it. The other rows are for what is lost of fields that are held.
 */
static const struct loss {
    const char *what;
    const char *keys; /* as field_path spells them */
    unsigned kinds;   /* where there are no keys */
    bool (*in_task)(const struct task *task);
    bool (*in_plan)(const struct plan *plan); /* with keys, it must hold as well */
} losses[] = {
    {"the stored schedule, which 'crewplan export' writes", .keys = "schedule"},
    {"the baseline", .keys = "baseline"},
    {"the schedule that was issued", .keys = "issued"},
    {"the record of delays", .keys = "delays"},
    {"the scenarios", .keys = "scenarios"},
    {"blanks round a name or a note", .kinds = LOSSY_SHEET | LOSSY_PROJECT, .in_task = has_padding},
    {"a plan without dates, so it starts next Monday and a bare time is hours",
     .kinds = LOSSY_PROJECT, .in_plan = is_undated},
    {"a choice of workers, so it has the one chosen", .kinds = LOSSY_PROJECT,
     .in_task = has_choice},
    {"a task that nobody can do, which becomes a milestone", .kinds = LOSSY_PROJECT,
     .in_task = has_nobody_able},
    {"'pause'", .keys = "pause"},
    {"a pin to a worker, who is simply assigned", .keys = "pin.worker"},
    {"'not_before' beside a pinned start", .kinds = LOSSY_PROJECT, .in_task = has_two_starts},
    {"a time that changes or grows", .keys = "change change.from change.factor grows"},
    {"ranges", .keys = "range", .in_plan = plan_has_ranges},
    {"events", .keys = "events"},
    {"'if' and 'unless'; a task that is not expected becomes a milestone", .keys = "if unless"},
    {"that a worker is out", .keys = "out"},
    {"trades, so it books the people chosen", .keys = "trades count"},
    {"a choice of ways, so it has the one chosen", .keys = "ways pin.way"},
    {"a closure, so the resource looks free", .keys = "closes"},
    {"day rates, call-outs and the cost of a day", .keys = "day_rate callout day_cost"},
};

/* MS Project is given these, though reading its file does not bring them back as they were. */
#define WRITTEN_FOR_PROJECT "done.way done.helpers"

static bool is_lost(const struct plan *plan, const struct field *field, enum lossy_kind kind)
{
    return !(field->held_by & kind) && plan_uses(plan, field) &&
           !(kind == LOSSY_PROJECT && spelling_among(field_path(field).text, WRITTEN_FOR_PROJECT));
}

static bool names_field(const struct loss *loss, const struct field *field)
{
    return loss->keys && spelling_among(field_path(field).text, loss->keys);
}

/* Names the first task that suffers the loss, unless it is a matter of the whole plan. */
static void warn(const struct plan *plan, const struct loss *loss, enum lossy_kind kind,
                 struct pieces *warnings)
{
    const struct field *of_tasks[FIELD_LIMIT];
    int field_count = 0;
    bool found = loss->kinds & kind && loss->in_plan;
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            if (names_field(loss, field) && is_lost(plan, field, kind)) {
                found = true;
                if ((owner == OF_TASK || owner == OF_LINK) && !loss->in_plan) {
                    of_tasks[field_count++] = field;
                }
            }
        }
    }
    const struct task *first = NULL;
    int count = 0;
    for (int t = 0; t < plan->task_count; t++) {
        bool suffers = loss->kinds & kind && loss->in_task && loss->in_task(plan->tasks[t]);
        for (int i = 0; i < field_count; i++) {
            suffers |= plan_gives(plan, of_tasks[i], t);
        }
        if (suffers && !count++) {
            first = plan->tasks[t];
        }
    }
    if (!(found || first) || (loss->in_plan && !loss->in_plan(plan))) {
        return;
    }
    struct text warning = {0};
    text_add(&warning, loss->what);
    if (first) {
        text_addf(&warning, " ('%s'%s)", first->name,
                  count > 1 ? label_of(" and %d more", count - 1).text : "");
    }
    PUSH(warnings->items, warnings->count, warning.bytes);
}

/* Two owners may share a key, which is warned of once. */
static void warn_by_key(const struct plan *plan, enum lossy_kind kind, struct pieces *warnings)
{
    struct text warned = {0};
    for (int i = 0; i < COUNT(losses); i++) {
        text_addf(&warned, "%s ", losses[i].keys ? losses[i].keys : "");
    }
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            const struct label path = field_path(field);
            if (!spelling_among(path.text, text_string(&warned)) && is_lost(plan, field, kind)) {
                const struct label quoted = label_of("'%s'", path.text);
                warn(plan, &(struct loss){quoted.text, .keys = path.text}, kind, warnings);
                text_addf(&warned, "%s ", path.text);
            }
        }
    }
    text_free(&warned);
}

void losses_list(const struct plan *plan, enum lossy_kind kind, struct pieces *warnings)
{
    if (kind == LOSSY_NONE) {
        return;
    }
    for (int i = 0; i < COUNT(losses); i++) {
        warn(plan, &losses[i], kind, warnings);
    }
    warn_by_key(plan, kind, warnings);
    if (kind == LOSSY_PROJECT) {
        mspdi_list_changes(plan, warnings);
    }
}
