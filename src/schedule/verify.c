#include "schedule/verify.h"

#include "base/sort.h"
#include "plan/chance.h"

#include <stdlib.h>

struct verifier {
    const struct plan *plan;
    struct timebase base;
    const struct slot *slots;
    struct faults *faults;
    const struct member **crew; /* of the task in hand */
    int crew_size;
};

/* What a walk along the clock found. */
struct walk {
    tick worked, first, last;
    int stretches;
};

void faults_add(struct faults *faults, const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_addv(&text, format, arguments);
    va_end(arguments);
    PUSH(faults->items, faults->count, text.bytes);
}

void faults_free(struct faults *faults)
{
    for (int i = 0; i < faults->count; i++) {
        free(faults->items[i]);
    }
    free(faults->items);
    *faults = (struct faults){0};
}

/* Whether `at` is inside the span. Also brings `change` down to when the answer next differs. */
static bool is_inside(struct span span, tick at, tick *change)
{
    if (at < span.end) {
        *change = MIN(*change, at < span.start ? span.start : span.end);
    }
    return span.start <= at && at < span.end;
}

static bool is_in_periods(const struct verifier *verifier, const struct periods *periods, tick at,
                          tick *change)
{
    bool inside = false;
    for (int i = 0; i < periods->count; i++) {
        inside |= is_inside(period_span(periods->items[i], &verifier->base), at, change);
    }
    return inside;
}

static bool is_at_work(const struct verifier *verifier, const struct member *worker, tick at,
                       tick *change)
{
    bool working = !verifier->base.dated;
    if (verifier->base.dated) {
        const tick midnight = date_day_of(at) * DAY;
        const int weekday = date_weekday(date_day_of(verifier->base.origin + at));
        const struct day_hours *hours = &plan_week(verifier->plan, worker)->days[weekday];
        *change = MIN(*change, midnight + DAY);
        for (int i = 0; i < hours->count; i++) {
            const struct span shift = {midnight + hours->shifts[i].from,
                                       midnight + hours->shifts[i].to};
            working |= is_inside(shift, at, change);
        }
    }
    return working && !(worker && is_in_periods(verifier, &worker->away, at, change));
}

/* Adds up the time when the first `size` of the crew (none: the site) work, until past `enough`. */
static struct walk walk(const struct verifier *verifier, int size, struct span span, tick enough)
{
    struct walk found = {0, TICK_NEVER, TICK_ALWAYS, 0};
    for (tick at = span.start; at < span.end && found.worked <= enough;) {
        tick change = span.end;
        bool working = !is_in_periods(verifier, &verifier->plan->site->holidays, at, &change);
        for (int i = 0; i < MAX(size, 1); i++) {
            working &= is_at_work(verifier, size ? verifier->crew[i] : NULL, at, &change);
        }
        if (working) {
            found.worked += change - at;
            found.stretches += at != found.last;
            found.first = MIN(found.first, at);
            found.last = change;
        }
        at = change;
    }
    return found;
}

static void broken(const struct verifier *verifier, const struct task *task, bool is_broken,
                   const char *how)
{
    if (is_broken) {
        faults_add(verifier->faults, "'%s' %s", task->name, how);
    }
}

static void check_work(const struct verifier *verifier, const struct task *task, struct span span,
                       tick work)
{
    const struct walk found = walk(verifier, verifier->crew_size, span, work);
    if (found.worked != work) {
        faults_add(verifier->faults, "'%s' is given %s than the %s it takes", task->name,
                   found.worked < work ? "less time" : "more time",
                   length_label(work, &verifier->base, WORKING_TIME).text);
        return;
    }
    broken(verifier, task, span.end != (work ? found.last : span.start),
           "does not end when its work is done");
    if (work && task->progress.stage == STAGE_WAITING) {
        broken(verifier, task, found.first != span.start, "starts outside working time");
        broken(verifier, task, task->pause == PAUSE_NEVER && found.stretches > 1,
               "pauses, which it may not");
        broken(verifier, task,
               task->pause == PAUSE_BREAKS && date_day_of(span.start) != date_day_of(span.end - 1),
               "does not end the day it starts");
    }
}

static bool keeps_link(const struct verifier *verifier, const struct link *link, struct slot slot)
{
    const struct slot other = verifier->slots[plan_task_index(verifier->plan, link->task)];
    const tick theirs = link_from_finish(link->type) ? other.end : other.start;
    const tick ours = link_to_finish(link->type) ? slot.end : slot.start;
    if (link->gap != GAP_LAG) {
        return ours - theirs >= amount_ticks(link->amount, &verifier->base, CLOCK_TIME);
    }
    const tick lag = amount_ticks(link->amount, &verifier->base, WORKING_TIME);
    if (lag > 0) {
        return walk(verifier, 0, (struct span){theirs, ours}, lag).worked >= lag;
    }
    return ours >= theirs ||
           (lag < 0 && walk(verifier, 0, (struct span){ours, theirs}, -lag).worked <= -lag);
}

static bool is_before(const struct verifier *verifier, tick at, struct moment moment)
{
    return moment.kind != MOMENT_NONE && at < moment_tick(moment, &verifier->base, DAY_START);
}

/* For a task of length 0: whether a worker who is not taken out could have it at that length. */
static bool has_stand_in(const struct plan *plan, const struct task *task)
{
    for (int w = 0; !task->pin_worker && w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        struct amount amount;
        if (!worker->out && task_time(task, worker->id, &amount) && !amount.value) {
            return true;
        }
    }
    return false;
}

static void check_rules(const struct verifier *verifier, const struct task *task, struct slot slot,
                        int worker)
{
    const struct plan *plan = verifier->plan;
    broken(verifier, task, slot.start < 0 || is_before(verifier, slot.start, plan->site->start),
           "starts before the plan does");
    broken(verifier, task, is_before(verifier, slot.start, plan->site->now), "starts before 'now'");
    broken(verifier, task, is_before(verifier, slot.start, task->not_before),
           "starts before its not_before");
    broken(verifier, task, task->pin_worker && task->pin_worker != worker,
           "is not with its pinned worker");
    for (int i = 0; i < verifier->crew_size && task_is_assumed(plan, task); i++) {
        const struct member *member = verifier->crew[i];
        broken(verifier, task,
               member->out &&
                   (slot.end > slot.start || (member->id == worker && has_stand_in(plan, task))),
               "is given to a worker who is taken out");
    }
    if (task->pin_start.kind != MOMENT_NONE) {
        tick pin = moment_tick(task->pin_start, &verifier->base, DAY_START);
        if (task->pin_start.kind == MOMENT_DATE) {
            pin = walk(verifier, verifier->crew_size, (struct span){pin, pin + DAY}, 0).first;
        }
        broken(verifier, task, slot.start != pin, "is not at its pinned start");
    }
    for (int i = 0; i < task->link_count; i++) {
        if (!keeps_link(verifier, &task->links[i], slot)) {
            faults_add(verifier->faults, "'%s' breaks its link to '%s'", task->name,
                       plan->tasks[plan_task_index(plan, task->links[i].task)]->name);
        }
    }
}

static tick work_from(const struct verifier *verifier, const struct task *task,
                      struct amount amount, tick start)
{
    const struct timebase *base = &verifier->base;
    const bool changed = task->change_from.kind && !is_before(verifier, start, task->change_from);
    const tick waited =
        start - (base->dated ? moment_tick(verifier->plan->site->start, base, DAY_START) : 0);
    if ((double)task->grows * (double)waited > 1e17) {
        return TICK_NEVER;
    }
    const int64_t thousandths =
        amount_ticks(amount, base, WORKING_TIME) * (changed ? task->change_factor : DECIMAL_ONE) +
        task->grows * MAX(waited, 0);
    return divide_up(thousandths, DECIMAL_ONE);
}

static void check_task(struct verifier *verifier, int index)
{
    const struct plan *plan = verifier->plan;
    const struct task *task = plan->tasks[index];
    const struct progress *progress = &task->progress;
    const struct slot slot = verifier->slots[index];
    const int worker = slot.worker == NOBODY ? 0 : plan->workers.items[slot.worker]->id;
    verifier->crew_size = 0;
    for (int i = -1; i < task->need_count; i++) {
        const int helper =
            plan_member_index(plan, &plan->workers, i < 0 ? worker : task->needs[i].member);
        if (helper >= 0) {
            verifier->crew[verifier->crew_size++] = plan->workers.items[helper];
        }
    }
    struct amount amount;
    if (progress->stage != STAGE_WAITING) {
        broken(verifier, task,
               worker != progress->worker ||
                   slot.start != moment_tick(progress->start, &verifier->base, DAY_START) ||
                   (progress->stage == STAGE_DONE &&
                    slot.end != moment_tick(progress->end, &verifier->base, DAY_END)),
               "differs from its recorded progress");
        if (progress->stage == STAGE_STARTED) {
            const tick now = moment_tick(plan->site->now, &verifier->base, DAY_START);
            check_work(verifier, task, (struct span){now, slot.end},
                       amount_ticks(progress->left, &verifier->base, WORKING_TIME));
        }
    } else if (!task_is_assumed(plan, task)) {
        broken(verifier, task, worker && worker != task->pin_worker,
               "is not expected to be needed, but has a worker");
        check_work(verifier, task, (struct span){slot.start, slot.end}, 0);
        check_rules(verifier, task, slot, worker);
    } else if (task_time(task, worker, &amount)) {
        check_work(verifier, task, (struct span){slot.start, slot.end},
                   work_from(verifier, task, amount, slot.start));
        check_rules(verifier, task, slot, worker);
    } else {
        broken(verifier, task, true,
               worker ? "is given to a worker who cannot do it" : "is given to nobody");
    }
}

static void check_overlaps(const struct verifier *verifier)
{
    const struct plan *plan = verifier->plan;
    struct keyed *held = NULL; /* key: the member's id; tie: the start */
    int count = 0;
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        const struct slot slot = verifier->slots[t];
        if (slot.end <= slot.start || task->progress.stage == STAGE_DONE) {
            continue;
        }
        if (slot.worker != NOBODY && !task_needs(task, plan->workers.items[slot.worker]->id)) {
            PUSH(held, count, (struct keyed){plan->workers.items[slot.worker]->id, slot.start, t});
        }
        for (int i = 0; i < task->need_count; i++) {
            PUSH(held, count, (struct keyed){task->needs[i].member, slot.start, t});
        }
    }
    sort_keyed(held, count);
    for (int i = 1; i < count; i++) {
        if (held[i].key == held[i - 1].key && held[i].tie < verifier->slots[held[i - 1].item].end) {
            faults_add(verifier->faults, "'%s' and '%s' both hold %s at once",
                       plan->tasks[held[i - 1].item]->name, plan->tasks[held[i].item]->name,
                       plan_member(plan, (int)held[i].key)->name);
        }
    }
    free(held);
}

bool verify_schedule(const struct plan *plan, const struct slot *slots, struct faults *faults)
{
    const int known = faults->count;
    struct verifier verifier = {plan, plan_timebase(plan), slots, faults, NULL, 0};
    for (int t = 0; t < plan->task_count; t++) {
        if (slots[t].start == TICK_NEVER) {
            broken(&verifier, plan->tasks[t], true, "is not in the schedule");
        } else {
            broken(&verifier, plan->tasks[t],
                   verifier.base.dated &&
                       MAX(llabs(slots[t].start), llabs(slots[t].end)) > DATED_LIMIT + DAY,
                   "is over the limit of 50 years for a dated plan");
        }
    }
    if (faults->count > known) {
        return false;
    }
    verifier.crew = NEW(const struct member *, plan->workers.count + 1);
    for (int t = 0; t < plan->task_count; t++) {
        check_task(&verifier, t);
    }
    check_overlaps(&verifier);
    free(verifier.crew);
    return faults->count == known;
}
