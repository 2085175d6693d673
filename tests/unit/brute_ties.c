#include "brute_ties.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "brute_layout.h"
#include "support.h"

/* The work that a placement gives each of its crew on one date. */
struct stint {
    tick day, first, last, worked;
};

/* One span of one choice, with what it adds whatever the other tasks do. */
struct placement {
    const struct choice *choice;
    int at;
    struct ties ties;
    struct stint *stints;
    int stint_count;
};

struct contest {
    struct world *world;
    tick late;
    struct placement *placements[MOST];
    int counts[MOST];
    const struct placement *chosen[MOST];
    tick **at_work_before; /* by worker id, 0 being the site; then by tick from the world's first */
    struct ties best;
    struct slot *slots;
};

int ties_compare(const struct ties *a, const struct ties *b)
{
    const double gaps[] = {a->moved - b->moved,   a->shifted - b->shifted,
                           a->cost - b->cost,     a->days - b->days,
                           a->visits - b->visits, (double)(a->waiting - b->waiting)};
    for (int i = 0; i < COUNT(gaps); i++) {
        if (fabs(gaps[i]) > 1e-6) {
            return gaps[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

static double money(decimal amount)
{
    return (double)amount / DECIMAL_ONE;
}

static const struct booking *stored_row(const struct plan *plan, int task)
{
    for (int i = 0; plan->schedule && i < plan->schedule->count; i++) {
        if (plan->schedule->items[i].task == plan->tasks[task]->id) {
            return &plan->schedule->items[i];
        }
    }
    return NULL;
}

static bool has_people_of(const struct plan *plan, const struct slot *who,
                          const struct booking *row)
{
    int shared = 0;
    for (int i = 0; i < who->team.count; i++) {
        for (int h = 0; h < row->helpers.count; h++) {
            shared += plan->workers.items[who->team.members[i]]->id == row->helpers.ids[h];
        }
    }
    return shared == who->team.count && shared == row->helpers.count && row->way == who->way &&
           row->worker == (who->worker == NOBODY ? 0 : plan->workers.items[who->worker]->id);
}

static struct placement placement_of(const struct world *world, int task,
                                     const struct choice *choice, int at)
{
    const struct span span = choice->spans[at];
    struct placement placement = {choice, at, {.cost = money(choice->cost)}, NULL, 0};
    const struct booking *row = stored_row(world->plan, task);
    if (row) {
        const tick stored = moment_tick(row->start, &world->base, DAY_START);
        placement.ties.moved =
            !has_people_of(world->plan, &choice->who, row) ||
            (world->base.dated && date_day_of(stored) != date_day_of(span.start));
        placement.ties.shifted = !placement.ties.moved && stored != span.start;
    }
    tick worked = 0;
    for (tick now = span.start; choice->crew_size && now < span.end; now++) {
        if (!world_works(world, choice, now)) {
            continue;
        }
        if (!worked++ || placement.stints[placement.stint_count - 1].day != date_day_of(now)) {
            PUSH(placement.stints, placement.stint_count,
                 (struct stint){date_day_of(now), now, now, 0});
        }
        placement.stints[placement.stint_count - 1].last = now + 1;
        placement.stints[placement.stint_count - 1].worked++;
    }
    const tick unit =
        amount_ticks((struct amount){DECIMAL_ONE, UNIT_PLAIN}, &world->base, WORKING_TIME);
    for (int i = 0; i < choice->crew_size; i++) {
        const struct member *worker = plan_member(world->plan, choice->crew[i]);
        placement.ties.cost +=
            worker->has_rate ? money(worker->rate) * (double)worked / (double)unit : 0;
    }
    return placement;
}

static tick time_at_work(const struct contest *contest, int id, tick from, tick to)
{
    const tick first = contest->world->first;
    return to > from
               ? contest->at_work_before[id][to - first] - contest->at_work_before[id][from - first]
               : 0;
}

/* All that a worker does on their first day after `day`. Its `worked` is 0 if there is none. */
static struct stint next_day(const struct contest *contest, int placed, int id, tick day)
{
    struct stint next = {.day = TICK_NEVER};
    for (int t = 0; t < placed; t++) {
        const struct placement *placement = contest->chosen[t];
        bool present = false;
        for (int i = 0; i < placement->choice->crew_size; i++) {
            present |= placement->choice->crew[i] == id;
        }
        for (int i = 0; present && i < placement->stint_count; i++) {
            const struct stint stint = placement->stints[i];
            if (stint.day == next.day) {
                next = (struct stint){next.day, MIN(next.first, stint.first),
                                      MAX(next.last, stint.last), next.worked + stint.worked};
            } else if (day < stint.day && stint.day < next.day) {
                next = stint;
            }
        }
    }
    return next;
}

/* Until every task is placed it is the least that they can come to, as a gap may yet be filled. */
static struct ties add_up(const struct contest *contest, int placed, tick finish)
{
    const struct world *world = contest->world;
    const struct plan *plan = world->plan;
    const bool whole = placed == plan->task_count;
    struct ties sum = {0};
    for (int t = 0; t < placed; t++) {
        sum.moved += contest->chosen[t]->ties.moved;
        sum.shifted += contest->chosen[t]->ties.shifted;
        sum.cost += contest->chosen[t]->ties.cost;
    }
    for (int w = 0; world->base.dated && w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        tick previous = TICK_ALWAYS;
        for (struct stint day = next_day(contest, placed, worker->id, previous); day.worked;
             day = next_day(contest, placed, worker->id, previous)) {
            const bool arrives =
                previous == TICK_ALWAYS ||
                (whole && time_at_work(contest, worker->id, (previous + 1) * DAY, day.day * DAY));
            sum.days++;
            sum.visits += arrives;
            sum.waiting +=
                whole ? MAX(0, time_at_work(contest, worker->id, day.first, day.last) - day.worked)
                      : 0;
            sum.cost += money(worker->day_rate + (arrives ? worker->callout : 0));
            previous = day.day;
        }
    }
    for (tick at = moment_tick(plan->site->start, &world->base, DAY_START);
         plan->site->day_cost && at < finish; at = (at / DAY + 1) * DAY) {
        sum.cost += time_at_work(contest, 0, at, MIN(finish, (at / DAY + 1) * DAY))
                        ? money(plan->site->day_cost)
                        : 0;
    }
    return sum;
}

static void try_every_start(struct contest *contest, struct layout layout, int placed)
{
    const struct world *world = contest->world;
    tick late = 0;
    tick finish = 0;
    struct clash clash;
    layout_measure(world, &layout, &late, &finish);
    bool valid = late <= contest->late;
    for (int t = 0; valid && t < placed; t++) {
        valid = layout_keeps_links(world, &layout, t);
    }
    if (!valid || !layout_choices_agree(world, &layout) ||
        layout_find_clash(world, &layout, &clash)) {
        return;
    }
    const struct ties ties = add_up(contest, placed, finish);
    if (ties_compare(&ties, &contest->best) >= 0) {
        return;
    }
    if (placed == world->plan->task_count) {
        contest->best = ties;
        layout_write(&layout, contest->slots);
        return;
    }
    const int task = placed;
    for (int i = 0; i < contest->counts[task]; i++) {
        contest->chosen[task] = &contest->placements[task][i];
        layout.chosen[task] = contest->chosen[task]->choice;
        layout.at[task] = contest->chosen[task]->at;
        try_every_start(contest, layout, placed + 1);
    }
}

static bool is_choice_of(const struct choice *choice, const struct slot *slot)
{
    return choice->who.worker == slot->worker && choice->who.way == slot->way &&
           choice->who.team.count == slot->team.count &&
           !memcmp(choice->who.team.members, slot->team.members,
                   (size_t)slot->team.count * sizeof *slot->team.members);
}

/* With a step of 0, the slot's is the only one. */
static void list_placements(struct contest *contest, int task, const struct slot *slot, tick finish,
                            tick step)
{
    const struct world *world = contest->world;
    const struct booking *row = stored_row(world->plan, task);
    const tick stored = row ? moment_tick(row->start, &world->base, DAY_START) : TICK_NEVER;
    for (int i = 0; i < world->choice_counts[task]; i++) {
        const struct choice *choice = &world->choices[task][i];
        for (int at = 0; (step || is_choice_of(choice, slot)) && at < choice->count &&
                         choice->spans[at].end <= finish;
             at++) {
            const tick start = choice->spans[at].start;
            if (start == slot->start || (step && (start % step == 0 || start == stored))) {
                PUSH(contest->placements[task], contest->counts[task],
                     placement_of(world, task, choice, at));
            }
        }
    }
}

static struct ties hold_contest(const struct plan *plan, const struct slot *known, tick late,
                                tick finish, tick step, struct slot *slots)
{
    struct world *world = world_new(plan);
    struct contest contest = {.world = world,
                              .late = late,
                              .best = {.moved = MOST + 1},
                              .slots = slots,
                              .at_work_before = NEW(tick *, plan->id_count)};
    const tick length = world->horizon - world->first;
    for (int id = 0; id < plan->id_count; id++) {
        tick *before = contest.at_work_before[id] =
            world->at_work[id] ? NEW(tick, length + 1) : NULL;
        for (tick i = 0; before && i < length; i++) {
            before[i + 1] = before[i] + world->at_work[id][i];
        }
    }
    for (int t = 0; t < plan->task_count; t++) {
        list_placements(&contest, t, &known[t], finish, step);
    }
    try_every_start(&contest, (struct layout){0}, 0);

    for (int t = 0; t < plan->task_count; t++) {
        for (int i = 0; i < contest.counts[t]; i++) {
            free(contest.placements[t][i].stints);
        }
        free(contest.placements[t]);
    }
    for (int id = 0; id < plan->id_count; id++) {
        free(contest.at_work_before[id]);
    }
    free(contest.at_work_before);
    world_free(world);
    assert_about(plan, contest.best.moved <= MOST, "brute force does not allow that schedule");
    return contest.best;
}

struct ties brute_ties_of(const struct plan *plan, const struct slot *slots)
{
    struct slot same[MOST];
    return hold_contest(plan, slots, TICK_NEVER, TICK_NEVER, 0, same);
}

struct ties brute_least_ties(const struct plan *plan, const struct optimum *optimum, tick finish,
                             tick step, struct slot *slots)
{
    return hold_contest(plan, optimum->slots, optimum->late, finish, step, slots);
}
