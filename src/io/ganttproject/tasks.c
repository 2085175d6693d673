#include "io/ganttproject/tasks.h"

#include "io/outline/notes.h"
#include "io/outline/tally.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum { DAY_LIMIT = DATED_LIMIT / DAY, COLUMN_LIMIT = 100 };

struct details {
    struct gan_reader *reader;
    const struct node *columns[COLUMN_LIMIT]; /* the user's own, less those that are formulas */
    int column_count;
    struct tally priorities, summary_notes, summary_costs, paid_twice, dangling;
};

static int read_days(struct gan_reader *reader, const struct node *node)
{
    return gan_flag(node, "@meeting")
               ? 0
               : (int)ceil(gan_number(reader, node, "@duration", 0, DAY_LIMIT));
}

/* The depth of the XML is limited, and with it this recursion. */
static void add_rows(struct gan_reader *reader, const struct node *parent, int level)
{
    struct outline *outline = &reader->outline;
    EACH_ELEMENT (node, parent, "task") {
        const char *id = xml_text(node, "@id");
        reader->failed =
            reader->failed ||
            (*id && names_find(&reader->rows, id) >= 0 &&
             !fail_at(outline->error, node->at, "two tasks have the id '%.40s'", id)) ||
            (!*xml_text(node, "@duration") && !gan_flag(node, "@meeting") &&
             !xml_child(node, "task") &&
             !fail_at(outline->error, node->at, "the task '%.60s' has no 'duration'",
                      xml_text(node, "@name"))) ||
            !outline_add(outline, xml_text(node, "@name"), level, node->at);
        if (reader->failed) {
            return;
        }
        if (*id) {
            names_add(&reader->rows, id, reader->task_count);
        }
        outline->rows[reader->task_count].start = gan_date(reader, node, "@start");
        PUSH(reader->tasks, reader->task_count,
             (struct gan_task){.node = node, .days = read_days(reader, node)});
        add_rows(reader, node, level + 1);
    }
}

void gan_read_rows(struct gan_reader *reader)
{
    add_rows(reader, xml_child(reader->project, "tasks"), 1);
}

static void add_web_link(struct task *task, const char *encoded)
{
    struct text link = {0};
    for (const char *at = encoded; *at; at++) {
        /* Other bytes stay encoded, as an address may have them. */
        const bool coded =
            *at == '%' && at[1] >= '2' && at[1] <= '7' && isxdigit((unsigned char)at[2]);
        const long code = coded ? strtol(label_copy(at + 1, 2).text, NULL, 16) : 0;
        const bool plain = code > ' ' && code <= '~';
        text_addf(&link, "%c", plain ? (char)code : *at);
        at += plain ? 2 : 0;
    }
    if (!string_equal(text_string(&link), "http://")) {
        note_add(task, NULL, text_string(&link));
    }
    text_free(&link);
}

static void read_note(const struct details *details, const struct node *node, struct task *task)
{
    note_add(task, NULL, xml_text(node, "notes"));
    add_web_link(task, xml_text(node, "@webLink"));
    for (int i = 0; i < details->column_count; i++) {
        EACH_ELEMENT (value, node, "customproperty") {
            if (string_equal(xml_text(value, "@taskproperty-id"),
                             xml_text(details->columns[i], "@id"))) {
                note_add(task, xml_text(details->columns[i], "@name"), xml_text(value, "@value"));
                break;
            }
        }
    }
}

static int64_t first_minute(const struct gan_reader *reader, struct moment day)
{
    return workdays_end(&reader->calendar, day.value, 1) - 1;
}

/* The file has no data date, so the plan's is as far as any task under way has come. */
static void read_progress(struct gan_reader *reader, int row, struct task *task)
{
    const struct gan_task *source = &reader->tasks[row];
    const struct moment day = reader->outline.rows[row].start;
    const double percent =
        MIN(gan_number(reader, source->node, "@complete", 0, DECIMAL_LIMIT), 100);
    if (!day.kind || percent == 0 || (percent < 100 && !source->days)) {
        return;
    }
    const int64_t work = (int64_t)source->days * GAN_DAY;
    const int64_t done = llround((double)work * percent / 100);
    const int64_t start = first_minute(reader, day);
    const struct moment reached = moment_of_minute(workdays_end(&reader->calendar, start, done));
    task->progress = (struct progress){.stage = percent < 100 ? STAGE_STARTED : STAGE_DONE,
                                       .worker = source->crew_count ? source->crew[0] : 0,
                                       .start = moment_of_minute(start)};
    if (task->progress.stage == STAGE_DONE) {
        task->progress.end = reached;
        return;
    }
    struct site *site = plan_change_site(reader->outline.plan);
    const struct timebase base = plan_timebase(reader->outline.plan);
    task->progress.left = amount_from_ticks(work - done, &base);
    if (!site->now.kind || reached.value > site->now.value) {
        site->now = reached;
    }
}

static void read_cost(struct details *details, const struct gan_task *source, struct task *task)
{
    if (!string_equal(xml_text(source->node, "@cost-calculated"), "false")) {
        return;
    }
    const struct plan *plan = details->reader->outline.plan;
    const double cost =
        gan_number(details->reader, source->node, "@cost-manual-value", -1e18, 1e18);
    bool paid = false;
    for (int i = 0; source->days && i < source->crew_count; i++) {
        paid |= plan_member(plan, source->crew[i])->has_rate;
    }
    if (cost < 0 || cost > DECIMAL_LIMIT || (cost > 0 && xml_child(source->node, "task"))) {
        tally_add(&details->summary_costs, task->name, task->at);
        return;
    }
    task->cost = llround(cost * DECIMAL_ONE);
    if (paid) {
        tally_add(&details->paid_twice, task->name, task->at);
    }
}

static void read_task(struct details *details, int row)
{
    struct gan_reader *reader = details->reader;
    const struct gan_task *source = &reader->tasks[row];
    const struct node *node = source->node;
    struct outline_row *dates = &reader->outline.rows[row];
    struct task *task = plan_change_task(reader->outline.plan, row);
    if (string_equal(xml_text(node, "@thirdDate-constraint"), "1")) {
        task->not_before = gan_date(reader, node, "@thirdDate");
    }
    read_cost(details, source, task);
    if (outline_is_summary(&reader->outline, row)) {
        if (*xml_text(node, "notes")) {
            tally_add(&details->summary_notes, task->name, node->at);
        }
        return;
    }
    if (*xml_text(node, "@priority") && !string_equal(xml_text(node, "@priority"), "1")) {
        tally_add(&details->priorities, task->name, node->at);
    }
    if (dates->start.kind && source->days) {
        dates->finish = moment_of_day(date_day_of(
            workdays_end(&reader->calendar, dates->start.value, (int64_t)source->days * GAN_DAY)));
    }
    read_note(details, node, task);
    read_progress(reader, row, task);
    reader->failed =
        reader->failed || !outline_staff(&reader->outline, task,
                                         (struct amount){source->days * DECIMAL_ONE, UNIT_PLAIN},
                                         source->crew, source->crew_count);
}

/* A link is written in the task that comes first. */
static void read_links(struct details *details, int row)
{
    static const enum link_type types[] = {LINK_FS, LINK_SS, LINK_FS, LINK_FF, LINK_SF};
    struct gan_reader *reader = details->reader;
    EACH_ELEMENT (node, reader->tasks[row].node, "depend") {
        const int to = names_find(&reader->rows, xml_text(node, "@id"));
        const int type = (int)gan_number(reader, node, "@type", 1, COUNT(types) - 1);
        const double days = gan_number(reader, node, "@difference", -DAY_LIMIT, DAY_LIMIT);
        const struct length lag = {.amount.value = (int32_t)llround(days * DECIMAL_ONE)};
        if (to < 0) {
            tally_add(&details->dangling, reader->outline.plan->tasks[row]->name, node->at);
        } else {
            reader->failed = reader->failed || !outline_link(&reader->outline, row, to, types[type],
                                                             lag.amount.value ? &lag : NULL);
        }
    }
}

static void read_baseline(struct gan_reader *reader)
{
    const struct outline *outline = &reader->outline;
    const struct node *latest = NULL;
    int count = 0;
    EACH_ELEMENT (node, xml_child(reader->project, "previous"), "previous-tasks") {
        latest = node;
        count++;
    }
    struct bookings *bookings = bookings_new(reader->task_count);
    bool *booked = NEW(bool, reader->task_count);
    EACH_ELEMENT (node, latest, "previous-task") {
        const int row = names_find(&reader->rows, xml_text(node, "@id"));
        const struct moment day = gan_date(reader, node, "@start");
        if (row < 0 || booked[row] || outline_is_summary(outline, row) || !day.kind ||
            llabs(day.value - outline->plan->site->start.value) > DATED_LIMIT / 2) {
            continue;
        }
        const int64_t start = first_minute(reader, day);
        const int64_t work = (int64_t)read_days(reader, node) * GAN_DAY;
        booked[row] = true;
        bookings->items[bookings->count++] = (struct booking){
            .task = outline->plan->tasks[row]->id,
            .worker = reader->tasks[row].crew_count ? reader->tasks[row].crew[0] : 0,
            .start = moment_of_minute(start),
            .end = moment_of_minute(workdays_end(&reader->calendar, start, work))};
    }
    free(booked);
    bookings_replace(&outline->plan->baseline, bookings);
    if (!bookings->count) {
        bookings_replace(&outline->plan->baseline, NULL);
    } else if (count > 1) {
        import_omit(outline->import, latest->at, "the baselines before the last, '%.60s'",
                    xml_text(latest, "@name"));
    }
}

static void report(const struct details *details)
{
    struct import *import = details->reader->outline.import;
    const struct moment now = details->reader->outline.plan->site->now;
    if (now.kind) {
        import_tell(import,
                    "the work that is left goes on from %s, as far as any started task has come",
                    moment_label(now).text);
    }
    if (details->paid_twice.count) {
        import_tell(import,
                    "a cost set by hand adds to its people's pay and does not replace it, on %s",
                    tally_label(&details->paid_twice).text);
    }
    if (details->summary_costs.count) {
        import_omit(import, details->summary_costs.at,
                    "the cost of %s, being a summary's, negative or over 1,000,000",
                    tally_label(&details->summary_costs).text);
    }
    if (details->summary_notes.count) {
        import_omit(import, details->summary_notes.at, "the notes of summaries: %s",
                    tally_label(&details->summary_notes).text);
    }
    if (details->priorities.count) {
        import_omit(import, details->priorities.at, "the priority of %s",
                    tally_label(&details->priorities).text);
    }
    if (details->dangling.count) {
        import_omit(import, details->dangling.at,
                    "links to tasks that are not in the file, from %s",
                    tally_label(&details->dangling).text);
    }
}

void gan_read_tasks(struct gan_reader *reader)
{
    struct details details = {.reader = reader};
    const struct node *columns = xml_child(xml_child(reader->project, "tasks"), "taskproperties");
    EACH_ELEMENT (column, columns, "taskproperty") {
        if (!string_equal(xml_text(column, "@type"), "custom") ||
            xml_child(column, "simple-select")) {
            continue;
        }
        if (details.column_count < COLUMN_LIMIT) {
            details.columns[details.column_count++] = column;
        } else {
            import_omit(reader->outline.import, column->at, "the column '%.60s'",
                        xml_text(column, "@name"));
        }
    }
    for (int row = 0; !reader->failed && row < reader->task_count; row++) {
        read_task(&details, row);
    }
    for (int row = 0; !reader->failed && row < reader->task_count; row++) {
        read_links(&details, row);
    }
    read_baseline(reader);
    report(&details);
}
