#include "brute_force.h"

#include <math.h>
#include <stdlib.h>

#include "support.h"

enum { MOST = BRUTE_FORCE_TASK_LIMIT };

/* One task with one worker: every span that its own rules allow, in order. */
struct choice {
    int worker; /* an id, or 0 */
    struct span *spans;
    int count;
};

struct world {
    const struct plan *plan;
    struct timebase base;
    tick first, horizon;   /* all that matters happens between these */
    bool (*in_week)[WEEK]; /* by worker id, 0 being the site; then by minute from tick 0 */
    bool **at_work;        /* by worker id; then by tick from `first` */
    tick *site_worked;     /* by tick from `first` */
    struct choice *ways[MOST];
    int way_counts[MOST];
    const struct choice *chosen[MOST];
    bool precedes[MOST][MOST];
    struct optimum best;
};

/* Which span of its chosen way each task has. */
struct state {
    int at[MOST];
};

static tick tick_of(const struct world *world, struct moment moment, enum day_edge edge)
{
    return moment_tick(moment, &world->base, edge);
}

/* The ids of the workers on a task, or the site's 0 if there are none. Returns how many. */
static int list_crew(const struct world *world, const struct task *task, int worker, int *crew)
{
    int size = 0;
    for (int w = 0; w < world->plan->workers.count; w++) {
        const int id = world->plan->workers.items[w]->id;
        if (id == worker || task_needs(task, id)) {
            crew[size++] = id;
        }
    }
    crew[size] = 0;
    return MAX(size, 1);
}

static bool all_in_week(const struct world *world, const int *crew, int size, tick at)
{
    bool working = true;
    for (int i = 0; i < size; i++) {
        working &= world->in_week[crew[i]][at];
    }
    return working;
}

static void mark_weeks(struct world *world)
{
    world->in_week = memory_zeroed((size_t)world->plan->id_count, sizeof *world->in_week);
    for (int w = -1; world->base.dated && w < world->plan->workers.count; w++) {
        const struct member *worker = w < 0 ? NULL : world->plan->workers.items[w];
        for (int day = 0; day < WEEK_DAYS; day++) {
            const int weekday = date_weekday(date_day_of(world->base.origin) + day);
            const struct day_hours *hours = &plan_week(world->plan, worker)->days[weekday];
            for (int i = 0; i < hours->count; i++) {
                for (int minute = hours->shifts[i].from; minute < hours->shifts[i].to; minute++) {
                    world->in_week[worker ? worker->id : 0][day * DAY + minute] = true;
                }
            }
        }
    }
}

static void widen(struct world *world, struct moment moment)
{
    if (moment.kind != MOMENT_NONE) {
        world->first = MIN(world->first, tick_of(world, moment, DAY_START));
        world->horizon = MAX(world->horizon, tick_of(world, moment, DAY_END));
    }
}

static void widen_by_periods(struct world *world, const struct periods *periods)
{
    for (int i = 0; i < periods->count; i++) {
        widen(world, periods->items[i].to);
    }
}

/* Clock time that holds this much of the task's work on any worker; with no task, of the site's. */
static tick room_for(const struct world *world, const struct task *task, tick work)
{
    if (!world->base.dated || work <= 0) {
        return MAX(work, 0);
    }
    int *crew = NEW(int, world->plan->workers.count + 1);
    tick weeks = 0;
    for (int w = -1; w < (task ? world->plan->workers.count : 0); w++) {
        const int worker = w < 0 ? 0 : world->plan->workers.items[w]->id;
        const int size = task ? list_crew(world, task, worker, crew) : 1;
        tick weekly = 0;
        for (tick at = 0; at < WEEK; at++) {
            weekly += all_in_week(world, crew, size, at);
        }
        weeks = weekly ? MAX(weeks, divide_up(work, weekly)) : weeks;
    }
    free(crew);
    return weeks * WEEK + (task && task->pause != PAUSE_ANY ? work + DAY : 0);
}

static tick longest_time(const struct world *world, const struct task *task)
{
    tick longest = MAX(amount_ticks(task->amount, &world->base, WORKING_TIME),
                       amount_ticks(task->progress.left, &world->base, WORKING_TIME));
    for (int i = 0; i < task->time_count; i++) {
        longest = MAX(longest, amount_ticks(task->times[i].amount, &world->base, WORKING_TIME));
    }
    return longest;
}

/* The contract's words, in floating point of more than enough precision. */
static tick work_at(const struct world *world, const struct task *task, tick planned, tick start,
                    bool changed)
{
    const tick began = world->base.dated ? tick_of(world, world->plan->site->start, DAY_START) : 0;
    const long double work = (long double)planned * (changed ? task->change_factor : 1000) / 1000 +
                             (long double)task->grows * (start - began) / 1000;
    return (tick)ceill(work - 1e-7L);
}

/* Past the last moment that the plan names, leaves room for every task and gap one after another.
 */
static void find_horizon(struct world *world)
{
    const struct plan *plan = world->plan;
    widen(world, plan->site->start);
    widen(world, plan->site->now);
    widen_by_periods(world, &plan->site->holidays);
    for (int w = 0; w < plan->workers.count; w++) {
        widen_by_periods(world, &plan->workers.items[w]->away);
    }
    tick room = 1;
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        widen(world, task->not_before);
        widen(world, task->pin_start);
        widen(world, task->progress.start);
        widen(world, task->progress.end);
        widen(world, task->change_from);
        for (int i = 0; i < task->link_count; i++) {
            const struct link *link = &task->links[i];
            room +=
                link->gap == GAP_LAG
                    ? room_for(world, NULL, amount_ticks(link->amount, &world->base, WORKING_TIME))
                    : amount_ticks(link->amount, &world->base, CLOCK_TIME);
        }
    }
    world->horizon += room;
    tick longest[MOST];
    tick total = 0;
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        longest[t] = work_at(world, task, longest_time(world, task), 0, task->change_factor > 1000);
        total += room_for(world, task, MAX(longest[t], longest_time(world, task)));
    }
    world->horizon += total;
    for (int t = 0; t < plan->task_count; t++) {
        world->horizon += room_for(world, plan->tasks[t],
                                   2 * work_at(world, plan->tasks[t], 0, world->horizon, false));
    }
}

static void strike_out(const struct world *world, bool *at_work, const struct periods *periods)
{
    for (int i = 0; i < periods->count; i++) {
        const struct span span = period_span(periods->items[i], &world->base);
        for (tick at = MAX(span.start, world->first); at < span.end; at++) {
            at_work[at - world->first] = false;
        }
    }
}

static void mark_working_time(struct world *world)
{
    const struct plan *plan = world->plan;
    const tick length = world->horizon - world->first;
    world->at_work = NEW(bool *, plan->id_count);
    for (int w = -1; w < plan->workers.count; w++) {
        const int id = w < 0 ? 0 : plan->workers.items[w]->id;
        bool *at_work = world->at_work[id] = NEW(bool, length);
        for (tick i = 0; i < length; i++) {
            at_work[i] =
                !world->base.dated || world->in_week[id][((world->first + i) % WEEK + WEEK) % WEEK];
        }
        strike_out(world, at_work, &plan->site->holidays);
        if (id) {
            strike_out(world, at_work, &plan->workers.items[w]->away);
        }
    }
    world->site_worked = NEW(tick, length + 1);
    for (tick i = 0; i < length; i++) {
        world->site_worked[i + 1] = world->site_worked[i] + world->at_work[0][i];
    }
}

/* The ticks from `from` on at which everyone on the task is at work. Returns how many. */
static int list_working(const struct world *world, const struct task *task, int worker, tick from,
                        tick *ticks)
{
    int *crew = NEW(int, world->plan->workers.count + 1);
    const int size = list_crew(world, task, worker, crew);
    int count = 0;
    for (tick at = from; at < world->horizon; at++) {
        bool working = true;
        for (int i = 0; i < size; i++) {
            working &= world->at_work[crew[i]][at - world->first];
        }
        ticks[count] = at;
        count += working;
    }
    free(crew);
    return count;
}

static void list_recorded(const struct world *world, const struct task *task, struct choice *way,
                          tick *working)
{
    const struct progress *progress = &task->progress;
    struct span span = {tick_of(world, progress->start, DAY_START), 0};
    if (progress->stage == STAGE_DONE) {
        span.end = tick_of(world, progress->end, DAY_END);
    } else {
        const tick left = amount_ticks(progress->left, &world->base, WORKING_TIME);
        const tick now = tick_of(world, world->plan->site->now, DAY_START);
        if (list_working(world, task, way->worker, now, working) < left) {
            return;
        }
        span.end = left ? working[left - 1] + 1 : now;
    }
    way->spans[way->count++] = span;
}

static tick find_release(const struct world *world, const struct task *task)
{
    const struct site *site = world->plan->site;
    const struct moment moments[] = {site->start, site->now, task->not_before};
    tick release = 0;
    for (int i = 0; i < COUNT(moments); i++) {
        release = moments[i].kind ? MAX(release, tick_of(world, moments[i], DAY_START)) : release;
    }
    return release;
}

/* Spans before a change and spans after it are separate ways, since each must be in order. */
static void list_spans(const struct world *world, const struct task *task, tick planned,
                       bool changed, struct choice *way, tick *working)
{
    const tick release = find_release(world, task);
    const bool pinned = task->pin_start.kind != MOMENT_NONE;
    tick pin = pinned ? tick_of(world, task->pin_start, DAY_START) : 0;
    if (task->pin_start.kind == MOMENT_DATE) {
        if (!list_working(world, task, way->worker, pin, working) || working[0] >= pin + DAY) {
            return;
        }
        pin = working[0];
    }
    const tick from =
        task->change_from.kind ? tick_of(world, task->change_from, DAY_START) : TICK_NEVER;
    const tick count = planned ? list_working(world, task, way->worker, release, working)
                               : world->horizon - release;
    for (tick i = 0; i < count; i++) {
        const tick start = planned ? working[i] : release + i;
        const tick work = work_at(world, task, planned, start, changed);
        if ((start >= from) != changed || i + work > count) {
            continue;
        }
        const struct span span = work ? (struct span){working[i], working[i + work - 1] + 1}
                                      : (struct span){release + i, release + i};
        const bool pauses_badly =
            (task->pause == PAUSE_NEVER && span.end - span.start > work) ||
            (task->pause == PAUSE_BREAKS && work && span.start / DAY != (span.end - 1) / DAY);
        if (!pauses_badly && (!pinned || span.start == pin)) {
            way->spans[way->count++] = span;
        }
    }
}

static bool may_do(const struct plan *plan, const struct task *task, int worker,
                   struct amount *time)
{
    if (task->progress.stage != STAGE_WAITING) {
        return worker == task->progress.worker;
    }
    if (!task_time(task, worker, time)) {
        return false;
    }
    for (int w = 0; time->value && w < plan->workers.count; w++) {
        const struct member *member = plan->workers.items[w];
        if (member->out && (member->id == worker || task_needs(task, member->id))) {
            return false;
        }
    }
    return !task->pin_worker || task->pin_worker == worker;
}

static void list_ways(struct world *world, int index)
{
    const struct plan *plan = world->plan;
    const struct task *task = plan->tasks[index];
    const size_t room = (size_t)(world->horizon - world->first) + 1;
    tick *working = memory_resize(NULL, room, sizeof *working);
    const int sides = task->change_from.kind && task->progress.stage == STAGE_WAITING ? 2 : 1;
    for (int i = 0; i < sides * (plan->workers.count + 1); i++) {
        const int w = i / sides - 1;
        struct choice way = {.worker = w < 0 ? 0 : plan->workers.items[w]->id};
        struct amount time = {0};
        if (!may_do(plan, task, way.worker, &time)) {
            continue;
        }
        way.spans = memory_resize(NULL, room, sizeof *way.spans);
        if (task->progress.stage == STAGE_WAITING) {
            list_spans(world, task, amount_ticks(time, &world->base, WORKING_TIME), i % sides, &way,
                       working);
        } else {
            list_recorded(world, task, &way, working);
        }
        PUSH(world->ways[index], world->way_counts[index], way);
    }
    free(working);
}

static struct span span_of(const struct world *world, const struct state *state, int task)
{
    return world->chosen[task]->spans[state->at[task]];
}

static bool keeps_link(const struct world *world, const struct link *link, struct span other,
                       struct span span)
{
    const tick theirs = link_from_finish(link->type) ? other.end : other.start;
    const tick ours = link_to_finish(link->type) ? span.end : span.start;
    if (link->gap != GAP_LAG || !link->amount.value) {
        return ours - theirs >= amount_ticks(link->amount, &world->base, CLOCK_TIME);
    }
    return world->site_worked[ours - world->first] - world->site_worked[theirs - world->first] >=
           amount_ticks(link->amount, &world->base, WORKING_TIME);
}

static bool is_late_enough(const struct world *world, const struct state *state, int index, int at)
{
    const struct task *task = world->plan->tasks[index];
    const struct span span = world->chosen[index]->spans[at];
    bool enough = true;
    for (int i = 0; task->progress.stage == STAGE_WAITING && i < task->link_count; i++) {
        const int other = plan_task_index(world->plan, task->links[i].task);
        enough &= keeps_link(world, &task->links[i], span_of(world, state, other), span);
    }
    for (int other = 0; other < world->plan->task_count; other++) {
        enough &= !world->precedes[other][index] || span_of(world, state, other).end <= span.start;
    }
    return enough;
}

/* Moves tasks on until every link and chosen order holds. False if one runs out of spans. */
static bool push_apart(const struct world *world, struct state *state)
{
    for (bool moved = true; moved;) {
        moved = false;
        for (int t = 0; t < world->plan->task_count; t++) {
            if (is_late_enough(world, state, t, state->at[t])) {
                continue;
            }
            int too_early = state->at[t];
            int enough = world->chosen[t]->count;
            while (enough - too_early > 1) {
                const int middle = (too_early + enough) / 2;
                *(is_late_enough(world, state, t, middle) ? &enough : &too_early) = middle;
            }
            if (enough == world->chosen[t]->count) {
                return false;
            }
            state->at[t] = enough;
            moved = true;
        }
    }
    return true;
}

static bool holds(const struct world *world, const struct state *state, int index, int member)
{
    const struct task *task = world->plan->tasks[index];
    const struct span span = span_of(world, state, index);
    return span.end > span.start && task->progress.stage != STAGE_DONE &&
           (world->chosen[index]->worker == member || task_needs(task, member));
}

static bool collide(const struct world *world, const struct state *state, int a, int b)
{
    if (span_of(world, state, a).end <= span_of(world, state, b).start ||
        span_of(world, state, b).end <= span_of(world, state, a).start) {
        return false;
    }
    bool shared = false;
    for (int member = 1; member < world->plan->id_count; member++) {
        shared |= holds(world, state, a, member) && holds(world, state, b, member);
    }
    return shared;
}

/* Tasks only ever move later, so this is also the best that the state can lead to. */
static struct optimum best_with(const struct world *world, const struct state *state)
{
    const int count = world->plan->task_count;
    struct optimum best = world->best;
    tick late = 0;
    tick finish = count ? TICK_ALWAYS : 0;
    for (int t = 0; t < count; t++) {
        const struct moment due = world->plan->tasks[t]->due;
        const tick end = span_of(world, state, t).end;
        finish = MAX(finish, end);
        late += due.kind ? MAX(0, end - tick_of(world, due, DAY_END)) : 0;
    }
    if (late < best.late || (late == best.late && finish < best.finish)) {
        best.late = late;
        best.finish = finish;
    }
    best.least_finish = MIN(best.least_finish, finish);
    best.possible = true;
    return best;
}

static void untangle(struct world *world, struct state state)
{
    if (!push_apart(world, &state)) {
        return;
    }
    const struct optimum hope = best_with(world, &state);
    if (hope.late == world->best.late && hope.finish == world->best.finish &&
        hope.least_finish == world->best.least_finish) {
        return;
    }
    for (int a = 0; a < world->plan->task_count; a++) {
        for (int b = 0; b < a; b++) {
            if (collide(world, &state, a, b)) {
                bool *const orders[] = {&world->precedes[b][a], &world->precedes[a][b]};
                for (int i = 0; i < COUNT(orders); i++) {
                    *orders[i] = true;
                    untangle(world, state);
                    *orders[i] = false;
                }
                return;
            }
        }
    }
    world->best = hope;
}

static void choose_workers(struct world *world, int task)
{
    if (task == world->plan->task_count) {
        untangle(world, (struct state){{0}});
        return;
    }
    for (int i = 0; i < world->way_counts[task]; i++) {
        world->chosen[task] = &world->ways[task][i];
        if (world->chosen[task]->count) {
            choose_workers(world, task + 1);
        }
    }
}

struct optimum brute_force(const struct plan *plan)
{
    assert_true(plan->task_count <= MOST);
    struct world world = {.plan = plan,
                          .base = plan_timebase(plan),
                          .best = {false, TICK_NEVER, TICK_NEVER, TICK_NEVER}};
    mark_weeks(&world);
    find_horizon(&world);
    mark_working_time(&world);
    for (int t = 0; t < plan->task_count; t++) {
        list_ways(&world, t);
    }
    choose_workers(&world, 0);

    for (int t = 0; t < plan->task_count; t++) {
        for (int i = 0; i < world.way_counts[t]; i++) {
            free(world.ways[t][i].spans);
        }
        free(world.ways[t]);
    }
    for (int id = 0; id < plan->id_count; id++) {
        free(world.at_work[id]);
    }
    free(world.at_work);
    free(world.in_week);
    free(world.site_worked);
    return world.best;
}
