/*
 * In MS Project each person gives a task their own hours, when they can. Here all of its people are
 * held from its start to its end, so one with a small part is better left free, and only paid.
 */
#include "io/project/read_assignments.h"

#include "base/sort.h"
#include "io/project/read_resources.h"

#include <math.h>
#include <stdlib.h>

/* Shares of a task's length. */
#define WHOLE_SHARE 0.99
#define SMALL_SHARE 0.5

struct mspdi_assignment {
    const struct node *node;
    const struct mspdi_resource *resource;
    double units;
    double share;  /* of the task's length, for each head */
    bool overlaps; /* by the file's dates, its resource has other work meanwhile */
};

static void list_assignment(struct mspdi_reader *reader, const struct node *node)
{
    const int row = names_find(&reader->task_uids, xml_text(node, "TaskUID"));
    const struct mspdi_resource *resource = mspdi_assigned(reader, node);
    if (row < 0 || row >= reader->source_count || !resource || reader->outline.rows[row].dropped) {
        return;
    }
    struct mspdi_source *source = &reader->sources[row];
    if (source->assignment_count == WORKER_LIMIT + RESOURCE_LIMIT) {
        mspdi_refuse(reader, node, "a task is over the limit of 2,000 assignments");
        return;
    }
    const double units = mspdi_units(reader, node);
    const double work = mspdi_work(reader, node, "Work");
    double share = 1;
    if (!reader->own && source->minutes > 0 && (work > 0 || units > 0)) {
        share = (work > 0 ? work / source->minutes : units) / mspdi_heads(units);
    }
    PUSH(source->assignments, source->assignment_count,
         (struct mspdi_assignment){node, resource, units, MIN(share, 1), false});
}

/* A task with no dates may be at any time. */
static struct span span_of(const struct outline_row *row)
{
    return row->start.kind && row->finish.kind ? (struct span){row->start.value, row->finish.value}
                                               : (struct span){TICK_ALWAYS, TICK_NEVER};
}

static void find_overlaps(struct mspdi_reader *reader)
{
    struct latest {
        struct mspdi_assignment *assignment;
        tick end;
    } *latest = NEW(struct latest, reader->resource_count);
    struct keyed *order = NEW(struct keyed, reader->source_count);
    for (int row = 0; row < reader->source_count; row++) {
        const struct span span = span_of(&reader->outline.rows[row]);
        order[row] = (struct keyed){span.start, span.end, row};
    }
    sort_keyed(order, reader->source_count);
    for (int i = 0; i < reader->source_count; i++) {
        const struct mspdi_source *source = &reader->sources[order[i].item];
        const bool holds =
            source->minutes > 0 && !outline_is_summary(&reader->outline, order[i].item);
        for (int a = 0; holds && a < source->assignment_count; a++) {
            struct mspdi_assignment *assignment = &source->assignments[a];
            struct latest *last = &latest[assignment->resource - reader->resources];
            if (last->assignment && last->end > order[i].key) {
                assignment->overlaps = last->assignment->overlaps = true;
            }
            if (!last->assignment || order[i].tie > last->end) {
                *last = (struct latest){assignment, order[i].tie};
            }
        }
    }
    free(order);
    free(latest);
}

void mspdi_list_assignments(struct mspdi_reader *reader)
{
    EACH_ELEMENT (node, xml_child(reader->project, "Assignments"), "Assignment") {
        list_assignment(reader, node);
    }
    /* Files that are written by hand may name the people within the task. */
    for (int row = 0; row < reader->source_count; row++) {
        EACH_ELEMENT (uid, reader->sources[row].node, "ResourceUID") {
            struct node *node = node_add(&reader->outline.arena, NULL, NULL, NODE_MAP);
            node->at = uid->at;
            node_add_text(&reader->outline.arena, node, "TaskUID",
                          xml_text(reader->sources[row].node, "UID"));
            node_add_text(&reader->outline.arena, node, "ResourceUID",
                          node_is_scalar(uid) ? uid->text : "");
            list_assignment(reader, node);
        }
    }
    find_overlaps(reader);
}

/* The person with the greatest share, or NULL. */
static const struct mspdi_assignment *find_main(const struct mspdi_source *source)
{
    const struct mspdi_assignment *found = NULL;
    for (int i = 0; i < source->assignment_count; i++) {
        const struct mspdi_assignment *assignment = &source->assignments[i];
        if (assignment->resource->kind == KIND_PEOPLE &&
            (!found || (found->share < WHOLE_SHARE && assignment->share > found->share))) {
            found = assignment;
        }
    }
    return found;
}

bool mspdi_has_people(const struct mspdi_source *source)
{
    return find_main(source) != NULL;
}

static void add_cost(struct mspdi_reader *reader, struct task *task, double cost)
{
    const double sum = (double)task->cost + cost * DECIMAL_ONE;
    if (sum >= 0 && sum <= (double)DECIMAL_LIMIT * DECIMAL_ONE) {
        task->cost = llround(sum);
    } else {
        import_omit(reader->import, task->at,
                    "a cost of %.0f in '%s', since a task's is from 0 to 1,000,000", cost,
                    task->name);
    }
}

/* All that it costs: what the file says, or else what its rates give. */
static double price(struct mspdi_reader *reader, const struct mspdi_source *source,
                    const struct mspdi_assignment *assignment)
{
    const struct mspdi_resource *resource = assignment->resource;
    const double given = mspdi_number(reader, assignment->node, "Cost", 0) / HUNDREDTHS;
    const double hours =
        assignment->share * mspdi_heads(assignment->units) * MAX(source->minutes, 0) / HOUR;
    return given != 0 || resource->kind == KIND_COST
               ? given
               : resource->per_use +
                     resource->rate * (resource->kind == KIND_MATERIAL ? assignment->units : hours);
}

static bool ever_together(const struct week *a, const struct week *b)
{
    for (int day = 0; day < WEEK_DAYS; day++) {
        for (int i = 0; i < a->days[day].count; i++) {
            for (int j = 0; j < b->days[day].count; j++) {
                const struct shift ours = a->days[day].shifts[i];
                const struct shift theirs = b->days[day].shifts[j];
                if (ours.from < theirs.to && theirs.from < ours.to) {
                    return true;
                }
            }
        }
    }
    return false;
}

struct staffing_task {
    struct mspdi_reader *reader;
    struct mspdi_source *source;
    struct task *task;
    const struct mspdi_assignment *main;
    bool elapsed;
    int lead, helpers;
};

static const struct member *first_worker(const struct staffing_task *staffing,
                                         const struct mspdi_assignment *assignment)
{
    return staffing->reader->outline.plan->workers.items[assignment->resource->first_worker];
}

/* Why the task cannot or should not hold these people, or NULL. */
static const char *reason_to_free(const struct staffing_task *staffing,
                                  const struct mspdi_assignment *assignment)
{
    const struct plan *plan = staffing->reader->outline.plan;
    const struct member *worker = first_worker(staffing, assignment);
    const bool is_main = assignment == staffing->main;
    const int heads = assignment->resource->heads > 1 ? mspdi_heads(assignment->units) : 0;
    if (staffing->elapsed) {
        return "it runs round the clock";
    }
    if (worker->out) {
        return "they have no working day";
    }
    if (staffing->helpers + heads > HELPER_LIMIT) {
        return "it has the most helpers that a task can";
    }
    if (!staffing->reader->own &&
        !ever_together(plan_week(plan, worker),
                       plan_week(plan, first_worker(staffing, staffing->main)))) {
        return "they are never at work with its lead";
    }
    const bool is_small = assignment->share < SMALL_SHARE;
    const bool is_in_the_way =
        is_main ? is_small && assignment->overlaps : is_small || assignment->overlaps;
    return assignment->share < WHOLE_SHARE && is_in_the_way ? "they give it only part of its time"
                                                            : NULL;
}

static void add_need(struct task *task, int member, decimal amount, bool adds_up)
{
    for (int i = 0; i < task->need_count; i++) {
        if (task->needs[i].member == member) {
            task->needs[i].amount += adds_up ? amount : 0;
            return;
        }
    }
    if (amount > 0) {
        PUSH(task->needs, task->need_count, (struct need){member, amount});
    }
}

/* Whoever is not held is still to be seen on the task. */
static void note_person(struct task *task, const char *name, double minutes)
{
    struct text note = {0};
    text_addf(&note, "%s%sAlso %s, for %.6gh", task->note ? task->note : "", task->note ? "\n" : "",
              name, minutes / HOUR);
    string_replace(&task->note, text_string(&note));
    text_free(&note);
}

static void book_people(struct staffing_task *staffing, const struct mspdi_assignment *assignment)
{
    struct mspdi_reader *reader = staffing->reader;
    const struct mspdi_resource *resource = assignment->resource;
    const struct node *node = assignment->node;
    struct task *task = staffing->task;
    const char *reason = reason_to_free(staffing, assignment);
    int heads = mspdi_heads(assignment->units);
    if (reason) {
        import_omit(reader->import, node->at,
                    "holding '%s' for '%s', as %s; the cost and a note are kept", resource->name,
                    task->name, reason);
        add_cost(reader, task, price(reader, staffing->source, assignment));
        note_person(task, resource->name, assignment->share * heads * staffing->source->minutes);
        return;
    }
    if (assignment->share < WHOLE_SHARE) {
        import_omit(reader->import, node->at,
                    "that '%s' gives '%s' %.0f%% of its time; it holds and pays them fully",
                    resource->name, task->name, 100 * assignment->share);
    }
    if (mspdi_code(reader, node, "CostRateTable", 0) > 0 ||
        mspdi_work(reader, node, "OvertimeWork") > 0) {
        import_omit(reader->import, node->at,
                    "the overtime or other rate table of '%s' on '%s'; the standard rate is paid",
                    resource->name, task->name);
    }
    add_cost(reader, task, resource->per_use * heads);
    if (!staffing->lead) {
        staffing->lead = resource->id;
        heads--;
    } else if (staffing->lead == resource->id) {
        return;
    }
    staffing->helpers += resource->heads > 1 ? heads : 0;
    add_need(task, resource->id, (decimal)heads * DECIMAL_ONE, false);
}

static void book_thing(const struct staffing_task *staffing,
                       const struct mspdi_assignment *assignment)
{
    const struct mspdi_resource *resource = assignment->resource;
    const struct member *thing =
        resource->id ? plan_member(staffing->reader->outline.plan, resource->id) : NULL;
    add_cost(staffing->reader, staffing->task,
             price(staffing->reader, staffing->source, assignment));
    if (thing && thing->has_stock) {
        add_need(staffing->task, thing->id, llround(assignment->units * DECIMAL_ONE), true);
    } else if (thing && !(thing->people && staffing->elapsed)) {
        const decimal heads = thing->people ? 1 : mspdi_heads(assignment->units);
        add_need(staffing->task, thing->id, heads * DECIMAL_ONE, false);
    }
}

void mspdi_staff(struct mspdi_reader *reader, int row, struct length length)
{
    struct mspdi_source *source = &reader->sources[row];
    struct task *task = plan_change_task(reader->outline.plan, row);
    struct staffing_task staffing = {.reader = reader,
                                     .source = source,
                                     .task = task,
                                     .main = find_main(source),
                                     .elapsed = length.elapsed};
    add_cost(reader, task, mspdi_number(reader, source->node, "FixedCost", 0) / HUNDREDTHS);
    if (staffing.main) {
        book_people(&staffing, staffing.main);
    }
    for (int i = 0; i < source->assignment_count; i++) {
        const struct mspdi_assignment *assignment = &source->assignments[i];
        if (assignment->resource->kind != KIND_PEOPLE) {
            book_thing(&staffing, assignment);
        } else if (assignment != staffing.main) {
            book_people(&staffing, assignment);
        }
    }
    if (staffing.lead) {
        reader->failed = reader->failed ||
                         !outline_add_time(&reader->outline, task, staffing.lead, length.amount);
    } else {
        task->staffing = length.elapsed ? STAFF_ELAPSED : STAFF_NOBODY;
        task->amount = length.amount;
    }
}

void mspdi_staff_summary(struct mspdi_reader *reader, int row)
{
    const struct mspdi_source *source = &reader->sources[row];
    struct plan *plan = reader->outline.plan;
    const char *name = plan->tasks[row]->name;
    double cost = mspdi_number(reader, source->node, "FixedCost", 0) / HUNDREDTHS;
    for (int i = 0; i < source->assignment_count; i++) {
        const struct mspdi_assignment *assignment = &source->assignments[i];
        cost += price(reader, source, assignment);
        if (assignment->resource->kind != KIND_COST) {
            import_omit(reader->import, assignment->node->at,
                        "the assignment of '%s' to the summary '%s'", assignment->resource->name,
                        name);
        }
    }
    int last = reader->outline.rows[row].last;
    while (last > row &&
           (reader->outline.rows[last].dropped || outline_is_summary(&reader->outline, last))) {
        last--;
    }
    if (cost != 0 && last > row) {
        import_tell(reader->import, "the cost of the summary '%s' goes to its last task", name);
        add_cost(reader, plan_change_task(plan, last), cost);
    }
}
