#include "schedule/crew.h"

#include "base/random.h"
#include "base/sort.h"
#include "plan/chance.h"
#include "plan/validate.h"

#include <stdlib.h>
#include <string.h>

static void *allocate(struct problem *problem, int count, size_t size)
{
    return arena_alloc(&problem->arena, (size_t)count * size);
}

static void list_trades(struct problem *problem)
{
    const struct plan *plan = problem->plan;
    problem->trades = allocate(problem, plan->trades.count, sizeof *problem->trades);
    for (int t = 0; t < plan->trades.count; t++) {
        problem->trades[t].members = allocate(problem, problem->worker_count, sizeof(int));
        problem->trades[t].has = allocate(problem, problem->worker_count, sizeof(bool));
    }
    for (int w = 0; w < problem->worker_count; w++) {
        const struct member *worker = plan->workers.items[w];
        for (int s = 0; !worker->out && s < worker->skill_count; s++) {
            struct trade *trade =
                &problem->trades[plan_member_index(plan, &plan->trades, worker->skills[s].trade)];
            trade->members[trade->count++] = w;
            trade->has[w] = true;
        }
    }
}

bool crew_list_resources(struct problem *problem, struct error *error)
{
    problem->site = calendar_cache_get(problem->calendars, NULL, 0);
    problem->anyone = calendar_cache_anyone(problem->calendars);
    problem->worker_calendars = allocate(problem, problem->worker_count, sizeof(struct calendar *));
    problem->resources = allocate(problem, problem->resource_count, sizeof *problem->resources);
    for (int w = 0; w < problem->worker_count; w++) {
        const struct calendar *calendar = calendar_cache_get(problem->calendars, &w, 1);
        if (!calendar) {
            return fail(error, "the crew has too many different holidays and spells of leave");
        }
        problem->worker_calendars[w] = calendar;
        problem->resources[w] = (struct resource_rules){1, false, calendar, w, 0};
    }
    for (int r = problem->worker_count; r < problem->resource_count; r++) {
        const struct member *thing = problem->plan->resources.items[r - problem->worker_count];
        const int capacity = MAX(MAX(thing->capacity, thing->people), 1);
        problem->resources[r] = (struct resource_rules){capacity, capacity > 1 || thing->people,
                                                        problem->anyone, r, thing->stock};
    }
    list_trades(problem);
    return true;
}

static void keep_modes(struct activity *activity, const bool *keeps)
{
    int count = 0;
    activity->least_work = TICK_NEVER;
    for (int m = 0; m < activity->mode_count; m++) {
        if (keeps[m]) {
            activity->least_work = MIN(activity->least_work, activity->modes[m].work);
            activity->modes[count++] = activity->modes[m];
        }
    }
    activity->mode_count = count;
}

static int root_of(int *parents, int task)
{
    while (parents[task] != task) {
        task = parents[task] = parents[parents[task]];
    }
    return task;
}

/* A task that the schedule does not expect has no lead, and so ties nobody. */
static void find_lead_groups(struct problem *problem)
{
    const struct plan *plan = problem->plan;
    int *parents = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        parents[t] = t;
        problem->activities[t].lead_group = -1;
    }
    for (int t = 0; t < problem->task_count; t++) {
        const int other =
            plan->tasks[t]->same_as ? plan_task_index(plan, plan->tasks[t]->same_as) : -1;
        if (other >= 0 && !activity_is_recorded(&problem->activities[t]) &&
            task_is_assumed(plan, plan->tasks[t]) && task_is_assumed(plan, plan->tasks[other])) {
            parents[root_of(parents, t)] = root_of(parents, other);
        }
    }
    for (int t = 0; t < problem->task_count; t++) {
        struct activity *root = &problem->activities[root_of(parents, t)];
        if (root != &problem->activities[t]) {
            root->lead_group =
                root->lead_group < 0 ? problem->lead_group_count++ : root->lead_group;
            problem->activities[t].lead_group = root->lead_group;
        }
    }
    free(parents);
}

static bool fail_no_common_lead(const struct problem *problem, const struct keyed *members,
                                int count, struct error *error)
{
    enum { NAMES_SHOWN = 6 };
    struct text names = {0};
    const struct task *blamed = NULL;
    for (int i = 0; i < count; i++) {
        const struct task *task = problem->plan->tasks[members[i].item];
        blamed = task->same_as || !blamed ? task : blamed;
        if (i < NAMES_SHOWN) {
            text_add_listed(&names, label_of("'%.80s'", task->name).text, i,
                            MIN(count, NAMES_SHOWN));
        }
    }
    fail_task(error, blamed,
              "%s must have the same lead (same_as), but nobody can lead %s; give "
              "one worker a time for each, or drop same_as",
              text_string(&names), count > 2 ? "them all" : "both");
    text_free(&names);
    return false;
}

/* `leads` counts, from NOBODY up, the members so far that each can lead. */
static bool narrow_group(struct problem *problem, const struct keyed *members, int count,
                         bool *narrowed, struct error *error)
{
    int *leads = NEW(int, problem->worker_count + 1);
    bool possible = true;
    for (int i = 0; i < count; i++) {
        const struct activity *activity = &problem->activities[members[i].item];
        for (int m = 0; m < activity->mode_count; m++) {
            leads[activity->modes[m].worker + 1] += leads[activity->modes[m].worker + 1] == i;
        }
    }
    for (int i = 0; possible && i < count; i++) {
        struct activity *activity = &problem->activities[members[i].item];
        bool *keeps = NEW(bool, activity->mode_count);
        for (int m = 0; m < activity->mode_count; m++) {
            keeps[m] = leads[activity->modes[m].worker + 1] == count;
            *narrowed |= !keeps[m];
        }
        keep_modes(activity, keeps);
        possible = activity->mode_count || fail_no_common_lead(problem, members, count, error);
        free(keeps);
    }
    free(leads);
    return possible;
}

static bool narrow_leads(struct problem *problem, bool *narrowed, struct error *error)
{
    struct keyed *members = NEW(struct keyed, problem->task_count);
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        if (problem->activities[t].lead_group >= 0) {
            members[count++] = (struct keyed){problem->activities[t].lead_group, 0, t};
        }
    }
    sort_keyed(members, count);
    bool possible = true;
    for (int first = 0, last = 0; possible && first < count; first = last) {
        while (last < count && members[last].key == members[first].key) {
            last++;
        }
        possible = narrow_group(problem, &members[first], last - first, narrowed, error);
    }
    free(members);
    return possible;
}

static decimal use_of(const struct way_rules *way, int resource)
{
    for (int i = 0; i < way->stock_count; i++) {
        if (way->stocks[i].resource == resource) {
            return way->stocks[i].amount;
        }
    }
    return 0;
}

static bool begins_way(const struct activity *activity, int mode)
{
    return !mode || activity->modes[mode].way != activity->modes[mode - 1].way;
}

/* Sets each way's excess, and takes the task's least use from what is spare. */
static bool take_least_stock(struct problem *problem, int task, struct error *error)
{
    const struct activity *activity = &problem->activities[task];
    for (int m = 0; m < activity->mode_count; m++) {
        const struct way_rules *way = activity->modes[m].way;
        for (int i = 0; begins_way(activity, m) && i < way->stock_count; i++) {
            struct stock_use *use = &way->stocks[i];
            decimal least = use->amount;
            for (int other = 0; other < activity->mode_count; other++) {
                least = begins_way(activity, other)
                            ? MIN(least, use_of(activity->modes[other].way, use->resource))
                            : least;
            }
            use->excess = use->amount - least;
            decimal *spare = &problem->resources[use->resource].spare_stock;
            if (!m && (*spare -= least) < 0) {
                const struct member *thing =
                    problem->plan->resources.items[use->resource - problem->worker_count];
                return fail_task(error, problem->plan->tasks[task],
                                 "'%s' needs %s of %s, but the tasks before it leave at most %s of "
                                 "the stock of %s",
                                 problem_task_name(problem, task), decimal_label(least).text,
                                 thing->name, decimal_label(*spare + least).text,
                                 decimal_label(thing->stock).text);
            }
        }
    }
    return true;
}

static bool narrow_stocks(struct problem *problem, bool *narrowed, struct error *error)
{
    bool stocked = false;
    for (int r = problem->worker_count; r < problem->resource_count; r++) {
        const struct member *thing = problem->plan->resources.items[r - problem->worker_count];
        problem->resources[r].spare_stock = thing->stock;
        stocked |= thing->has_stock;
    }
    bool possible = true;
    for (int t = 0; stocked && possible && t < problem->task_count; t++) {
        possible = take_least_stock(problem, t, error);
    }
    for (int t = 0; stocked && possible && t < problem->task_count; t++) {
        struct activity *activity = &problem->activities[t];
        bool *keeps = NEW(bool, activity->mode_count);
        int lacking = NOBODY;
        for (int m = 0; m < activity->mode_count; m++) {
            const struct way_rules *way = activity->modes[m].way;
            keeps[m] = true;
            for (int i = 0; i < way->stock_count; i++) {
                if (way->stocks[i].excess >
                    problem->resources[way->stocks[i].resource].spare_stock) {
                    lacking = way->stocks[i].resource;
                    keeps[m] = false;
                }
            }
        }
        keep_modes(activity, keeps);
        *narrowed |= lacking != NOBODY;
        possible =
            activity->mode_count ||
            fail_task(error, problem->plan->tasks[t],
                      "the other tasks leave too little stock of %s for any way of doing '%s'",
                      problem_resource_name(problem, lacking), problem_task_name(problem, t));
        free(keeps);
    }
    return possible;
}

bool crew_narrow_modes(struct problem *problem, struct error *error)
{
    bool possible = true;
    find_lead_groups(problem);
    for (bool narrowed = true; possible && narrowed;) {
        narrowed = false;
        possible =
            narrow_leads(problem, &narrowed, error) && narrow_stocks(problem, &narrowed, error);
    }
    return possible;
}

static void stir(uint64_t *hash, uint64_t value)
{
    struct random mixer = {*hash ^ value};
    *hash = random_next(&mixer);
}

/* Everything that the problem says of each worker, in 64 bits. */
static void sign_workers(const struct problem *problem, uint64_t *signatures)
{
    for (int w = 0; w < problem->worker_count; w++) {
        const struct member *worker = problem->plan->workers.items[w];
        const uint64_t facts[] = {(uintptr_t)problem->worker_calendars[w], (uint64_t)worker->rate,
                                  (uint64_t)worker->day_rate, (uint64_t)worker->callout,
                                  worker->skill_count && !worker->out ? 0 : (uint64_t)w + 1};
        for (int i = 0; i < COUNT(facts); i++) {
            stir(&signatures[w], facts[i]);
        }
        for (int t = 0; t < problem->plan->trades.count; t++) {
            stir(&signatures[w], problem->trades[t].has[w]);
        }
    }
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const bool recorded = activity_is_recorded(activity);
        for (int m = 0; activity->fixity != FIXITY_DONE && m < activity->mode_count; m++) {
            const struct mode *mode = &activity->modes[m];
            if (mode->worker != NOBODY) {
                stir(&signatures[mode->worker], (uint64_t)t << 8 | (uint64_t)mode->way->number);
                stir(&signatures[mode->worker],
                     (uint64_t)(activity->variation ? mode->planned : mode->work));
            }
            EACH_HOLD (hold, mode, recorded ? activity->stored_team : NULL) {
                if (hold.resource < problem->worker_count && (hold.next > 0 || recorded)) {
                    stir(&signatures[hold.resource], (uint64_t)hold.resource + 1);
                }
            }
        }
    }
}

static void link_alike_modes(const struct problem *problem, struct activity *activity, int *last)
{
    for (int m = 0; m < activity->mode_count; m++) {
        struct mode *mode = &activity->modes[m];
        mode->next_alike = m;
        if (mode->worker == NOBODY) {
            continue;
        }
        const int alike = problem->resources[mode->worker].alike;
        int *previous = &last[2 * alike + mode->no_wait];
        /* The first of a class always comes first, and begins the ring afresh. */
        if (alike != mode->worker) {
            mode->next_alike = activity->modes[*previous].next_alike;
            activity->modes[*previous].next_alike = m;
        }
        *previous = m;
    }
}

void crew_find_alike(struct problem *problem)
{
    if (problem->plan->trades.count) {
        uint64_t *signatures = NEW(uint64_t, problem->worker_count);
        sign_workers(problem, signatures);
        for (int w = 0; w < problem->worker_count; w++) {
            int *alike = &problem->resources[w].alike;
            for (*alike = 0; signatures[*alike] != signatures[w];) {
                ++*alike;
            }
        }
        free(signatures);
    }
    int *last = NEW(int, 2 * problem->worker_count);
    for (int t = 0; t < problem->task_count; t++) {
        struct activity *activity = &problem->activities[t];
        if (activity->fixity == FIXITY_DONE) {
            activity->modes->next_alike = 0;
        } else {
            link_alike_modes(problem, activity, last);
        }
    }
    free(last);
}
