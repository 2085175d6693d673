#include "ui/actions/numbers.h"

#include "plan/counted.h"
#include "plan/headcount.h"
#include "plan/trades.h"
#include "study/question.h"
#include "ui/app/lineup.h"
#include "ui/overlay/picker.h"

static int supply_of(const struct plan *plan, const struct member *member)
{
    if (!member->is_trade) {
        return MAX(member->capacity + member->people, 1);
    }
    int present = 0;
    for (int w = 0; w < plan->workers.count; w++) {
        present += trade_speed(plan->workers.items[w], member->id) && !plan->workers.items[w]->out;
    }
    return present;
}

static bool change_people(struct plan *plan, int *id, int by, struct error *error)
{
    const struct member *member = plan_member(plan, *id);
    if (supply_of(plan, member) + by < 1) {
        return fail(error, "There is only one %s; o takes them out.", member->name);
    }
    *id = member->is_trade ? *id : headcount_make_trade(plan, *id, error);
    /* Those who cannot be deleted, being on record or named, can still be taken out. */
    return *id && (headcount_set(plan, *id, trade_headcount(plan, *id) + by, error) ||
                   (by < 0 && question_one_fewer(plan, *id, error)));
}

void numbers_change(struct app *app, int member, int by)
{
    const struct member *asked = plan_member(app_plan(app), member);
    const struct member *trade = counted_trade(app_plan(app), asked);
    const bool is_thing = asked->is_resource;
    const bool selected = asked == lineup_selected(app);
    struct plan *draft = app_draft(app);
    struct error error;
    int id = trade ? trade->id : member;
    if (!(is_thing ? (by > 0 ? question_one_more : question_one_fewer)(draft, id, &error)
                   : change_people(draft, &id, by, &error))) {
        app_say(app, WARNING, "%s", error.message);
        plan_free(draft);
        return;
    }
    const struct member *changed = plan_member(draft, id);
    if (app_commit(app, draft, by > 0 ? EDIT_RELAXES : EDIT_CHANGES, "%s: one %s, making %d",
                   changed->name, by > 0 ? "more" : "fewer", supply_of(draft, changed)) &&
        selected) {
        app->trade = id;
        app->worker = -1;
    }
}

static void change_chosen(struct app *app, struct subject subject, int id)
{
    numbers_change(app, id, subject.target.index);
}

static void change_selected(struct app *app, int by)
{
    const struct plan *plan = app_plan(app);
    const struct members *const lists[] = {&plan->trades, &plan->workers, &plan->resources};
    if (lineup_selected(app) && app->showing != VIEW_GANTT) {
        numbers_change(app, lineup_selected(app)->id, by);
        return;
    }
    struct picker *picker = picker_open(app, by > 0 ? "One more" : "One fewer", change_chosen,
                                        (struct subject){.target.index = by});
    for (int k = 0; k < COUNT(lists); k++) {
        for (int i = 0; i < lists[k]->count; i++) {
            const struct member *member = lists[k]->items[i];
            const int supply = supply_of(plan, member);
            if (!member->skill_count && !member->has_stock && supply + by > 0) {
                picker_add(picker, member->id, member->name,
                           label_of("now %d%s", supply, member->people ? " people" : "").text,
                           PLAIN);
            }
        }
    }
}

void numbers_more(struct app *app)
{
    change_selected(app, 1);
}

void numbers_fewer(struct app *app)
{
    change_selected(app, -1);
}
