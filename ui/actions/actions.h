#ifndef CREWPLAN_UI_ACTIONS_ACTIONS_H
#define CREWPLAN_UI_ACTIONS_ACTIONS_H

#include "ui/app.h"

/* The actions that several screens share. */
extern const struct action_group task_actions, worker_actions, plan_actions, file_actions,
    general_actions, move_actions;

#define SHARED_ACTIONS &plan_actions, &file_actions, &general_actions, &move_actions, NULL

/* What the key does on this screen, or NULL. */
const struct action *action_for_key(const struct app *app, int key);
/* The action's keys, or "" if this screen gives them to another. */
const char *action_keys(const struct app *app, const struct action *action);
/* Why it cannot run now, or NULL. */
const char *action_obstacle(const struct app *app, const struct action *action);
void action_press(struct app *app, int key);
void action_open_palette(struct app *app);

/* Obstacles. */
const char *needs_plan(const struct app *app);
const char *needs_schedule(const struct app *app);
const char *needs_task(const struct app *app);
const char *needs_workers(const struct app *app);

/* Steps that screens also take themselves. */
void task_open_form(struct app *app);
void task_delete(struct app *app);
void worker_delete(struct app *app);
void worker_reorder(struct app *app, int by);
void progress_ask_today(struct app *app);
void progress_toggle_done(struct app *app);
void progress_mark_under_way(struct app *app);
/* Asks about unsaved work, if there is any, before `then`. */
void file_leave_plan(struct app *app, app_step *then);
void file_new(struct app *app);
void file_ask_open(struct app *app);
bool file_open(struct app *app, const char *path, struct error *error);

/* For a prompt that takes a path. */
struct subject;
size_t path_complete(const struct app *app, struct subject subject, const char *typed,
                     struct pieces *candidates);
/* Trimmed, with a leading ~/ spelt out. */
char *path_expand(const char *typed);

#endif
