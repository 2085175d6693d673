#include "editors/names.h"

#include "plan/edit.h"

static void show_name(const struct plan *plan, struct field_ref target, struct text *out)
{
    text_add(out, plan_record_name(plan, target.field->owner, target.index));
}

static bool set_name(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    const void *record = plan_record(plan, target.field->owner, target.index);
    const bool free_to_use =
        target.field->owner == OF_TASK
            ? edit_check_task_name(plan, typed, ((const struct task *)record)->id, error)
            : edit_check_member_name(plan, typed, ((const struct member *)record)->id, error);
    if (free_to_use) {
        string_replace(editor_place(plan, target), typed);
    }
    return free_to_use;
}

const struct editor name_editor = {.show = show_name, .set = set_name};

static bool add_task(struct plan *plan, struct field_ref target, const char *typed,
                     struct error *error)
{
    if (!edit_check_task_name(plan, typed, 0, error)) {
        return false;
    }
    struct task *task = plan_insert_task(plan, target.index, typed);
    if (target.index) {
        task->group = string_copy(plan->tasks[target.index - 1]->group);
    }
    return true;
}

static bool add_member(struct plan *plan, struct field_ref target, const char *typed,
                       struct error *error)
{
    struct members *members = target.field->owner == OF_WORKER ? &plan->workers : &plan->resources;
    return edit_check_member_name(plan, typed, 0, error) &&
           plan_insert_member(plan, members, target.index, typed);
}

const struct editor new_task_editor = {.set = add_task, .tell = show_name};
const struct editor new_member_editor = {.set = add_member, .tell = show_name};
