#include "schedule/modes.h"

#include "base/sort.h"
#include "plan/chance.h"
#include "plan/validate.h"
#include "schedule/place.h"

#include <stdlib.h>

struct builder {
    struct problem *problem;
    const struct task *task;
    struct activity *activity;
    int *crew; /* the workers that the task needs, with room for one more */
    int needed;
    struct demand *demands;
    struct keyed *able;  /* key: the worker; tie: the work */
    bool *start_matters; /* per task: a link leaves its start, or reaches its finish */
    bool has_twins;      /* so that waiting for a quicker time is a choice, and not always right */
    double ticks_per_unit;
    struct error *objection; /* to the last mode that was turned down */
};

static const struct member *worker_at(const struct builder *builder, int worker)
{
    return builder->problem->plan->workers.items[worker];
}

/* Completes the crew with the task's own worker, and returns its size. */
static int gather_crew(const struct builder *builder, int worker)
{
    builder->crew[builder->needed] = worker;
    const bool extra =
        worker != NOBODY && !task_needs(builder->task, worker_at(builder, worker)->id);
    return builder->needed + extra;
}

static bool object_about_crew(const struct builder *builder, int size, const char *complaint)
{
    struct text names = {0};
    for (int i = 0; i < size; i++) {
        text_add_listed(&names, worker_at(builder, builder->crew[i])->name, i, size);
    }
    fail_task(builder->objection, builder->task, "'%s' %s %s", builder->task->name, complaint,
              size ? text_string(&names) : "the site");
    text_free(&names);
    return false;
}

static bool fits_pause(const struct builder *builder, const struct mode *mode, int size)
{
    const enum pause pause = builder->activity->pause;
    const tick longest = mode->work - place_excess(builder->activity, mode, mode->work);
    if (longest == mode->work) {
        return true;
    }
    struct text complaint = {0};
    text_addf(&complaint, "takes %s and %s (pause: %s), but %s is the longest working %s of",
              length_label(mode->work, &builder->problem->base, CLOCK_TIME).text,
              pause == PAUSE_NEVER ? "may not pause" : "must end the day it starts",
              pause_name(pause), length_label(longest, &builder->problem->base, CLOCK_TIME).text,
              pause == PAUSE_NEVER ? "stretch" : "day");
    object_about_crew(builder, size, text_string(&complaint));
    text_free(&complaint);
    return false;
}

static bool fits_pin(const struct builder *builder, const struct mode *mode, int size)
{
    const struct activity *activity = builder->activity;
    const struct span anytime = {TICK_ALWAYS, TICK_ALWAYS};
    if (activity->fixity != FIXITY_PINNED) {
        return true;
    }
    const struct span span = place_alone(activity, mode, anytime);
    const struct label pin = moment_label(builder->task->pin_start);
    if (span.start == TICK_NEVER) {
        const bool at_work = calendar_work(mode->calendar, activity->pin,
                                           activity->pin + (activity->pinned_to_day ? DAY : 1)) > 0;
        return object_about_crew(
            builder, size,
            label_of("is pinned to %s, %s", pin.text,
                     at_work ? "where it would have to pause in the working hours of"
                             : "which is outside the working time of")
                .text);
    }
    const char *limit = activity->release > builder->problem->now ? "its not_before"
                        : builder->problem->plan->site->now.kind  ? "'now'"
                                                                  : "the plan's start";
    return span.start >= activity->release ||
           fail_task(builder->objection, builder->task, "'%s' is pinned to %s, before %s, %s",
                     builder->task->name, pin.text, limit,
                     tick_label(activity->release, &builder->problem->base).text);
}

static void price(const struct builder *builder, struct mode *mode, int size, tick worked)
{
    for (int i = 0; i < size; i++) {
        const struct member *worker = worker_at(builder, builder->crew[i]);
        if (worker->has_rate) {
            mode->cost += (double)worker->rate * (double)worked / builder->ticks_per_unit;
        }
    }
    mode->cost /= DECIMAL_ONE;
}

/* Returns the size of the crew, or -1 if its calendar is one too many. */
static int begin_mode(const struct builder *builder, struct mode *mode, int worker, tick work)
{
    const int size = gather_crew(builder, worker);
    *mode = (struct mode){.work = work,
                          .demands = builder->demands,
                          .demand_count = builder->task->need_count,
                          .worker = worker,
                          .holds_worker = size > builder->needed};
    if (builder->activity->variation) {
        mode->planned = (int32_t)work;
        mode->work =
            divide_up(work * MIN(builder->activity->variation->factor, DECIMAL_ONE), DECIMAL_ONE);
        mode->no_wait = builder->activity->fixity == FIXITY_PINNED;
    }
    mode->calendar = size == 1
                         ? builder->problem->worker_calendars[builder->crew[0]]
                         : calendar_cache_get(builder->problem->calendars, builder->crew, size);
    if (!mode->calendar) {
        fail_task(builder->objection, builder->task,
                  "with '%s' the plan combines too many different weeks and leave",
                  builder->task->name);
        return -1;
    }
    return size;
}

static bool ever_together(const struct builder *builder, const struct mode *mode, int size)
{
    return !mode->work || calendar_ever_works(mode->calendar) ||
           object_about_crew(builder, size, "needs people who are never on site together:");
}

/* A task of length 0 holds nobody, so it can do without those whom it needs. */
static bool has_its_helpers(const struct builder *builder, tick work)
{
    for (int i = 0; work && i < builder->needed; i++) {
        const struct member *helper = worker_at(builder, builder->crew[i]);
        if (helper->out) {
            return fail_task(builder->objection, builder->task, "'%s' needs %s, who is taken out",
                             builder->task->name, helper->name);
        }
    }
    return true;
}

static bool add_recorded(const struct builder *builder)
{
    const struct problem *problem = builder->problem;
    const struct progress *progress = &builder->task->progress;
    const bool done = progress->stage == STAGE_DONE;
    struct activity *activity = builder->activity;
    struct mode *mode = &activity->modes[activity->mode_count++];
    const int size = begin_mode(
        builder, mode, plan_member_index(problem->plan, &problem->plan->workers, progress->worker),
        done ? 0 : amount_ticks(progress->left, &problem->base, WORKING_TIME));
    if (size < 0 || !ever_together(builder, mode, size)) {
        return false;
    }
    activity->earliest.start = moment_tick(progress->start, &problem->base, DAY_START);
    activity->earliest.end = done
                                 ? moment_tick(progress->end, &problem->base, DAY_END)
                                 : moment_tick(problem->plan->site->now, &problem->base, DAY_START);
    if (mode->work) {
        const tick count = calendar_count(mode->calendar, activity->earliest.end);
        activity->earliest.end = calendar_reach(mode->calendar, count + mode->work);
    }
    activity->least_work = mode->work;
    price(builder, mode, size,
          calendar_work(mode->calendar, activity->earliest.start, activity->earliest.end));
    return true;
}

static int list_able(const struct builder *builder)
{
    const struct problem *problem = builder->problem;
    const struct plan *plan = problem->plan;
    const struct task *task = builder->task;
    const tick work = amount_ticks(task->amount, &problem->base, WORKING_TIME);
    int count = 0;
    bool ordered = true;
    if (!task_is_assumed(plan, task)) {
        builder->able[0] =
            (struct keyed){plan_member_index(plan, &plan->workers, task->pin_worker), 0, 0};
        return 1;
    }
    if (task->staffing == STAFF_NOBODY) {
        builder->able[count++] = (struct keyed){NOBODY, work, 0};
    }
    for (int w = 0; task->staffing == STAFF_ANYONE && w < problem->worker_count; w++) {
        builder->able[count++] = (struct keyed){w, work, 0};
    }
    for (int i = 0; i < task->time_count; i++, count++) {
        builder->able[count] =
            (struct keyed){plan_member_index(plan, &plan->workers, task->times[i].worker),
                           amount_ticks(task->times[i].amount, &problem->base, WORKING_TIME), 0};
        ordered &= !count || builder->able[count - 1].key < builder->able[count].key;
    }
    if (!ordered) {
        sort_keyed(builder->able, count);
    }
    return count;
}

static bool someone_in_takes_no_time(const struct builder *builder, int able_count)
{
    for (int i = 0; i < able_count; i++) {
        const int worker = (int)builder->able[i].key;
        if (!builder->able[i].tie && worker != NOBODY && !worker_at(builder, worker)->out) {
            return true;
        }
    }
    return false;
}

static bool add_choices(const struct builder *builder, int able_count)
{
    const struct task *task = builder->task;
    struct activity *activity = builder->activity;
    /* A time of 0 holds nobody, so it stays with a worker who is out unless another has one too. */
    const bool has_stand_in = !task->pin_worker && someone_in_takes_no_time(builder, able_count);
    bool anyone_tried = false;
    activity->least_work = TICK_NEVER;
    for (int i = 0; i < able_count; i++) {
        const int worker = (int)builder->able[i].key;
        if (task->pin_worker &&
            (worker == NOBODY || worker_at(builder, worker)->id != task->pin_worker)) {
            continue;
        }
        if (worker != NOBODY && worker_at(builder, worker)->out &&
            (builder->able[i].tie || has_stand_in)) {
            if (!anyone_tried) {
                fail_task(builder->objection, task, "nobody is left to do '%s' with %s taken out",
                          task->name, worker_at(builder, worker)->name);
            }
            anyone_tried = true;
            continue;
        }
        anyone_tried = true;
        struct mode *mode = &activity->modes[activity->mode_count];
        const int size = begin_mode(builder, mode, worker, builder->able[i].tie);
        if (size < 0) {
            return false;
        }
        if (has_its_helpers(builder, builder->able[i].tie) && ever_together(builder, mode, size) &&
            fits_pause(builder, mode, size) && fits_pin(builder, mode, size)) {
            price(builder, mode, size, mode->work);
            activity->least_work = MIN(activity->least_work, mode->work);
            activity->mode_count++;
            if (builder->has_twins) {
                activity->modes[activity->mode_count++] = *mode;
                mode->no_wait = true;
            }
        }
    }
    if (anyone_tried) {
        return activity->mode_count > 0;
    }
    if (task->pin_worker) {
        return fail_task(builder->objection, task, "'%s' is pinned to %s, who cannot do it",
                         task->name, plan_member(builder->problem->plan, task->pin_worker)->name);
    }
    return fail_task(builder->objection, task, "nobody can do '%s'; %s", task->name,
                     builder->problem->worker_count ? "give a worker a time for it"
                                                    : "add a worker");
}

static bool compile_task(struct builder *builder, int index)
{
    struct problem *problem = builder->problem;
    struct activity *activity = &problem->activities[index];
    builder->task = problem->plan->tasks[index];
    builder->activity = activity;
    builder->needed = 0;
    builder->demands =
        arena_alloc(&problem->arena, (size_t)builder->task->need_count * sizeof *builder->demands);
    for (int i = 0; i < builder->task->need_count; i++) {
        const struct plan *plan = problem->plan;
        const int id = builder->task->needs[i];
        const int worker = plan_member_index(plan, &plan->workers, id);
        builder->demands[i] = (struct demand){
            worker >= 0 ? worker
                        : problem->worker_count + plan_member_index(plan, &plan->resources, id),
            1};
        if (worker >= 0) {
            builder->crew[builder->needed++] = worker;
        }
    }
    const int count = activity_is_recorded(activity) ? 1 : list_able(builder);
    builder->has_twins = activity->variation && activity->variation->from != TICK_NEVER &&
                         activity->fixity == FIXITY_FREE && builder->start_matters[index];
    activity->modes = arena_alloc(&problem->arena, (size_t)count * (1U + builder->has_twins) *
                                                       sizeof *activity->modes);
    return activity_is_recorded(activity) ? add_recorded(builder) : add_choices(builder, count);
}

static bool *find_where_starts_matter(const struct plan *plan)
{
    bool *matters = NEW(bool, plan->task_count);
    for (int t = 0; t < plan->task_count; t++) {
        for (int i = 0; i < plan->tasks[t]->link_count; i++) {
            const struct link *link = &plan->tasks[t]->links[i];
            matters[t] |= link_to_finish(link->type);
            matters[plan_task_index(plan, link->task)] |= !link_from_finish(link->type);
        }
    }
    return matters;
}

bool modes_compile(struct problem *problem, struct error *error)
{
    problem->site = calendar_cache_get(problem->calendars, NULL, 0);
    problem->anyone = calendar_cache_anyone(problem->calendars);
    problem->worker_calendars =
        arena_alloc(&problem->arena, (size_t)problem->worker_count * sizeof(struct calendar *));
    for (int w = 0; w < problem->worker_count; w++) {
        problem->worker_calendars[w] = calendar_cache_get(problem->calendars, &w, 1);
        if (!problem->worker_calendars[w]) {
            return fail(error, "the crew has too many different holidays and spells of leave");
        }
    }
    const struct amount thousand_units = {DECIMAL_ONE * DECIMAL_ONE, UNIT_PLAIN};
    struct builder builder = {
        .problem = problem,
        .crew = NEW(int, problem->worker_count + 1),
        .able = NEW(struct keyed, problem->worker_count + 1),
        .start_matters = find_where_starts_matter(problem->plan),
        .ticks_per_unit = (double)amount_ticks(thousand_units, &problem->base, WORKING_TIME) / 1000,
        .objection = error,
    };
    bool possible = true;
    for (int t = 0; possible && t < problem->task_count; t++) {
        possible = compile_task(&builder, t);
    }
    free(builder.crew);
    free(builder.able);
    free(builder.start_matters);
    return possible;
}
