/*
 * Decides whether any schedule meets a decision bound, by lazy clause generation on these
 * constraints:
 *
 *   modes      each task takes exactly one of those that fit its window (tasks.c);
 *   placement  its start and end are where schedule/place.h puts that mode and team;
 *   links      each point is no earlier than place_follow allows, and no later than `within`;
 *   lateness   the sum over all tasks, and the finish, are within the decision bound;
 *   people     every place has one helper; tied tasks have one lead; stocks last (people.c);
 *   pairs      two tasks that hold the same thing are in one order or the other (resources.c);
 *   timetable  a pool, a union of trades or a shared resource is never over its capacity
 * (cumulative.c); overload   no period holds more work for a resource than it has time, which is
 * redundant; loads      nor does the whole plan, summed over the modes, which is too (loads.c).
 *
 * A later ready time never gives an earlier placement, so once every mode and order that matters
 * is decided, the lower bounds are a schedule. A task that the decision bound does not limit can
 * always go last, and is left out. A refutation is a proof; a witness still passes through the
 * verifier.
 */
#include "engine/proof/model.h"

#include "engine/proof/branching.h"
#include "engine/proof/loads.h"
#include "engine/proof/neighbourhood.h"
#include "engine/proof/people.h"
#include "engine/proof/resources.h"
#include "engine/proof/tasks.h"
#include "engine/proof/ties.h"
#include "schedule/fit.h"

#include <stdlib.h>
#include <string.h>

/* Pairs grow with the square of this. */
enum { MODEL_TASK_LIMIT = 2000 };
#define FIRST_OPEN_SHARE 0.3

static bool is_included(const struct model *model, int task)
{
    return model->windows.latest[task].end != TICK_NEVER;
}

static bool has_room(const struct model *model)
{
    const struct problem *problem = model->problem;
    int count = 0;
    bool small = model->decision.finish == TICK_NEVER ||
                 model->decision.finish / problem->grain < LCG_VALUE_LIMIT;
    for (int t = 0; t < problem->task_count; t++) {
        if (is_included(model, t)) {
            count++;
            small &= model->windows.latest[t].end / problem->grain < LCG_VALUE_LIMIT;
        }
    }
    return small && count <= MODEL_TASK_LIMIT;
}

static void add_time(struct model *model, tick earliest, tick latest)
{
    const tick grain = model->problem->grain;
    lcg_add_variable(model->lcg, divide_up(earliest, grain), divide_down(latest, grain));
}

static void keep_recorded(struct model *model)
{
    const struct problem *problem = model->problem;
    model->recorded = partial_new(problem);
    for (int i = 0; i < problem->fixed_count; i++) {
        const int task = problem->fixed[i];
        if (!activity_is_recorded(&problem->activities[task])) {
            partial_remove(model->recorded, task);
        } else if (model->recorded->slots[task].broken) {
            LCG_CLAUSE(model->lcg, LITERAL_FALSE);
        }
    }
}

static bool build(struct model *model, const struct search *search, double clause_budget)
{
    const struct problem *problem = model->problem;
    keep_recorded(model);

    const bool has_finish = model->decision.finish != TICK_NEVER;
    for (int t = 0; t < problem->task_count; t++) {
        const struct span earliest =
            is_included(model, t) ? model->windows.earliest[t] : (struct span){0};
        const struct span latest = is_included(model, t) ? model->windows.latest[t] : earliest;
        add_time(model, earliest.start, latest.start);
        add_time(model, earliest.end, latest.end);
    }
    model->finish = has_finish
                        ? lcg_add_variable(model->lcg, -LCG_VALUE_LIMIT,
                                           divide_down(model->decision.finish, problem->grain))
                        : 0;
    for (int t = 0; t < problem->task_count; t++) {
        if (is_included(model, t)) {
            model_add_task(model, t);
            model_add_links(model, t);
        }
        if (has_finish) {
            lcg_add_difference(model->lcg, LITERAL_TRUE, end_of(t), model->finish, 0);
        }
    }
    model_add_shared_choices(model);
    if (model->decision.late != TICK_NEVER) {
        model_add_lateness(model);
    }
    if (!model_add_resources(model, search, clause_budget)) {
        return false;
    }
    if (has_finish && !model->for_ties) {
        model_add_loads(model, search);
    }
    return true;
}

static struct model *model_of(const struct problem *problem, const struct search *search,
                              struct decision_bound decision, double clause_budget, bool for_ties)
{
    struct model *model = NEW(struct model, 1);
    const struct lcg_model callbacks = {model, model_steer, model_complete, model_lift,
                                        model_restart};
    *model = (struct model){
        .problem = problem,
        .decision = decision,
        .windows = windows_find(problem, decision),
        /* A learnt clause is about ten times the size of a given one. */
        .lcg = lcg_new(callbacks, (int)(clause_budget / 10)),
        .tasks = NEW(struct model_task, problem->task_count),
        .pools = pools_find(problem),
        .lateness = -1,
        .for_ties = for_ties,
        .neighbourhood = {random_seeded(search->request->seed, 0), FIRST_OPEN_SHARE, LITERAL_TRUE},
        .guide = NEW(struct slot, problem->task_count),
        .order = COPY(problem->order, problem->task_count),
    };
    if (!model->windows.possible) {
        LCG_CLAUSE(model->lcg, LITERAL_FALSE);
    } else if (!problem_is_within(problem, MODEL_SUPPORTS) || !has_room(model) ||
               !build(model, search, clause_budget)) {
        model_free(model);
        return NULL;
    }
    return model;
}

struct model *model_new(const struct search *search, struct decision_bound decision,
                        double clause_budget)
{
    return model_of(search->problem, search, decision, clause_budget, false);
}

/* Changes and visits tell workers apart, and can make times count that the finish does not. */
static void tell_apart(const struct problem *given, struct problem *problem,
                       struct resource_rules *resources)
{
    memcpy(problem, given, sizeof *problem);
    problem->resources = resources;
    for (int r = 0; r < problem->resource_count; r++) {
        resources[r] = given->resources[r];
        resources[r].alike = r;
    }
    for (int t = 0; t < problem->task_count; t++) {
        const tick start = problem->activities[t].stored_start;
        problem->grain =
            start == TICK_NEVER ? problem->grain : common_divisor(problem->grain, start);
    }
    for (int w = 0; w < problem->worker_count; w++) {
        /* One minute of a day could then be worth its pay, to keep a visit unbroken. */
        const struct member *worker = problem->plan->workers.items[w];
        problem->grain = worker->callout > worker->day_rate ? 1 : problem->grain;
    }
}

struct model *model_new_for_ties(const struct search *search, const struct score *best,
                                 double clause_budget)
{
    const struct problem *given = search->problem;
    struct problem *problem = NEW(struct problem, 1);
    tell_apart(given, problem, NEW(struct resource_rules, given->resource_count));
    const tick finish = MAX(best->finish, MIN(best->promised, search->request->finish_cap));
    const struct decision_bound decision = {
        problem_has(given, FEATURE_DUE) ? best->late : TICK_NEVER, finish};
    struct model *model = model_of(problem, search, decision, clause_budget, true);
    if (!model) {
        free(problem->resources);
        free(problem);
        return NULL;
    }
    model->own_problem = problem;
    model_add_ties(model, best);
    return model;
}

void model_free(struct model *model)
{
    if (!model) {
        return;
    }
    for (int t = 0; t < model->problem->task_count; t++) {
        free(model->tasks[t].pairs);
        free(model->tasks[t].helpers);
    }
    for (int h = 0; h < model->users_count; h++) {
        free(model->users[h].items);
    }
    for (int i = 0; i < model->sum_count; i++) {
        free(model->sums[i].linear);
        free(model->sums[i].terms);
        free(model->sums[i].weights);
    }
    free(model->sums);
    pools_free(&model->pools);
    lcg_free(model->lcg);
    partial_free(model->recorded);
    windows_free(&model->windows);
    arena_free(&model->arena);
    free(model->tasks);
    free(model->users);
    free(model->pairs);
    free(model->pair_of);
    free(model->guide);
    free(model->order);
    free(model->presences);
    roster_free(&model->roster);
    if (model->own_problem) {
        free(model->own_problem->resources);
        free(model->own_problem);
    }
    free(model);
}

void model_guide(struct model *model, const struct slot *slots)
{
    if (!lcg_is_inconsistent(model->lcg)) {
        model_set_guide(model, slots);
    }
}

static bool is_tighter(tick wanted, tick held)
{
    return wanted <= held && (wanted == TICK_NEVER) == (held == TICK_NEVER);
}

bool model_tighten(struct model *model, struct decision_bound decision)
{
    if (!is_tighter(decision.late, model->decision.late) ||
        !is_tighter(decision.finish, model->decision.finish)) {
        return false;
    }
    if (decision.late < model->decision.late && model->lateness >= 0) {
        lcg_rerun(model->lcg, model->lateness);
    }
    if (decision.finish < model->decision.finish) {
        LCG_CLAUSE(model->lcg, model_until(model, model->finish, decision.finish));
    }
    const bool is_sooner = decision.finish < model->decision.finish;
    model->decision = decision;
    if (is_sooner) {
        model_tighten_loads(model);
    }
    return true;
}

/* Nothing in the model waits for a task that is left out, so those go wherever there is room. */
static void read_witness(const struct model *model, struct slot *witness)
{
    const struct problem *problem = model->problem;
    struct partial_schedule *partial = partial_new_empty(problem);
    int *modes = NEW(int, problem->task_count);
    struct team *teams = NEW(struct team, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const literal *literals = model->tasks[t].modes;
        while (literals && !bounds_hold(lcg_bounds(model->lcg), literals[modes[t]])) {
            modes[t]++;
        }
        const struct team team = model_known_team(model, t);
        const struct mode mode = mode_with_team(problem, &activity->modes[modes[t]], &team);
        const struct span ready = {model_earliest(model, start_of(t)), TICK_ALWAYS};
        witness[t] =
            slot_at(activity, modes[t], literals ? place_alone(activity, &mode, ready) : ready);
    }
    model_read_people(model, witness);
    for (int t = 0; t < problem->task_count; t++) {
        modes[t] = witness[t].mode;
        teams[t] = witness[t].team;
    }
    partial_clear_with(partial, modes, teams);
    for (int t = 0; t < problem->task_count; t++) {
        if (is_included(model, t)) {
            partial_put(partial, t, witness[t]);
        }
    }
    for (int i = 0; i < problem->task_count; i++) {
        const int task = problem->order[i];
        if (!is_included(model, task)) {
            partial_put(partial, task,
                        partial_best_fit(partial, task, partial_ready(partial, task), FILL_GAPS));
        }
    }
    for (int t = 0; t < problem->task_count; t++) {
        witness[t] = partial->slots[t];
    }
    free(modes);
    free(teams);
    partial_free(partial);
}

static enum finding decide(struct model *model, literal assumption, int64_t effort,
                           struct slot *witness)
{
    switch (lcg_solve(model->lcg, assumption, effort)) {
    case LCG_PAUSED:
        return FINDING_UNDECIDED;
    case LCG_REFUTED:
        return FINDING_REFUTED;
    case LCG_SOLVED:
        read_witness(model, witness);
        return FINDING_WITNESS;
    case LCG_EXHAUSTED:
        break;
    }
    return FINDING_LOST;
}

static enum finding decide_nearby(struct model *model, literal question, int64_t effort,
                                  struct slot *witness)
{
    const enum finding finding =
        decide(model, neighbourhood_draw(model, question), effort, witness);
    neighbourhood_leave(model, finding != FINDING_UNDECIDED);
    return finding == FINDING_REFUTED ? FINDING_UNDECIDED : finding;
}

enum finding model_decide(struct model *model, tick finish, int64_t effort, struct slot *witness)
{
    return decide(model,
                  finish < model->decision.finish ? model_until(model, model->finish, finish)
                                                  : LITERAL_TRUE,
                  effort, witness);
}

int model_tie_count(const struct model *model)
{
    return model->tie_count;
}

enum finding model_decide_tie(struct model *model, enum tie_break level, const struct score *best,
                              bool nearby, int64_t effort, struct slot *witness)
{
    for (int stale = MAX(score_first_difference(best, &model->asked), 0); stale < TIE_BREAKS;
         stale++) {
        model->questions[stale] = LITERAL_TRUE;
    }
    model->asked = *best;
    if (model->questions[level] == LITERAL_TRUE) {
        model->questions[level] = model_better_at(model, level, best);
    }
    return (nearby ? decide_nearby : decide)(model, model->questions[level], effort, witness);
}

tick model_least_finish(const struct model *model)
{
    const tick grain = model->problem->grain;
    return lcg_is_inconsistent(model->lcg)
               ? (divide_down(model->decision.finish, grain) + 1) * grain
               : lcg_proven_least(model->lcg, model->finish) * grain;
}
