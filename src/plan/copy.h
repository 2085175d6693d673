#ifndef CREWPLAN_PLAN_COPY_H
#define CREWPLAN_PLAN_COPY_H

#include "plan/plan.h"

/* Copies of tasks, which have the same rules but no progress and no pinned start. */

/* The name is not checked. */
struct task *copy_insert(struct plan *plan, int index, const struct task *model, const char *name);
/* Adds "NAME 2" below the task. */
bool copy_task(struct plan *plan, int task, struct error *error);

/* A group is given by the index of one of its tasks. The tasks without a group count as one. */
struct group_copy {
    int task;
    int count;
    bool in_all;      /* the count takes in the group, and those already numbered like it */
    const char *name; /* for tasks without a group */
    const int *rooms; /* the ids of the resources that each copy has its own of */
    int room_count;
};

int copy_group_size(const struct plan *plan, int task);
/* Whether any of the group's tasks needs the resource. */
bool copy_group_needs(const struct plan *plan, int task, int resource);
/* Whether it looks like a room of the group's own: it is not counted, and no other task needs it.
 */
bool copy_seems_room(const struct plan *plan, int task, const struct member *resource);

/*
 * "Flat" becomes "Flat 1", with its tasks and rooms, and is followed by "Flat 2" and so on. Links
 * and `same_as` within the group follow each copy, and whatever waited for it waits for them too.
 * `last` gets the index of the last new task.
 */
bool copy_group(struct plan *plan, const struct group_copy *request, int *last,
                struct error *error);

#endif
