#include "io/plan/read_plan.h"

#include "io/plan/read_fields.h"
#include "io/plan/read_members.h"
#include "io/plan/read_stored.h"
#include "io/plan/read_task.h"
#include "plan/validate.h"
#include "plan/value.h"

#include <stdlib.h>

static bool read_format(struct reader *reader, const struct node *node)
{
    decimal format = 0;
    if (!node || node->kind == NODE_NULL) {
        return true;
    }
    if (!read_number(reader, node, &format)) {
        return false;
    }
    if (format > (decimal)field_newest_format() * DECIMAL_ONE) {
        return fail_at(reader->error, node->at,
                       "format %s was made by a newer crewplan; upgrade to open it", node->text);
    }
    return (format && format % DECIMAL_ONE == 0) ||
           fail_at(reader->error, node->at, "there is no format %s; write format: 1", node->text);
}

static bool read_settings(struct reader *reader, const struct entries *entries, bool timebase)
{
    struct site *site = plan_change_site(reader->plan);
    bool read = true;
    for (int i = 0; read && i < entries->count; i++) {
        const struct field *field = entries->fields[i];
        read = field->sets_timebase != timebase || field_is_section(field) ||
               read_field(reader, field, entries->values[i], site);
    }
    return read;
}

static bool read_site(struct reader *reader, const struct entries *entries)
{
    const struct node *unit = node_find(entries->map, "unit");
    if (!read_settings(reader, entries, true)) {
        return false;
    }
    reader->base = plan_timebase(reader->plan);
    return (!unit || read_placed(reader, unit, plan_validate(reader->plan, reader->error))) &&
           read_settings(reader, entries, false);
}

static bool read_tasks(struct reader *reader, const struct node *list)
{
    struct plan *plan = reader->plan;
    if (!read_list(reader, list, TASK_LIMIT)) {
        return false;
    }
    /* Names first, since a link may point down the file. */
    EACH_ITEM (item, list) {
        const struct node *name = read_item_name(reader, item, "task");
        if (!name) {
            return false;
        }
        if (names_find(&reader->tasks, name->text) >= 0) {
            return fail_at(reader->error, name->at, "the name '%s' is used twice; rename this task",
                           name->text);
        }
        struct task *task = plan_insert_task(plan, plan->task_count, name->text);
        task->at = item->at;
        names_add(&reader->tasks, name->text, task->id);
    }
    reader->seen = NEW(int, plan->id_count);
    int index = 0;
    EACH_ITEM (item, list) {
        if (!read_task_rules(reader, item, plan_change_task(plan, index++))) {
            return false;
        }
    }
    return true;
}

static const struct node *section(const struct node *root, const char *key)
{
    const struct node *node = node_find(root, key);
    return node && node->kind != NODE_NULL ? node : NULL;
}

static bool read_plan(struct reader *reader, const struct node *root)
{
    struct plan *plan = reader->plan;
    struct entries entries;
    if (root->kind != NODE_MAP) {
        return fail_at(reader->error, root->at,
                       "this is not a plan, which has 'workers' and 'tasks'");
    }
    /* The format comes first: a newer one may well have keys that are unknown here. */
    if (!read_format(reader, node_find(root, "format")) ||
        !entries_match(reader, root, "a plan", OF_SITE, NULL, &entries)) {
        return false;
    }
    EACH_FIELD (field, OF_SITE) {
        if (field->type == FIELD_TASKS && !node_find(root, field->key)) {
            return fail_at(reader->error, root->at, "the plan needs '%s', a list", field->key);
        }
    }
    bool read = read_site(reader, &entries) && read_workers(reader, section(root, "workers")) &&
                read_resources(reader, section(root, "resources")) &&
                read_tasks(reader, section(root, "tasks"));
    for (int i = 0; read && i < entries.count; i++) {
        read = entries.fields[i]->type != FIELD_BOOKINGS ||
               read_bookings(reader, entries.values[i], value_place(entries.fields[i], plan));
    }
    return read && read_delays(reader, entries_find(&entries, FIELD_DELAYS)) &&
           read_scenarios(reader, entries_find(&entries, FIELD_SCENARIOS)) &&
           (plan_validate(plan, reader->error) ||
            fail_placed(reader->error, reader->error->at.line ? reader->error->at : root->at));
}

struct plan *schema_read_like(const struct node *root, const struct plan *model,
                              struct error *error)
{
    struct reader reader = {.plan = model ? plan_new_like(model) : plan_new(), .error = error};
    if (read_plan(&reader, root)) {
        reader.plan->model = NULL;
    } else {
        plan_free(reader.plan);
        reader.plan = NULL;
    }
    names_free(&reader.tasks);
    names_free(&reader.members);
    free(reader.seen);
    return reader.plan;
}

struct plan *schema_read(const struct node *root, struct error *error)
{
    return schema_read_like(root, NULL, error);
}
