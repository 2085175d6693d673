/*
 * Variable activities as in Chaff and MiniSat: each conflict raises those that took part, and
 * counts for more than the last. The heap holds only variables that have been in a conflict.
 */
#include "lcg/state.h"

#define DECAY 0.95
#define RESCALE_AT 1e100

static void settle(struct lcg *lcg, int place, int index)
{
    int *heap = lcg->heap.items;
    struct activity *activities = lcg->activities;
    while (place && activities[heap[(place - 1) / 2]].score < activities[index].score) {
        activities[heap[place] = heap[(place - 1) / 2]].place = place;
        place = (place - 1) / 2;
    }
    activities[heap[place] = index].place = place;
}

void activity_restore(struct lcg *lcg, int variable)
{
    const struct activity *activity = &lcg->activities[variable / 2];
    if (activity->place < 0 && activity->score > 0) {
        settle(lcg, LIST_ADD(lcg->heap, 0), variable / 2);
    }
}

void activity_bump(struct lcg *lcg, int variable)
{
    struct activity *activity = &lcg->activities[variable / 2];
    if (activity->branchable) {
        activity->score += lcg->bump;
        settle(lcg, activity->place < 0 ? LIST_ADD(lcg->heap, 0) : activity->place, variable / 2);
    }
}

int activity_take(struct lcg *lcg)
{
    if (!lcg->heap.count) {
        return 0;
    }
    int *heap = lcg->heap.items;
    struct activity *activities = lcg->activities;
    const int top = heap[0];
    const int count = --lcg->heap.count;
    int hole = 0;
    for (int child = 1; child < count; child = 2 * hole + 1) {
        child +=
            child + 1 < count && activities[heap[child + 1]].score > activities[heap[child]].score;
        activities[heap[hole] = heap[child]].place = hole;
        hole = child;
    }
    if (count) {
        settle(lcg, hole, heap[count]);
    }
    activities[top].place = -1;
    return 2 * top;
}

void activity_decay(struct lcg *lcg)
{
    lcg->bump /= DECAY;
    if (lcg->bump > RESCALE_AT) {
        for (int i = 0; i < lcg->variable_count / 2; i++) {
            lcg->activities[i].score /= RESCALE_AT;
        }
        lcg->bump /= RESCALE_AT;
    }
}
