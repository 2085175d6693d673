#include "schedule/modes.h"

#include "base/sort.h"
#include "plan/chance.h"
#include "plan/validate.h"
#include "schedule/place.h"
#include "schedule/team.h"
#include "schedule/ways.h"

#include <stdlib.h>

/* Twice the limit on times, since a time that changes can have two modes. */
enum { MODE_LIMIT = 2 * TIME_LIMIT };

struct builder {
    struct problem *problem;
    const struct task *task;
    struct activity *activity;
    int index;
    struct way way;
    struct way_rules *rules;
    int *crew; /* the workers that the way names, with room for one more */
    int needed;
    struct keyed *able; /* key: the worker; tie: the work */
    int *candidates;
    struct mode *modes; /* of the task so far */
    int mode_count, total;
    bool *start_matters; /* per task: ending first is not all that counts */
    bool has_twins;      /* so that waiting for a quicker time is a choice, and not always right */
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
    bool extra = worker != NOBODY;
    for (int i = 0; i < builder->needed; i++) {
        extra &= builder->crew[i] != worker;
    }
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
    const struct span soonest = {builder->activity->release, TICK_ALWAYS};
    if (longest == mode->work ||
        (mode->calendar->extra_until &&
         place_alone(builder->activity, mode, soonest).start != TICK_NEVER)) {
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
    /* Its first minute of the day then depends on the team. */
    if (activity->fixity != FIXITY_PINNED || (mode->team_matters && activity->pinned_to_day)) {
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
            mode->cost += (double)worker->rate * (double)worked / builder->problem->ticks_per_unit;
        }
    }
    mode->cost = mode->cost / DECIMAL_ONE + mode->way->cost;
}

/* Clock time has no hours of its own, so a bare date in its pin means when the site opens. */
static bool pin_to_opening(const struct builder *builder)
{
    struct activity *activity = builder->activity;
    if (!activity->pinned_to_day) {
        return true;
    }
    const tick midnight = activity->pin;
    activity->pin = calendar_next_working(builder->problem->site, midnight);
    activity->pinned_to_day = false;
    return activity->pin < midnight + DAY ||
           fail_task(builder->objection, builder->task,
                     "'%s' is pinned to %s, when the site is closed; add a time of day",
                     builder->task->name, moment_label(builder->task->pin_start).text);
}

/* Returns the size of the crew, or -1 if its calendar is one too many or its pin has no time. */
static int begin_mode(const struct builder *builder, struct mode *mode, int worker, tick work)
{
    const int size = gather_crew(builder, worker);
    *mode = (struct mode){.work = work,
                          .way = builder->rules,
                          .worker = worker,
                          .holds_worker = size > builder->needed};
    if (builder->activity->variation) {
        mode->planned = (int32_t)work;
        mode->work =
            divide_up(work * MIN(builder->activity->variation->factor, DECIMAL_ONE), DECIMAL_ONE);
        mode->no_wait = builder->activity->fixity == FIXITY_PINNED;
    }
    if (builder->way.staffing == STAFF_ELAPSED) {
        mode->calendar = &round_the_clock;
        return pin_to_opening(builder) ? size : -1;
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
static void gather_named(struct builder *builder)
{
    builder->needed = 0;
    for (int i = 0; i < builder->rules->demand_count; i++) {
        if (builder->rules->demands[i].resource < builder->problem->worker_count) {
            builder->crew[builder->needed++] = builder->rules->demands[i].resource;
        }
    }
}

static bool add_recorded(struct builder *builder)
{
    struct problem *problem = builder->problem;
    const struct plan *plan = problem->plan;
    const struct progress *progress = &builder->task->progress;
    const bool done = progress->stage == STAGE_DONE;
    struct activity *activity = builder->activity;
    struct team *team = arena_alloc(&problem->arena, sizeof *team);
    builder->way = task_way(builder->task, MAX(progress->way - 1, 0));
    builder->rules = arena_alloc(&problem->arena, sizeof *builder->rules);
    if (!way_compile(problem, builder->index, MAX(progress->way - 1, 0), true, builder->rules,
                     builder->objection)) {
        return false;
    }
    gather_named(builder);
    for (int i = 0; i < progress->helpers.count; i++) {
        team_add(team, builder->crew[builder->needed++] =
                           plan_member_index(plan, &plan->workers, progress->helpers.ids[i]));
    }
    activity->stored_team = team;
    struct mode mode;
    const int size =
        begin_mode(builder, &mode, plan_member_index(plan, &plan->workers, progress->worker),
                   done ? 0 : amount_ticks(progress->left, &problem->base, WORKING_TIME));
    if (size < 0 || !ever_together(builder, &mode, size) ||
        !way_count_people(problem, builder->index, size, builder->rules, builder->objection)) {
        return false;
    }
    activity->earliest.start = moment_tick(progress->start, &problem->base, DAY_START);
    activity->earliest.end = done ? moment_tick(progress->end, &problem->base, DAY_END)
                                  : moment_tick(plan->site->now, &problem->base, DAY_START);
    if (mode.work) {
        const tick count = calendar_count(mode.calendar, activity->earliest.end);
        activity->earliest.end = calendar_reach(mode.calendar, count + mode.work);
    }
    price(builder, &mode, size,
          calendar_work(mode.calendar, activity->earliest.start, activity->earliest.end));
    PUSH(builder->modes, builder->mode_count, mode);
    return true;
}

/* A worker's own time wins over their trades', and among those the shortest. */
static int list_by_trades(const struct builder *builder)
{
    const struct plan *plan = builder->problem->plan;
    const struct way *way = &builder->way;
    int count = 0;
    for (int w = 0; w < plan->workers.count; w++) {
        tick work = 0;
        if (way_work(way, plan->workers.items[w], &builder->problem->base, &work)) {
            builder->able[count++] = (struct keyed){w, work, 0};
        }
    }
    return count;
}

static int list_able(const struct builder *builder)
{
    const struct problem *problem = builder->problem;
    const struct plan *plan = problem->plan;
    const struct way *way = &builder->way;
    const tick work = amount_ticks(way->amount, &problem->base,
                                   way->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME);
    int count = 0;
    bool ordered = true;
    if (!task_is_assumed(plan, builder->task)) {
        builder->able[0] = (struct keyed){
            plan_member_index(plan, &plan->workers, builder->task->pin_worker), 0, 0};
        return 1;
    }
    if (way->staffing == STAFF_NOBODY || way->staffing == STAFF_ELAPSED) {
        builder->able[count++] = (struct keyed){NOBODY, work, 0};
    }
    for (int w = 0; way->staffing == STAFF_ANYONE && w < problem->worker_count; w++) {
        builder->able[count++] = (struct keyed){w, work, 0};
    }
    for (int i = 0; i < way->time_count; i++, count++) {
        const int worker = plan_member_index(plan, &plan->workers, way->times[i].worker);
        if (worker < 0) {
            return list_by_trades(builder);
        }
        builder->able[count] = (struct keyed){
            worker, amount_ticks(way->times[i].amount, &problem->base, WORKING_TIME), 0};
        ordered &= !count || builder->able[count - 1].key < builder->able[count].key;
    }
    if (!ordered) {
        sort_keyed(builder->able, count);
    }
    return count;
}

static bool has_its_helpers(const struct builder *builder, tick work)
{
    for (int i = 0; work && i < builder->needed; i++) {
        if (worker_at(builder, builder->crew[i])->out) {
            return fail_task(builder->objection, builder->task, "'%s' needs %s, who is taken out",
                             builder->task->name, worker_at(builder, builder->crew[i])->name);
        }
    }
    return true;
}

static bool object_about_places(const struct builder *builder, const struct mode *mode, int count)
{
    const struct problem *problem = builder->problem;
    struct text wanted = {0};
    for (int i = 0; i < mode->way->places_count; i++) {
        const struct places *places = &mode->way->places[i];
        text_add_listed(
            &wanted,
            label_of("%d %.70s", places->count, problem->plan->trades.items[places->trade]->name)
                .text,
            i, mode->way->places_count);
    }
    fail_task(builder->objection, builder->task, "'%s' needs %s%s, but ", builder->task->name,
              text_string(&wanted), mode->worker == NOBODY ? "" : " besides its lead");
    text_clear(&wanted);
    text_add(&wanted, builder->objection->message);
    if (count < mode->way->helper_count) {
        text_addf(&wanted, "the crew has %s%d to help", count ? "only " : "", count);
    } else {
        text_add(&wanted, "the crew has too few of those trades, since one person fills one place");
    }
    fail_task(builder->objection, builder->task, "%s; add workers or need fewer",
              text_string(&wanted));
    text_free(&wanted);
    return false;
}

/* Narrows the calendar by each trade whose members all keep the same hours. */
static bool add_places(const struct builder *builder, struct mode *mode, int size)
{
    struct problem *problem = builder->problem;
    struct team team;
    const int count = team_candidates(problem, mode, builder->candidates);
    if (team_choose(problem, builder->activity, mode, builder->candidates, count, &team) < 0) {
        return object_about_places(builder, mode, count);
    }
    mode->calendar = size ? mode->calendar : problem->anyone;
    mode->team_matters = true;
    for (int i = 0; i < mode->way->places_count; i++) {
        const struct trade *trade = &problem->trades[mode->way->places[i].trade];
        bool uniform = true;
        for (int m = 1; m < trade->count; m++) {
            uniform &= problem->worker_calendars[trade->members[m]] ==
                       problem->worker_calendars[trade->members[0]];
        }
        if (uniform) {
            *mode = mode_with_team(problem, mode, &(struct team){1, {(int16_t)trade->members[0]}});
        }
    }
    bool matters = false;
    for (int i = 0; !matters && i < count; i++) {
        matters =
            mode_with_team(problem, mode, &(struct team){1, {(int16_t)builder->candidates[i]}})
                .calendar != mode->calendar;
    }
    mode->team_matters = matters;
    return true;
}

static bool is_named(const struct builder *builder, int worker)
{
    return worker != NOBODY && gather_crew(builder, worker) == builder->needed;
}

/* What is known of all who have a time for a way. */
struct leads {
    bool has_other;    /* than those that it names as helpers */
    bool has_stand_in; /* who is in, and takes no time */
};

static struct leads survey_leads(const struct builder *builder, int able_count)
{
    struct leads leads = {false, false};
    for (int i = 0; i < able_count; i++) {
        const int worker = (int)builder->able[i].key;
        leads.has_other |= !is_named(builder, worker);
        leads.has_stand_in |= worker != NOBODY && !builder->able[i].tie &&
                              !worker_at(builder, worker)->out && !builder->task->pin_worker;
    }
    return leads;
}

static bool may_lead(const struct builder *builder, struct leads leads, int worker, tick work,
                     bool objects)
{
    const struct task *task = builder->task;
    if (worker == NOBODY) {
        return true;
    }
    /* A time of 0 holds nobody, so it stays with a worker who is out unless another has one too. */
    if (worker_at(builder, worker)->out && (work || leads.has_stand_in)) {
        return objects &&
               fail_task(builder->objection, task, "nobody is left to do '%s' with %s taken out",
                         task->name, worker_at(builder, worker)->name);
    }
    return !work || !leads.has_other || !is_named(builder, worker) ||
           (objects &&
            fail_task(
                builder->objection, task,
                "'%s' needs %s to help, so they cannot also lead it, and nobody else is left to",
                task->name, worker_at(builder, worker)->name));
}

enum attempt { ATTEMPT_NONE, ATTEMPT_MADE, ATTEMPT_FATAL };

/* `rules` are the way's for a time of 0, and for any other; each is made when first wanted. */
static enum attempt add_mode(struct builder *builder, int way, struct way_rules *rules[2],
                             int worker, tick work)
{
    struct problem *problem = builder->problem;
    const bool works = work > 0;
    const bool is_new = !rules[works];
    if (is_new) {
        rules[works] = arena_alloc(&problem->arena, sizeof **rules);
        if (!way_compile(problem, builder->index, way, works, rules[works], builder->objection)) {
            rules[works] = NULL;
            return ATTEMPT_MADE;
        }
    }
    builder->rules = rules[works];
    struct mode mode;
    const int size = begin_mode(builder, &mode, worker, work);
    if (size < 0) {
        return ATTEMPT_FATAL;
    }
    if (is_new &&
        !way_count_people(problem, builder->index, works ? size + builder->rules->helper_count : 0,
                          builder->rules, builder->objection)) {
        rules[works] = NULL;
        return ATTEMPT_MADE;
    }
    if (has_its_helpers(builder, work) &&
        (!mode.way->helper_count || add_places(builder, &mode, size)) &&
        ever_together(builder, &mode, size) && fits_pause(builder, &mode, size) &&
        fits_pin(builder, &mode, size)) {
        price(builder, &mode, size, mode.work);
        if (builder->has_twins) {
            PUSH(builder->modes, builder->mode_count, mode);
            builder->modes[builder->mode_count - 1].no_wait = true;
        }
        PUSH(builder->modes, builder->mode_count, mode);
    }
    return ATTEMPT_MADE;
}

static enum attempt add_way(struct builder *builder, int way)
{
    const struct task *task = builder->task;
    struct way_rules *rules[2] = {arena_alloc(&builder->problem->arena, sizeof **rules), NULL};
    builder->way = task_way(task, way);
    way_compile(builder->problem, builder->index, way, false, builder->rules = rules[0],
                builder->objection);
    way_count_people(builder->problem, builder->index, 0, rules[0], builder->objection);
    gather_named(builder);
    const int count = list_able(builder);
    const struct leads leads = survey_leads(builder, count);
    enum attempt attempt = ATTEMPT_NONE;
    for (int i = 0; attempt != ATTEMPT_FATAL && i < count; i++) {
        const int worker = (int)builder->able[i].key;
        if (!task->pin_worker ||
            (worker != NOBODY && worker_at(builder, worker)->id == task->pin_worker)) {
            attempt =
                may_lead(builder, leads, worker, builder->able[i].tie, attempt == ATTEMPT_NONE)
                    ? add_mode(builder, way, rules, worker, builder->able[i].tie)
                    : ATTEMPT_MADE;
        }
    }
    return attempt;
}

static bool add_choices(struct builder *builder)
{
    const struct task *task = builder->task;
    const int way_count = task_is_assumed(builder->problem->plan, task) ? task_way_count(task) : 1;
    enum attempt attempt = ATTEMPT_NONE;
    for (int way = 0; attempt != ATTEMPT_FATAL && way < way_count; way++) {
        const enum attempt own = !task->pin_way || task->pin_way == way + 1 || way_count == 1
                                     ? add_way(builder, way)
                                     : ATTEMPT_NONE;
        attempt = MAX(attempt, own);
    }
    if (attempt != ATTEMPT_NONE) {
        return attempt == ATTEMPT_MADE && builder->mode_count > 0;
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
    struct activity *activity = builder->activity = &problem->activities[index];
    builder->task = problem->plan->tasks[index];
    builder->index = index;
    builder->mode_count = 0;
    builder->has_twins = activity->variation && activity->variation->from != TICK_NEVER &&
                         activity->fixity == FIXITY_FREE && builder->start_matters[index];
    if (!(activity_is_recorded(activity) ? add_recorded(builder) : add_choices(builder))) {
        return false;
    }
    if ((builder->total += builder->mode_count) > MODE_LIMIT) {
        return fail_task(builder->objection, builder->task,
                         "with '%s' the tasks' ways and trades make over 4,000,000 choices of "
                         "lead, which is the limit",
                         builder->task->name);
    }
    activity->modes =
        arena_alloc(&problem->arena, (size_t)builder->mode_count * sizeof *activity->modes);
    activity->least_work = TICK_NEVER;
    for (int m = 0; m < builder->mode_count; m++) {
        activity->modes[activity->mode_count++] = builder->modes[m];
        activity->least_work = MIN(activity->least_work, builder->modes[m].work);
        activity->team_matters |= builder->modes[m].team_matters;
    }
    return true;
}

static bool *find_where_starts_matter(const struct plan *plan)
{
    bool *matters = NEW(bool, plan->task_count);
    /* A stored start, a day saved or a lower cost can each be worth ending later. */
    const bool always = plan->schedule || plan->site->start.kind || plan_has_prices(plan);
    for (int t = 0; t < plan->task_count; t++) {
        matters[t] |= always || plan->tasks[t]->closing_count > 0;
        for (int i = 0; i < plan->tasks[t]->link_count; i++) {
            const struct link *link = &plan->tasks[t]->links[i];
            matters[t] |= link_to_finish(link->type) || link->has_within;
            matters[plan_task_index(plan, link->task)] |=
                !link_from_finish(link->type) || link->has_within;
        }
    }
    return matters;
}

bool modes_compile(struct problem *problem, struct error *error)
{
    struct builder builder = {
        .problem = problem,
        .crew = NEW(int, problem->worker_count + HELPER_LIMIT + 1),
        .able = NEW(struct keyed, problem->worker_count + 1),
        .candidates = NEW(int, problem->worker_count),
        .start_matters = find_where_starts_matter(problem->plan),
        .objection = error,
    };
    bool possible = true;
    for (int t = 0; possible && t < problem->task_count; t++) {
        possible = compile_task(&builder, t);
    }
    free(builder.crew);
    free(builder.able);
    free(builder.candidates);
    free(builder.modes);
    free(builder.start_matters);
    return possible;
}
