#include "verify/verify.h"

#include "plan/chance.h"
#include "verify/holds.h"
#include "verify/hours.h"
#include "verify/people.h"

#include <stdlib.h>

static void check_work(const struct verifier *verifier, const struct job *job, struct span span,
                       tick work)
{
    const struct task *task = job->task;
    const bool elapsed = job->way.staffing == STAFF_ELAPSED;
    const struct walk found =
        elapsed ? (struct walk){MAX(span.end - span.start, 0), span.start, span.end, 1}
                : walk_hours(verifier, job, span, work);
    if (found.worked != work) {
        faults_add(verifier->faults, "'%s' is given %s than the %s it takes", task->name,
                   found.worked < work ? "less time" : "more time",
                   length_label(work, &verifier->base, elapsed ? CLOCK_TIME : WORKING_TIME).text);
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

static bool keeps_gap(const struct verifier *verifier, const struct link *link, tick theirs,
                      tick ours)
{
    if (link->gap != GAP_LAG) {
        return ours - theirs >= amount_ticks(link->amount, &verifier->base, CLOCK_TIME);
    }
    const tick lag = amount_ticks(link->amount, &verifier->base, WORKING_TIME);
    if (lag > 0) {
        return walk_hours(verifier, NULL, (struct span){theirs, ours}, lag).worked >= lag;
    }
    return ours >= theirs ||
           (lag < 0 &&
            walk_hours(verifier, NULL, (struct span){ours, theirs}, -lag).worked <= -lag);
}

static bool is_let_go(const struct verifier *verifier, const struct job *job)
{
    return job->slot.missed && verifier->plan->site->now.kind;
}

static void check_link(const struct verifier *verifier, const struct job *job,
                       const struct link *link)
{
    const int index = plan_task_index(verifier->plan, link->task);
    const char *name = verifier->plan->tasks[index]->name;
    const struct slot *other = &verifier->slots[index];
    const tick theirs = link_from_finish(link->type) ? other->end : other->start;
    const tick ours = link_to_finish(link->type) ? job->slot.end : job->slot.start;
    const tick within = amount_ticks(link->within, &verifier->base, CLOCK_TIME);
    if (!keeps_gap(verifier, link, theirs, ours)) {
        faults_add(verifier->faults, "'%s' breaks its link to '%s'", job->task->name, name);
    } else if (link->has_within && ours - theirs > within && !is_let_go(verifier, job)) {
        faults_add(verifier->faults, "'%s' comes %s after '%s', but must be within %s",
                   job->task->name, length_label(ours - theirs, &verifier->base, CLOCK_TIME).text,
                   name, length_label(within, &verifier->base, CLOCK_TIME).text);
    }
}

static bool is_before(const struct verifier *verifier, tick at, struct moment moment)
{
    return moment.kind != MOMENT_NONE && at < moment_tick(moment, &verifier->base, DAY_START);
}

static void check_start(const struct verifier *verifier, const struct job *job)
{
    const struct site *site = verifier->plan->site;
    const struct task *task = job->task;
    const tick start = job->slot.start;
    broken(verifier, task, start < 0 || is_before(verifier, start, site->start),
           "starts before the plan does");
    broken(verifier, task, is_before(verifier, start, site->now), "starts before 'now'");
    broken(verifier, task, is_before(verifier, start, task->not_before),
           "starts before its not_before");
    if (task->pin_start.kind != MOMENT_NONE) {
        tick pin = moment_tick(task->pin_start, &verifier->base, DAY_START);
        if (task->pin_start.kind == MOMENT_DATE && !is_let_go(verifier, job)) {
            pin = walk_hours(verifier, job, (struct span){pin, pin + DAY}, 0).first;
        }
        broken(verifier, task, is_let_go(verifier, job) ? start < pin : start != pin,
               "is not at its pinned start");
    }
    for (int i = 0; i < task->link_count; i++) {
        check_link(verifier, job, &task->links[i]);
    }
}

static tick work_from(const struct verifier *verifier, const struct task *task, tick time,
                      tick start)
{
    const struct timebase *base = &verifier->base;
    const bool changed = task->change_from.kind && !is_before(verifier, start, task->change_from);
    const tick waited =
        start - (base->dated ? moment_tick(verifier->plan->site->start, base, DAY_START) : 0);
    if ((double)task->grows * (double)waited > 1e17) {
        return TICK_NEVER;
    }
    const int64_t thousandths =
        time * (changed ? task->change_factor : DECIMAL_ONE) + task->grows * MAX(waited, 0);
    return divide_up(thousandths, DECIMAL_ONE);
}

static bool has_recorded_helpers(const struct plan *plan, const struct job *job)
{
    const struct helpers *helpers = &job->task->progress.helpers;
    const struct team *team = &job->slot.team;
    int found = 0;
    for (int h = 0; h < helpers->count; h++) {
        bool present = false;
        for (int i = 0; i < team->count; i++) {
            present |= plan->workers.items[team->members[i]]->id == helpers->ids[h];
        }
        found += present;
    }
    return found == helpers->count && found == team->count;
}

static void check_record(const struct verifier *verifier, const struct job *job)
{
    const struct timebase *base = &verifier->base;
    const struct progress *progress = &job->task->progress;
    broken(verifier, job->task,
           (job->lead ? job->lead->id : 0) != progress->worker ||
               job->slot.start != moment_tick(progress->start, base, DAY_START) ||
               (progress->stage == STAGE_DONE &&
                job->slot.end != moment_tick(progress->end, base, DAY_END)),
           "differs from its recorded progress");
    broken(verifier, job->task, progress->way && progress->way != job->slot.way,
           "is not done in its recorded way");
    broken(verifier, job->task, !has_recorded_helpers(verifier->plan, job),
           "does not have its recorded helpers");
    if (progress->stage == STAGE_STARTED) {
        const tick now = moment_tick(verifier->plan->site->now, base, DAY_START);
        check_work(
            verifier, job,
            (struct span){job->slot.resumes ? MAX(now, job->slot.resumes) : now, job->slot.end},
            amount_ticks(progress->left, base, WORKING_TIME));
    }
}

static void check_job(const struct verifier *verifier, const struct job *job)
{
    const struct task *task = job->task;
    tick time = 0;
    if (task->progress.stage != STAGE_WAITING) {
        check_record(verifier, job);
    } else if (job->expected && !job_time(verifier, job, job->lead, &time)) {
        broken(verifier, task, true,
               job->lead ? "is given to a worker who cannot do it" : "is given to nobody");
    } else {
        broken(verifier, task, job->expected && task->pin_way && task->pin_way != job->slot.way,
               "is not done in its pinned way");
        check_work(verifier, job, (struct span){job->slot.start, job->slot.end},
                   job->expected ? work_from(verifier, task, time, job->slot.start) : 0);
        verify_people(verifier, job);
        check_start(verifier, job);
    }
}

static void join_crew(struct job *job, const struct member *worker)
{
    for (int i = 0; i < job->crew_size; i++) {
        if (job->crew[i] == worker) {
            return;
        }
    }
    job->crew[job->crew_size++] = worker;
}

static void add_needs(const struct plan *plan, struct job *job, const struct need *needs, int count)
{
    const int known = job->need_count;
    for (int i = 0; i < count; i++) {
        int at = 0;
        while (at < known && job->needs[at].member != needs[i].member) {
            at++;
        }
        if (at < known) {
            job->needs[at].amount += needs[i].amount;
        } else {
            job->needs[job->need_count++] = needs[i];
        }
        const int worker = plan_member_index(plan, &plan->workers, needs[i].member);
        if (worker >= 0) {
            join_crew(job, plan->workers.items[worker]);
        }
    }
}

/* The caller frees its needs and its crew. */
static struct job job_of(const struct verifier *verifier, int index)
{
    const struct plan *plan = verifier->plan;
    const struct task *task = plan->tasks[index];
    struct job job = {
        .task = task, .slot = verifier->slots[index], .expected = task_is_assumed(plan, task)};
    job.way = job.slot.way ? task->ways[job.slot.way - 1]
                           : (struct way){.staffing = task->staffing,
                                          .amount = task->amount,
                                          .times = task->times,
                                          .time_count = task->time_count};
    const int most_needs = task->need_count + job.way.need_count;
    job.needs = NEW(struct need, most_needs);
    job.crew = NEW(const struct member *, 1 + most_needs + job.slot.team.count);
    if (job.slot.worker != NOBODY) {
        job.lead = plan->workers.items[job.slot.worker];
        join_crew(&job, job.lead);
    }
    add_needs(plan, &job, task->needs, task->need_count);
    add_needs(plan, &job, job.way.needs, job.way.need_count);
    for (int i = 0; i < job.slot.team.count; i++) {
        join_crew(&job, plan->workers.items[job.slot.team.members[i]]);
    }
    return job;
}

/* What must hold before a slot can be read as a job at all. */
static void check_slot(const struct verifier *verifier, const struct task *task,
                       const struct slot *slot)
{
    if (slot->start == TICK_NEVER) {
        broken(verifier, task, true, "is not in the schedule");
        return;
    }
    broken(verifier, task,
           verifier->base.dated && MAX(llabs(slot->start), llabs(slot->end)) > DATED_LIMIT + DAY,
           "is over the limit of 50 years for a dated plan");
    if (task_is_assumed(verifier->plan, task)) {
        broken(verifier, task, slot->way > task->way_count || slot->way < (task->way_count > 0),
               "is not done in one of its ways");
    } else {
        broken(verifier, task, slot->way, "is not expected to be needed, but has a way");
    }
}

/* The faults in its start, with and without the benefit of being let go. */
static bool gains_by_going(struct verifier verifier, int index)
{
    struct job job = job_of(&verifier, index);
    struct faults faults[2] = {{0}, {0}};
    for (int goes = 0; goes < 2; goes++) {
        verifier.faults = &faults[goes];
        job.slot.missed = goes;
        check_start(&verifier, &job);
    }
    const bool gains = faults[1].count < faults[0].count;
    faults_free(&faults[0]);
    faults_free(&faults[1]);
    free(job.needs);
    free(job.crew);
    return gains;
}

int verify_mark_missed(const struct plan *plan, struct slot *slots)
{
    struct faults malformed = {0};
    const struct verifier verifier = {plan, plan_timebase(plan), slots, &malformed};
    int count = 0;
    for (int t = 0; t < plan->task_count; t++) {
        check_slot(&verifier, plan->tasks[t], &slots[t]);
    }
    for (int t = 0; t < plan->task_count; t++) {
        count += slots[t].missed = !malformed.count && plan->site->now.kind &&
                                   plan->tasks[t]->progress.stage == STAGE_WAITING &&
                                   gains_by_going(verifier, t);
    }
    faults_free(&malformed);
    return count;
}

bool verify_schedule(const struct plan *plan, const struct slot *slots, struct faults *faults)
{
    const int known = faults->count;
    const struct verifier verifier = {plan, plan_timebase(plan), slots, faults};
    for (int t = 0; t < plan->task_count; t++) {
        check_slot(&verifier, plan->tasks[t], &slots[t]);
    }
    if (faults->count > known) {
        return false;
    }
    struct holds holds = {0};
    for (int t = 0; t < plan->task_count; t++) {
        const struct job job = job_of(&verifier, t);
        check_job(&verifier, &job);
        holds_add_job(&holds, &verifier, &job);
        free(job.needs);
        free(job.crew);
    }
    holds_settle(&holds, &verifier);
    return faults->count == known;
}
