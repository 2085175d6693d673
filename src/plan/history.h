#ifndef CREWPLAN_PLAN_HISTORY_H
#define CREWPLAN_PLAN_HISTORY_H

#include "plan/plan.h"

/* The one door for edits: each is checked, named, and can be undone. */
struct history {
    struct revision *revisions;
    int count, current;
    long next_serial, saved_serial;
};

/* Takes the plan, as saved. */
void history_open(struct history *history, struct plan *plan);
void history_free(struct history *history);

const struct plan *history_plan(const struct history *history);
/* Takes the draft, a changed fork of the plan. One that is not well formed is dropped. */
bool history_commit(struct history *history, struct plan *draft, const char *title,
                    struct error *error);
/* Remembers the schedule that goes with the plan as it stands. This is no edit. */
void history_set_schedule(struct history *history, const struct bookings *schedule);
/* The same for the scenarios. */
void history_set_scenarios(struct history *history, const struct scenarios *scenarios);

/* Each gives the title of the edit concerned, or NULL if there is none. */
const char *history_undo(struct history *history);
const char *history_redo(struct history *history);
const char *history_last_edit(const struct history *history);
bool history_can_redo(const struct history *history);

bool history_is_modified(const struct history *history);
void history_mark_saved(struct history *history);
/* For a plan that is in no file as it stands. */
void history_mark_unsaved(struct history *history);
/* A number of its own for each revision. */
long history_serial(const struct history *history);
/* Adds the titles of the edits since the plan was opened or saved. */
void history_describe_edits(const struct history *history, struct text *out);

#endif
