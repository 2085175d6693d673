#include "editors/field.h"

#include "editors/calendar.h"
#include "editors/chance.h"
#include "editors/links.h"
#include "editors/names.h"
#include "editors/progress.h"
#include "editors/scalars.h"
#include "editors/times.h"
#include "plan/validate.h"

#include <stdlib.h>
#include <string.h>

const struct field task_new_field = {
    .name = "New task", .help = "What is it called?", .owner = OF_TASK, .editor = EDITOR_NEW_TASK};
const struct field worker_new_field = {.name = "New worker",
                                       .help = "A name or a trade.",
                                       .owner = OF_WORKER,
                                       .editor = EDITOR_NEW_MEMBER};
const struct field resource_new_field = {
    .name = "New room or equipment",
    .help = "It serves one task at a time. Name it under Needs in a task's form.",
    .owner = OF_RESOURCE,
    .editor = EDITOR_NEW_MEMBER,
    .is_cosmetic = true};
const struct field task_time_field = {
    .name = "Time",
    .help = "How long this worker takes. Leave it empty if they cannot do it.",
    .owner = OF_TASK,
    .editor = EDITOR_ONE_TIME};
const struct field task_slower_field = {.name = "Slower by",
                                        .help =
                                            "A factor: 2 doubles its times, and 0.5 halves them.",
                                        .owner = OF_TASK,
                                        .editor = EDITOR_SLOWER};
const struct field worker_leave_field = {.name = "Away",
                                         .help = PERIOD_HELP,
                                         .owner = OF_WORKER,
                                         .offset = offsetof(struct member, away),
                                         .editor = EDITOR_MORE_PERIODS};

const struct editor *field_editor(const struct field *field)
{
    static const struct editor *const of_type[FIELD_TYPES] = {
        [FIELD_LABEL] = &text_editor,      [FIELD_TEXT] = &text_editor,
        [FIELD_EVENT] = &event_editor,     [FIELD_NUMBER] = &number_editor,
        [FIELD_AMOUNT] = &amount_editor,   [FIELD_MOMENT] = &moment_editor,
        [FIELD_PERIODS] = &periods_editor, [FIELD_WEEK] = &week_editor,
        [FIELD_RANGE] = &range_editor,     [FIELD_CHOICE] = &choice_editor,
        [FIELD_FLAG] = &flag_editor,       [FIELD_NAME] = &name_editor,
        [FIELD_START] = &start_editor,     [FIELD_EVENTS] = &events_editor,
        [FIELD_TIMES] = &times_editor,     [FIELD_LINKS] = &links_editor,
        [FIELD_NEEDS] = &needs_editor,     [FIELD_CHANGE] = &change_editor,
    };
    static const struct editor *const named[] = {
        [EDITOR_NEW_TASK] = &new_task_editor,
        [EDITOR_NEW_MEMBER] = &new_member_editor,
        [EDITOR_GROUP] = &group_editor,
        [EDITOR_ONE_TIME] = &one_time_editor,
        [EDITOR_SLOWER] = &slower_editor,
        [EDITOR_PIN_WORKER] = &pin_worker_editor,
        [EDITOR_STARTED] = &started_editor,
        [EDITOR_ENDED] = &ended_editor,
        [EDITOR_LEFT] = &left_editor,
        [EDITOR_DONE_BY] = &done_by_editor,
        [EDITOR_MORE_PERIODS] = &more_periods_editor,
        [EDITOR_NOW] = &now_editor,
        [EDITOR_SITE_WEEK] = &site_week_editor,
        [EDITOR_DAY_HOURS] = &day_hours_editor,
    };
    return field->editor ? named[field->editor] : of_type[field->type];
}

struct form_fields field_form(enum field_owner owner)
{
    struct form_fields form = {0};
    EACH_FIELD (field, owner) {
        if (!field->name) {
            continue;
        }
        int place = form.count++;
        for (; place && form.items[place - 1]->rank > field->rank; place--) {
            form.items[place] = form.items[place - 1];
        }
        form.items[place] = field;
    }
    return form;
}

const char *field_owner_name(const struct field *field, const struct plan *plan,
                             struct target target)
{
    return field->editor == EDITOR_NEW_TASK || field->editor == EDITOR_NEW_MEMBER
               ? NULL
               : plan_record_name(plan, field->owner, target.index);
}

static struct field_ref refer(const struct field *field, struct target target)
{
    return (struct field_ref){field, target.index, target.worker};
}

void field_show(const struct field *field, const struct plan *plan, struct target target,
                struct text *out)
{
    const struct editor *editor = field_editor(field);
    if (editor->show) {
        editor->show(plan, refer(field, target), out);
    }
}

void field_tell(const struct field *field, const struct plan *plan, struct target target,
                struct text *out)
{
    const struct editor *editor = field_editor(field);
    (editor->tell ? editor->tell : editor->show)(plan, refer(field, target), out);
}

void field_suggest(const struct field *field, const struct plan *plan, struct target target,
                   struct pieces *words)
{
    const struct editor *editor = field_editor(field);
    if (editor->offer) {
        editor->offer(plan, refer(field, target), words);
    }
}

bool field_set(const struct field *field, struct plan *plan, struct target target,
               const char *typed, struct error *error)
{
    return field_editor(field)->set(plan, refer(field, target), typed, error);
}

struct plan *field_try(const struct field *field, const struct plan *plan, struct target target,
                       const char *typed, struct error *error)
{
    struct plan *draft = plan_fork(plan);
    char *trimmed = string_trimmed(typed, strlen(typed));
    if (!field_set(field, draft, target, trimmed, error) || !plan_validate(draft, error)) {
        plan_free(draft);
        draft = NULL;
    }
    free(trimmed);
    return draft;
}
