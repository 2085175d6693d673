#include "schedule/problem.h"

#include "plan/chance.h"
#include "plan/validate.h"
#include "schedule/options.h"
#include "schedule/pins.h"
#include "schedule/place.h"

#include <stdlib.h>

static void *allocate(struct problem *problem, int count, size_t size)
{
    return arena_alloc(&problem->arena, (size_t)count * size);
}

static void compile_rules(struct problem *problem, int index)
{
    const struct plan *plan = problem->plan;
    const struct task *task = plan->tasks[index];
    struct job *job = &problem->jobs[index];
    job->release = problem->now;
    if (task->not_before.kind != MOMENT_NONE) {
        job->release = MAX(job->release, moment_tick(task->not_before, &problem->base, DAY_START));
    }
    job->due = task->due.kind ? moment_tick(task->due, &problem->base, DAY_END) : TICK_NEVER;
    job->pause = task->pause;
    if (task->progress.stage != STAGE_WAITING) {
        job->fixity = task->progress.stage == STAGE_DONE ? FIXITY_DONE : FIXITY_STARTED;
    } else if (task->pin_start.kind != MOMENT_NONE) {
        job->fixity = FIXITY_PINNED;
        job->pin = moment_tick(task->pin_start, &problem->base, DAY_START);
        job->pinned_to_day = task->pin_start.kind == MOMENT_DATE;
    }
    if (job->fixity != FIXITY_FREE) {
        problem->fixed[problem->fixed_count++] = index;
    }
    job->needs = allocate(problem, task->need_count, sizeof *job->needs);
    for (int i = 0; i < task->need_count; i++) {
        const int worker = plan_member_index(plan, &plan->workers, task->needs[i]);
        const int resource = plan_member_index(plan, &plan->resources, task->needs[i]);
        job->needs[job->need_count++] = worker >= 0 ? worker : problem->worker_count + resource;
    }
    if ((task->change_from.kind || task->grows) && !job_is_recorded(job) &&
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
        job->variation = variation;
    }
    job->stored_option = -1;
    job->stored_start = TICK_NEVER;
}

static void compile_links(struct problem *problem)
{
    const struct plan *plan = problem->plan;
    for (int t = 0; t < problem->task_count; t++) {
        const struct task *task = plan->tasks[t];
        struct job *job = &problem->jobs[t];
        /* Recorded work is a fact, whatever it was meant to wait for. */
        job->predecessor_count = job_is_recorded(job) ? 0 : task->link_count;
        job->predecessors = allocate(problem, job->predecessor_count, sizeof(struct arc));
        for (int i = 0; i < job->predecessor_count; i++) {
            const struct link *link = &task->links[i];
            const enum measure measure = link->gap == GAP_LAG ? WORKING_TIME : CLOCK_TIME;
            const tick gap = amount_ticks(link->amount, &problem->base, measure);
            job->predecessors[i] = (struct arc){
                .task = plan_task_index(plan, link->task),
                .from_finish = link_from_finish(link->type),
                .to_finish = link_to_finish(link->type),
                .working = link->gap == GAP_LAG && gap && problem->base.dated,
                .gap = gap,
            };
            problem->jobs[job->predecessors[i].task].successor_count++;
        }
    }
    for (int t = 0; t < problem->task_count; t++) {
        struct job *job = &problem->jobs[t];
        job->successors = allocate(problem, job->successor_count, sizeof(struct arc));
        job->successor_count = 0;
    }
    for (int t = 0; t < problem->task_count; t++) {
        for (int i = 0; i < problem->jobs[t].predecessor_count; i++) {
            struct arc arc = problem->jobs[t].predecessors[i];
            struct job *earlier = &problem->jobs[arc.task];
            arc.task = t;
            earlier->successors[earlier->successor_count++] = arc;
        }
    }
}

bool problem_check_growth(const struct problem *problem, int task, struct span span,
                          struct error *error)
{
    const bool dated = problem->base.dated;
    const struct job *job = &problem->jobs[task];
    tick least = TICK_NEVER;
    for (int o = 0; o < job->option_count; o++) {
        least =
            MIN(least, MIN(varying_work(job, &job->options[o], span.start), span.end - span.start));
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
    struct job *job = &problem->jobs[task];
    struct span ready = {job->release, TICK_ALWAYS};
    for (int i = 0; i < job->predecessor_count; i++) {
        const struct arc *arc = &job->predecessors[i];
        place_follow(problem, arc, problem->jobs[arc->task].earliest, &ready);
        if (job->fixity == FIXITY_PINNED && !pins_allow(problem, task, ready, arc, error)) {
            return false;
        }
    }
    if (!job_is_recorded(job)) {
        job->earliest = (struct span){TICK_NEVER, TICK_NEVER};
        for (int o = 0; o < job->option_count; o++) {
            const struct span span = place_alone(job, &job->options[o], ready);
            job->earliest.start = MIN(job->earliest.start, span.start);
            job->earliest.end = MIN(job->earliest.end, span.end);
        }
    }
    if (job->variation && job->earliest.end == TICK_NEVER) {
        return fail_task(
            error, problem->plan->tasks[task],
            "by the time '%s' can start, it is too long for any working %s (pause: %s)",
            problem_task_name(problem, task), job->pause == PAUSE_NEVER ? "stretch" : "day",
            pause_name(job->pause));
    }
    if (job->variation && !problem_check_growth(problem, task, job->earliest, error)) {
        return false;
    }
    return !problem->base.dated || job->earliest.end <= DATED_LIMIT ||
           fail_task(error, problem->plan->tasks[task],
                     "'%s' cannot end within the limit of 50 years for a dated plan",
                     problem_task_name(problem, task));
}

static void find_tails(struct problem *problem)
{
    for (int i = problem->task_count - 1; i >= 0; i--) {
        struct job *job = &problem->jobs[problem->order[i]];
        for (int s = 0; s < job->successor_count; s++) {
            const struct arc *arc = &job->successors[s];
            const struct job *later = &problem->jobs[arc->task];
            const tick tail = arc->gap + later->tail + (arc->to_finish ? 0 : later->least_work) -
                              (arc->from_finish ? 0 : job->least_work);
            job->tail = MAX(job->tail, tail);
        }
    }
}

static void read_stored(struct problem *problem)
{
    const struct plan *plan = problem->plan;
    for (int i = 0; plan->schedule && i < plan->schedule->count; i++) {
        const struct booking *booking = &plan->schedule->items[i];
        const int task = plan_task_index(plan, booking->task);
        if (task >= 0) {
            struct job *job = &problem->jobs[task];
            job->stored_start = moment_tick(booking->start, &problem->base, DAY_START);
            job->stored_option = job_option_at(
                job,
                (struct slot){.start = job->stored_start,
                              .worker = plan_member_index(plan, &plan->workers, booking->worker)});
            problem->has_stored = true;
        }
    }
}

static void refine_grain(struct problem *problem, tick value)
{
    if (problem->grain != 1 && (!problem->grain || value % problem->grain)) {
        problem->grain = common_divisor(problem->grain, value);
    }
}

static void survey_job(struct problem *problem, const struct job *job)
{
    bool stops = false;
    for (int o = 0; o < job->option_count; o++) {
        const struct option *option = &job->options[o];
        stops |= !calendar_never_stops(option->calendar);
        problem->plain &= option->worker != NOBODY && option->work > 0;
        problem->has_costs |= option->cost != job->options[0].cost;
        refine_grain(problem, option->work);
        refine_grain(problem, option->calendar->grain);
    }
    for (int i = 0; i < job->predecessor_count; i++) {
        const struct arc *arc = &job->predecessors[i];
        problem->plain &= arc->from_finish && !arc->to_finish && !arc->gap;
        problem->has_loose_links |= arc_is_loose(arc);
        /* A finish that must fall after a break falls one tick into the next stretch. */
        refine_grain(problem, arc->to_finish && stops ? 1 : arc->gap);
    }
    if (job->variation) {
        problem->plain = false;
        refine_grain(problem, job->variation->grows || job->variation->from == TICK_NEVER
                                  ? 1
                                  : job->variation->from);
        for (int o = 0; o < job->option_count; o++) {
            refine_grain(problem, job->options[o].planned);
            refine_grain(problem, varying_work(job, &job->options[o], job->variation->from));
        }
    }
    refine_grain(problem, job->release);
    refine_grain(problem, job->pin);
    refine_grain(problem, job->earliest.end);
    refine_grain(problem, job->earliest.start);
    problem->plain &= !stops && !job->need_count && !job->release && job->fixity == FIXITY_FREE;
    problem->has_dues |= job->due != TICK_NEVER;
}

static bool compile(struct problem *problem, struct error *error)
{
    const struct site *site = problem->plan->site;
    if (problem->base.dated) {
        problem->now = moment_tick(site->start, &problem->base, DAY_START);
    }
    if (site->now.kind != MOMENT_NONE) {
        problem->now = MAX(problem->now, moment_tick(site->now, &problem->base, DAY_START));
    }
    for (int t = 0; t < problem->task_count; t++) {
        compile_rules(problem, t);
    }
    if (!plan_order_tasks(problem->plan, problem->order, error) ||
        !options_compile(problem, error)) {
        return false;
    }
    compile_links(problem);
    for (int i = 0; i < problem->task_count; i++) {
        if (!find_earliest(problem, problem->order[i], error)) {
            return false;
        }
    }
    find_tails(problem);
    read_stored(problem);
    problem->plain = true;
    problem->grain = problem->site->grain;
    for (int t = 0; t < problem->task_count; t++) {
        survey_job(problem, &problem->jobs[t]);
    }
    problem->grain = MAX(problem->grain, 1);
    return pins_choose_options(problem, error);
}

struct problem *problem_compile(const struct plan *plan, struct error *error)
{
    struct problem *problem = NEW(struct problem, 1);
    atomic_init(&problem->references, 1);
    problem->plan = plan_fork(plan);
    problem->base = plan_timebase(plan);
    problem->task_count = plan->task_count;
    problem->worker_count = plan->workers.count;
    problem->holder_count = plan->workers.count + plan->resources.count;
    problem->jobs = allocate(problem, plan->task_count, sizeof *problem->jobs);
    problem->order = allocate(problem, plan->task_count, sizeof *problem->order);
    problem->fixed = allocate(problem, plan->task_count, sizeof *problem->fixed);
    problem->almanac = almanac_new(problem->plan);
    if (!compile(problem, error)) {
        problem_release(problem);
        return NULL;
    }
    return problem;
}

struct problem *problem_share(struct problem *problem)
{
    atomic_fetch_add(&problem->references, 1);
    return problem;
}

void problem_release(struct problem *problem)
{
    if (problem && atomic_fetch_sub(&problem->references, 1) == 1) {
        almanac_free(problem->almanac);
        plan_free(problem->plan);
        arena_free(&problem->arena);
        free(problem);
    }
}

const char *problem_task_name(const struct problem *problem, int task)
{
    return problem->plan->tasks[task]->name;
}

const char *problem_holder_name(const struct problem *problem, int holder)
{
    if (holder >= problem->worker_count) {
        return problem->plan->resources.items[holder - problem->worker_count]->name;
    }
    return holder == NOBODY ? NULL : problem->plan->workers.items[holder]->name;
}

tick problem_natural_step(const struct problem *problem)
{
    tick step = problem->site->grain;
    for (int t = 0; t < problem->task_count; t++) {
        const struct job *job = &problem->jobs[t];
        for (int o = 0; o < job->option_count; o++) {
            step = common_divisor(common_divisor(step, job->options[o].work),
                                  job->options[o].calendar->grain);
        }
    }
    return MAX(step, problem->grain);
}

int job_option_of(const struct job *job, int worker)
{
    int low = 0;
    for (int left = job->option_count; left > 1; left -= left / 2) {
        low += job->options[low + left / 2].worker <= worker ? left / 2 : 0;
    }
    return job->options[low].worker == worker ? low : -1;
}

int job_option_at(const struct job *job, struct slot slot)
{
    const int option = job_option_of(job, slot.worker);
    const bool has_twin = option > 0 && job->options[option - 1].worker == slot.worker;
    return option - (has_twin && slot.start < job->variation->from);
}
