/*
 * What analysts call windows analysis. Each issue of the schedule closes a window, in which the
 * finish's move is shared among the few setbacks since the issue before, and recorded for good.
 * Every record takes the finish on from where the last left it, so the shares add up to the whole.
 */
#include "news/slip.h"

#include "news/impacts.h"
#include "news/setback_words.h"
#include "news/setbacks.h"
#include "plan/issued.h"
#include "study/difference.h"

#include <stdlib.h>

#define UNEXPLAINED "other"

bool slip_has_baseline(const struct plan *plan)
{
    return plan->baseline && plan->baseline->count;
}

static tick finish_of(const struct bookings *rows, const struct timebase *base)
{
    tick finish = TICK_ALWAYS;
    for (int i = 0; rows && i < rows->count; i++) {
        finish = MAX(finish, moment_tick(rows->items[i].end, base, DAY_END));
    }
    return finish;
}

tick slip_baseline_finish(const struct problem *problem)
{
    return finish_of(problem->plan->baseline, &problem->base);
}

static struct span span_of(const struct delay *delay, const struct timebase *base)
{
    return (struct span){moment_tick(delay->was, base, DAY_START),
                         moment_tick(delay->finish, base, DAY_START)};
}

/* Whether the records lead from the baseline's finish to the one last issued. After a new baseline
 * they do not. */
static bool records_hold(const struct problem *problem)
{
    const struct delays *delays = problem->plan->delays;
    tick finish = slip_baseline_finish(problem);
    for (int i = 0; delays && i < delays->count; i++) {
        const struct span moved = span_of(&delays->items[i], &problem->base);
        if (moved.start != finish) {
            return false;
        }
        finish = moved.end;
    }
    return finish == finish_of(problem->plan->issued, &problem->base);
}

struct window {
    const struct problem *problem;
    struct delays *delays;
    tick finish; /* as far as the records have taken it */
};

static void record(struct window *window, tick finish, struct delay delay)
{
    const struct problem *problem = window->problem;
    delay.on = problem->plan->site->now.kind ? problem->plan->site->now
                                             : moment_from_tick(problem->now, &problem->base);
    delay.was = moment_from_tick(window->finish, &problem->base);
    delay.finish = moment_from_tick(finish, &problem->base);
    delays_add(window->delays, delay);
    window->finish = finish;
}

static void record_rest(struct window *window, tick finish)
{
    if (finish > window->finish) {
        record(window, finish, (struct delay){.kind = UNEXPLAINED, .cause = "Other changes"});
    } else if (finish < window->finish) {
        record(window, finish,
               (struct delay){.kind = "recovered",
                              .cause = "Won back, by replanning, extra hours or quicker work"});
    }
}

static bool is_mishap(const struct setback *setback)
{
    return (setback->kind <= SETBACK_ADDED && !setback->may_be_old) ||
           setback->kind == SETBACK_HELD || setback->kind == SETBACK_BOOKED;
}

static void record_setbacks(struct window *window, const struct setbacks *setbacks,
                            const atomic_bool *stop)
{
    struct span *moves = impacts_find(
        setbacks, (struct span){window->finish, setbacks->outcome->score.finish}, stop);
    struct text cause = {0};
    for (int i = 0; i < setbacks->count; i++) {
        const struct setback *setback = &setbacks->items[i];
        const bool has_moved = moves[i].end > moves[i].start;
        if (has_moved || is_mishap(setback)) {
            text_clear(&cause);
            setback_describe(window->problem, setback, &cause);
            record_rest(window, has_moved ? moves[i].start : window->finish);
            record(window, has_moved ? moves[i].end : window->finish,
                   (struct delay){.kind = setback_kind_name(setback->kind),
                                  .name = setback_subject_name(window->problem, setback),
                                  .cause = text_string(&cause)});
        }
    }
    text_free(&cause);
    free(moves);
}

/* As a baseline has them, without the workers whom a task names. */
static const struct bookings *rows_last_issued(const struct plan *plan)
{
    struct bookings *rows = issued_rows(plan);
    for (int i = 0; i < rows->count; i++) {
        rows->items[i].helpers.count -= rows->items[i].named_count;
        rows->items[i].named_count = 0;
    }
    return rows;
}

/* The plan's records, if they hold, and then those of the window that is open. */
static struct delays *close_window(const struct outcome *outcome, const atomic_bool *stop)
{
    const struct problem *problem = outcome->problem;
    const struct plan *plan = problem->plan;
    const bool holds = records_hold(problem);
    const struct bookings *rows = holds ? rows_last_issued(plan) : bookings_share(plan->baseline);
    struct window window = {problem, delays_new(),
                            finish_of(holds ? plan->issued : rows, &problem->base)};
    for (int i = 0; holds && plan->delays && i < plan->delays->count; i++) {
        delays_add(window.delays, plan->delays->items[i]);
    }
    struct setbacks setbacks;
    if (setbacks_find(outcome, rows, window.delays->count > 0, &setbacks)) {
        record_setbacks(&window, &setbacks, stop);
    }
    record_rest(&window, outcome->score.finish);
    setbacks_free(&setbacks);
    bookings_replace(&rows, NULL);
    return window.delays;
}

bool slip_issue(const struct outcome *outcome, struct plan *plan)
{
    if (slip_has_baseline(outcome->problem->plan) && outcome->problem->task_count) {
        plan_set_delays(plan, close_window(outcome, NULL));
    }
    return plan_issue(plan);
}

static void add_share(struct slip *slip, const struct delay *record)
{
    const struct problem *problem = slip->outcome->problem;
    const struct span moved = span_of(record, &problem->base);
    const tick delay = slip->measure == WORKING_TIME
                           ? calendar_work(problem->site, moved.start, moved.end)
                           : moved.end - moved.start;
    if (string_equal(record->kind, UNEXPLAINED)) {
        return;
    }
    if (delay) {
        int place = PUSH(slip->shares, slip->share_count, (struct share){record, delay});
        while (place && slip->shares[place - 1].delay < delay) {
            place--;
        }
        memory_move_item(slip->shares, sizeof *slip->shares, slip->share_count - 1, place);
        slip->remainder -= delay;
    } else if (moved.end >= moved.start) {
        PUSH(slip->absorbed, slip->absorbed_count, record);
    }
}

struct slip *slip_explain(const struct outcome *outcome, const atomic_bool *stop)
{
    const struct problem *problem = outcome->problem;
    const tick baseline = slip_baseline_finish(problem);
    const struct difference difference =
        difference_of_finish(problem, baseline, outcome->score.finish);
    struct slip *slip = NEW(struct slip, 1);
    *slip =
        (struct slip){.outcome = outcome_copy(outcome),
                      .records = plan_new(),
                      .is_dated_by_issues = problem->plan->delays && problem->plan->delays->count &&
                                            records_hold(problem),
                      .baseline_finish = baseline,
                      .measure = difference.measure,
                      .delay = difference.finish,
                      .remainder = difference.finish};
    if (slip->delay > 0 || slip->is_dated_by_issues) {
        plan_set_delays(slip->records, close_window(outcome, stop));
        for (int i = 0; i < slip->records->delays->count; i++) {
            add_share(slip, &slip->records->delays->items[i]);
        }
    }
    return slip;
}

void slip_free(struct slip *slip)
{
    if (slip) {
        outcome_free(slip->outcome);
        plan_free(slip->records);
        free(slip->shares);
        free(slip->absorbed);
        free(slip);
    }
}
