#include "ui/app/dispatch.h"

#include "ui/term/terminal.h"

#include <string.h>

enum { WHEEL_ROWS = 3 };

const struct action *action_for_key(const struct app *app, int key)
{
    for (const struct action_group *const *group = app_view(app)->groups; *group; group++) {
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

struct label action_help(const struct action *action)
{
    return label_copy(action->help, strcspn(action->help, "\t"));
}

const char *action_words(const struct action *action)
{
    return action->help + strcspn(action->help, "\t");
}

const char *action_obstacle(const struct app *app, const struct action *action)
{
    return action->why_not ? action->why_not(app) : NULL;
}

void action_run(struct app *app, const struct action *action)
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

static void run_key(struct app *app, int key)
{
    const struct action *action = action_for_key(app, key);
    if (action) {
        action_run(app, action);
    } else if (key != PRESS_ESCAPE) {
        app_say(app, FAINT, "That key does nothing here; ? lists those that do.");
    }
}

static void click(struct app *app, int x, int y)
{
    for (int i = app->hot_spot_count - 1; i >= 0; i--) {
        const struct hot_spot spot = app->hot_spots[i];
        if (x >= spot.area.x && x < spot.area.x + spot.area.width && y >= spot.area.y &&
            y < spot.area.y + spot.area.height) {
            spot.click(app, spot.first, spot.second);
            return;
        }
    }
}

static void deliver(struct app *app, const struct event *event)
{
    if (event->kind == EVENT_KEY && event->key == CONTROL('Z')) {
        terminal_suspend();
    } else if (event->kind == EVENT_KEY && event->key == CONTROL('L')) {
        terminal_repaint();
    } else if (event->kind == EVENT_CLICK) {
        click(app, event->x, event->y);
    } else if (app->overlay) {
        app->overlay->kind->handle(app, app->overlay, event);
    } else if (app_view(app)->intercept && app_view(app)->intercept(app, event)) {
        return;
    } else if (event->kind == EVENT_WHEEL) {
        app_view(app)->move(app, 0, WHEEL_ROWS * event->turn);
    } else if (event->kind == EVENT_PASTE) {
        app_say(app, WARNING, "Paste into a prompt, or into the cells of the Plan screen.");
    } else {
        run_key(app, event->key);
    }
}

void dispatch_key(struct app *app, int key)
{
    deliver(app, &(struct event){.kind = EVENT_KEY, .key = key});
}

void dispatch_event(struct app *app, const struct event *event)
{
    text_clear(&app->message);
    deliver(app, event);
    app_end_event(app);
}
