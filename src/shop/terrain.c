#include "shop/terrain.h"

#include "base/names.h"
#include "schedule/board.h"
#include "solve/search.h"

#include <stdlib.h>
#include <string.h>

enum {
    SLOT_LIMIT = 6000,
    SLOTS_ENOUGH = 700,
    ENTRY_LIMIT = 3000000,
    STEPS_IN_A_TASK = 6,
    FAR = 1 << 20
};

struct surveyor {
    struct terrain *terrain;
    struct board *fixtures; /* has only the tasks that terrain_is_fixture names */
    struct names known;     /* a curve's description, to its place in `curves` */
    const struct curve **curves;
    int curve_count;
    tick *starts, *ends; /* per slot: the clock when it begins, and when the one before it ends */
};

static tick span_of(const struct problem *problem, tick finish)
{
    return calendar_work(problem->anyone, problem->now, MAX(finish, problem->now)) * 5 / 4;
}

tick terrain_step(const struct problem *problem, tick finish)
{
    const tick natural = problem_natural_step(problem);
    const tick span = span_of(problem, finish);
    const tick shift = problem->anyone->grain;
    tick step = natural * (1 + span / natural / SLOT_LIMIT);
    /* A few odd minutes should not make every table long: most times fit the steps of the shifts.
     */
    for (tick coarse = shift; coarse > step && problem->base.dated; coarse--) {
        step = shift % coarse == 0 && span / coarse >= SLOTS_ENOUGH ? coarse : step;
    }
    tick total = 0;
    for (int t = 0; t < problem->task_count; t++) {
        total += problem->jobs[t].least_work;
    }
    return step == natural || step * STEPS_IN_A_TASK * problem->task_count <= total ? step : 0;
}

int terrain_slot(const struct terrain *terrain, tick at)
{
    const tick work =
        calendar_count(terrain->problem->anyone, CLAMP(at, 0, TICK_NEVER)) - terrain->origin;
    return (int)CLAMP(divide_up(work, terrain->step), -FAR, FAR);
}

static int16_t entry_of(int slot)
{
    return (int16_t)CLAMP(slot, INT16_MIN, INT16_MAX);
}

/* Gives the curve of this description, and says whether it is new and so still to be filled. */
static bool find_curve(struct surveyor *surveyor, struct label description,
                       const struct curve **found)
{
    struct terrain *terrain = surveyor->terrain;
    const int known = names_find(&surveyor->known, description.text);
    if (known >= 0 && surveyor->curves) {
        *found = surveyor->curves[known];
        return false;
    }
    const size_t size = (size_t)terrain->horizon * sizeof(int16_t);
    struct curve *curve = arena_alloc(&terrain->arena, sizeof *curve);
    *curve = (struct curve){arena_alloc(&terrain->arena, size), arena_alloc(&terrain->arena, size)};
    names_add(&surveyor->known,
              arena_text(&terrain->arena, description.text, strlen(description.text)),
              PUSH(surveyor->curves, surveyor->curve_count, curve));
    *found = curve;
    return true;
}

static void invert(const struct curve *curve, int horizon)
{
    for (int limit = 0, at = 0; limit < horizon; limit++) {
        while (curve_at(curve->forward, horizon, at + 1) <= limit) {
            at++;
        }
        curve->backward[limit] = entry_of(at - MAX(curve->forward[0] - limit, 0));
    }
}

static int deadline_of(const struct terrain *terrain, const struct job *job)
{
    tick deadline = job->due == TICK_NEVER ? TICK_NEVER : MAX(job->due, job->earliest.end);
    if (job->fixity == FIXITY_PINNED) {
        deadline = 0;
        for (int o = 0; o < job->option_count; o++) {
            deadline = MAX(deadline, place_fixed(job, o).end);
        }
    }
    return deadline == TICK_NEVER || job_is_recorded(job) ? FAR : terrain_slot(terrain, deadline);
}

static const struct curve *ending_of(struct surveyor *surveyor, int task,
                                     const struct option *option)
{
    const struct terrain *terrain = surveyor->terrain;
    const struct job *job = &terrain->problem->jobs[task];
    const struct curve *curve = NULL;
    const int index = (int)(option - job->options);
    bool blocked = false;
    EACH_HOLDER (holder, job, option) {
        blocked |= surveyor->fixtures->timelines[holder].count > 0;
    }
    const struct label description =
        job->fixity || job->variation || (blocked && job->need_count)
            ? label_of("task %d %d", task, index)
            : label_of("%p %lld %d %d", (const void *)option->calendar, (long long)option->work,
                       job->pause, blocked ? option->holder : -1);
    if (find_curve(surveyor, description, &curve)) {
        const int work = (int)divide_up(option->work, terrain->step);
        const int overdue = job->fixity == FIXITY_PINNED ? deadline_of(terrain, job) : 0;
        int end = 0;
        for (int slot = 0; slot < terrain->horizon; slot++) {
            const tick ready = option->work ? surveyor->starts[slot] : surveyor->ends[slot];
            struct span span = {MAX(ready, terrain->problem->now), TICK_ALWAYS};
            if (blocked && !job->fixity) {
                span.start = board_fit(surveyor->fixtures, task, index, span, FILL_GAPS).start;
            }
            span = place_alone(job, option, span);
            /* A pin that is missed ends past its deadline, even with the quickest worker. */
            end = span.end == TICK_NEVER ? MAX(MAX(end, overdue) + 1, slot + work)
                                         : terrain_slot(terrain, span.end);
            curve->forward[slot] = entry_of(MAX(end, job_is_recorded(job) ? end : slot));
        }
        if (!job_is_recorded(job)) {
            invert(curve, terrain->horizon);
        }
    }
    return curve;
}

static struct tie tie_of(struct surveyor *surveyor, const struct arc *arc)
{
    const struct terrain *terrain = surveyor->terrain;
    struct tie tie = {arc->task, arc->from_finish, arc->to_finish, NULL};
    const struct label description =
        label_of("%lld %d %d", (long long)arc->gap, arc->working, arc->from_finish);
    if (arc->gap && find_curve(surveyor, description, &tie.gap)) {
        for (int slot = 0; slot < terrain->horizon; slot++) {
            struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
            place_follow(terrain->problem, arc,
                         (struct span){surveyor->starts[slot], surveyor->ends[slot]}, &ready);
            tie.gap->forward[slot] = entry_of(terrain_slot(terrain, MAX(ready.start, ready.end)));
        }
        invert(tie.gap, terrain->horizon);
    }
    return tie;
}

static void survey_task(struct surveyor *surveyor, const struct shop *shop, int task)
{
    struct terrain *terrain = surveyor->terrain;
    const struct job *job = &shop->problem->jobs[task];
    for (int c = shop->first_choice[task]; c < shop->first_choice[task + 1]; c++) {
        const struct option *option = &job->options[shop->choices[c].option];
        terrain->ways[c] = (struct way){
            ending_of(surveyor, task, option),
            job->fixity ? 0 : MAX(terrain_slot(terrain, job->earliest.start), 0), option->holder};
        /* Nothing delays a pinned task that is on time, so a critical path ends there. */
        if (job->fixity == FIXITY_PINNED) {
            const struct curve *ending = terrain->ways[c].ending;
            terrain->ways[c].release =
                MAX(0, curve_at(ending->backward, terrain->horizon, ending->forward[0]));
        }
    }
    for (int i = 0; i < job->predecessor_count; i++) {
        terrain->incoming[shop->predecessors.first[task] + i] =
            tie_of(surveyor, &job->predecessors[i]);
    }
    for (int i = 0; i < job->successor_count; i++) {
        terrain->outgoing[shop->successors.first[task] + i] = tie_of(surveyor, &job->successors[i]);
    }
    terrain->deadlines[task] = deadline_of(terrain, job);
}

struct terrain *terrain_new(const struct shop *shop, tick finish, const struct search *search)
{
    const struct problem *problem = shop->problem;
    const int count = problem->task_count;
    struct terrain *terrain = NEW(struct terrain, 1);
    *terrain = (struct terrain){
        .problem = problem,
        .step = shop->step,
        .origin = calendar_count(problem->anyone, problem->now),
        .horizon = (int)(span_of(problem, finish) / shop->step) + 2,
        .ways = NEW(struct way, shop->first_choice[count]),
        .incoming = NEW(struct tie, shop->predecessors.first[count]),
        .outgoing = NEW(struct tie, shop->successors.first[count]),
        .deadlines = NEW(int, count),
    };
    struct surveyor surveyor = {.terrain = terrain,
                                .starts = NEW(tick, terrain->horizon),
                                .ends = NEW(tick, terrain->horizon)};
    for (int slot = 0; slot < terrain->horizon; slot++) {
        surveyor.starts[slot] =
            calendar_instant(problem->anyone, terrain->origin + slot * terrain->step);
        surveyor.ends[slot] =
            calendar_reach(problem->anyone, terrain->origin + slot * terrain->step);
    }
    surveyor.fixtures = board_new(problem);
    for (int i = 0; i < problem->fixed_count; i++) {
        if (!terrain_is_fixture(&problem->jobs[problem->fixed[i]])) {
            board_remove(surveyor.fixtures, problem->fixed[i]);
        }
    }
    int task = 0;
    for (; task < count && surveyor.curve_count <= ENTRY_LIMIT / terrain->horizon &&
           !(search && search_is_out_of_time(search));
         task++) {
        survey_task(&surveyor, shop, task);
    }
    board_free(surveyor.fixtures);
    free(surveyor.starts);
    free(surveyor.ends);
    free(surveyor.curves);
    names_free(&surveyor.known);
    if (task < count) {
        terrain_free(terrain);
        return NULL;
    }
    return terrain;
}

void terrain_free(struct terrain *terrain)
{
    if (terrain) {
        free(terrain->ways);
        free(terrain->incoming);
        free(terrain->outgoing);
        free(terrain->deadlines);
        arena_free(&terrain->arena);
        free(terrain);
    }
}
