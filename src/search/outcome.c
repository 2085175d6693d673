#include "search/outcome.h"

#include "base/utf8.h"
#include "verify/verify.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A copy, that says what the problem has conceded. */
static struct slot *with_concessions(const struct problem *problem, const struct slot *slots)
{
    struct slot *copy = COPY(slots, problem->task_count);
    if (problem->let_go_count) {
        verify_mark_missed(problem->plan, copy);
    }
    for (int t = 0; t < problem->task_count; t++) {
        copy[t].missed = copy[t].missed && problem->activities[t].concession;
        copy[t].resumes = problem->activities[t].resumes;
    }
    return copy;
}

struct outcome *outcome_new(struct problem *problem, const struct slot *slots, struct error *error)
{
    for (int t = 0; t < problem->task_count; t++) {
        if (problem->activities[t].variation && slots[t].start != TICK_NEVER &&
            !problem_check_growth(problem, t, (struct span){slots[t].start, slots[t].end}, error)) {
            return NULL;
        }
    }
    struct faults faults = {0};
    struct slot *own = with_concessions(problem, slots);
    if (!verify_schedule(problem->plan, own, &faults)) {
        free(own);
        fail(error, "the schedule was withheld: %s", faults.items[0]);
        faults_free(&faults);
        return NULL;
    }
    struct outcome *outcome = NEW(struct outcome, 1);
    outcome->problem = problem_share(problem);
    outcome->slots = own;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        outcome->slots[t].mode =
            activity_is_recorded(activity) ? 0 : activity_mode_at(activity, slots[t]);
        outcome->slots[t].broken = false;
        if (outcome->slots[t].mode < 0) {
            fail(error, "the schedule was withheld: '%s' is done in a way that is not open to it",
                 problem_task_name(problem, t));
            outcome_free(outcome);
            return NULL;
        }
    }
    outcome->slack = slack_measure(problem, outcome->slots);
    outcome->score = schedule_score(problem, outcome->slots);
    outcome->solver = "stored";
    outcome->details = node_add(&outcome->arena, NULL, NULL, NODE_MAP);
    return outcome;
}

struct outcome *outcome_of_stored(struct problem *problem)
{
    if (!problem_has(problem, FEATURE_STORED)) {
        return NULL;
    }
    struct error outdated;
    struct slot *slots = schedule_from_bookings(problem->plan, problem->plan->schedule);
    struct outcome *outcome = outcome_new(problem, slots, &outdated);
    free(slots);
    return outcome;
}

struct outcome *outcome_copy(const struct outcome *outcome)
{
    struct outcome *copy = COPY(outcome, 1);
    problem_share(copy->problem);
    copy->slots = COPY(outcome->slots, outcome->problem->task_count);
    copy->slack = COPY(outcome->slack, outcome->problem->task_count);
    copy->arena = (struct arena){0};
    copy->details = node_add_copy(&copy->arena, NULL, NULL, outcome->details);
    return copy;
}

void outcome_free(struct outcome *outcome)
{
    if (outcome) {
        problem_release(outcome->problem);
        free(outcome->slots);
        free(outcome->slack);
        arena_free(&outcome->arena);
        free(outcome);
    }
}

void outcome_learn(struct outcome *outcome, const struct outcome *searched)
{
    const int differs = score_first_difference(&outcome->score, &searched->score);
    outcome->bound = searched->bound;
    outcome->cost_bound = differs >= TIE_COST ? searched->cost_bound : 0;
    outcome->soonest = searched->soonest && differs >= 0;
    outcome->cheapest = searched->cheapest && differs > TIE_COST;
    outcome->optimal =
        outcome->soonest && (outcome->cheapest || !problem_has(outcome->problem, FEATURE_PROMISE));
}

double outcome_gap(const struct outcome *outcome)
{
    const struct calendar *anyone = outcome->problem->anyone;
    const tick least = calendar_work(anyone, 0, outcome->bound);
    const tick over = calendar_work(anyone, outcome->bound, outcome->score.finish);
    return least > 0 ? 100 * (double)over / (double)least : INFINITY;
}

struct label outcome_quality_label(const struct outcome *outcome)
{
    /* Once the promise is kept, only the cost is left to be in doubt. */
    const bool about_cost = outcome->soonest && !outcome->optimal;
    const double gap = !about_cost ? outcome_gap(outcome)
                       : outcome->cost_bound > 0
                           ? 100 * (outcome->score.cost / outcome->cost_bound - 1)
                           : INFINITY;
    const char *aim = about_cost ? "cheapest" : "best";
    if (outcome->optimal) {
        const struct problem *problem = outcome->problem;
        const bool is_free = !problem_has(problem, FEATURE_STORED);
        if (problem_has(problem, FEATURE_PROMISE)) {
            return label_of("proven %s", is_free && outcome->score.cost > 0 ? "cheapest" : "best");
        }
        /* Beside a cost of days, "best" would be read as a claim about that too. */
        return label_of("proven %s",
                        problem_has(problem, FEATURE_DAY_COST) && !(is_free && outcome->cheapest)
                            ? "soonest"
                            : "best");
    }
    if (gap <= 0 || gap > 999) {
        return label_of("best found");
    }
    return gap < 0.9 ? label_of("at most %.1f%% from %s", ceil(10 * gap) / 10, aim)
                     : label_of("at most %.0f%% from %s", ceil(gap), aim);
}

struct label cost_label(double cost, const struct plan *plan)
{
    const struct label digits = label_of("%.2f", cost);
    const int whole = (int)strlen(digits.text) - 3;
    struct text text = {0};
    if (plan && plan->site->currency) {
        const char *currency = plan->site->currency;
        text_addf(&text, "%.*s ", (int)utf8_wrap(currency, 8), currency);
    }
    for (int i = 0; i < whole; i++) {
        text_addf(&text, "%s%c", i && (whole - i) % 3 == 0 ? "," : "", digits.text[i]);
    }
    const char *cents = digits.text + whole;
    const struct label label =
        label_of("%s%s", text_string(&text), strcmp(cents, ".00") != 0 ? cents : "");
    text_free(&text);
    return label;
}

struct plan *outcome_plan(const struct outcome *outcome)
{
    struct plan *plan = plan_fork(outcome->problem->plan);
    bookings_replace(&plan->schedule, schedule_to_bookings(outcome->problem, outcome->slots));
    return plan;
}

void node_add_ticks(struct arena *arena, struct node *parent, const char *key, tick ticks,
                    const struct timebase *base)
{
    if (base->dated) {
        node_add_integer(arena, parent, key, ticks);
    } else {
        node_add_literal(arena, parent, key, decimal_label(ticks).text);
    }
}
