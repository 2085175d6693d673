#include "io/sheet/write.h"

#include "io/layout/tables.h"
#include "io/layout/values.h"
#include "io/sheet/entries.h"
#include "io/sheet/write_members.h"
#include "io/text/wording.h"
#include "plan/value.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct plan_writer {
    const struct plan *plan;
    struct sheet_writer *sheet;
    const struct field *columns[FIELD_LIMIT]; /* of the tasks, besides those of the workers */
    int column_count, before_workers;
    const struct member **leads; /* the workers and trades that have a column of times */
    int lead_count;
    bool quotes_all;
    struct text cell;
};

/* A task has a row of its own, with way 0, and beneath it one for each of its ways. */
struct task_row {
    int task, way;
};

static void add_listed_name(struct text *out, const char *name, bool quoted)
{
    text_separate(out, ", ");
    entry_add_name(out, name, quoted);
}

/* As MS Project spells them, where an e before the unit means clock time. */
void sheet_spell_links(const struct plan *plan, const struct task *task, bool quoted,
                       struct text *out)
{
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        const bool plain = link->type == LINK_FS && link->gap == GAP_NONE;
        add_listed_name(out, plan->tasks[plan_task_index(plan, link->task)]->name,
                        !plain || link->has_within || quoted);
        text_addf(out, "%s%s", plain ? "" : " ", plain ? "" : link_type_name(link->type));
        if (link->gap != GAP_NONE) {
            const struct label number = decimal_label(link->amount.value);
            text_addf(out, "%s%s%s%s", link->amount.value < 0 ? "" : "+", number.text,
                      link->gap == GAP_WAIT ? "e" : "",
                      amount_label(link->amount).text + strlen(number.text));
        }
        if (link->has_within) {
            text_addf(out, " within %s", amount_label(link->within).text);
        }
    }
}

static const char *spell_value(struct plan_writer *writer, const struct field *field, int index)
{
    text_clear(&writer->cell);
    sheet_spell_value(writer->plan, field, index, &writer->cell);
    return text_string(&writer->cell);
}

static void add_needs(const struct plan_writer *writer, struct way work, struct text *out)
{
    for (int i = 0; i < work.need_count; i++) {
        const struct member *member = plan_member(writer->plan, work.needs[i].member);
        const bool counted = work.needs[i].amount != DECIMAL_ONE;
        /* Without quotes, only what has a number of its own is read as counted. */
        const bool is_single = !member->is_trade && !member->capacity && !member->has_stock;
        add_listed_name(out, member->name, writer->quotes_all || (counted && is_single));
        if (counted) {
            text_addf(out, " x%s", decimal_label(work.needs[i].amount).text);
        }
    }
}

static void add_closings(const struct plan_writer *writer, const struct task *task,
                         struct text *out)
{
    for (int i = 0; i < task->closing_count; i++) {
        add_listed_name(out, plan_member(writer->plan, task->closings[i].resource)->name,
                        writer->quotes_all);
        text_addf(out, ": %s", amount_label(task->closings[i].length).text);
    }
}

static void add_helpers(const struct plan_writer *writer, const struct helpers *helpers,
                        struct text *out)
{
    for (int i = 0; i < helpers->count; i++) {
        add_listed_name(out, plan_member(writer->plan, helpers->ids[i])->name, false);
    }
}

/* A column of bare numbers would be taken for a worker's times. */
static void add_way_name(const struct task *task, int way, struct text *out)
{
    if (way) {
        entry_add_name(out, task->ways[way - 1].name, spelling_is_length(task->ways[way - 1].name));
    }
}

static struct way work_in(const struct plan_writer *writer, struct task_row row)
{
    const struct task *task = writer->plan->tasks[row.task];
    struct way work = row.way ? task->ways[row.way - 1] : value_work(OF_TASK, task);
    work.cost = row.way ? work.cost : task->cost;
    return work;
}

/* The cells that the row of a way has too. False for any other. */
static bool spell_work(struct plan_writer *writer, const struct field *field, struct task_row row)
{
    static const enum field_type column_of[] = {[STAFF_LISTED] = FIELD_TYPES,
                                                [STAFF_ANYONE] = FIELD_TIMES,
                                                [STAFF_NOBODY] = FIELD_TAKES,
                                                [STAFF_ELAPSED] = FIELD_ELAPSED};
    const struct task *task = writer->plan->tasks[row.task];
    const struct way work = work_in(writer, row);
    struct text *out = &writer->cell;
    if (field->type == FIELD_NAME) {
        text_addf(out, "%s%s", sheet_names_total(task->name) ? "'" : "", task->name);
    } else if (field->type == FIELD_TIMES || field->type == FIELD_TAKES ||
               field->type == FIELD_ELAPSED) {
        text_add(out,
                 column_of[work.staffing] == field->type ? amount_label(work.amount).text : "");
    } else if (field->type == FIELD_WAYS) {
        add_way_name(task, row.way, out);
    } else if (field->type == FIELD_NEEDS) {
        add_needs(writer, work, out);
    } else if (field->type == FIELD_NUMBER && field == TASK_FIELD(cost)) {
        text_add(out, work.cost ? decimal_label(work.cost).text : "");
    } else {
        return false;
    }
    return true;
}

static const char *spell_cell(struct plan_writer *writer, const struct field *field,
                              struct task_row row)
{
    const struct plan *plan = writer->plan;
    const struct task *task = plan->tasks[row.task];
    const struct progress *progress = &task->progress;
    struct text *out = &writer->cell;
    text_clear(out);
    if (spell_work(writer, field, row) || row.way) {
        return text_string(out);
    }
    if (field->type == FIELD_LINKS) {
        sheet_spell_links(plan, task, writer->quotes_all, out);
    } else if (field->type == FIELD_CLOSINGS) {
        add_closings(writer, task, out);
    } else if (field->type == FIELD_HELPERS) {
        add_helpers(writer, &progress->helpers, out);
    } else if (field->type == FIELD_WAY) {
        add_way_name(task, VALUE(int, field, task), out);
    } else if (field->type == FIELD_TASK && task->same_as) {
        entry_add_name(out, plan->tasks[plan_task_index(plan, task->same_as)]->name, false);
    } else if (field->type == FIELD_CHANGE && task->change_from.kind) {
        text_addf(out, "%s from %s", decimal_label(task->change_factor).text,
                  moment_label(task->change_from).text);
    } else if (progress->stage && !progress->worker && field == TASK_FIELD(progress.worker)) {
        text_add(out, "none");
    } else if (progress->stage == STAGE_STARTED && field == TASK_FIELD(progress.left)) {
        text_add(out, amount_label(progress->left).text);
    } else {
        sheet_spell_value(plan, field, row.task, out);
    }
    return text_string(out);
}

static void add_column_if_used(struct plan_writer *writer, const struct field *field)
{
    /* Without these, the sheet could be read back as another shape. */
    bool used = field->type == FIELD_NAME || field->type == FIELD_LINKS ||
                (field->type == FIELD_TAKES && !writer->lead_count);
    for (int t = 0; !used && t < writer->plan->task_count; t++) {
        for (int way = 0; !used && way <= writer->plan->tasks[t]->way_count; way++) {
            used = *spell_cell(writer, field, (struct task_row){t, way}) != '\0';
        }
    }
    if (used) {
        writer->columns[writer->column_count++] = field;
    }
}

/* In the order of the table, but a way's name is beside the task's, and free text goes last. */
static void choose_columns(struct plan_writer *writer)
{
    EACH_FIELD (field, OF_TASK) {
        if (field->type == FIELD_TIMES) {
            add_column_if_used(writer, TASK_FIELD(ways));
            writer->before_workers = writer->column_count;
        }
        if (field->column.title && field->type != FIELD_TEXT && field->type != FIELD_WAYS) {
            add_column_if_used(writer, field);
        }
    }
    EACH_FIELD (field, OF_TASK) {
        if (field->column.title && field->type == FIELD_TEXT) {
            add_column_if_used(writer, field);
        }
    }
}

/* With trades, the table of workers gives their order, so only those with times need a column. */
static void choose_leads(struct plan_writer *writer)
{
    const struct plan *plan = writer->plan;
    const struct members *const lists[] = {&plan->trades, &plan->workers};
    bool *timed = NEW(bool, plan->id_count);
    for (int t = 0; plan->trades.count && t < plan->task_count; t++) {
        for (int k = 0; k < task_way_count(plan->tasks[t]); k++) {
            const struct way way = task_way(plan->tasks[t], k);
            for (int i = 0; i < way.time_count; i++) {
                timed[way.times[i].worker] = true;
            }
        }
    }
    for (int k = 0; k < COUNT(lists); k++) {
        for (int i = 0; i < lists[k]->count; i++) {
            if (!plan->trades.count || timed[lists[k]->items[i]->id]) {
                PUSH(writer->leads, writer->lead_count, lists[k]->items[i]);
            }
        }
    }
    free(timed);
}

static void write_lead_headings(struct plan_writer *writer)
{
    for (int i = 0; i < writer->lead_count; i++) {
        const struct heading heading = heading_read(writer->leads[i]->name);
        text_clear(&writer->cell);
        text_addf(&writer->cell, "%s%s",
                  heading.role || heading.unit ||
                          wording_is_quantity(wording_read(writer->leads[i]->name))
                      ? WORKER_PREFIX
                      : "",
                  writer->leads[i]->name);
        sheet_write_text(writer->sheet, text_string(&writer->cell));
    }
}

static void write_lead_times(struct plan_writer *writer, struct way work)
{
    for (int i = 0; i < writer->lead_count; i++) {
        int found = 0;
        while (found < work.time_count && work.times[found].worker != writer->leads[i]->id) {
            found++;
        }
        sheet_write_value(writer->sheet, found < work.time_count
                                             ? amount_label(work.times[found].amount).text
                                             : "");
    }
}

static void write_headings(struct plan_writer *writer)
{
    sheet_write_headings(writer->sheet);
    for (int i = 0; i < writer->column_count; i++) {
        if (i == writer->before_workers) {
            write_lead_headings(writer);
        }
        sheet_write_value(writer->sheet, writer->columns[i]->column.title);
    }
    sheet_write_row_end(writer->sheet);
}

static void write_row(struct plan_writer *writer, struct task_row row)
{
    for (int i = 0; i < writer->column_count; i++) {
        if (i == writer->before_workers) {
            write_lead_times(writer, work_in(writer, row));
        }
        sheet_write_field(writer->sheet, writer->columns[i],
                          spell_cell(writer, writer->columns[i], row));
    }
    sheet_write_row_end(writer->sheet);
}

/* With no field, it is the list of resources. */
static void write_setting(struct plan_writer *writer, bool *begun, const struct field *field,
                          const char *value)
{
    if (!*value) {
        return;
    }
    if (!*begun) {
        sheet_write_row_end(writer->sheet);
        sheet_write_headings(writer->sheet);
        sheet_write_value(writer->sheet, "Setting");
        sheet_write_value(writer->sheet, "Value");
        sheet_write_row_end(writer->sheet);
        *begun = true;
    }
    sheet_write_value(writer->sheet, field ? field->column.title : "Resources");
    sheet_write_field(writer->sheet, field, value);
    sheet_write_row_end(writer->sheet);
}

static void write_settings(struct plan_writer *writer, bool with_resources)
{
    struct text *cell = &writer->cell;
    bool begun = false;
    EACH_FIELD (field, OF_SITE) {
        if (field->column.title) {
            write_setting(writer, &begun, field, spell_value(writer, field, 0));
        }
    }
    text_clear(cell);
    for (int i = 0; with_resources && i < writer->plan->resources.count; i++) {
        add_listed_name(cell, writer->plan->resources.items[i]->name, false);
    }
    write_setting(writer, &begun, NULL, text_string(cell));
}

/* "Labourer x2" or "Bathroom: 3d". */
static bool seems_counted(const char *name)
{
    const char *last = strrchr(name, ' ');
    return last && (last[-(last > name)] == ':' ||
                    (tolower((unsigned char)last[1]) == 'x' && isdigit((unsigned char)last[2])));
}

bool sheet_has_misleading_name(const struct plan *plan)
{
    const bool may_count = plan_format(plan) > PLAN_FORMAT;
    for (int id = 1; id < plan->id_count; id++) {
        const int task = plan_task_index(plan, id);
        const struct member *member = plan_member(plan, id);
        if ((task >= 0 && strchr(plan->tasks[task]->name, ',')) ||
            (member && (strchr(member->name, ',') || (may_count && seems_counted(member->name))))) {
            return true;
        }
    }
    return false;
}

void sheet_write_plan(const struct plan *plan, struct sheet_writer *sheet)
{
    struct plan_writer writer = {.plan = plan, .sheet = sheet};
    writer.quotes_all = sheet_has_misleading_name(plan);
    choose_leads(&writer);
    choose_columns(&writer);
    write_headings(&writer);
    for (int t = 0; t < plan->task_count; t++) {
        for (int way = 0; way <= plan->tasks[t]->way_count; way++) {
            write_row(&writer, (struct task_row){t, way});
        }
    }
    sheet_write_crew(plan, sheet);
    write_settings(&writer, !sheet_write_things(plan, sheet));
    free(writer.leads);
    text_free(&writer.cell);
}
