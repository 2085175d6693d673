#ifndef CREWPLAN_IO_PLAN_READ_TASK_H
#define CREWPLAN_IO_PLAN_READ_TASK_H

#include "io/plan/reader.h"

/* All of a task but its name. */
bool read_task_rules(struct reader *reader, const struct node *node, struct task *task);

#endif
