#include "progress/catch_up.h"

#include "editors/field.h"
#include "plan/validate.h"
#include "progress/record.h"
#include "progress/tick_off.h"
#include "schedule/missed.h"
#include "schedule/place.h"
#include "study/concerns.h"

#include <stdlib.h>

static bool is_due(const struct outcome *outcome, int task, tick now)
{
    return now > outcome->problem->now && outcome->slots[task].start < now &&
           outcome->problem->activities[task].fixity != FIXITY_DONE;
}

static bool has_line(const struct outcome *outcome, int task, tick now)
{
    return is_due(outcome, task, now) && !progress_awaits_finding(outcome->problem->plan, task);
}

int catch_up_count(const struct outcome *outcome, tick now)
{
    int count = 0;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        count += has_line(outcome, t, now);
    }
    return count;
}

static bool had_started(const struct outcome *outcome, int task)
{
    return outcome->problem->activities[task].fixity == FIXITY_STARTED;
}

static const struct calendar *calendar_of(const struct outcome *outcome, int task)
{
    return slot_mode(outcome->problem, task, &outcome->slots[task]).calendar;
}

/* When the task was to be worked on: for a started one, its rest. */
static struct span planned_span(const struct outcome *outcome, int task)
{
    const struct slot slot = outcome->slots[task];
    return (struct span){MAX(MAX(slot.start, slot.resumes), outcome->problem->now), slot.end};
}

/* How far work in that span has got by now. */
static struct progress record_by_now(const struct catch_up *catch_up, int task, struct span span)
{
    const struct outcome *outcome = catch_up->outcome;
    const tick start = had_started(outcome, task) ? outcome->slots[task].start : span.start;
    if (span.start >= catch_up->now) {
        return outcome->problem->plan->tasks[task]->progress;
    }
    return span.end <= catch_up->now ? progress_done(outcome, task, (struct span){start, span.end})
                                     : progress_started(outcome, task, start,
                                                        calendar_work(calendar_of(outcome, task),
                                                                      catch_up->now, span.end));
}

struct progress catch_up_as_planned(const struct catch_up *catch_up, int line)
{
    const int task = catch_up->lines[line].task;
    return record_by_now(catch_up, task, planned_span(catch_up->outcome, task));
}

struct progress catch_up_as_before(const struct catch_up *catch_up, int line)
{
    return catch_up->outcome->problem->plan->tasks[catch_up->lines[line].task]->progress;
}

bool catch_up_is(const struct catch_up *catch_up, int line, struct progress record)
{
    const struct timebase *base = &catch_up->outcome->problem->base;
    const struct progress *own = &catch_up->draft->tasks[catch_up->lines[line].task]->progress;
    return own->stage == record.stage && own->worker == record.worker &&
           own->start.value == record.start.value && own->end.value == record.end.value &&
           amount_ticks(own->left, base, WORKING_TIME) ==
               amount_ticks(record.left, base, WORKING_TIME);
}

/* A time for which a task had its people and things, which the schedule may not have allowed for.
 */
struct claim {
    int task;
    struct span span;
};

/* The days since the last record, played again with what is said of them. */
struct rerun {
    struct catch_up *catch_up;
    struct span *spans; /* per task: when it was, or will be at the earliest */
    struct claim *claims;
    int claim_count;
};

static void claim(struct rerun *rerun, int task, struct span span)
{
    PUSH(rerun->claims, rerun->claim_count, (struct claim){task, span});
}

static void put_off(struct rerun *rerun, int task)
{
    const struct slot slot = rerun->catch_up->outcome->slots[task];
    rerun->spans[task] =
        (struct span){rerun->catch_up->now, rerun->catch_up->now + slot.end - slot.start};
}

static void take_as_said(struct rerun *rerun, int task)
{
    const struct catch_up *catch_up = rerun->catch_up;
    const struct outcome *outcome = catch_up->outcome;
    const struct task *own = catch_up->draft->tasks[task];
    struct span span = record_span(catch_up->draft, own);
    if (own->progress.stage == STAGE_WAITING) {
        put_off(rerun, task);
        return;
    }
    if (own->progress.stage == STAGE_STARTED) {
        const tick left = amount_ticks(own->progress.left, &outcome->problem->base, WORKING_TIME);
        span.end = MAX(span.end, calendar_after(calendar_of(outcome, task), span.end, left));
    }
    rerun->spans[task] = span;
    span.start = had_started(outcome, task) ? planned_span(outcome, task).start : span.start;
    claim(rerun, task, span);
}

/* The other task's people are those on its record, who may not be those who were scheduled. */
static bool is_kept_from(const struct catch_up *catch_up, int task, int other)
{
    const struct outcome *outcome = catch_up->outcome;
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    EACH_HOLD (held, &problem->activities[task].modes[slot->mode], &slot->team) {
        if (held.resource < problem->worker_count
                ? record_has_worker(catch_up->draft->tasks[other],
                                    problem->plan->workers.items[held.resource]->id)
                : !problem->resources[held.resource].shared &&
                      concerns_holder(outcome, other, held.resource)) {
            return true;
        }
    }
    return false;
}

static const struct claim *find_claim(const struct rerun *rerun, int task, struct span span)
{
    for (int i = 0; i < rerun->claim_count; i++) {
        const struct claim *other = &rerun->claims[i];
        if (MAX(span.start, other->span.start) < MIN(span.end, other->span.end) &&
            is_kept_from(rerun->catch_up, task, other->task)) {
            return other;
        }
    }
    return NULL;
}

/* Moves a task behind whatever holds it up, and returns that; or else -1. */
static int follow(struct rerun *rerun, int task)
{
    const struct outcome *outcome = rerun->catch_up->outcome;
    const struct problem *problem = outcome->problem;
    const struct activity *activity = &problem->activities[task];
    const struct mode mode = slot_mode(problem, task, &outcome->slots[task]);
    const bool is_appointment = problem->plan->tasks[task]->pin_start.kind != MOMENT_NONE;
    struct span span = rerun->spans[task];
    struct span ready = span;
    int held_by = -1;
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        const struct span was = ready;
        place_follow(problem, arc, rerun->spans[arc->task], &ready);
        held_by = ready.start > was.start || ready.end > was.end ? arc->task : held_by;
    }
    const struct claim *other = held_by < 0 ? find_claim(rerun, task, span) : NULL;
    held_by = other ? other->task : held_by;
    /* Nobody can assume that an appointment was kept at another time. */
    if (is_appointment && (held_by >= 0 || slot_is_missed(problem, outcome->slots, task))) {
        put_off(rerun, task);
    } else if (held_by >= 0) {
        do {
            ready.start = other ? other->span.end : ready.start;
            span = place_earliest(activity, &mode, ready);
        } while (span.start < rerun->catch_up->now && (other = find_claim(rerun, task, span)));
        rerun->spans[task] = span;
        if (span.start < rerun->catch_up->now) {
            claim(rerun, task, span);
        }
    }
    return held_by;
}

/* Puts on record each line of which nothing is said. */
static void settle(struct catch_up *catch_up)
{
    const struct outcome *outcome = catch_up->outcome;
    const struct problem *problem = outcome->problem;
    struct rerun rerun = {catch_up, NEW(struct span, problem->task_count), NULL, 0};
    for (int t = 0; t < problem->task_count; t++) {
        rerun.spans[t] = slot_span(outcome->slots[t]);
        if (problem->activities[t].fixity == FIXITY_DONE && rerun.spans[t].end > problem->now) {
            claim(&rerun, t, rerun.spans[t]);
        }
    }
    for (int i = 0; i < catch_up->count; i++) {
        const int task = catch_up->lines[i].task;
        if (catch_up->lines[i].is_said) {
            take_as_said(&rerun, task);
        } else if (had_started(outcome, task)) {
            claim(&rerun, task, planned_span(outcome, task));
            plan_change_task(catch_up->draft, task)->progress = catch_up_as_planned(catch_up, i);
        }
    }
    int *order = schedule_by_start(problem, outcome->slots);
    struct catch_up_line *line = catch_up->lines;
    for (int i = 0; i < problem->task_count; i++) {
        const int task = order[i];
        if (has_line(outcome, task, catch_up->now)) {
            if (!line->is_said && !had_started(outcome, task)) {
                line->held_by = follow(&rerun, task);
                plan_change_task(catch_up->draft, task)->progress =
                    record_by_now(catch_up, task, rerun.spans[task]);
            }
            line++;
        } else if (is_due(outcome, task, catch_up->now)) {
            /* It awaits a finding, and links pass through it. */
            follow(&rerun, task);
        }
    }
    free(order);
    free(rerun.spans);
    free(rerun.claims);
}

struct catch_up catch_up_begin(const struct outcome *outcome, struct plan *draft)
{
    const struct problem *problem = outcome->problem;
    struct catch_up catch_up = {
        .outcome = outcome_copy(outcome),
        .draft = draft,
        .now = moment_tick(draft->site->now, &problem->base, DAY_START),
        .lines = NEW(struct catch_up_line, problem->task_count),
    };
    int *order = schedule_by_start(problem, outcome->slots);
    for (int i = 0; i < problem->task_count; i++) {
        if (has_line(outcome, order[i], catch_up.now)) {
            catch_up.lines[catch_up.count++] = (struct catch_up_line){order[i], false, -1};
        }
    }
    free(order);
    settle(&catch_up);
    return catch_up;
}

void catch_up_free(struct catch_up *catch_up)
{
    outcome_free(catch_up->outcome);
    plan_free(catch_up->draft);
    free(catch_up->lines);
}

static void put(struct catch_up *catch_up, int line, struct progress record, bool is_said)
{
    catch_up->lines[line].is_said = is_said;
    catch_up->lines[line].held_by = -1;
    plan_change_task(catch_up->draft, catch_up->lines[line].task)->progress = record;
    settle(catch_up);
}

bool catch_up_say(struct catch_up *catch_up, int line, struct progress record, struct error *error)
{
    const struct catch_up_line was = catch_up->lines[line];
    const struct progress old = catch_up->draft->tasks[was.task]->progress;
    const bool is_news = !catch_up_is(catch_up, line, record);
    put(catch_up, line, record, true);
    if (is_news && !record_check(catch_up->draft, was.task, error)) {
        put(catch_up, line, old, was.is_said);
        return false;
    }
    return true;
}

bool catch_up_check_lead(const struct catch_up *catch_up, int line, struct error *error)
{
    const struct outcome *outcome = catch_up->outcome;
    const int task = catch_up->lines[line].task;
    const int lead = outcome->slots[task].worker;
    if (lead == NOBODY) {
        return fail(error, "nobody from the crew leads it");
    }
    return !had_started(outcome, task) ||
           fail(error,
                "%s began it, and keeps those hours. Hand it over first: Esc, g on it, then T",
                problem_resource_name(outcome->problem, lead));
}

/* Whether it only waited for its lead, and so need not have if someone else did it. */
static bool waited_for_lead(const struct catch_up *catch_up, int line)
{
    const struct catch_up_line own = catch_up->lines[line];
    const struct activity *activity = &catch_up->outcome->problem->activities[own.task];
    bool waited = own.held_by >= 0 && record_has_worker(catch_up->draft->tasks[own.held_by],
                                                        catch_up_as_planned(catch_up, line).worker);
    for (int i = 0; waited && i < activity->predecessor_count; i++) {
        waited = activity->predecessors[i].task != own.held_by;
    }
    return waited;
}

bool catch_up_say_lead(struct catch_up *catch_up, int line, int worker, struct error *error)
{
    const int task = catch_up->lines[line].task;
    struct plan *trial = plan_fork(catch_up->draft);
    struct progress *record = &plan_change_task(trial, task)->progress;
    if (record->stage == STAGE_WAITING || waited_for_lead(catch_up, line)) {
        *record = catch_up_as_planned(catch_up, line);
    }
    const bool said = field_set(TASK_FIELD(progress.worker), trial, (struct target){.index = task},
                                plan_member(trial, worker)->name, error) &&
                      plan_validate(trial, error) &&
                      catch_up_say(catch_up, line, trial->tasks[task]->progress, error);
    plan_free(trial);
    return said;
}

void catch_up_say_all_planned(struct catch_up *catch_up)
{
    for (int i = 0; i < catch_up->count; i++) {
        struct error impossible;
        if (catch_up->lines[i].held_by >= 0) {
            catch_up_say(catch_up, i, catch_up_as_planned(catch_up, i), &impossible);
        }
    }
}

void catch_up_say_no_more(struct catch_up *catch_up)
{
    for (int i = 0; i < catch_up->count; i++) {
        struct catch_up_line *line = &catch_up->lines[i];
        if (!line->is_said) {
            *line = (struct catch_up_line){line->task, true, -1};
            plan_change_task(catch_up->draft, line->task)->progress =
                catch_up_as_before(catch_up, i);
        }
    }
}
