/*
 * Resources that take several tasks at once, by timetabling with explanations (Schutt, Feydy,
 * Stuckey and Wallace 2011). A task must be at work from its latest start to its earliest end;
 * those parts make a profile, and any other task that would overload a step of it is pushed past.
 * Once every start is fixed the profile is the whole load, so this alone is exact.
 *
 * An overload check (Wolf and Schrader 2005) counts what that, or pairs, would take a factorial of
 * steps to see: that the tasks confined to a period have more work than it has time.
 */
#include "engine/proof/cumulative.h"

#include "base/sort.h"

/* After so many overload checks that find nothing, only one in so many is made. */
enum { IDLE_CHECKS = 100, RARELY = 16 };

/* A closure runs on from its task's end. Times here are in grains. */
static int opening_of(const struct user *user)
{
    return user->is_closure ? end_of(user->task) : start_of(user->task);
}

static int64_t overhang(const struct model *model, const struct user *user)
{
    return user->is_closure ? user->closes / model->problem->grain : 0;
}

/* That it begins by then, and that it ends after then. */
static literal begins_by(const struct user *user, int64_t at)
{
    return at_most(opening_of(user), at);
}

static literal ends_after(const struct model *model, const struct user *user, int64_t at)
{
    return at_least(end_of(user->task), at + 1 - overhang(model, user));
}

struct timetable {
    const struct model *model;
    const struct users *users;
    const struct resource *recorded;
    int step_count;
};

static void build_profile(struct timetable *table)
{
    const struct model *model = table->model;
    const literal *bounds = lcg_bounds(model->lcg);
    struct keyed *events = model->events;
    int count = 0;
    for (int i = 0; i < table->users->count; i++) {
        struct user *user = &table->users->items[i];
        user->part =
            (struct span){bounds_most(bounds, opening_of(user)),
                          bounds_least(bounds, end_of(user->task)) + overhang(model, user)};
        user->counted = user->part.start < user->part.end && bounds_hold(bounds, user->uses);
        if (user->counted) {
            events[count++] = (struct keyed){user->part.start, user->amount, 0};
            events[count++] = (struct keyed){user->part.end, -user->amount, 0};
        }
    }
    for (int i = 0; i < table->recorded->count; i++) {
        const struct segment *segment = &table->recorded->segments[i];
        events[count++] =
            (struct keyed){divide_down(segment->start, model->problem->grain), segment->load, 0};
        events[count++] =
            (struct keyed){divide_up(segment->end, model->problem->grain), -segment->load, 0};
    }
    sort_keyed(events, count);
    lcg_spend(model->lcg, 4 * table->users->count + 12 * count);
    int load = 0;
    for (int i = 0; i + 1 < count; i++) {
        load += (int)events[i].tie;
        if (load > 0 && events[i + 1].key > events[i].key) {
            model->steps[table->step_count++] =
                (struct segment){events[i].key, events[i + 1].key, load, -1};
        }
    }
}

/* Adds, as premises, enough of those at work throughout the span to take more than `most`. */
static void because_loaded(const struct timetable *table, struct span span, int load, int most)
{
    const struct model *model = table->model;
    for (int i = 0; i < table->users->count; i++) {
        const struct user *user = &table->users->items[i];
        if (!user->counted || user->part.start > span.start || user->part.end < span.end) {
            continue;
        }
        if (load - user->amount > most) {
            load -= user->amount;
            continue;
        }
        lcg_because(model->lcg, user->uses);
        lcg_because(model->lcg, begins_by(user, span.start));
        lcg_because(model->lcg, ends_after(model, user, span.end - 1));
    }
    lcg_spend(model->lcg, table->users->count);
}

static bool keep_clear(const struct timetable *table, const struct user *user,
                       const struct segment *step)
{
    const struct model *model = table->model;
    const literal *bounds = lcg_bounds(model->lcg);
    const int most = table->users->capacity - user->amount;
    const int64_t latest_start = bounds_most(bounds, opening_of(user));
    const int64_t earliest_end = bounds_least(bounds, end_of(user->task)) + overhang(model, user);
    const int64_t last = MIN(step->end, earliest_end) - 1;
    const int64_t first = MAX(step->start, latest_start);
    if (!bounds_hold(bounds, user->uses)) {
        if (first <= last) {
            because_loaded(table, (struct span){first, first + 1}, step->load, most);
            lcg_because(model->lcg, begins_by(user, first));
            lcg_because(model->lcg, ends_after(model, user, first));
            return lcg_deduce(model->lcg, literal_not(user->uses), LIFT_NONE);
        }
        return true;
    }
    if (last >= step->start) {
        lcg_because(model->lcg, user->uses);
        lcg_because(model->lcg, ends_after(model, user, last));
        because_loaded(table, (struct span){last, step->end}, step->load, most);
        return lcg_deduce(model->lcg, at_least(opening_of(user), step->end), LIFT_NONE);
    }
    if (first < step->end) {
        lcg_because(model->lcg, user->uses);
        lcg_because(model->lcg, begins_by(user, first));
        because_loaded(table, (struct span){step->start, first + 1}, step->load, most);
        return lcg_deduce(model->lcg, literal_not(ends_after(model, user, step->start)), LIFT_NONE);
    }
    return true;
}

static bool check_timetable(void *context, int resource)
{
    const struct model *model = context;
    const literal *bounds = lcg_bounds(model->lcg);
    struct timetable table = {model, &model->users[resource], model->users[resource].recorded, 0};
    const struct segment *steps = model->steps;
    build_profile(&table);
    int peak = 0;
    for (int s = 0; s < table.step_count; s++) {
        peak = MAX(peak, steps[s].load);
        if (peak > table.users->capacity) {
            const int64_t middle = (steps[s].start + steps[s].end - 1) / 2;
            because_loaded(&table, (struct span){middle, middle + 1}, peak, table.users->capacity);
            return lcg_deduce(model->lcg, LITERAL_FALSE, LIFT_NONE);
        }
    }
    for (int i = 0; i < table.users->count; i++) {
        const struct user *user = &table.users->items[i];
        const int most = table.users->capacity - user->amount;
        if (peak <= most || bounds_deny(bounds, user->uses)) {
            continue;
        }
        const int64_t latest_end = bounds_most(bounds, end_of(user->task)) + overhang(model, user);
        lcg_spend(model->lcg, 2 + table.step_count / 2);
        for (int s = 0; s < table.step_count && steps[s].start < latest_end; s++) {
            const bool is_own = user->counted && user->part.start <= steps[s].start &&
                                steps[s].end <= user->part.end;
            if (steps[s].load > most && !is_own &&
                steps[s].end > bounds_least(bounds, opening_of(user)) &&
                !keep_clear(&table, user, &steps[s])) {
                return false;
            }
        }
    }
    return true;
}

static void watch_users(struct model *model, int resource, int propagator)
{
    const struct users *users = &model->users[resource];
    for (int i = 0; i < users->count; i++) {
        lcg_watch(model->lcg, start_of(users->items[i].task), propagator);
        lcg_watch(model->lcg, end_of(users->items[i].task) ^ 1, propagator);
        lcg_watch(model->lcg, literal_variable(users->items[i].uses), propagator);
    }
}

void model_add_timetable(struct model *model, int resource)
{
    const struct users *users = &model->users[resource];
    const int propagator =
        lcg_add_propagator(model->lcg, check_timetable, model, resource, LCG_COSTLY);
    watch_users(model, resource, propagator);
    for (int i = 0; i < users->count; i++) {
        const int task = users->items[i].task;
        lcg_watch(model->lcg, start_of(task) ^ 1, propagator);
        lcg_watch(model->lcg, end_of(task), propagator);
        lcg_allow_branching(model->lcg, start_of(task));

        lcg_allow_branching(model->lcg, end_of(task));
        model->tasks[task].fixes_start = true;
        model->tasks[task].fixes_end |= users->items[i].is_closure;
    }
}

/* The users with a window from `from` to the last one's end cannot all fit. */
static bool fail_overloaded(const struct model *model, const struct users *users, int last,
                            tick from)
{
    const literal *bounds = lcg_bounds(model->lcg);
    const tick until = model_latest(model, end_of(users->items[last].task));
    for (int i = 0; i <= last; i++) {
        const struct user *user = &users->items[i];
        if (user->work && bounds_hold(bounds, user->uses) &&
            model_earliest(model, start_of(user->task)) >= from) {
            lcg_because(model->lcg, user->uses);
            lcg_because(model->lcg, model_from(model, start_of(user->task), from));
            lcg_because(model->lcg, model_until(model, end_of(user->task), until));
        }
    }
    return lcg_deduce(model->lcg, LITERAL_FALSE, LIFT_NONE);
}

static bool check_overload(void *context, int resource)
{
    const struct model *model = context;
    const literal *bounds = lcg_bounds(model->lcg);
    struct users *users = &model->users[resource];
    const struct calendar *calendar = users->calendar;

    users->idle_checks =
        users->idle_checks < IDLE_CHECKS + RARELY ? users->idle_checks + 1 : IDLE_CHECKS;
    if (users->idle_checks > IDLE_CHECKS) {
        return true;
    }
    struct user *items = users->items;
    /* By latest end. The order changes little between calls. */
    for (int i = 1; i < users->count; i++) {
        const struct user user = items[i];
        int at = i;
        for (; at && bounds_most(bounds, end_of(items[at - 1].task)) >
                         bounds_most(bounds, end_of(user.task));
             at--) {
            items[at] = items[at - 1];
        }
        items[at] = user;
    }
    /* For each start so far, in order: when the tasks from that start on can all be done. */
    struct load_from *loads = model->loads;
    int count = 0;
    lcg_spend(model->lcg, 2 * users->count);
    for (int i = 0; i < users->count; i++) {
        if (!items[i].work || !bounds_hold(bounds, items[i].uses)) {
            continue;
        }
        const tick start = model_earliest(model, start_of(items[i].task));
        const tick until = calendar_count(calendar, model_latest(model, end_of(items[i].task)));
        int at = count++;
        for (; at && loads[at - 1].start > start; at--) {
            loads[at] = loads[at - 1];
        }
        loads[at] = (struct load_from){start, calendar_count(calendar, start),
                                       at + 1 < count ? loads[at + 1].work : 0};
        lcg_spend(model->lcg, 4 + count / 2);
        for (; at >= 0; at--) {
            loads[at].work += items[i].work * items[i].amount;
            if (loads[at].work > (until - loads[at].count) * users->capacity) {
                users->idle_checks = 0;
                return fail_overloaded(model, users, i, loads[at].start);
            }
        }
    }
    return true;
}

void model_add_overload_check(struct model *model, int resource)
{
    watch_users(model, resource,
                lcg_add_propagator(model->lcg, check_overload, model, resource, LCG_COSTLY));
}
