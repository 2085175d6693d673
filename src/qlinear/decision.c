/*
 * The finish is estimated as a soft maximum of when each resource and each chain of tasks would be
 * done. It sharpens as the work runs out, and its terms give each its chance of ending last, by
 * which several features weigh a delay. Only actions that start before the first would end are
 * kept, as in Giffler and Thompson (1960), so no action leaves a gap that another could have
 * filled.
 */
#include "qlinear/decision.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* These and the scales below were chosen on generated plans, to keep features of like size. */
#define SOFTNESS 0.5
#define CHANCE_SCALE 3
#define LONGEST_QUEUE 2
/* One very long task or wait must not throw the weights. */
#define GREATEST_FEATURE 6

/* What the actions have in common. */
struct survey {
    double first_start, first_end;
    double longest_chain; /* of least times, from a ready task on */
    double chain_end, busiest, mean_load, latest;
    double spread; /* how far the finish is still in doubt */
};

void decision_init(struct decision *decision, const struct problem *problem)
{
    *decision = (struct decision){
        .actions = NEW(struct q_action, MOST_ACTIONS),
        .own_share = NEW(double, problem->resource_count + problem->plan->trades.count),
        .resource_chance = NEW(double, problem->resource_count),
        .chain_chance = NEW(double, problem->task_count),
        .first_rival = NEW(int, problem->worker_count),
    };
    forecast_init(&decision->forecast, problem);
}

void decision_free(struct decision *decision)
{
    forecast_free(&decision->forecast);
    free(decision->actions);
    free(decision->own_share);
    free(decision->resource_chance);
    free(decision->chain_chance);
    free(decision->first_rival);
}

static bool begins_task(const struct decision *decision, int index)
{
    return !index || decision->actions[index - 1].task != decision->actions[index].task;
}

static struct survey take_survey(struct decision *decision, double finish)
{
    const struct forecast *forecast = &decision->forecast;
    const struct problem *problem = forecast->problem;
    struct survey survey = {
        .first_start = INFINITY, .first_end = INFINITY, .spread = sqrt(forecast->work_left + 0.3)};
    for (int r = 0; r < problem->resource_count; r++) {
        survey.busiest = MAX(survey.busiest, forecast->done_at[r]);
    }
    for (int w = 0; w < problem->worker_count; w++) {
        survey.mean_load += forecast->done_at[w] / problem->worker_count;
        decision->first_rival[w] = -1;
    }
    for (int i = 0, listed = -1; i < decision->count; i++) {
        const struct q_action *action = &decision->actions[i];
        const double tail = forecast->tail[action->task];
        survey.first_start = MIN(survey.first_start, action->start);
        survey.first_end = MIN(survey.first_end, action->end);
        survey.chain_end = MAX(survey.chain_end, action->best_end + tail);
        survey.longest_chain = MAX(survey.longest_chain, tail + forecast->least[action->task]);
        if (action->end <= action->best_end && listed != action->task &&
            action->slot.worker != NOBODY) {
            listed = action->task;
            decision->next_rival[i] = decision->first_rival[action->slot.worker];
            decision->first_rival[action->slot.worker] = i;
        }
    }
    survey.mean_load = problem->worker_count ? survey.mean_load : survey.busiest;
    survey.latest = MAX(MAX(survey.busiest, survey.chain_end), finish);
    return survey;
}

static void estimate_finish(struct decision *decision, const struct survey *survey, double finish)
{
    const struct forecast *forecast = &decision->forecast;
    const double softness = SOFTNESS * survey->spread;
    double chains = 0;
    double total = exp((finish - survey->latest) / softness);
    for (int r = 0; r < forecast->problem->resource_count; r++) {
        total += decision->resource_chance[r] =
            exp((forecast->done_at[r] - survey->latest) / softness);
    }
    for (int i = 0; i < decision->count; i++) {
        const struct q_action *action = &decision->actions[i];
        if (begins_task(decision, i)) {
            chains += decision->chain_chance[action->task] =
                exp((action->best_end + forecast->tail[action->task] - survey->latest) / softness);
        }
    }
    total += chains;
    for (int r = 0; r < forecast->problem->resource_count; r++) {
        decision->resource_chance[r] /= total;
    }
    for (int i = 0; i < decision->count; i++) {
        decision->chain_chance[decision->actions[i].task] /= begins_task(decision, i) ? total : 1;
    }
    const double estimate = decision->estimate = survey->latest + softness * log(total);
    const double state[WEIGHTS] = {
        [STATE_CONSTANT] = 1,
        [STATE_UNCERTAINTY] = survey->spread / 2,
        [STATE_WORK_LEFT] = forecast->work_left / 10,
        [STATE_RIVALS] = estimate - survey->latest,
        [STATE_SPARE_LOAD] = (estimate - survey->mean_load) / 4,
        [STATE_CHAIN_RULES] = chains / total * survey->spread / 2,
        [STATE_SPARE_CHAIN] = (estimate - survey->chain_end) / 10,
        [STATE_TIME_LEFT] = (estimate - survey->first_start) / 10,
    };
    for (int i = 0; i < STATE_FEATURES; i++) {
        decision->state[i] = CLAMP(state[ACTION_FEATURES + i], -GREATEST_FEATURE, GREATEST_FEATURE);
    }
}

/* What the actions of one task have in common. */
struct task_survey {
    double least_cost;
    double expected_on_bottleneck;
    double next_can_start; /* its first successor, for all that the queues say */
};

/* Leaves the task's expected work in `own_share`. */
static struct task_survey survey_task(struct decision *decision, int task)
{
    const struct forecast *forecast = &decision->forecast;
    const struct problem *problem = forecast->problem;
    const struct activity *activity = &problem->activities[task];
    struct task_survey survey = {.least_cost = INFINITY};
    for (int m = 0; m < activity->mode_count; m++) {
        if (activity->modes[m].worker != NOBODY) {
            decision->own_share[activity->modes[m].worker] = 0;
        }
        const double cost = forecast_cost(forecast, &activity->modes[m]);
        survey.least_cost = MIN(survey.least_cost, cost);
    }
    forecast_spread(forecast, task, 1, decision->own_share);
    for (int m = 0; m < activity->mode_count; m++) {
        const int worker = activity->modes[m].worker;
        survey.expected_on_bottleneck +=
            worker == NOBODY ? 0 : decision->own_share[worker] * decision->resource_chance[worker];
    }
    if (activity->successor_count) {
        const int next = activity->successors->task;
        double end = INFINITY;
        for (int m = 0; m < problem->activities[next].mode_count; m++) {
            const struct mode *mode = &problem->activities[next].modes[m];
            const double own = forecast_work(forecast, mode) +
                               (mode->worker == NOBODY ? 0 : forecast->busy_until[mode->worker]);
            end = MIN(end, own);
        }
        survey.next_can_start = end - forecast->least[next];
    }
    return survey;
}

/* The delay to the tasks that would end soonest with the same worker, by their chains' chances. */
static double blocking(const struct decision *decision, const struct q_action *action)
{
    double total = 0;
    for (int i = decision->first_rival[action->slot.worker]; i >= 0; i = decision->next_rival[i]) {
        const struct q_action *rival = &decision->actions[i];
        if (rival->task != action->task && rival->end > action->start &&
            rival->start < action->end) {
            const double end = MIN(action->end + rival->end - rival->start, rival->second_end);
            total += (end - rival->end) * decision->chain_chance[rival->task];
        }
    }
    return total;
}

static void describe(const struct decision *decision, const struct survey *survey,
                     const struct task_survey *own, struct q_action *action)
{
    const struct forecast *forecast = &decision->forecast;
    const struct mode *mode = &forecast->problem->activities[action->task].modes[action->slot.mode];
    const double work = forecast_work(forecast, mode);
    const double least = forecast->least[action->task];
    const double tail = forecast->tail[action->task];
    const int worker = action->slot.worker;
    double *features = action->features;
    memset(features, 0, sizeof action->features);
    features[ACTION_STARTS_LATE] = action->start - survey->first_start;
    features[ACTION_ENDS_LATE] = action->end - action->best_end;
    features[ACTION_IS_SLOW] = work - least;
    features[ACTION_IS_DEAR] = forecast_cost(forecast, mode) - own->least_cost;
    features[ACTION_HAS_SHORT_CHAIN] = (survey->longest_chain - tail - least) / survey->spread;
    features[ACTION_IS_LONG] = least;
    features[ACTION_DELAYS_CHAIN] = MAX(action->end + tail - survey->latest, 0);
    features[ACTION_QUEUES] = CLAMP(own->next_can_start - action->end, 0, LONGEST_QUEUE);
    if (worker != NOBODY) {
        const double free_at = forecast->busy_until[worker];
        const double chance = decision->resource_chance[worker];
        const double done_at =
            forecast->done_at[worker] - decision->own_share[worker] + MAX(action->end - free_at, 0);
        features[ACTION_OVERLOADS] = MAX(done_at - survey->busiest, 0);
        features[ACTION_IDLES] = CHANCE_SCALE * chance * MAX(action->start - free_at, 0);
        features[ACTION_LOADS_BOTTLENECK] =
            CHANCE_SCALE * (chance * work - own->expected_on_bottleneck);
        features[ACTION_BLOCKS] = CHANCE_SCALE * blocking(decision, action);
    }
    for (int i = 0; i < ACTION_FEATURES; i++) {
        features[i] = CLAMP(features[i], -GREATEST_FEATURE, GREATEST_FEATURE);
    }
}

static bool is_in_conflict_set(const struct q_action *action, const struct survey *survey)
{
    return action->start < survey->first_end || action->end <= survey->first_end;
}

static void find_decision(struct decision *decision, const struct rollout *rollout)
{
    const double finish =
        rollout->length ? MAX(forecast_time(&decision->forecast, rollout->finish), 0) : 0;
    decision->count = offers_list(rollout, &decision->forecast, decision->actions);
    if (!decision->count) {
        decision->estimate = finish;
        memset(decision->state, 0, sizeof decision->state);
        return;
    }
    const struct survey survey = take_survey(decision, finish);
    struct task_survey own = {0};
    estimate_finish(decision, &survey, finish);
    for (int i = 0, surveyed = -1; i < decision->count; i++) {
        struct q_action *action = &decision->actions[i];
        if (is_in_conflict_set(action, &survey)) {
            own = surveyed == action->task ? own : survey_task(decision, action->task);
            surveyed = action->task;
            describe(decision, &survey, &own, action);
        }
    }
    int kept = 0;
    for (int i = 0; i < decision->count; i++) {
        if (is_in_conflict_set(&decision->actions[i], &survey) && kept++ < i) {
            decision->actions[kept - 1] = decision->actions[i];
        }
    }
    decision->count = kept;
}

void decision_begin(struct decision *decision, struct rollout *rollout)
{
    rollout_reset(rollout);
    forecast_reset(&decision->forecast);
    find_decision(decision, rollout);
}

void decision_take(struct decision *decision, struct rollout *rollout, int action)
{
    const struct q_action *taken = &decision->actions[action];
    rollout_put(rollout, taken->place, &taken->slot);
    forecast_take(&decision->forecast, taken->task, &taken->slot);
    find_decision(decision, rollout);
}
