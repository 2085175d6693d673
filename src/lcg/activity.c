/*
 * Variable activities as in Chaff and MiniSat: each conflict raises those that took part, and
 * counts for more than the last. The heap holds only variables that have been in a conflict.
 */
#include "lcg/activity.h"

#include "lcg/state.h"

#define DECAY 0.93
#define RESCALE_AT 1e100

static void settle(struct lcg *lcg, int place, int index)
{
    int *heap = lcg->heap.items;
    struct priority *priorities = lcg->priorities;
    while (place && priorities[heap[(place - 1) / 2]].score < priorities[index].score) {
        priorities[heap[place] = heap[(place - 1) / 2]].place = place;
        place = (place - 1) / 2;
    }
    priorities[heap[place] = index].place = place;
}

void activity_restore(struct lcg *lcg, int variable)
{
    const struct priority *priority = &lcg->priorities[variable / 2];
    if (priority->place < 0 && priority->score > 0) {
        settle(lcg, LIST_ADD(lcg->heap, 0), variable / 2);
    }
}

void activity_bump(struct lcg *lcg, literal contested)
{
    const int variable = literal_variable(contested);
    struct priority *priority = &lcg->priorities[variable / 2];
    if (priority->branchable) {
        priority->contested = contested;
        priority->score += lcg->bump;
        settle(lcg, priority->place < 0 ? LIST_ADD(lcg->heap, 0) : priority->place, variable / 2);
    }
}

int activity_take(struct lcg *lcg)
{
    if (!lcg->heap.count) {
        return 0;
    }
    int *heap = lcg->heap.items;
    struct priority *priorities = lcg->priorities;
    const int top = heap[0];
    const int count = --lcg->heap.count;
    int hole = 0;
    for (int child = 1; child < count; child = 2 * hole + 1) {
        child +=
            child + 1 < count && priorities[heap[child + 1]].score > priorities[heap[child]].score;
        priorities[heap[hole] = heap[child]].place = hole;
        hole = child;
    }
    if (count) {
        settle(lcg, hole, heap[count]);
    }
    priorities[top].place = -1;
    return 2 * top;
}

void activity_decay(struct lcg *lcg)
{
    lcg->bump /= DECAY;
    if (lcg->bump > RESCALE_AT) {
        for (int i = 0; i < lcg->variable_count / 2; i++) {
            lcg->priorities[i].score /= RESCALE_AT;
        }
        lcg->bump /= RESCALE_AT;
    }
}
