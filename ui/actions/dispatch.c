#include "ui/actions/actions.h"
#include "ui/overlay/overlays.h"

#include <string.h>

enum { GROUP_STRIDE = 256 };

const struct action *action_for_key(const struct app *app, int key)
{
    for (const struct action_group *const *group = app->view->groups; *group; group++) {
        for (const struct action *action = (*group)->actions; action->run; action++) {
            if (key_is_among(key, action->keys)) {
                return action;
            }
        }
    }
    return NULL;
}

const char *action_keys(const struct app *app, const struct action *action)
{
    const char *keys = action->keys;
    while (*keys && action_for_key(app, key_named(keys)) != action) {
        keys = string_skip_blanks(keys + strcspn(keys, " "));
    }
    return keys;
}

const char *action_obstacle(const struct app *app, const struct action *action)
{
    return action->why_not ? action->why_not(app) : NULL;
}

static void run(struct app *app, const struct action *action)
{
    if (action_obstacle(app, action) && document_is_open(&app->document)) {
        document_await(&app->document);
    }
    const char *obstacle = action_obstacle(app, action);
    if (obstacle) {
        app_say(app, WARNING, "%s", obstacle);
    } else {
        action->run(app);
    }
}

void action_press(struct app *app, int key)
{
    const struct action *action = action_for_key(app, key);
    if (action) {
        run(app, action);
    } else if (key != PRESS_ESCAPE) {
        app_say(app, FAINT, "That key does nothing here; ? lists those that do.");
    }
}

static void run_chosen(struct app *app, struct subject subject, int value)
{
    (void)subject;
    run(app, &app->view->groups[value / GROUP_STRIDE]->actions[value % GROUP_STRIDE]);
}

void action_open_palette(struct app *app)
{
    struct picker *picker = picker_open(app, "Every action", run_chosen, (struct subject){0});
    for (int g = 0; app->view->groups[g]; g++) {
        const struct action *actions = app->view->groups[g]->actions;
        for (int i = 0; actions[i].run && app->view->groups[g] != &move_actions; i++) {
            picker_add(picker, g * GROUP_STRIDE + i, actions[i].help, action_keys(app, &actions[i]),
                       action_obstacle(app, &actions[i]) ? FAINT : PLAIN);
        }
    }
}

const char *needs_plan(const struct app *app)
{
    return document_is_open(&app->document) ? NULL : "Open a plan first.";
}

const char *needs_schedule(const struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    return outcome && outcome->problem->task_count ? NULL : "That needs a schedule first.";
}

const char *needs_task(const struct app *app)
{
    return app->task >= 0 ? NULL : "Select a task first.";
}

const char *needs_workers(const struct app *app)
{
    return app_plan(app)->workers.count ? NULL : "Add a worker first, with w.";
}
