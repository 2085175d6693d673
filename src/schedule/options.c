#include "schedule/options.h"

#include "base/sort.h"
#include "plan/chance.h"
#include "plan/validate.h"
#include "schedule/place.h"

#include <stdlib.h>

struct builder {
    struct problem *problem;
    const struct task *task;
    struct job *job;
    int *crew; /* the workers that the task needs, with room for one more */
    int needed;
    struct keyed *able;  /* key: the worker; tie: the work */
    bool *start_matters; /* per task: a link leaves its start, or reaches its finish */
    bool has_twins;      /* so that waiting for a quicker time is a choice, and not always right */
    double ticks_per_unit;
    struct error *objection; /* to the last option that was turned down */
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

static bool fits_pause(const struct builder *builder, const struct option *option, int size)
{
    const enum pause pause = builder->job->pause;
    const tick longest = option->work - place_excess(builder->job, option, option->work);
    if (longest == option->work) {
        return true;
    }
    struct text complaint = {0};
    text_addf(&complaint, "takes %s and %s (pause: %s), but %s is the longest working %s of",
              length_label(option->work, &builder->problem->base, CLOCK_TIME).text,
              pause == PAUSE_NEVER ? "may not pause" : "must end the day it starts",
              pause_name(pause), length_label(longest, &builder->problem->base, CLOCK_TIME).text,
              pause == PAUSE_NEVER ? "stretch" : "day");
    object_about_crew(builder, size, text_string(&complaint));
    text_free(&complaint);
    return false;
}

static bool fits_pin(const struct builder *builder, const struct option *option, int size)
{
    const struct job *job = builder->job;
    const struct span anytime = {TICK_ALWAYS, TICK_ALWAYS};
    if (job->fixity != FIXITY_PINNED) {
        return true;
    }
    const struct span span = place_alone(job, option, anytime);
    const struct label pin = moment_label(builder->task->pin_start);
    if (span.start == TICK_NEVER) {
        const bool at_work = calendar_work(option->calendar, job->pin,
                                           job->pin + (job->pinned_to_day ? DAY : 1)) > 0;
        return object_about_crew(
            builder, size,
            label_of("is pinned to %s, %s", pin.text,
                     at_work ? "where it would have to pause in the working hours of"
                             : "which is outside the working time of")
                .text);
    }
    const char *limit = job->release > builder->problem->now     ? "its not_before"
                        : builder->problem->plan->site->now.kind ? "'now'"
                                                                 : "the plan's start";
    return span.start >= job->release ||
           fail_task(builder->objection, builder->task, "'%s' is pinned to %s, before %s, %s",
                     builder->task->name, pin.text, limit,
                     tick_label(job->release, &builder->problem->base).text);
}

static void price(const struct builder *builder, struct option *option, int size, tick worked)
{
    for (int i = 0; i < size; i++) {
        const struct member *worker = worker_at(builder, builder->crew[i]);
        if (worker->has_rate) {
            option->cost += (double)worker->rate * (double)worked / builder->ticks_per_unit;
        }
    }
    option->cost /= DECIMAL_ONE;
}

/* Returns the size of the crew, or -1 if its calendar is one too many. */
static int begin_option(const struct builder *builder, struct option *option, int worker, tick work)
{
    const int size = gather_crew(builder, worker);
    *option =
        (struct option){work, NULL, 0, worker, size > builder->needed ? worker : NOBODY, 0, false};
    if (builder->job->variation) {
        option->planned = (int32_t)work;
        option->work =
            divide_up(work * MIN(builder->job->variation->factor, DECIMAL_ONE), DECIMAL_ONE);
        option->hasty = builder->job->fixity == FIXITY_PINNED;
    }
    option->calendar = size == 1 ? builder->problem->worker_calendars[builder->crew[0]]
                                 : almanac_calendar(builder->problem->almanac, builder->crew, size);
    if (!option->calendar) {
        fail_task(builder->objection, builder->task,
                  "with '%s' the plan combines too many different weeks and leave",
                  builder->task->name);
        return -1;
    }
    return size;
}

static bool ever_together(const struct builder *builder, const struct option *option, int size)
{
    return !option->work || calendar_ever_works(option->calendar) ||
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
    struct job *job = builder->job;
    struct option *option = &job->options[job->option_count++];
    const int size =
        begin_option(builder, option,
                     plan_member_index(problem->plan, &problem->plan->workers, progress->worker),
                     done ? 0 : amount_ticks(progress->left, &problem->base, WORKING_TIME));
    if (size < 0 || !ever_together(builder, option, size)) {
        return false;
    }
    job->earliest.start = moment_tick(progress->start, &problem->base, DAY_START);
    job->earliest.end = done ? moment_tick(progress->end, &problem->base, DAY_END)
                             : moment_tick(problem->plan->site->now, &problem->base, DAY_START);
    if (option->work) {
        const tick count = calendar_count(option->calendar, job->earliest.end);
        job->earliest.end = calendar_reach(option->calendar, count + option->work);
    }
    job->least_work = option->work;
    price(builder, option, size,
          calendar_work(option->calendar, job->earliest.start, job->earliest.end));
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
    struct job *job = builder->job;
    /* A time of 0 holds nobody, so it stays with a worker who is out unless another has one too. */
    const bool has_stand_in = !task->pin_worker && someone_in_takes_no_time(builder, able_count);
    bool anyone_tried = false;
    job->least_work = TICK_NEVER;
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
        struct option *option = &job->options[job->option_count];
        const int size = begin_option(builder, option, worker, builder->able[i].tie);
        if (size < 0) {
            return false;
        }
        if (has_its_helpers(builder, builder->able[i].tie) &&
            ever_together(builder, option, size) && fits_pause(builder, option, size) &&
            fits_pin(builder, option, size)) {
            price(builder, option, size, option->work);
            job->least_work = MIN(job->least_work, option->work);
            job->option_count++;
            if (builder->has_twins) {
                job->options[job->option_count++] = *option;
                option->hasty = true;
            }
        }
    }
    if (anyone_tried) {
        return job->option_count > 0;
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
    struct job *job = &problem->jobs[index];
    builder->task = problem->plan->tasks[index];
    builder->job = job;
    builder->needed = 0;
    for (int i = 0; i < job->need_count; i++) {
        if (job->needs[i] < problem->worker_count) {
            builder->crew[builder->needed++] = job->needs[i];
        }
    }
    const int count = job_is_recorded(job) ? 1 : list_able(builder);
    builder->has_twins = job->variation && job->variation->from != TICK_NEVER &&
                         job->fixity == FIXITY_FREE && builder->start_matters[index];
    job->options = arena_alloc(&problem->arena,
                               (size_t)count * (1U + builder->has_twins) * sizeof *job->options);
    return job_is_recorded(job) ? add_recorded(builder) : add_choices(builder, count);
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

bool options_compile(struct problem *problem, struct error *error)
{
    problem->site = almanac_calendar(problem->almanac, NULL, 0);
    problem->anyone = almanac_anyone(problem->almanac);
    problem->worker_calendars =
        arena_alloc(&problem->arena, (size_t)problem->worker_count * sizeof(struct calendar *));
    for (int w = 0; w < problem->worker_count; w++) {
        problem->worker_calendars[w] = almanac_calendar(problem->almanac, &w, 1);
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
