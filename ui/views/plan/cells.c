#include "ui/views/plan/cells.h"

#include "plan/counted.h"
#include "plan/edit_ways.h"
#include "plan/trades.h"
#include "study/gang.h"

/* The trade whose time the lead works to, or else the one that they are listed under. */
static int trade_led_in(const struct plan *plan, const struct way *way, const struct member *lead)
{
    int trade = counted_home(plan, lead);
    double least = -1;
    const struct timebase base = plan_timebase(plan);
    for (int i = 0; i < way->time_count; i++) {
        const decimal speed = trade_speed(lead, way->times[i].worker);
        const double work =
            speed ? (double)amount_ticks(way->times[i].amount, &base, WORKING_TIME) / (double)speed
                  : -1;
        if (speed && (least < 0 || work < least)) {
            least = work;
            trade = way->times[i].worker;
        }
    }
    return trade;
}

struct row row_of(const struct app *app, int task)
{
    const struct plan *plan = app_plan(app);
    const struct outcome *outcome = app->document.stuck ? NULL : app->document.outcome;
    struct row row = {.plan = plan, .task = plan->tasks[task]};
    row.way = MAX(row.task->progress.way ? row.task->progress.way : row.task->pin_way, 1) - 1;
    row.booked = outcome ? plan_task_index(outcome->problem->plan, row.task->id) : -1;
    if (row.booked < 0) {
        return row;
    }
    const struct slot *slot = &outcome->slots[row.booked];
    /* By name, since the schedule may be from before the last edit. */
    const char *taken = gang_way_name(outcome->problem, row.booked, slot);
    const int number = taken ? task_way_named(row.task, taken) : 0;
    row.outcome = outcome;
    row.way = number ? number - 1 : row.way;
    row.lead = slot->worker == NOBODY ? 0 : outcome->problem->plan->workers.items[slot->worker]->id;
    const struct member *lead = plan_member(plan, row.lead);
    if (lead && lead->skill_count) {
        const struct way way = task_way(row.task, row.way);
        row.lead_trade = trade_led_in(plan, &way, lead);
    }
    return row;
}

static bool helps(const struct row *row, int worker)
{
    const struct team *team = row->outcome ? &row->outcome->slots[row->booked].team : NULL;
    for (int i = 0; team && i < team->count; i++) {
        if (row->outcome->problem->plan->workers.items[team->members[i]]->id == worker) {
            return true;
        }
    }
    return task_need_of(row->task, row->way, worker) && worker != row->lead;
}

/* So that a closed trade hides neither a time of someone's own, nor a helper who is named. */
static const struct amount *time_within(const struct row *row, const struct way *way, int trade)
{
    const struct amount *found = NULL;
    for (int i = 0; i < way->time_count; i++) {
        const struct member *member = plan_member(row->plan, way->times[i].worker);
        if (trade_speed(member, trade) && (!found || member->id == row->lead)) {
            found = &way->times[i].amount;
        }
    }
    return found;
}

static int helpers_within(const struct row *row, const struct way *way, int trade)
{
    int count = 0;
    for (int i = 0; i < row->task->need_count + way->need_count; i++) {
        const struct need need =
            i < way->need_count ? way->needs[i] : row->task->needs[i - way->need_count];
        count += need.member == trade
                     ? (int)(need.amount / DECIMAL_ONE)
                     : need.member != row->lead &&
                           counted_home(row->plan, plan_member(row->plan, need.member)) == trade;
    }
    return count;
}

struct label row_cell(const struct row *row, struct lineup_entry column, enum style_id *style_id)
{
    const struct member *member = lineup_member(row->plan, column);
    const struct way way = task_way(row->task, row->way);
    const bool leads = member->id == row->lead || member->id == row->lead_trade;
    struct amount amount;
    const bool listed = way_listed_time(&way, member->id, &amount);
    const struct amount *own =
        member->is_trade && !listed ? time_within(row, &way, member->id) : NULL;
    struct label time = {{0}};
    struct label help = {{0}};
    if (listed || (!member->is_trade && way_time(row->plan, &way, member, &amount))) {
        time = amount_label(amount);
    } else if (own) {
        time = label_of("(%s)", amount_label(*own).text);
    }
    if (member->is_trade ? helpers_within(row, &way, member->id) : helps(row, member->id)) {
        help = member->is_trade ? label_of("+%d", helpers_within(row, &way, member->id))
                                : label_of("+");
    }
    *style_id = leads ? KEYCAP : *help.text ? ACCENT : listed && !member->out ? PLAIN : FAINT;
    return label_of("%s%s%s", leads ? "►" : "", *time.text || *help.text ? time.text : "·",
                    help.text);
}
