/* Every way, lead and set of helpers that a task could have. */
#include "brute_world.h"
#include "plan/chance.h"
#include "support.h"

static decimal speed_at(const struct member *worker, int trade)
{
    decimal speed = 0;
    for (int i = 0; i < worker->skill_count; i++) {
        speed = worker->skills[i].trade == trade ? worker->skills[i].speed : speed;
    }
    return speed;
}

static decimal needed(const struct task *task, const struct way *way, int member)
{
    decimal amount = 0;
    for (int i = 0; i < task->need_count + way->need_count; i++) {
        const struct need need =
            i < task->need_count ? task->needs[i] : way->needs[i - task->need_count];
        amount += need.member == member ? need.amount : 0;
    }
    return amount;
}

/* TICK_NEVER if this worker, or NOBODY, cannot lead it. */
static tick time_under(const struct world *world, const struct way *way, int lead)
{
    if (way->staffing != STAFF_LISTED) {
        const enum measure measure = way->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME;
        return (way->staffing == STAFF_ANYONE) == (lead != NOBODY)
                   ? amount_ticks(way->amount, &world->base, measure)
                   : TICK_NEVER;
    }
    tick own = TICK_NEVER;
    tick by_trade = TICK_NEVER;
    for (int i = 0; lead != NOBODY && i < way->time_count; i++) {
        const struct member *worker = world->plan->workers.items[lead];
        const tick listed = amount_ticks(way->times[i].amount, &world->base, WORKING_TIME);
        const decimal speed = speed_at(worker, way->times[i].worker);
        own = way->times[i].worker == worker->id ? listed : own;
        by_trade = speed ? MIN(by_trade, (listed * DECIMAL_ONE + speed - 1) / speed) : by_trade;
    }
    return own == TICK_NEVER ? by_trade : own;
}

/* Whether the places, which are trades, can go to exactly the workers whose bits are set. */
static bool fills(const struct plan *plan, const int *places, int count, unsigned helpers)
{
    for (int w = 0; count && w < plan->workers.count; w++) {
        if ((helpers >> w & 1) && speed_at(plan->workers.items[w], places[0]) &&
            fills(plan, places + 1, count - 1, helpers & ~(1U << w))) {
            return true;
        }
    }
    return !count && !helpers;
}

static bool may_work(const struct world *world, const struct task *task, const struct way *way,
                     int lead, unsigned helpers)
{
    const struct plan *plan = world->plan;
    const bool leads_as_helper = lead != NOBODY && needed(task, way, plan->workers.items[lead]->id);
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        const bool named = needed(task, way, worker->id);
        const bool helps = helpers >> w & 1;
        if ((worker->out && (w == lead || named || helps)) || (helps && (w == lead || named)) ||
            (leads_as_helper && !named && time_under(world, way, w) != TICK_NEVER)) {
            return false;
        }
    }
    int places[HELPER_LIMIT];
    int count = 0;
    for (int i = 0; i < plan->trades.count; i++) {
        const int trade = plan->trades.items[i]->id;
        for (decimal left = needed(task, way, trade); left > 0; left -= DECIMAL_ONE) {
            places[count++] = trade;
        }
    }
    return fills(plan, places, count, helpers);
}

/* `number` counts the way from 1. */
static bool is_open(const struct world *world, const struct task *task, int number,
                    const struct way *way, int lead, unsigned helpers)
{
    const struct plan *plan = world->plan;
    const struct progress *progress = &task->progress;
    const int id = lead == NOBODY ? 0 : plan->workers.items[lead]->id;
    if (progress->stage != STAGE_WAITING) {
        for (int i = 0; i < progress->helpers.count; i++) {
            helpers ^= 1U << plan_member_index(plan, &plan->workers, progress->helpers.ids[i]);
        }
        return id == progress->worker && !helpers && (!progress->way || number == progress->way);
    }
    if (!task_is_assumed(plan, task)) {
        return id == task->pin_worker && !helpers;
    }
    const tick time = time_under(world, way, lead);
    return time != TICK_NEVER && (!task->pin_worker || id == task->pin_worker) &&
           (!task->pin_way || number == task->pin_way) &&
           (time ? may_work(world, task, way, lead, helpers) : !helpers);
}

static void claim(struct choice *choice, struct claim claim)
{
    assert_true(choice->claim_count < MOST_CLAIMS);
    if (claim.amount || claim.closes) {
        choice->claims[choice->claim_count++] = claim;
    }
}

static void list_claims(const struct world *world, const struct task *task, const struct way *way,
                        struct choice *choice)
{
    for (int i = 0; i < choice->crew_size; i++) {
        claim(choice, (struct claim){choice->crew[i], DECIMAL_ONE, 0});
    }
    for (int r = 0; r < world->plan->resources.count; r++) {
        const struct member *thing = world->plan->resources.items[r];
        decimal amount = needed(task, way, thing->id);
        amount = amount && thing->people ? (decimal)choice->crew_size * DECIMAL_ONE : amount;
        if (task->progress.stage != STAGE_WAITING && !thing->has_stock) {
            amount = MIN(amount, (decimal)MAX(1, thing->capacity + thing->people) * DECIMAL_ONE);
        }
        claim(choice, (struct claim){thing->id, amount, 0});
    }
    for (int i = 0; i < task->closing_count; i++) {
        const struct closing closing = task->closings[i];
        claim(choice, (struct claim){closing.resource, 0,
                                     amount_ticks(closing.length, &world->base, CLOCK_TIME)});
    }
}

static struct choice choice_of(const struct world *world, const struct task *task, int number,
                               const struct way *way, int lead, unsigned helpers)
{
    struct choice choice = {.who = {.worker = lead, .way = (int8_t)number},
                            .elapsed = way->staffing == STAFF_ELAPSED};
    for (int w = 0; w < world->plan->workers.count; w++) {
        const int id = world->plan->workers.items[w]->id;
        if (helpers >> w & 1) {
            choice.who.team.members[choice.who.team.count++] = (int16_t)w;
        }
        if (w == lead || (helpers >> w & 1) || needed(task, way, id)) {
            choice.crew[choice.crew_size++] = id;
        }
    }
    if (task_is_assumed(world->plan, task)) {
        choice.time = task->progress.stage == STAGE_WAITING
                          ? time_under(world, way, lead)
                          : amount_ticks(task->progress.left, &world->base, WORKING_TIME);
        choice.cost = task->cost + way->cost;
        list_claims(world, task, way, &choice);
    }
    return choice;
}

void world_list_choices(struct world *world, int index)
{
    const struct plan *plan = world->plan;
    const struct task *task = plan->tasks[index];
    const struct way plain = {.staffing = task->staffing,
                              .amount = task->amount,
                              .times = task->times,
                              .time_count = task->time_count};
    const int ways = task_is_assumed(plan, task) ? task->way_count : 0;
    const int sides = task->change_from.kind && task->progress.stage == STAGE_WAITING ? 2 : 1;
    const unsigned teams = plan->trades.count ? 1U << plan->workers.count : 1;
    assert_true(plan->workers.count <= MOST_PEOPLE);
    for (int number = ways > 0; number <= ways; number++) {
        const struct way *way = number ? &task->ways[number - 1] : &plain;
        for (int lead = NOBODY; lead < plan->workers.count; lead++) {
            for (unsigned helpers = 0; helpers < teams; helpers++) {
                for (int side = 0; side < sides && is_open(world, task, number, way, lead, helpers);
                     side++) {
                    struct choice choice = choice_of(world, task, number, way, lead, helpers);
                    choice.changed = side;
                    PUSH(world->choices[index], world->choice_counts[index], choice);
                }
            }
        }
    }
}
