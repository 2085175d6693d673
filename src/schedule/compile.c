#include "schedule/compile.h"

#include "base/sort.h"
#include "plan/chance.h"
#include "plan/issued.h"
#include "plan/validate.h"
#include "schedule/crew.h"
#include "schedule/modes.h"
#include "schedule/pins.h"
#include "schedule/place.h"
#include "schedule/schedule.h"
#include "schedule/turns.h"

#include <stdlib.h>

static void *allocate(struct problem *problem, int count, size_t size)
{
    return arena_alloc(&problem->arena, (size_t)count * size);
}

static void compile_rules(struct problem *problem, int index)
{
    const struct plan *plan = problem->plan;
    const struct task *task = plan->tasks[index];
    struct activity *activity = &problem->activities[index];
    activity->release = problem->now;
    if (task->not_before.kind != MOMENT_NONE) {
        activity->release =
            MAX(activity->release, moment_tick(task->not_before, &problem->base, DAY_START));
    }
    activity->due = task->due.kind ? moment_tick(task->due, &problem->base, DAY_END) : TICK_NEVER;
    activity->pause = task->pause;
    activity->pin = TICK_NEVER;
    if (task->progress.stage != STAGE_WAITING) {
        activity->fixity = task->progress.stage == STAGE_DONE ? FIXITY_DONE : FIXITY_STARTED;
    } else if (task->pin_start.kind != MOMENT_NONE) {
        activity->fixity = activity->concession ? FIXITY_FREE : FIXITY_PINNED;
        activity->pin = moment_tick(task->pin_start, &problem->base, DAY_START);
        activity->pinned_to_day = task->pin_start.kind == MOMENT_DATE;
        activity->release =
            activity->concession ? MAX(activity->release, activity->pin) : activity->release;
    }
    if ((task->change_from.kind || task->grows) && !activity_is_recorded(activity) &&
        task_is_assumed(plan, task)) {
        struct variation *variation = allocate(problem, 1, sizeof *variation);
        *variation = (struct variation){
            .from = task->change_from.kind
                        ? moment_tick(task->change_from, &problem->base, DAY_START)
                        : TICK_NEVER,
            .factor = task->change_from.kind ? task->change_factor : DECIMAL_ONE,
            .grows = task->grows,
            .origin =
                problem->base.dated ? moment_tick(plan->site->start, &problem->base, DAY_START) : 0,
        };
        activity->variation = variation;
    }
    activity->stored_mode = -1;
    activity->issued_lead = NOBODY;
    activity->stored_start = TICK_NEVER;
}

static void compile_links(struct problem *problem)
{
    const struct plan *plan = problem->plan;
    for (int t = 0; t < problem->task_count; t++) {
        const struct task *task = plan->tasks[t];
        struct activity *activity = &problem->activities[t];
        /* Recorded work is a fact, whatever it was meant to wait for. */
        activity->predecessor_count = activity_is_recorded(activity) ? 0 : task->link_count;
        activity->predecessors = allocate(problem, activity->predecessor_count, sizeof(struct arc));
        for (int i = 0; i < activity->predecessor_count; i++) {
            const struct link *link = &task->links[i];
            const enum measure measure = link->gap == GAP_LAG ? WORKING_TIME : CLOCK_TIME;
            const tick gap = amount_ticks(link->amount, &problem->base, measure);
            activity->predecessors[i] = (struct arc){
                .task = plan_task_index(plan, link->task),
                .from_finish = link_from_finish(link->type),
                .to_finish = link_to_finish(link->type),
                .working = link->gap == GAP_LAG && gap && problem->base.dated,
                .gap = gap,
                .within = link->has_within && !activity->concession
                              ? amount_ticks(link->within, &problem->base, CLOCK_TIME)
                              : TICK_NEVER,
            };
            problem->activities[activity->predecessors[i].task].successor_count++;
        }
    }
    for (int t = 0; t < problem->task_count; t++) {
        struct activity *activity = &problem->activities[t];
        activity->successors = allocate(problem, activity->successor_count, sizeof(struct arc));
        activity->successor_count = 0;
    }
    for (int t = 0; t < problem->task_count; t++) {
        for (int i = 0; i < problem->activities[t].predecessor_count; i++) {
            struct arc arc = problem->activities[t].predecessors[i];
            struct activity *earlier = &problem->activities[arc.task];
            arc.task = t;
            earlier->successors[earlier->successor_count++] = arc;
        }
    }
}

bool problem_check_growth(const struct problem *problem, int task, struct span span,
                          struct error *error)
{
    const bool dated = problem->base.dated;
    const struct activity *activity = &problem->activities[task];
    tick least = TICK_NEVER;
    for (int o = 0; o < activity->mode_count; o++) {
        least = MIN(least, MIN(varying_work(activity, &activity->modes[o], span.start),
                               span.end - span.start));
    }
    return (dated ? span.end <= DATED_LIMIT : least <= (tick)DECIMAL_LIMIT * DECIMAL_ONE) ||
           fail_task(error, problem->plan->tasks[task],
                     "'%s' grows past the limit of %s; lessen 'grows' or its factor",
                     problem_task_name(problem, task),
                     dated ? "50 years for a dated plan" : "1,000,000 for an amount");
}

/* Walks the links with unlimited workers. */
static bool find_earliest(struct problem *problem, int task, struct error *error)
{
    struct activity *activity = &problem->activities[task];
    struct span ready = {activity->release, TICK_ALWAYS};
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        place_follow(problem, arc, problem->activities[arc->task].earliest, &ready);
        if (activity->fixity == FIXITY_PINNED && !pins_allow(problem, task, ready, arc, error)) {
            return false;
        }
    }
    if (!activity_is_recorded(activity)) {
        activity->earliest = (struct span){TICK_NEVER, TICK_NEVER};
        for (int o = 0; o < activity->mode_count; o++) {
            const struct span span = place_least(activity, &activity->modes[o], ready);
            activity->earliest.start = MIN(activity->earliest.start, span.start);
            activity->earliest.end = MIN(activity->earliest.end, span.end);
        }
    }
    if (activity->pause != PAUSE_ANY && activity->earliest.end == TICK_NEVER) {
        return fail_task(
            error, problem->plan->tasks[task],
            "by the time '%s' can start, it is too long for any working %s (pause: %s)",
            problem_task_name(problem, task), activity->pause == PAUSE_NEVER ? "stretch" : "day",
            pause_name(activity->pause));
    }
    if (activity->variation && !problem_check_growth(problem, task, activity->earliest, error)) {
        return false;
    }
    return !problem->base.dated || activity->earliest.end <= DATED_LIMIT ||
           fail_task(error, problem->plan->tasks[task],
                     "'%s' cannot end within the limit of 50 years for a dated plan",
                     problem_task_name(problem, task));
}

static void find_tails(struct problem *problem)
{
    for (int i = problem->task_count - 1; i >= 0; i--) {
        struct activity *activity = &problem->activities[problem->order[i]];
        for (int s = 0; s < activity->successor_count; s++) {
            const struct arc *arc = &activity->successors[s];
            const struct activity *later = &problem->activities[arc->task];
            const tick tail = arc->gap + later->tail + (arc->to_finish ? 0 : later->least_work) -
                              (arc->from_finish ? 0 : activity->least_work);
            activity->tail = MAX(activity->tail, tail);
        }
    }
}

static void read_stored(struct problem *problem)
{
    struct slot *slots = schedule_from_bookings(problem->plan, problem->plan->schedule);
    for (int t = 0; t < problem->task_count; t++) {
        struct activity *activity = &problem->activities[t];
        if (slots[t].start == TICK_NEVER) {
            continue;
        }
        activity->stored_start = slots[t].start;
        activity->stored_mode = activity_mode_at(activity, slots[t]);
        activity->features |= FEATURE_STORED;
        if (slots[t].team.count && !activity_is_recorded(activity)) {
            struct team *team = allocate(problem, 1, sizeof *team);
            *team = slots[t].team;
            activity->stored_team = team;
        }
    }
    free(slots);
}

static void read_issued(struct problem *problem)
{
    if (!plan_is_issued(problem->plan)) {
        return;
    }
    const struct bookings *rows = issued_rows(problem->plan);
    struct slot *slots = schedule_from_bookings(problem->plan, rows);
    for (int t = 0; t < problem->task_count; t++) {
        if (slots[t].start != TICK_NEVER && !activity_is_recorded(&problem->activities[t])) {
            problem->activities[t].issued_lead = slots[t].worker;
        }
    }
    free(slots);
    bookings_replace(&rows, NULL);
}

/* Facts come first, so that it is a pin that finds its place taken. */
static void list_fixed(struct problem *problem)
{
    struct keyed *keys = NEW(struct keyed, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (activity->fixity != FIXITY_FREE) {
            keys[problem->fixed_count++] =
                (struct keyed){activity->fixity == FIXITY_PINNED, activity->earliest.start, t};
        }
    }
    sort_keyed(keys, problem->fixed_count);
    for (int i = 0; i < problem->fixed_count; i++) {
        problem->fixed[i] = keys[i].item;
    }
    free(keys);
}

static void refine_grain(struct problem *problem, tick value)
{
    if (problem->grain != 1 && (!problem->grain || value % problem->grain)) {
        problem->grain = common_divisor(problem->grain, value);
    }
}

static feature_set features_of_way(struct problem *problem, const struct mode *mode, bool elapsed)
{
    const struct way_rules *way = mode->way;
    feature_set features = (way->demand_count ? FEATURE_NEEDS : 0U) |
                           (way->helper_count ? FEATURE_HELPERS : 0U) |
                           (way->closes ? FEATURE_CLOSES : 0U) | (elapsed ? FEATURE_ELAPSED : 0U);
    for (int i = 0; i < way->stock_count; i++) {
        features |= way->stocks[i].excess ? FEATURE_STOCK : 0U;
    }
    for (int i = 0; i < way->demand_count; i++) {
        struct resource_rules *resource = &problem->resources[way->demands[i].resource];
        features |= resource->shared ? FEATURE_CAPACITY : 0U;
        resource->calendar = elapsed ? &round_the_clock : resource->calendar;
        problem->loose_link_count += resource->shared && way->demands[i].closes;
    }
    return features;
}

static feature_set features_of_mode(struct problem *problem, struct activity *activity,
                                    const struct mode *mode)
{
    const enum feature calendar = problem->base.dated ? FEATURE_CALENDAR : FEATURE_LEAVE;
    const struct weekly_pattern *pattern = mode->calendar->pattern;
    const bool begins_way = mode == activity->modes || mode->way != mode[-1].way;
    activity->may_outlast |=
        mode->work && problem->base.dated &&
        (mode->team_matters || (activity->variation && activity->pause != PAUSE_ANY) ||
         (pattern && !pattern->total) || place_excess(activity, mode, mode->work));
    return (mode->worker == NOBODY ? FEATURE_NO_WORKER : 0U) |
           (mode->work ? 0U : FEATURE_ZERO_TIME) |
           (calendar_never_stops(mode->calendar) && !mode->team_matters ? 0U : calendar) |
           (mode->calendar->extra_until ? FEATURE_EXTRA : 0U) |
           (mode->way->number != activity->modes->way->number ? FEATURE_WAYS : 0U) |
           (begins_way ? features_of_way(problem, mode, mode->calendar == &round_the_clock) : 0U);
}

static void find_features(struct problem *problem, struct activity *activity)
{
    feature_set features =
        (activity_is_recorded(activity) ? FEATURE_PROGRESS : 0U) |
        (activity->fixity == FIXITY_PINNED ? FEATURE_PIN : 0U) |
        (activity->variation ? FEATURE_VARIATION : 0U) |
        (activity->due != TICK_NEVER ? FEATURE_DUE : 0U) |
        (activity->release ? FEATURE_RELEASE : 0U) |
        (activity->lead_group >= 0 ? FEATURE_SAME_AS : 0U) |
        (activity_is_recorded(activity) && activity->stored_team->count ? FEATURE_HELPERS : 0U);
    for (int m = 0; m < activity->mode_count; m++) {
        features |= features_of_mode(problem, activity, &activity->modes[m]) |
                    (activity->modes[m].cost != activity->modes[0].cost ||
                             (activity->variation && activity->modes[m].cost > 0)
                         ? FEATURE_COST
                         : 0U);
    }
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        features |= (!arc->from_finish || arc->to_finish ? FEATURE_LINK_TYPE : 0U) |
                    (arc->gap ? FEATURE_LINK_GAP : 0U);
        features |= arc->within != TICK_NEVER ? FEATURE_WITHIN : 0U;
        problem->loose_link_count += arc_is_loose(arc) || arc->within != TICK_NEVER;
    }
    problem->features |= activity->features |= features;
}

static void refine_grain_by(struct problem *problem, const struct activity *activity)
{
    const struct variation *variation = activity->variation;
    const bool stops = (activity->features & (FEATURE_CALENDAR | FEATURE_LEAVE)) != 0;
    for (int m = 0; m < activity->mode_count; m++) {
        const struct mode *mode = &activity->modes[m];
        refine_grain(problem, mode->work);
        refine_grain(problem, mode->calendar->grain);
        for (int i = 0; mode->way->closes && i < mode->way->demand_count; i++) {
            const struct demand *demand = &mode->way->demands[i];
            refine_grain(problem,
                         demand->closes && stops && problem->resources[demand->resource].shared
                             ? 1
                             : demand->closes);
        }
        if (variation) {
            refine_grain(problem,
                         variation->grows || variation->from == TICK_NEVER ? 1 : variation->from);
            refine_grain(problem, mode->planned);
            refine_grain(problem, varying_work(activity, mode, variation->from));
        }
    }
    for (int i = 0; i < activity->predecessor_count; i++) {
        /* A finish that must fall after a break falls one tick into the next stretch. */
        refine_grain(problem, activity->predecessors[i].to_finish && stops
                                  ? 1
                                  : activity->predecessors[i].gap);
    }
    for (int i = 0; i < activity->successor_count; i++) {
        const struct arc *arc = &activity->successors[i];
        refine_grain(problem, arc->within == TICK_NEVER   ? 0
                              : arc->from_finish && stops ? 1
                                                          : arc->within);
    }
    for (int w = 0; activity->team_matters && w < problem->worker_count; w++) {
        refine_grain(problem, problem->worker_calendars[w]->grain);
    }
    refine_grain(problem, activity->release);
    refine_grain(problem, activity->pin == TICK_NEVER ? 0 : activity->pin);
    refine_grain(problem, activity->resumes);
    refine_grain(problem, activity->earliest.end);
    refine_grain(problem, activity->earliest.start);
}

static feature_set features_of_crew(const struct plan *plan)
{
    feature_set features = (plan->site->day_cost ? FEATURE_DAY_COST : 0U) |
                           (plan->site->finish_by.kind ? FEATURE_PROMISE : 0U);
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        features |= (worker->day_rate || worker->callout ? FEATURE_DAY_COST : 0U) |
                    (worker->skill_count && worker->rate ? FEATURE_COST : 0U);
    }
    return features;
}

/* Nothing can bring a task nearer to one that is done. */
static bool can_follow_closely(const struct problem *problem, int task, struct error *error)
{
    const struct activity *activity = &problem->activities[task];
    for (int i = 0; problem->plan->site->now.kind && i < activity->predecessor_count; i++) {
        const struct activity *earlier = &problem->activities[activity->predecessors[i].task];
        if (earlier->fixity == FIXITY_DONE &&
            arc_overshoot(&activity->predecessors[i], earlier->earliest, activity->earliest)) {
            return fail_task(error, problem->plan->tasks[task], "it is too late for '%s'",
                             problem_task_name(problem, task));
        }
    }
    return true;
}

static bool takes_turns(const struct problem *problem)
{
    bool found = false;
    for (int t = 0; t < problem->task_count; t++) {
        found |= problem->activities[t].resumes != 0;
    }
    return found;
}

/* `blame` says how surely the task in the error is at fault. */
static bool compile(struct problem *problem, const int *ranks, enum concession *blame,
                    struct error *error)
{
    const struct site *site = problem->plan->site;
    if (problem->base.dated) {
        problem->now = moment_tick(site->start, &problem->base, DAY_START);
    }
    problem->finish_by =
        site->finish_by.kind ? moment_tick(site->finish_by, &problem->base, DAY_END) : TICK_ALWAYS;
    if (site->now.kind != MOMENT_NONE) {
        problem->now = MAX(problem->now, moment_tick(site->now, &problem->base, DAY_START));
    }
    for (int t = 0; t < problem->task_count; t++) {
        compile_rules(problem, t);
    }
    *blame = CONCESSION_FORCED;
    if (!plan_order_tasks(problem->plan, problem->order, error) ||
        !crew_list_resources(problem, error) || !modes_compile(problem, error)) {
        return false;
    }
    turns_take(problem, ranks);
    *blame = CONCESSION_CHOSEN;
    if (!crew_narrow_modes(problem, error)) {
        return false;
    }
    /* Started tasks in other turns might end in time. */
    *blame = takes_turns(problem) ? CONCESSION_CHOSEN : CONCESSION_FORCED;
    compile_links(problem);
    for (int i = 0; i < problem->task_count; i++) {
        if (!find_earliest(problem, problem->order[i], error) ||
            !can_follow_closely(problem, problem->order[i], error)) {
            return false;
        }
    }
    find_tails(problem);
    list_fixed(problem);
    read_stored(problem);
    read_issued(problem);
    crew_find_alike(problem);
    problem->features = features_of_crew(problem->plan);
    problem->grain = problem->site->grain;
    for (int t = 0; t < problem->task_count; t++) {
        find_features(problem, &problem->activities[t]);
        refine_grain_by(problem, &problem->activities[t]);
    }
    problem->grain = MAX(problem->grain, 1);
    *blame = CONCESSION_CHOSEN;
    return pins_choose_modes(problem, error);
}

static struct problem *problem_new(const struct plan *plan, const enum concession *conceded)
{
    struct problem *problem = NEW(struct problem, 1);
    atomic_init(&problem->references, 1);
    problem->plan = plan_fork(plan);
    problem->base = plan_timebase(plan);
    problem->task_count = plan->task_count;
    problem->worker_count = plan->workers.count;
    problem->resource_count = plan->workers.count + plan->resources.count;
    problem->activities = allocate(problem, plan->task_count, sizeof *problem->activities);
    problem->order = allocate(problem, plan->task_count, sizeof *problem->order);
    problem->fixed = allocate(problem, plan->task_count, sizeof *problem->fixed);
    const struct amount thousand_units = {DECIMAL_ONE * DECIMAL_ONE, UNIT_PLAIN};
    problem->ticks_per_unit =
        (double)amount_ticks(thousand_units, &problem->base, WORKING_TIME) / 1000;
    problem->calendars = calendar_cache_new(problem->plan);
    for (int t = 0; t < plan->task_count; t++) {
        problem->activities[t].concession = conceded[t];
        problem->let_go_count += conceded[t] != CONCESSION_NONE;
    }
    return problem;
}

static bool has_appointment(const struct task *task)
{
    bool found = task->pin_start.kind != MOMENT_NONE;
    for (int i = 0; i < task->link_count; i++) {
        found |= task->links[i].has_within;
    }
    return found && task->progress.stage == STAGE_WAITING;
}

/* Lets go the task at fault; if it is no appointment and there is a choice, then all that are. */
static bool concede(const struct plan *plan, int task, enum concession blame,
                    enum concession *conceded)
{
    const bool is_own = task >= 0 && has_appointment(plan->tasks[task]) && !conceded[task];
    bool changed = false;
    for (int t = 0; t < plan->task_count; t++) {
        if ((is_own ? t == task : blame == CONCESSION_CHOSEN) && !conceded[t] &&
            has_appointment(plan->tasks[t])) {
            conceded[t] = blame;
            changed = true;
        }
    }
    return changed;
}

/* Given no `let_go`, it chooses for itself. */
struct problem *problem_compile_with(const struct plan *plan, struct concessions concessions,
                                     struct error *error)
{
    enum concession *conceded = NEW(enum concession, plan->task_count);
    struct problem *problem = NULL;
    bool has_chosen = false;
    for (int t = 0; concessions.let_go && t < plan->task_count; t++) {
        conceded[t] = concessions.let_go[t] ? CONCESSION_CHOSEN : CONCESSION_NONE;
    }
    while (!problem) {
        enum concession blame = CONCESSION_NONE;
        problem = problem_new(plan, conceded);
        if (!compile(problem, concessions.ranks, &blame, error)) {
            problem_release(problem);
            problem = NULL;
            /* What follows from one choice is a choice too. */
            has_chosen |= blame == CONCESSION_CHOSEN;
            if (!plan->site->now.kind || (has_chosen && concessions.let_go) ||
                !concede(plan, plan_task_index(plan, error->task),
                         has_chosen ? CONCESSION_CHOSEN : blame, conceded)) {
                break;
            }
        }
    }
    free(conceded);
    return problem;
}

struct problem *problem_compile(const struct plan *plan, struct error *error)
{
    return problem_compile_with(plan, (struct concessions){NULL, NULL}, error);
}
