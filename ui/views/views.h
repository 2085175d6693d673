#ifndef CREWPLAN_UI_VIEWS_VIEWS_H
#define CREWPLAN_UI_VIEWS_VIEWS_H

#include "ui/app.h"

/* A new screen is a file that defines NAME_view, and a row here. All but the last have a tab. */
#define VIEWS(ROW) ROW(plan) ROW(gantt) ROW(crew) ROW(learn) ROW(compare) ROW(start)

#define DECLARE_VIEW(name) extern const struct view name##_view;
VIEWS(DECLARE_VIEW)

int view_count(void);
int view_tab_count(void);
const struct view *view_at(int index);
int view_index(const struct view *view);

#endif
