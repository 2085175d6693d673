#ifndef CREWPLAN_UI_APP_VIEW_IDS_H
#define CREWPLAN_UI_APP_VIEW_IDS_H

/* The screens by name, so that one can be shown without including it. */

#define TABS(ROW)                                                                                  \
    ROW(TAB_PLAN, "1", "Plan screen: tasks and times")                                             \
    ROW(TAB_GANTT, "2", "Gantt screen: the schedule, and why")                                     \
    ROW(TAB_CREW, "3", "Crew screen: weeks, leave, rates and who matters")                         \
    ROW(TAB_LEARN, "4", "Learn screen: Q-learning in the open")                                    \
    ROW(TAB_COMPARE, "5", "Compare screen: scenarios, solvers, risk and cost")                     \
    ROW(TAB_TODAY, "6", "Today screen: who does what, where and with whom")

/* A new view is a file that defines it, and a row here. A tab opens on the first of its views. */
#define VIEWS(ROW)                                                                                 \
    ROW(VIEW_PLAN, plan_view)                                                                      \
    ROW(VIEW_GANTT, gantt_view)                                                                    \
    ROW(VIEW_CREW, crew_view)                                                                      \
    ROW(VIEW_DAYS, days_view)                                                                      \
    ROW(VIEW_MESSAGES, messages_view)                                                              \
    ROW(VIEW_LEARN, learn_view)                                                                    \
    ROW(VIEW_SCENARIOS, scenarios_view)                                                            \
    ROW(VIEW_RACE, race_view)                                                                      \
    ROW(VIEW_RISK, risk_view)                                                                      \
    ROW(VIEW_TRADEOFF, tradeoff_view)                                                              \
    ROW(VIEW_SLIP, slip_view)                                                                      \
    ROW(VIEW_TODAY, today_view)                                                                    \
    ROW(VIEW_LAB_MODELS, lab_models_view)                                                          \
    ROW(VIEW_LAB, lab_view)                                                                        \
    ROW(VIEW_START, start_view)

#define ID_OF_ROW(id, ...) id,
enum tab { TABS(ID_OF_ROW) TAB_COUNT, NO_TAB = TAB_COUNT };
enum view_id { VIEWS(ID_OF_ROW) VIEW_COUNT };

#endif
