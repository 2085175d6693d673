#include "io/sheet/write.h"

#include "io/sheet/tables.h"
#include "io/sheet/values.h"
#include "plan/field_list.h"
#include "plan/value.h"

#include <string.h>

struct plan_writer {
    const struct plan *plan;
    struct sheet_writer sheet;
    const struct field *columns[FIELD_LIMIT]; /* of the tasks, besides those of the workers */
    int column_count, before_workers;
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

static const char *spell_value(struct plan_writer *writer, const struct field *field, int index)
{
    text_clear(&writer->cell);
    sheet_spell_value(writer->plan, field, index, &writer->cell);
    return text_string(&writer->cell);
}

static const char *spell_cell(struct plan_writer *writer, const struct field *field, int index)
{
    const struct plan *plan = writer->plan;
    const struct task *task = plan->tasks[index];
    const struct progress *progress = &task->progress;
    struct text *out = &writer->cell;
    text_clear(out);
    if (field->type == FIELD_NAME) {
        text_addf(out, "%s%s", sheet_names_total(task->name) ? "'" : "", task->name);
    } else if (field->type == FIELD_TIMES || field->type == FIELD_TAKES) {
        if (value_is_given(field, task) && task->staffing != STAFF_LISTED) {
            text_add(out, amount_label(task->amount).text);
        }
    } else if (field->type == FIELD_LINKS) {
        add_links(writer, task, out);
    } else if (field->type == FIELD_NEEDS) {
        for (int i = 0; i < task->need_count; i++) {
            add_listed_name(out, plan_member(plan, task->needs[i].member)->name,
                            writer->quotes_all);
        }
    } else if (field->type == FIELD_CHANGE && task->change_from.kind) {
        text_addf(out, "%s from %s", decimal_label(task->change_factor).text,
                  moment_label(task->change_from).text);
    } else if (progress->stage && !progress->worker && field == TASK_FIELD(progress.worker)) {
        text_add(out, "none");
    } else if (progress->stage == STAGE_STARTED && field == TASK_FIELD(progress.left)) {
        text_add(out, amount_label(progress->left).text);
    } else {
        sheet_spell_value(plan, field, index, out);
    }
    return text_string(out);
}

static void add_column_if_used(struct plan_writer *writer, const struct field *field)
{
    /* Without these, the sheet could be read back as another shape. */
    bool used = field->type == FIELD_NAME || field->type == FIELD_LINKS ||
                (field->type == FIELD_TAKES && !writer->plan->workers.count);
    for (int t = 0; !used && t < writer->plan->task_count; t++) {
        used = *spell_cell(writer, field, t) != '\0';
    }
    if (used) {
        writer->columns[writer->column_count++] = field;
    }
}

/* In the order of the table, but for free text, which is long and goes last. */
static void choose_columns(struct plan_writer *writer)
{
    EACH_FIELD (field, OF_TASK) {
        if (field->type == FIELD_TIMES) {
            writer->before_workers = writer->column_count;
        }
        if (field->column.title && field->type != FIELD_TEXT) {
            add_column_if_used(writer, field);
        }
    }
    EACH_FIELD (field, OF_TASK) {
        if (field->column.title && field->type == FIELD_TEXT) {
            add_column_if_used(writer, field);
        }
    }
}

static void write_worker_cells(struct plan_writer *writer, const struct task *task)
{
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
}

/* NO_ROW writes the headings. */
static void write_row(struct plan_writer *writer, int index)
{
    for (int i = 0; i < writer->column_count; i++) {
        if (i == writer->before_workers) {
            write_worker_cells(writer, index == NO_ROW ? NULL : writer->plan->tasks[index]);
        }
        if (index == NO_ROW) {
            sheet_write_value(&writer->sheet, writer->columns[i]->column.title);
        } else {
            sheet_write_text(&writer->sheet, spell_cell(writer, writer->columns[i], index));
        }
    }
    sheet_write_row_end(&writer->sheet);
}

/* The first format's columns are always there, since the reader knows the table by them. */
static void write_crew_row(struct plan_writer *writer, int index)
{
    EACH_FIELD (field, OF_WORKER) {
        if (!field->column.title ||
            (field->format > PLAN_FORMAT && !plan_uses(writer->plan, field))) {
            continue;
        }
        if (index == NO_ROW) {
            sheet_write_value(&writer->sheet, field->column.title);
        } else if (field->type == FIELD_NUMBER || field->type == FIELD_FLAG) {
            sheet_write_value(&writer->sheet, spell_value(writer, field, index));
        } else {
            sheet_write_text(&writer->sheet, spell_value(writer, field, index));
        }
    }
    sheet_write_row_end(&writer->sheet);
}

static void write_crew(struct plan_writer *writer)
{
    bool begun = false;
    for (int w = 0; w < writer->plan->workers.count; w++) {
        if (!record_has_details(OF_WORKER, writer->plan->workers.items[w])) {
            continue;
        }
        if (!begun) {
            sheet_write_row_end(&writer->sheet);
            write_crew_row(writer, NO_ROW);
            begun = true;
        }
        write_crew_row(writer, w);
    }
}

static void write_setting(struct plan_writer *writer, bool *begun, const char *key,
                          const char *value)
{
    if (!*value) {
        return;
    }
    if (!*begun) {
        sheet_write_row_end(&writer->sheet);
        sheet_write_value(&writer->sheet, "Setting");
        sheet_write_value(&writer->sheet, "Value");
        sheet_write_row_end(&writer->sheet);
        *begun = true;
    }
    sheet_write_value(&writer->sheet, key);
    sheet_write_text(&writer->sheet, value);
    sheet_write_row_end(&writer->sheet);
}

static void write_settings(struct plan_writer *writer)
{
    struct text *cell = &writer->cell;
    bool begun = false;
    EACH_FIELD (field, OF_SITE) {
        if (field->column.title) {
            write_setting(writer, &begun, field->column.title, spell_value(writer, field, 0));
        }
    }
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
    choose_columns(&writer);
    for (int t = NO_ROW; t < plan->task_count; t++) {
        write_row(&writer, t);
    }
    write_crew(&writer);
    write_settings(&writer);
    text_free(&writer.cell);
}
