/*
 * Overload checking (Wolf and Schrader 2005), for a crew of unequal workers. Pins give the tasks
 * before them a latest end. A task whose whole window lies within a period must be done there, so
 * if engine/bounds/packing.h refutes the tasks of any period, no schedule keeps every pin.
 */
#include "engine/bounds/overload.h"

#include "base/sort.h"
#include "engine/bounds/packing.h"
#include "plan/validate.h"

#include <stdlib.h>
#include <string.h>

/* At most so many starts and ends of periods are tried, evenly spread. */
enum {
    START_SAMPLES = 12,
    END_SAMPLES = 48,
    WEIGHING_ROUNDS = 60,
    NAMES_SHOWN = 5,
    TASKS_SHOWN = 3
};

/* The tasks of a period that cannot do without a group of resources. */
struct period_load {
    struct span period;
    int task_count, last_task;
    int first_tasks[TASKS_SHOWN];
    tick work, room;
};

static bool is_confined_to(const struct activity *activity, const bool *group)
{
    bool confined = activity->least_work > 0;
    for (int o = 0; confined && o < activity->mode_count; o++) {
        confined = false;
        EACH_DEMAND (demand, &activity->modes[o]) {
            confined |= group[demand.resource] && demand.amount;
        }
    }
    return confined;
}

static struct period_load load_on(const struct windows *windows, struct span period,
                                  const bool *group)
{
    const struct problem *problem = windows->problem;
    struct period_load load = {.period = {TICK_NEVER, TICK_ALWAYS}};
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (!activity_is_recorded(activity) && windows_lie_within(windows, t, period) &&
            is_confined_to(activity, group)) {
            if (load.task_count++ < TASKS_SHOWN) {
                load.first_tasks[load.task_count - 1] = t;
            }
            load.work += activity->least_work;
            load.last_task = windows->latest[t].end > load.period.end ? t : load.last_task;
            load.period.start = MIN(load.period.start, activity->earliest.start);
            load.period.end = MAX(load.period.end, windows->latest[t].end);
        }
    }
    for (int h = 0; load.task_count && h < problem->resource_count; h++) {
        load.room += group[h] ? problem->resources[h].capacity *
                                    calendar_work(problem->resources[h].calendar, load.period.start,
                                                  load.period.end)
                              : 0;
    }
    return load;
}

/* Fills `group` with one resource, or else the fewest of the scarcest workers, who lack the time.
 */
static struct period_load find_group(const struct windows *windows, struct span period,
                                     const double *weights, bool *group)
{
    const struct problem *problem = windows->problem;
    struct period_load load = {0};
    for (int h = 0; h < problem->resource_count && load.work <= load.room; h++) {
        group[h] = true;
        load = load_on(windows, period, group);
        group[h] = load.work > load.room;
    }
    struct keyed *scarcest = NEW(struct keyed, problem->worker_count);
    for (int w = 0; w < problem->worker_count; w++) {
        scarcest[w] = (struct keyed){(int64_t)(-1e6 * weights[w]), 0, w};
    }
    sort_keyed(scarcest, problem->worker_count);
    for (int i = 0; i < problem->worker_count && load.work <= load.room; i++) {
        const int worker = scarcest[i].item;
        group[worker] = !problem->plan->workers.items[worker]->out;
        load = load_on(windows, period, group);
    }
    free(scarcest);
    return load;
}

/* The pin that sets the task's latest end: the first one down its links. */
static int pin_behind(const struct windows *windows, int task)
{
    const struct activity *activities = windows->problem->activities;
    while (activities[task].fixity != FIXITY_PINNED && activities[task].successor_count) {
        const struct activity *activity = &activities[task];
        task = activity->successors[0].task;
        for (int s = 1; s < activity->successor_count; s++) {
            const int other = activity->successors[s].task;
            task = windows->latest[other].start < windows->latest[task].start ? other : task;
        }
    }
    return task;
}

static int list_group(const struct problem *problem, const bool *group, struct text *out)
{
    int size = 0;
    for (int h = 0; h < problem->resource_count; h++) {
        size += group[h];
    }
    for (int h = 0, listed = 0; size <= NAMES_SHOWN && h < problem->resource_count; h++) {
        if (group[h]) {
            text_add_listed(out, label_of("%.80s", problem_resource_name(problem, h)).text,
                            listed++, size);
        }
    }
    if (size > NAMES_SHOWN) {
        text_addf(out, "the %d who can do them", size);
    }
    return size;
}

static void list_tasks(const struct problem *problem, const struct period_load *load,
                       struct text *out)
{
    const int count = MIN(load->task_count, TASKS_SHOWN);
    for (int i = 0; i < count; i++) {
        const struct label item =
            i == TASKS_SHOWN - 1 && load->task_count > TASKS_SHOWN
                ? label_of("%d more", load->task_count - i)
                : label_of("'%.80s'", problem_task_name(problem, load->first_tasks[i]));
        text_add_listed(out, item.text, i, count);
    }
}

static struct label hours_label(tick work, const struct timebase *base)
{
    return base->dated ? label_of("%sh", decimal_label(work * DECIMAL_ONE / HOUR).text)
                       : length_label(work, base, WORKING_TIME);
}

/* False if the overload cannot be put in these words. */
static bool describe(const struct windows *windows, struct span period, const double *weights,
                     struct error *error)
{
    const struct problem *problem = windows->problem;
    const struct timebase *base = &problem->base;
    bool *group = NEW(bool, problem->resource_count);
    const struct period_load load = find_group(windows, period, weights, group);
    const struct task *pinned = problem->plan->tasks[pin_behind(windows, load.last_task)];
    /* Only whole workers and things are counted here, so helpers and shares need other words. */
    const bool sayable =
        load.task_count && pinned->pin_start.kind &&
        (load.work > load.room || !problem_has(problem, FEATURE_HELPERS | FEATURE_CAPACITY));
    if (sayable) {
        struct text names = {0};
        const int size = list_group(problem, group, &names);
        const bool of_workers = memchr(group, true, (size_t)problem->worker_count) != NULL;
        struct text tasks = {0};
        list_tasks(problem, &load, &tasks);
        struct text shortfall = {0};
        if (load.work > load.room) {
            text_addf(&shortfall, "that is at least %s of work, and %s %s only %s",
                      hours_label(load.work, base).text, text_string(&names),
                      size > 1 ? "have" : "has", hours_label(load.room, base).text);
        } else {
            text_addf(&shortfall, "however the work is shared out, %s cannot fit it in",
                      text_string(&names));
        }
        fail_task(error, pinned,
                  "'%s' is pinned to %s, so %s cannot wait: %s from %s to %s; move a pin%s",
                  pinned->name, moment_label(pinned->pin_start).text, text_string(&tasks),
                  text_string(&shortfall), tick_label(load.period.start, base).text,
                  tick_label(load.period.end, base).text, of_workers ? " or add a worker" : "");
        text_free(&names);
        text_free(&shortfall);
        text_free(&tasks);
    }
    free(group);
    return sayable;
}

/* Sorts the values, and keeps at most `most` different ones, the first and the last among them. */
static int sample(struct keyed *values, int count, int most)
{
    int distinct = 0;
    sort_keyed(values, count);
    for (int i = 0; i < count; i++) {
        if (!distinct || values[i].key != values[distinct - 1].key) {
            values[distinct++] = values[i];
        }
    }
    for (int i = 0; distinct > most && i < most; i++) {
        values[i] = values[(int64_t)i * (distinct - 1) / (most - 1)];
    }
    return MIN(distinct, most);
}

/* A period in which the schedule does all that it must is not overloaded. */
static bool spills(const struct windows *windows, const struct slot *slots, struct span period)
{
    for (int t = 0; t < windows->problem->task_count; t++) {
        if (windows_lie_within(windows, t, period) &&
            (slots[t].end > period.end || slots[t].start < period.start)) {
            return true;
        }
    }
    return false;
}

static bool is_overloaded(const struct windows *windows, struct span period, double *weights,
                          const struct search *search)
{
    struct packing packing = packing_within(windows, period);
    for (int w = 0; w < packing.worker_count; w++) {
        weights[w] = 1;
    }
    const bool refuted = packing_refute(&packing, weights, WEIGHING_ROUNDS, search);
    packing_free(&packing);
    return refuted;
}

bool overload_check(struct search *search, struct error *error)
{
    const struct problem *problem = search->problem;
    struct windows windows = windows_find(problem, (struct decision_bound){TICK_NEVER, TICK_NEVER});
    struct slot *slots = NEW(struct slot, problem->task_count);
    struct keyed *starts = NEW(struct keyed, problem->task_count);
    struct keyed *ends = NEW(struct keyed, problem->task_count);
    double *weights = NEW(double, problem->worker_count);
    int count = 0;
    for (int t = 0; windows.possible && t < problem->task_count; t++) {
        if (windows.latest[t].end != TICK_NEVER && !activity_is_recorded(&problem->activities[t])) {
            starts[count].key = problem->activities[t].earliest.start;
            ends[count++].key = windows.latest[t].end;
        }
    }
    const int start_count = sample(starts, count, START_SAMPLES);
    const int end_count = sample(ends, count, END_SAMPLES);
    search_best(search, slots);
    bool named = false;
    for (int i = 0; !named && i < start_count * end_count && !search_is_out_of_time(search); i++) {
        const struct span period = {starts[i / end_count].key, ends[i % end_count].key};
        if (spills(&windows, slots, period) && is_overloaded(&windows, period, weights, search)) {
            search_refute(search);
            named = describe(&windows, period, weights, error);
        }
    }
    windows_free(&windows);
    free(slots);
    free(starts);
    free(ends);
    free(weights);
    return !named;
}
