#include "verify/people.h"

#include "plan/chance.h"

/* 0 if they are not of that trade. */
static decimal speed_at(const struct member *worker, int trade)
{
    for (int i = 0; i < worker->skill_count; i++) {
        if (worker->skills[i].trade == trade) {
            return worker->skills[i].speed;
        }
    }
    return 0;
}

bool job_time(const struct verifier *verifier, const struct job *job, const struct member *lead,
              tick *time)
{
    const struct way *way = &job->way;
    if (way->staffing != STAFF_LISTED) {
        *time = amount_ticks(way->amount, &verifier->base,
                             way->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME);
        return (way->staffing == STAFF_ANYONE) == (lead != NULL);
    }
    *time = TICK_NEVER;
    for (int i = 0; lead && i < way->time_count; i++) {
        const struct worker_time *entry = &way->times[i];
        if (entry->worker == lead->id) {
            *time = amount_ticks(entry->amount, &verifier->base, WORKING_TIME);
            break;
        }
        const decimal speed = speed_at(lead, entry->worker);
        if (speed) {
            const tick listed = amount_ticks(entry->amount, &verifier->base, WORKING_TIME);
            *time = MIN(*time, divide_up(listed * DECIMAL_ONE, speed));
        }
    }
    return *time != TICK_NEVER;
}

static bool is_named(const struct job *job, const struct member *worker)
{
    for (int i = 0; i < job->need_count; i++) {
        if (job->needs[i].member == worker->id) {
            return true;
        }
    }
    return false;
}

/* For a task of length 0: whether a worker who is not taken out could have it at that length. */
static bool has_stand_in(const struct verifier *verifier, const struct job *job)
{
    const struct members *workers = &verifier->plan->workers;
    for (int w = 0; !job->task->pin_worker && w < workers->count; w++) {
        tick time = 0;
        if (!workers->items[w]->out && job_time(verifier, job, workers->items[w], &time) && !time) {
            return true;
        }
    }
    return false;
}

static bool shares_its_lead(const struct plan *plan, const struct task *task)
{
    bool shared = task->same_as;
    for (int t = 0; !shared && t < plan->task_count; t++) {
        shared = plan->tasks[t]->same_as == task->id;
    }
    return shared;
}

static void check_presence(const struct verifier *verifier, const struct job *job)
{
    for (int i = 0; i < job->crew_size; i++) {
        const struct member *member = job->crew[i];
        broken(verifier, job->task,
               member->out && (job->slot.end > job->slot.start ||
                               (member == job->lead && has_stand_in(verifier, job) &&
                                !shares_its_lead(verifier->plan, job->task))),
               "is given to a worker who is taken out");
    }
}

static void check_lead_is_no_helper(const struct verifier *verifier, const struct job *job)
{
    const struct members *workers = &verifier->plan->workers;
    for (int w = 0; job->lead && is_named(job, job->lead) && w < workers->count; w++) {
        const struct member *other = workers->items[w];
        tick time = 0;
        if (!is_named(job, other) && job_time(verifier, job, other, &time)) {
            faults_add(verifier->faults,
                       "'%s' is led by %s, whom it needs as a helper, though %s could lead it",
                       job->task->name, job->lead->name, other->name);
            return;
        }
    }
}

static void check_same_lead(const struct verifier *verifier, const struct job *job)
{
    const struct plan *plan = verifier->plan;
    const int other = job->task->same_as ? plan_task_index(plan, job->task->same_as) : -1;
    if (other >= 0 && task_is_assumed(plan, plan->tasks[other]) &&
        verifier->slots[other].worker != job->slot.worker) {
        faults_add(verifier->faults, "'%s' does not have the same lead as '%s'", job->task->name,
                   plan->tasks[other]->name);
    }
}

struct seating {
    const struct member *helpers[HELPER_LIMIT];
    int trade_filled[HELPER_LIMIT]; /* by helper, or 0 */
    bool asked[HELPER_LIMIT];
    int count;
};

/* Finds a helper for one more place, moving others to the places that only they can fill. */
static bool seat(struct seating *seating, int trade)
{
    for (int i = 0; i < seating->count; i++) {
        if (seating->asked[i] || !speed_at(seating->helpers[i], trade)) {
            continue;
        }
        seating->asked[i] = true;
        if (!seating->trade_filled[i] || seat(seating, seating->trade_filled[i])) {
            seating->trade_filled[i] = trade;
            return true;
        }
    }
    return false;
}

static bool fill_places(const struct verifier *verifier, const struct job *job,
                        struct seating *seating)
{
    const struct plan *plan = verifier->plan;
    for (int i = 0; i < job->need_count; i++) {
        const struct need need = job->needs[i];
        const int trade = plan_member_index(plan, &plan->trades, need.member);
        for (decimal filled = 0; trade >= 0 && filled < need.amount; filled += DECIMAL_ONE) {
            for (int h = 0; h < seating->count; h++) {
                seating->asked[h] = false;
            }
            if (!seat(seating, need.member)) {
                faults_add(verifier->faults,
                           "'%s' has too few helpers: it needs %s of the trade %s", job->task->name,
                           decimal_label(need.amount).text, plan->trades.items[trade]->name);
                return false;
            }
        }
    }
    return true;
}

static void check_helpers(const struct verifier *verifier, const struct job *job)
{
    struct seating seating = {0};
    for (int i = 0; i < job->slot.team.count; i++) {
        const struct member *helper = verifier->plan->workers.items[job->slot.team.members[i]];
        bool twice = job->slot.team.members[i] == job->slot.worker || is_named(job, helper);
        for (int h = 0; h < seating.count; h++) {
            twice |= seating.helpers[h] == helper;
        }
        if (twice) {
            faults_add(verifier->faults, "'%s' has %s in two places", job->task->name,
                       helper->name);
            return;
        }
        seating.helpers[seating.count++] = helper;
    }
    if (!fill_places(verifier, job, &seating)) {
        return;
    }
    for (int i = 0; i < seating.count; i++) {
        if (!seating.trade_filled[i]) {
            faults_add(verifier->faults, "'%s' has no place for %s as a helper", job->task->name,
                       seating.helpers[i]->name);
        }
    }
}

void verify_people(const struct verifier *verifier, const struct job *job)
{
    const struct task *task = job->task;
    const int lead = job->lead ? job->lead->id : 0;
    if (!job->expected) {
        broken(verifier, task, (lead && lead != task->pin_worker) || job->slot.team.count,
               "is not expected to be needed, but has a worker");
    } else {
        check_presence(verifier, job);
        check_same_lead(verifier, job);
        if (job->slot.end > job->slot.start) {
            check_lead_is_no_helper(verifier, job);
            check_helpers(verifier, job);
        } else {
            broken(verifier, task, job->slot.team.count, "takes no time, but has helpers");
        }
    }
    broken(verifier, task, task->pin_worker && task->pin_worker != lead,
           "is not with its pinned worker");
}
