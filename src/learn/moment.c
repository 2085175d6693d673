#include "learn/moment.h"

#include <math.h>
#include <string.h>

void moment_open(struct decision_moment *moment, const struct qlinear *qlinear)
{
    moment->step = qlinear->learner.update_count + 1;
    moment->count = qlinear->decision.count;
    moment->chosen = -1;
    for (int i = 0; i < moment->count; i++) {
        const struct q_action *action = &qlinear->decision.actions[i];
        moment->offers[i] =
            (struct weighing){action->task, action->slot.worker, qlinear->appraisal.values[i],
                              qlinear->appraisal.chances[i]};
    }
}

void moment_close(struct decision_moment *moment, const struct qlinear *qlinear)
{
    const struct linear_update *update = &qlinear->last;
    for (int i = 0; i < moment->count; i++) {
        const struct weighing *offer = &moment->offers[i];
        if (offer->task == update->task && offer->worker == update->worker &&
            offer->value == update->old) {
            moment->chosen = i;
        }
    }
    moment->update = *update;
    memcpy(moment->traces, qlinear->traces, sizeof moment->traces);
    memcpy(moment->after, qlinear->learner.q, sizeof moment->after);
}

enum weight_id moment_most_moved(const struct decision_moment *moment)
{
    int most = 0;
    for (int i = 1; i < ACTION_FEATURES; i++) {
        most = fabs(moment->traces[i]) > fabs(moment->traces[most]) ? i : most;
    }
    return (enum weight_id)most;
}

static int place_of(const int *sorted, int count, int item)
{
    int at = 0;
    while (at < count && sorted[at] < item) {
        at++;
    }
    return at;
}

static void put_once(int *sorted, int *count, int item)
{
    const int at = place_of(sorted, *count, item);
    if (at == *count || sorted[at] != item) {
        memmove(sorted + at + 1, sorted + at, (size_t)((*count)++ - at) * sizeof *sorted);
        sorted[at] = item;
    }
}

void moment_tabulate(const struct decision_moment *moment, struct moment_table *table)
{
    const struct weighing *best = moment->offers;
    double low = best->value;
    *table = (struct moment_table){.moment = moment};
    for (int i = 0; i < moment->count; i++) {
        const struct weighing *offer = &moment->offers[i];
        put_once(table->tasks, &table->rows, offer->task);
        put_once(table->workers, &table->columns, offer->worker);
        best = offer->value > best->value ? offer : best;
        low = fmin(low, offer->value);
    }
    const struct weighing *chosen = moment->chosen < 0 ? best : &moment->offers[moment->chosen];
    table->chosen_row = place_of(table->tasks, table->rows, chosen->task);
    table->chosen_column = place_of(table->workers, table->columns, chosen->worker);
    table->range =
        (struct value_range){.low = low, .middle = (low + best->value) / 2, .high = best->value};
}

const struct weighing *moment_cell(const struct moment_table *table, int row, int column)
{
    const struct decision_moment *moment = table->moment;
    const struct weighing *found = NULL;
    for (int i = 0; i < moment->count; i++) {
        const struct weighing *offer = &moment->offers[i];
        if (offer->task != table->tasks[row] || offer->worker != table->workers[column]) {
            continue;
        }
        if (i == moment->chosen) {
            return offer;
        }
        found = !found || offer->value > found->value ? offer : found;
    }
    return found;
}

const char *moment_worker_name(const struct problem *problem, int worker)
{
    const char *name = problem_resource_name(problem, worker);
    return name ? name : "nobody";
}
