#include "editors/field.h"

#include "base/memory.h"
#include "editors/calendar.h"
#include "editors/chance.h"
#include "editors/links.h"
#include "editors/members.h"
#include "editors/names.h"
#include "editors/needs.h"
#include "editors/progress.h"
#include "editors/scalars.h"
#include "editors/steps.h"
#include "editors/times.h"
#include "plan/counted.h"
#include "plan/headcount.h"
#include "plan/validate.h"

#include <stdlib.h>
#include <string.h>

const struct field task_new_field = {
    .name = "New task", .help = "What is it called?", .owner = OF_TASK, .editor = EDITOR_NEW_TASK};
const struct field worker_new_field = {.name = "New worker",
                                       .help = "A name, or a number and a trade: '3 labourers'.",
                                       .owner = OF_WORKER,
                                       .editor = EDITOR_NEW_MEMBER};
const struct field resource_new_field = {
    .name = "New room or equipment",
    .help = "Such as 'Bathroom' or '2 dehumidifiers'. Name it under Needs in a task's form.",
    .owner = OF_RESOURCE,
    .editor = EDITOR_NEW_MEMBER};
const struct field task_time_field = {
    .name = "Time",
    .help = "How long they take: 4, 1.5d or 40/5. Empty: they cannot do it. 4+1 adds a helper.",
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

const struct field worker_extra_field = {
    .name = "Also works",
    .help = "A day besides their week, such as 'sat' or '6 Mar 08:00 to 6 Mar 13:00'.",
    .owner = OF_WORKER,
    .offset = offsetof(struct member, extra),
    .editor = EDITOR_MORE_PERIODS};
const struct field worker_speed_field = {
    .name = "Speed",
    .help = "Against the rest of their trade: at 0.5 a task that they lead takes twice as long.",
    .owner = OF_WORKER,
    .editor = EDITOR_SPEED};
const struct field site_extra_field = {
    .name = "Also work on",
    .help = "A day besides the site's week, such as 'sat' or '6 Mar 08:00 to 6 Mar 13:00'.",
    .owner = OF_SITE,
    .offset = offsetof(struct site, extra),
    .editor = EDITOR_MORE_PERIODS};
const struct field task_way_field = {
    .name = "Way",
    .help = "Such as 'Pair: labourer 6.5 + 1 labourer' or 'Contractor: nobody 4 costs 900'.",
    .owner = OF_TASK,
    .editor = EDITOR_ONE_WAY};
const struct field task_share_field = {
    .name = "Share among up to",
    .help = "So many of its trade. Each size of gang becomes a way, with the time divided evenly.",
    .owner = OF_TASK,
    .editor = EDITOR_SHARE};
const struct field delivery_field = {
    .name = "Waits for a delivery",
    .help = "When it comes, or what and when: 'fri' or 'Tiles, 8 Mar 10:00'.",
    .owner = OF_TASK,
    .editor = EDITOR_DELIVERY};
const struct field inspection_field = {.name = "Inspection",
                                       .help =
                                           "How long it takes, and when if it is booked: '2h' or "
                                           "'2h, fri 10:00'. What follows the task waits for it.",
                                       .owner = OF_TASK,
                                       .editor = EDITOR_INSPECTION};
const struct field drying_field = {
    .name = "Drying time",
    .help = "By the clock, then any rooms that it closes and equipment that it runs: '48h' or '3d, "
            "Bathroom, Dehumidifier'. +Hall adds a room.",
    .owner = OF_TASK,
    .editor = EDITOR_DRYING};
const struct field task_followers_field = {
    .name = "Holds up",
    .help = "The tasks that cannot start until it is done. Empty: nothing waits for it.",
    .owner = OF_TASK,
    .editor = EDITOR_FOLLOWERS};

const struct editor *field_editor(const struct field *field)
{
    static const struct editor *const of_type[FIELD_TYPES] = {
        [FIELD_LABEL] = &text_editor,          [FIELD_TEXT] = &text_editor,
        [FIELD_EVENT] = &event_editor,         [FIELD_NUMBER] = &number_editor,
        [FIELD_AMOUNT] = &amount_editor,       [FIELD_MOMENT] = &moment_editor,
        [FIELD_PERIODS] = &periods_editor,     [FIELD_WEEK] = &week_editor,
        [FIELD_RANGE] = &range_editor,         [FIELD_CHOICE] = &choice_editor,
        [FIELD_FLAG] = &flag_editor,           [FIELD_NAME] = &name_editor,
        [FIELD_START] = &start_editor,         [FIELD_EVENTS] = &events_editor,
        [FIELD_TIMES] = &times_editor,         [FIELD_LINKS] = &links_editor,
        [FIELD_NEEDS] = &needs_editor,         [FIELD_CHANGE] = &change_editor,
        [FIELD_WAYS] = &ways_editor,           [FIELD_WAY] = &way_name_editor,
        [FIELD_CLOSINGS] = &closings_editor,   [FIELD_TASK] = &same_as_editor,
        [FIELD_HELPERS] = &helpers_editor,     [FIELD_SKILLS] = &skills_editor,
        [FIELD_HEADCOUNT] = &headcount_editor, [FIELD_WHOLE] = &supply_editor,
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
        [EDITOR_ONE_WAY] = &one_way_editor,
        [EDITOR_SPEED] = &speed_editor,
        [EDITOR_SHARE] = &share_editor,
        [EDITOR_STOCK] = &supply_editor,
        [EDITOR_DELIVERY] = &delivery_editor,
        [EDITOR_INSPECTION] = &inspection_editor,
        [EDITOR_DRYING] = &drying_editor,
        [EDITOR_FOLLOWERS] = &followers_editor,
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

/* The trade whose people the field is set for, or NULL. */
static const struct member *trade_meant(const struct field *field, const struct plan *plan,
                                        struct target target)
{
    return field->owner == OF_WORKER && field->editor != EDITOR_NEW_MEMBER
               ? plan_member(plan, target.member)
               : NULL;
}

const char *field_owner_name(const struct field *field, const struct plan *plan,
                             struct target target)
{
    const struct member *trade = trade_meant(field, plan, target);
    if (field->editor == EDITOR_NEW_TASK || field->editor == EDITOR_NEW_MEMBER) {
        return NULL;
    }
    return trade ? trade->name : plan_record_name(plan, field->owner, target.index);
}

static struct field_ref refer(const struct field *field, struct target target)
{
    return (struct field_ref){field, target.index, target.member, target.way};
}

static bool is_per_person(const struct field *field)
{
    return field->editor || (field->type != FIELD_NAME && field->type != FIELD_HEADCOUNT);
}

/* Adds each value that the people of a trade have, once. Returns how many there are. */
static int show_values(const struct field *field, const struct plan *plan, int trade,
                       editor_show *show, const char *none, struct text *out)
{
    int *workers = NEW(int, plan->workers.count);
    const int count = counted_members(plan, trade, workers);
    struct pieces seen = {0};
    struct text value = {0};
    for (int i = 0; i < count; i++) {
        bool is_new = true;
        text_clear(&value);
        show(plan, refer(field, (struct target){.index = workers[i]}), &value);
        for (int j = 0; j < seen.count; j++) {
            is_new = is_new && !string_equal(seen.items[j], text_string(&value));
        }
        if (is_new) {
            field_offer(&seen, text_string(&value));
        }
    }
    const int values = seen.count;
    for (int j = 0; j < values; j++) {
        text_addf(out, "%s%s", j ? " / " : "",
                  *seen.items[j] || values == 1 ? seen.items[j] : none);
    }
    pieces_free(&seen);
    text_free(&value);
    free(workers);
    return values;
}

static void show_with(const struct field *field, const struct plan *plan, struct target target,
                      editor_show *show, struct text *out)
{
    const struct member *trade = trade_meant(field, plan, target);
    if (trade && is_per_person(field)) {
        show_values(field, plan, trade->id, show, "none", out);
    } else if (trade && field->type == FIELD_NAME) {
        text_add(out, trade->name);
    } else {
        show(plan, refer(field, target), out);
    }
}

void field_show(const struct field *field, const struct plan *plan, struct target target,
                struct text *out)
{
    const struct editor *editor = field_editor(field);
    if (editor->show) {
        show_with(field, plan, target, editor->show, out);
    }
}

void field_tell(const struct field *field, const struct plan *plan, struct target target,
                struct text *out)
{
    const struct editor *editor = field_editor(field);
    show_with(field, plan, target, editor->tell ? editor->tell : editor->show, out);
}

bool field_differs(const struct field *field, const struct plan *plan, struct target target)
{
    const struct member *trade = trade_meant(field, plan, target);
    struct text values = {0};
    const bool differs =
        trade && is_per_person(field) && field_editor(field)->show &&
        show_values(field, plan, trade->id, field_editor(field)->show, "", &values) > 1;
    text_free(&values);
    return differs;
}

void field_suggest(const struct field *field, const struct plan *plan, struct target target,
                   struct pieces *words)
{
    const struct editor *editor = field_editor(field);
    if (editor->offer) {
        editor->offer(plan, refer(field, target), words);
    }
}

static bool set_for_trade(const struct field *field, struct plan *plan, struct target target,
                          const char *typed, struct error *error)
{
    /* One list for all would wipe out what is each person's own, such as their leave. */
    if (field_editor(field)->is_list && field_differs(field, plan, target)) {
        return fail(error, "the people of this trade differ in that; change it for each of them");
    }
    int *workers = NEW(int, plan->workers.count);
    const int count = counted_members(plan, target.member, workers);
    bool set = count || fail(error, "nobody has this trade");
    for (int i = 0; set && i < count; i++) {
        set = field_set(field, plan, (struct target){.index = workers[i]}, typed, error);
    }
    free(workers);
    return set;
}

bool field_set(const struct field *field, struct plan *plan, struct target target,
               const char *typed, struct error *error)
{
    const struct member *trade = trade_meant(field, plan, target);
    if (trade && is_per_person(field)) {
        return set_for_trade(field, plan, target, typed, error);
    }
    if (trade && field->type == FIELD_NAME) {
        return headcount_rename_trade(plan, trade->id, typed, error);
    }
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
