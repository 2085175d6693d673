#ifndef CREWPLAN_UI_VIEWS_VIEWS_H
#define CREWPLAN_UI_VIEWS_VIEWS_H

#include "ui/app.h"

/* A new screen is a file that defines NAME_view, and a row here. */
#define TABS(ROW)                                                                                  \
    ROW(plan, "1", "Plan screen: tasks and times")                                                 \
    ROW(gantt, "2", "Gantt screen: the schedule, and why")                                         \
    ROW(crew, "3", "Crew screen: weeks, leave, rates and who matters")                             \
    ROW(learn, "4", "Learn screen: Q-learning in the open")                                        \
    ROW(compare, "5", "Compare screen: scenarios, solvers and risk")

#define DECLARE_VIEW(name, key, help) extern const struct view name##_view;
TABS(DECLARE_VIEW)
extern const struct view start_view;

int view_count(void);
int view_tab_count(void);
const struct view *view_at(int index);
int view_index(const struct view *view);

#endif
