#include "plan/copy.h"

#include "base/memory.h"
#include "base/names.h"
#include "plan/checks.h"
#include "plan/edit.h"
#include "plan/value.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct task *copy_insert(struct plan *plan, int index, const struct task *model, const char *name)
{
    struct task *copy = plan_insert_task(plan, index, name);
    char *own_name = copy->name;
    const size_t skipped = offsetof(struct task, name);
    memcpy((char *)copy + skipped, (const char *)model + skipped, sizeof *copy - skipped);
    copy->name = NULL;
    record_unshare(OF_TASK, copy);
    copy->name = own_name;
    copy->progress = (struct progress){0};
    copy->pin_start = (struct moment){0};
    return copy;
}

/* The number after a name's last blank, or 0. `stem` gets the length of what is before that. */
static int split_number(const char *name, int *stem)
{
    const char *blank = strrchr(name, ' ');
    const size_t digits = blank && blank[1] != '0' ? strspn(blank + 1, "0123456789") : 0;
    const bool numbered = digits && digits < 7 && !blank[1 + digits];
    *stem = (int)(numbered ? (size_t)(blank - name) : strlen(name));
    return numbered ? (int)strtol(blank, NULL, 10) : 0;
}

bool copy_task(struct plan *plan, int task, struct error *error)
{
    const struct task *model = plan->tasks[task];
    struct text name = {0};
    int stem = 0;
    int number = split_number(model->name, &stem);
    number = MAX(number, 1);
    do {
        text_clear(&name);
        text_addf(&name, "%.*s %d", stem, model->name, ++number);
    } while (plan_task_named(plan, text_string(&name)) >= 0);
    const bool named = name_validate(text_string(&name), error);
    if (named) {
        copy_insert(plan, task + 1, model, text_string(&name));
    }
    text_free(&name);
    return named;
}

static bool in_group(const struct plan *plan, int task, int other)
{
    const char *group = plan->tasks[task]->group;
    const char *others = plan->tasks[other]->group;
    return group && others ? string_equal(group, others) : group == others;
}

int copy_group_size(const struct plan *plan, int task)
{
    int size = 0;
    for (int t = 0; t < plan->task_count; t++) {
        size += in_group(plan, task, t);
    }
    return size;
}

static bool is_needed(const struct plan *plan, int task, int resource, bool within)
{
    for (int t = 0; t < plan->task_count; t++) {
        if (edit_task_names(plan->tasks[t], resource) && in_group(plan, task, t) == within) {
            return true;
        }
    }
    return false;
}

bool copy_group_needs(const struct plan *plan, int task, int resource)
{
    return is_needed(plan, task, resource, true);
}

bool copy_seems_room(const struct plan *plan, int task, const struct member *resource)
{
    return !resource->capacity && !resource->has_stock &&
           is_needed(plan, task, resource->id, true) && !is_needed(plan, task, resource->id, false);
}

struct copying {
    struct plan *plan;
    const struct group_copy *request;
    struct plan *models; /* the plan as it was */
    int *tasks, count;   /* the group's, as indexes there */
    char *stem;          /* "Flat" */
    int number;          /* of the group that is copied, or 0 */
    bool ends_numbered;  /* a number at the end of a task's name is always the group's */
    struct names taken;  /* of tasks and groups */
    struct names groups;
    int *counterpart; /* by a model's id: the id of its latest copy, or 0 */
    int siblings;     /* other groups with the same stem */
    int last;
};

static void add_group_name(const struct copying *copying, int number, struct text *out)
{
    text_clear(out);
    text_addf(out, "%s %d", copying->stem, number);
}

/* Puts `number` where the name has the group's, or else at its end. */
static void add_renumbered(const struct copying *copying, const char *name, int number,
                           bool ends_numbered, struct text *out)
{
    int stem = 0;
    const int own = split_number(name, &stem);
    add_group_name(copying, copying->number, out);
    const size_t length = out->length;
    const char *inside = copying->number ? strstr(name, text_string(out)) : NULL;
    text_clear(out);
    if (inside && !isdigit((unsigned char)inside[length])) {
        text_addf(out, "%.*s%s %d%s", (int)(inside - name), name, copying->stem, number,
                  inside + length);
    } else if (!own || (ends_numbered && own == copying->number)) {
        text_addf(out, "%.*s %d", stem, name, number);
    } else {
        text_addf(out, "%s (%s %d)", name, copying->stem, number);
    }
}

static bool name_task(struct copying *copying, const char *name, int number, struct text *out,
                      struct error *error)
{
    add_renumbered(copying, name, number, copying->ends_numbered, out);
    if (names_find(&copying->taken, text_string(out)) >= 0) {
        text_clear(out);
        text_addf(out, "%s (%s %d)", name, copying->stem, number);
    }
    return names_find(&copying->taken, text_string(out)) < 0
               ? name_validate(text_string(out), error)
               : fail(error, "there is already a task called '%s'", text_string(out));
}

static bool number_models(struct copying *copying, int number, struct error *error)
{
    struct plan *plan = copying->plan;
    struct text name = {0};
    bool named = true;
    for (int i = 0; named && i < copying->count; i++) {
        struct task *task = plan_change_task(plan, copying->tasks[i]);
        named = name_task(copying, task->name, number, &name, error);
        string_replace(&task->name, text_string(&name));
        names_add(&copying->taken, task->name, 0);
        add_group_name(copying, number, &name);
        string_replace(&task->group, text_string(&name));
    }
    for (int i = 0; named && i < copying->request->room_count; i++) {
        const int index = plan_member_index(plan, &plan->resources, copying->request->rooms[i]);
        struct member *room = plan_change_member(&plan->resources, index);
        add_renumbered(copying, room->name, number, true, &name);
        named = edit_check_member_name(plan, text_string(&name), room->id, error);
        string_replace(&room->name, text_string(&name));
    }
    text_free(&name);
    return named;
}

static bool copy_rooms(struct copying *copying, int number, struct error *error)
{
    struct plan *plan = copying->plan;
    struct text name = {0};
    bool named = true;
    for (int i = 0; named && i < copying->request->room_count; i++) {
        const struct member *model = plan_member(copying->models, copying->request->rooms[i]);
        add_renumbered(copying, model->name, number, true, &name);
        const struct member *room = plan_member_called(plan, text_string(&name));
        if (!room || !room->is_resource) {
            named = edit_check_member_name(plan, text_string(&name), 0, error);
            struct member *added = plan_insert_member(plan, &plan->resources, plan->resources.count,
                                                      text_string(&name));
            EACH_FIELD (field, OF_RESOURCE) {
                if (field->type != FIELD_NAME) {
                    value_copy(field, added, model);
                }
            }
            room = added;
        }
        copying->counterpart[model->id] = room->id;
    }
    text_free(&name);
    return named;
}

static void follow_copies(const struct copying *copying, struct task *copy)
{
    const int *counterpart = copying->counterpart;
    for (int i = 0; i < copy->link_count; i++) {
        const int other = copy->links[i].task;
        copy->links[i].task = counterpart[other] ? counterpart[other] : other;
    }
    copy->same_as = counterpart[copy->same_as] ? counterpart[copy->same_as] : copy->same_as;
    for (int i = 0; i < copying->request->room_count; i++) {
        const int room = copying->request->rooms[i];
        edit_replace_member(copy, room, counterpart[room]);
    }
}

static bool is_sibling(const struct copying *copying, const char *group)
{
    int stem = 0;
    return group && split_number(group, &stem) && (size_t)stem == strlen(copying->stem) &&
           string_starts(group, copying->stem);
}

/* A hand-over that waited for the first flat waits for every flat. The next flat does not. */
static void extend_followers(const struct copying *copying)
{
    for (int t = 0; t < copying->models->task_count; t++) {
        const struct task *model = copying->models->tasks[t];
        const bool follows = !copying->counterpart[model->id] && !model->progress.stage &&
                             !is_sibling(copying, model->group);
        for (int i = 0; follows && i < model->link_count; i++) {
            struct link link = model->links[i];
            link.task = copying->counterpart[link.task];
            if (link.task) {
                struct task *task =
                    plan_change_task(copying->plan, plan_task_index(copying->plan, model->id));
                PUSH(task->links, task->link_count, link);
            }
        }
    }
}

static bool copy_once(struct copying *copying, int number, struct error *error)
{
    struct text name = {0};
    const int first = copying->last + 1;
    bool copied = copy_rooms(copying, number, error);
    for (int i = 0; copied && i < copying->count; i++) {
        const struct task *model = copying->models->tasks[copying->tasks[i]];
        copied = name_task(copying, model->name, number, &name, error);
        struct task *copy = copy_insert(copying->plan, ++copying->last, model, text_string(&name));
        names_add(&copying->taken, copy->name, 0);
        add_group_name(copying, number, &name);
        string_replace(&copy->group, text_string(&name));
        copied = copied && name_validate(copy->group, error);
        copying->counterpart[model->id] = copy->id;
    }
    for (int t = first; copied && t <= copying->last; t++) {
        follow_copies(copying, plan_change_task(copying->plan, t));
    }
    if (copied) {
        extend_followers(copying);
    }
    text_free(&name);
    return copied;
}

static void survey(struct copying *copying)
{
    const struct plan *plan = copying->models;
    const char *group = plan->tasks[copying->request->task]->group;
    int stem = 0;
    group = group ? group : copying->request->name;
    copying->number = split_number(group, &stem);
    copying->stem = string_trimmed(group, (size_t)stem);
    copying->ends_numbered = true;
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        const bool own = in_group(plan, copying->request->task, t);
        names_add(&copying->taken, task->name, 0);
        if (task->group && names_find(&copying->groups, task->group) < 0) {
            names_add(&copying->groups, task->group, 0);
            copying->siblings += !own && is_sibling(copying, task->group);
        }
        if (own) {
            const int number = split_number(task->name, &stem);
            copying->ends_numbered &= !number || number == copying->number;
            PUSH(copying->tasks, copying->count, t);
        }
        copying->last = own || is_sibling(copying, task->group) ? t : copying->last;
    }
}

static int next_free_number(const struct copying *copying, int number)
{
    struct text name = {0};
    do {
        add_group_name(copying, ++number, &name);
    } while (names_find(&copying->groups, text_string(&name)) >= 0);
    text_free(&name);
    return number;
}

bool copy_group(struct plan *plan, const struct group_copy *request, int *last, struct error *error)
{
    struct copying copying = {.plan = plan,
                              .request = request,
                              .models = plan_fork(plan),
                              .counterpart = NEW(int, plan->id_count)};
    survey(&copying);
    int number = copying.number ? copying.number : next_free_number(&copying, 0);
    const int copies = request->count - (request->in_all ? 1 + copying.siblings : 0);
    bool copied =
        (copies > 0 || fail(error, "give more than the %d that you have", 1 + copying.siblings)) &&
        count_validate(plan->task_count + (long)copies * copying.count, TASK_LIMIT, "tasks",
                       error) &&
        count_validate(plan->resources.count + (long)copies * request->room_count, RESOURCE_LIMIT,
                       "resources", error) &&
        (copying.number || number_models(&copying, number, error));
    for (int i = 0; copied && i < copies; i++) {
        number = next_free_number(&copying, number);
        copied = copy_once(&copying, number, error);
    }
    *last = copying.last;
    names_free(&copying.taken);
    names_free(&copying.groups);
    plan_free(copying.models);
    free(copying.counterpart);
    free(copying.tasks);
    free(copying.stem);
    return copied;
}
