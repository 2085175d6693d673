#ifndef CREWPLAN_UI_WIDGETS_DETAIL_H
#define CREWPLAN_UI_WIDGETS_DETAIL_H

#include "ui/app/app.h"

/* A rule that names the selected task, who has it and when; below it, why it starts then. */
void detail_draw(const struct app *app, struct rect area);

/* Adds who is on a task, in few words: "Joiner 1 + Labourer 2, 3". */
void detail_add_people(const struct outcome *outcome, int task, struct text *out);

/* What to do next, for a screen that has no schedule to show. */
void detail_draw_advice(const struct app *app, struct rect area);

#endif
