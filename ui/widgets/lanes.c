#include "ui/widgets/lanes.h"

#include "base/names.h"
#include "base/sort.h"

#include <stdlib.h>

int lanes_find_fold(const struct pieces *folded, const char *group)
{
    for (int i = 0; i < folded->count; i++) {
        if (string_equal(folded->items[i], group)) {
            return i;
        }
    }
    return -1;
}

bool *lanes_by_task(struct chart *chart, const struct pieces *folded)
{
    const struct plan *plan = chart->problem->plan;
    struct keyed *order = NEW(struct keyed, plan->task_count);
    struct names firsts = {0};
    for (int t = 0; t < plan->task_count; t++) {
        const char *group = plan->tasks[t]->group;
        if (group && names_find(&firsts, group) < 0) {
            names_add(&firsts, group, t);
        }
        order[t] = (struct keyed){group ? names_find(&firsts, group) : t, 0, t};
    }
    if (firsts.count) {
        sort_keyed(order, plan->task_count);
    }
    bool *is_folded = NEW(bool, 2 * plan->task_count);
    free(chart->lanes);
    chart->lanes = NEW(struct lane, 2 * plan->task_count);
    chart->lane_count = 0;
    for (int i = 0, headed = -1; i < plan->task_count; i++) {
        const int task = order[i].item;
        if (chart->hides_done && task != chart->task &&
            plan->tasks[task]->progress.stage == STAGE_DONE) {
            continue;
        }
        const char *group = plan->tasks[task]->group;
        const bool hidden = group && lanes_find_fold(folded, group) >= 0;
        if (group && order[i].key != headed) {
            headed = (int)order[i].key;
            is_folded[chart->lane_count] = hidden;
            chart->lanes[chart->lane_count++] = (struct lane){.kind = LANE_GROUP, .index = headed};
        }
        if (!hidden) {
            chart->lanes[chart->lane_count++] = (struct lane){.kind = LANE_TASK, .index = task};
        }
    }
    names_free(&firsts);
    free(order);
    chart->folded = is_folded;
    return is_folded;
}

int lanes_nearest(const struct chart *chart, int lane, tick at)
{
    int nearest = -1;
    tick least = TICK_NEVER;
    for (int t = 0; t < chart->problem->task_count; t++) {
        const struct slot slot = chart->slots[t];
        const tick distance = MAX(MAX(slot.start - at, at + 1 - slot.end), 0);
        if (distance < least &&
            gantt_lane_has(chart->problem, chart->slots, chart->lanes[lane], t)) {
            least = distance;
            nearest = t;
        }
    }
    return nearest;
}

static bool precedes(const struct slot *slots, int a, int b)
{
    return slots[a].start != slots[b].start ? slots[a].start < slots[b].start : a < b;
}

int lanes_neighbour(const struct chart *chart, int lane, int task, int direction)
{
    const bool forward = direction > 0;
    int found = task;
    for (int t = 0; t < chart->problem->task_count; t++) {
        if (t != task && precedes(chart->slots, task, t) == forward &&
            (found == task || precedes(chart->slots, t, found) == forward) &&
            gantt_lane_has(chart->problem, chart->slots, chart->lanes[lane], t)) {
            found = t;
        }
    }
    return found;
}
