/* A plan as a matrix of tasks by workers, with the crew and the site's settings beneath. */
#include "io/sheet/cells.h"
#include "io/sheet/plan.h"
#include "plan/field.h"
#include "plan/field_list.h"

#include <string.h>

static const enum column_role before_workers[] = {COLUMN_NAME, COLUMN_GROUP};
static const enum column_role after_workers[] = {
    COLUMN_ANYONE,       COLUMN_TAKES,         COLUMN_AFTER,      COLUMN_NEEDS,     COLUMN_PAUSE,
    COLUMN_NOT_BEFORE,   COLUMN_DUE,           COLUMN_PIN_WORKER, COLUMN_PIN_START, COLUMN_DONE_BY,
    COLUMN_ACTUAL_START, COLUMN_ACTUAL_FINISH, COLUMN_LEFT,       COLUMN_CHANGE,    COLUMN_GROWS,
    COLUMN_RANGE,        COLUMN_ONLY_IF,       COLUMN_UNLESS,     COLUMN_NOTE};

struct plan_writer {
    const struct plan *plan;
    struct sheet_writer sheet;
    bool used[COLUMN_ROLES];
    bool quotes_all; /* some name holds a comma, and could be taken for a list of two others */
    struct text cell;
};

static void add_listed_name(struct text *out, const char *name, bool quoted)
{
    text_separate(out, ", ");
    if (quoted || strpbrk(name, ",;|/\"([")) {
        list_add_quoted(out, name);
    } else {
        text_add(out, name);
    }
}

/* As MS Project spells them, where an e before the unit means clock time. */
static void add_links(const struct plan_writer *writer, const struct task *task, struct text *out)
{
    const struct plan *plan = writer->plan;
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        const bool plain = link->type == LINK_FS && link->gap == GAP_NONE;
        add_listed_name(out, plan->tasks[plan_task_index(plan, link->task)]->name,
                        !plain || writer->quotes_all);
        text_addf(out, "%s%s", plain ? "" : " ", plain ? "" : link_type_name(link->type));
        if (link->gap != GAP_NONE) {
            const struct label number = decimal_label(link->amount.value);
            text_addf(out, "%s%s%s%s", link->amount.value < 0 ? "" : "+", number.text,
                      link->gap == GAP_WAIT ? "e" : "",
                      amount_label(link->amount).text + strlen(number.text));
        }
    }
}

static void add_member(const struct plan *plan, int id, struct text *out)
{
    text_add(out, id ? plan_member(plan, id)->name : "");
}

static void spell_cell(struct plan_writer *writer, const struct task *task, enum column_role role)
{
    const struct plan *plan = writer->plan;
    struct text *out = &writer->cell;
    const struct progress *progress = &task->progress;
    const struct moment moments[COLUMN_ROLES] = {[COLUMN_NOT_BEFORE] = task->not_before,
                                                 [COLUMN_DUE] = task->due,
                                                 [COLUMN_PIN_START] = task->pin_start,
                                                 [COLUMN_ACTUAL_START] = progress->start,
                                                 [COLUMN_ACTUAL_FINISH] = progress->end};
    text_clear(out);
    switch (role) {
    case COLUMN_NAME:
        text_addf(out, "%s%s", sheet_names_total(task->name) ? "'" : "", task->name);
        break;
    case COLUMN_GROUP:
        text_add(out, task->group ? task->group : "");
        break;
    case COLUMN_NOTE:
        text_add(out, task->note ? task->note : "");
        break;
    case COLUMN_ANYONE:
    case COLUMN_TAKES:
        if (task->staffing == (role == COLUMN_ANYONE ? STAFF_ANYONE : STAFF_NOBODY)) {
            text_add(out, amount_label(task->amount).text);
        }
        break;
    case COLUMN_AFTER:
        add_links(writer, task, out);
        break;
    case COLUMN_NEEDS:
        for (int i = 0; i < task->need_count; i++) {
            add_listed_name(out, plan_member(plan, task->needs[i])->name, writer->quotes_all);
        }
        break;
    case COLUMN_PAUSE:
        text_add(out, task->pause == PAUSE_ANY ? "" : pause_name(task->pause));
        break;
    case COLUMN_PIN_WORKER:
        add_member(plan, task->pin_worker, out);
        break;
    case COLUMN_DONE_BY:
        add_member(plan, progress->worker, out);
        text_add(out, progress->stage && !progress->worker ? "none" : "");
        break;
    case COLUMN_LEFT:
        text_add(out, progress->stage == STAGE_STARTED ? amount_label(progress->left).text : "");
        break;
    case COLUMN_CHANGE:
        if (task->change_from.kind) {
            text_addf(out, "%s from %s", decimal_label(task->change_factor).text,
                      moment_label(task->change_from).text);
        }
        break;
    case COLUMN_GROWS:
    case COLUMN_RANGE:
        (role == COLUMN_GROWS ? task_grows_field : task_range_field)
            .show(plan, (struct target){.index = plan_task_index(plan, task->id)}, out);
        break;
    case COLUMN_ONLY_IF:
        text_add(out, task->only_if ? task->only_if : "");
        break;
    case COLUMN_UNLESS:
        text_add(out, task->unless ? task->unless : "");
        break;
    default:
        text_add(out, moment_label(moments[role]).text);
    }
}

static void find_used(struct plan_writer *writer, const enum column_role *roles, int count)
{
    for (int i = 0; i < count; i++) {
        for (int t = 0; t < writer->plan->task_count && !writer->used[roles[i]]; t++) {
            spell_cell(writer, writer->plan->tasks[t], roles[i]);
            writer->used[roles[i]] = writer->cell.length > 0;
        }
    }
}

/* A NULL task writes the headings. */
static void write_cells(struct plan_writer *writer, const struct task *task,
                        const enum column_role *roles, int count)
{
    for (int i = 0; i < count; i++) {
        if (writer->used[roles[i]] && task) {
            spell_cell(writer, task, roles[i]);
            sheet_write_text(&writer->sheet, text_string(&writer->cell));
        } else if (writer->used[roles[i]]) {
            sheet_write_value(&writer->sheet, column_role_title(roles[i]));
        }
    }
}

static void write_row(struct plan_writer *writer, const struct task *task)
{
    write_cells(writer, task, before_workers, COUNT(before_workers));
    for (int w = 0; w < writer->plan->workers.count; w++) {
        const struct member *worker = writer->plan->workers.items[w];
        struct amount amount;
        if (task) {
            const bool able =
                task->staffing == STAFF_LISTED && task_time(task, worker->id, &amount);
            sheet_write_value(&writer->sheet, able ? amount_label(amount).text : "");
            continue;
        }
        const struct heading heading = heading_read(worker->name);
        text_clear(&writer->cell);
        text_addf(&writer->cell, "%s%s", heading.role || heading.unit ? WORKER_PREFIX : "",
                  worker->name);
        sheet_write_text(&writer->sheet, text_string(&writer->cell));
    }
    write_cells(writer, task, after_workers, COUNT(after_workers));
    sheet_write_row_end(&writer->sheet);
}

static const char *spell_periods(const struct periods *periods, struct text *out)
{
    text_clear(out);
    for (int i = 0; i < periods->count; i++) {
        text_addf(out, "%s%s", i ? ", " : "", period_label(periods->items[i]).text);
    }
    return text_string(out);
}

static const char *spell_week(const struct week *week, struct text *out)
{
    text_clear(out);
    week_describe(week, out);
    return text_string(out);
}

static void begin_table(struct plan_writer *writer, const char *const *headings)
{
    sheet_write_row_end(&writer->sheet);
    for (; *headings; headings++) {
        sheet_write_value(&writer->sheet, *headings);
    }
    sheet_write_row_end(&writer->sheet);
}

static void write_crew(struct plan_writer *writer)
{
    static const char *const headings[] = {"Worker", "Rate", "Week", "Away", "Out", NULL};
    bool begun = false;
    for (int w = 0; w < writer->plan->workers.count; w++) {
        const struct member *worker = writer->plan->workers.items[w];
        if (!worker->has_rate && !week_is_given(&worker->week) && !worker->away.count &&
            !worker->out) {
            continue;
        }
        if (!begun) {
            begin_table(writer, headings);
            begun = true;
        }
        sheet_write_text(&writer->sheet, worker->name);
        sheet_write_value(&writer->sheet, worker->has_rate ? decimal_label(worker->rate).text : "");
        sheet_write_text(&writer->sheet, spell_week(&worker->week, &writer->cell));
        sheet_write_text(&writer->sheet, spell_periods(&worker->away, &writer->cell));
        sheet_write_value(&writer->sheet, worker->out ? "yes" : "");
        sheet_write_row_end(&writer->sheet);
    }
}

static void write_setting(struct plan_writer *writer, bool *begun, const char *key,
                          const char *value)
{
    static const char *const headings[] = {"Setting", "Value", NULL};
    if (!value || !*value) {
        return;
    }
    if (!*begun) {
        begin_table(writer, headings);
        *begun = true;
    }
    sheet_write_value(&writer->sheet, key);
    sheet_write_text(&writer->sheet, value);
    sheet_write_row_end(&writer->sheet);
}

static const char *spell_field(struct plan_writer *writer, const struct field *field)
{
    text_clear(&writer->cell);
    field->show(writer->plan, (struct target){0}, &writer->cell);
    return text_string(&writer->cell);
}

static void write_settings(struct plan_writer *writer)
{
    const struct site *site = writer->plan->site;
    struct text *cell = &writer->cell;
    bool begun = false;
    write_setting(writer, &begun, "Name", site->name);
    write_setting(writer, &begun, "Unit", site->unit);
    write_setting(writer, &begun, "Day hours",
                  site->day_hours ? decimal_label(site->day_hours).text : "");
    write_setting(writer, &begun, "Start", moment_label(site->start).text);
    write_setting(writer, &begun, "Now", moment_label(site->now).text);
    write_setting(writer, &begun, "Week", spell_week(&site->week, cell));
    write_setting(writer, &begun, "Holidays", spell_periods(&site->holidays, cell));
    write_setting(writer, &begun, "Currency", site->currency);
    write_setting(writer, &begun, "Usual range", spell_field(writer, &site_range_field));
    write_setting(writer, &begun, "Events", spell_field(writer, &site_events_field));
    text_clear(cell);
    for (int i = 0; i < writer->plan->resources.count; i++) {
        add_listed_name(cell, writer->plan->resources.items[i]->name, false);
    }
    write_setting(writer, &begun, "Resources", text_string(cell));
}

static bool has_comma_in_a_name(const struct plan *plan)
{
    for (int id = 1; id < plan->id_count; id++) {
        const int task = plan_task_index(plan, id);
        const struct member *member = plan_member(plan, id);
        if ((task >= 0 && strchr(plan->tasks[task]->name, ',')) ||
            (member && strchr(member->name, ','))) {
            return true;
        }
    }
    return false;
}

void sheet_write_plan(const struct plan *plan, char separator, struct text *out)
{
    struct plan_writer writer = {.plan = plan, .sheet = sheet_write_begin(out, separator)};
    writer.quotes_all = has_comma_in_a_name(plan);
    writer.used[COLUMN_NAME] = true;
    writer.used[COLUMN_AFTER] = true;
    writer.used[COLUMN_TAKES] = !plan->workers.count;
    find_used(&writer, before_workers, COUNT(before_workers));
    find_used(&writer, after_workers, COUNT(after_workers));
    write_row(&writer, NULL);
    for (int t = 0; t < plan->task_count; t++) {
        write_row(&writer, plan->tasks[t]);
    }
    write_crew(&writer);
    write_settings(&writer);
    text_free(&writer.cell);
}
