#include "ui/app.h"

#include "ui/actions/actions.h"
#include "ui/term/terminal.h"
#include "ui/views/views.h"

#include <stdlib.h>

#define SPINNER_INTERVAL 0.125
enum { WHEEL_ROWS = 3 };

static void free_view_states(struct app *app)
{
    for (int i = 0; i < view_count(); i++) {
        if (app->view_states[i] && view_at(i)->release) {
            view_at(i)->release(app->view_states[i]);
        }
        free(app->view_states[i]);
    }
}

static void make_view_states(struct app *app)
{
    for (int i = 0; i < view_count(); i++) {
        app->view_states[i] = memory_zeroed(1, view_at(i)->state_size);
    }
}

void app_init(struct app *app, const struct request *request)
{
    *app = (struct app){.view = &start_view, .task = -1, .worker = -1, .page = 1};
    document_init(&app->document, request, terminal_wake_descriptor());
    app->view_states = NEW(void *, view_count());
    make_view_states(app);
}

static void free_closed_overlays(struct app *app)
{
    while (app->closed) {
        struct overlay *overlay = app->closed;
        app->closed = overlay->below;
        if (overlay->kind->release) {
            overlay->kind->release(overlay);
        }
        free(overlay);
    }
}

void app_free(struct app *app)
{
    while (app->overlay) {
        app_close(app, app->overlay);
    }
    free_closed_overlays(app);
    free_view_states(app);
    keeper_end(app);
    watch_free(&app->risk);
    document_free(&app->document);
    free(app->view_states);
    free(app->sought);
    free(app->pending);
    free(app->hot_spots);
    text_free(&app->message);
}

void app_open(struct app *app, struct plan *plan, const char *path)
{
    free_view_states(app);
    make_view_states(app);
    /* A unit lets "30m" and "2d" be typed from the first task on. */
    if (!plan->task_count && !plan->site->unit) {
        plan_change_site(plan)->unit = string_copy("hours");
    }
    document_open(&app->document, plan, path);
    app->view = &plan_view;
    app->task = plan->task_count ? 0 : -1;
    app->worker = -1;
}

void app_show(struct app *app, const struct view *view)
{
    /* Arriving on a time cell would make the next screen's digit type a time. */
    if (view == &plan_view && app->view != view) {
        app->worker = -1;
    }
    app->view = view;
}

const struct plan *app_plan(const struct app *app)
{
    return document_plan(&app->document);
}

const struct risk *app_risk(const struct app *app)
{
    const struct risk_answer *answer = app->risk.answer;
    return answer ? answer->risk : NULL;
}

void *app_state(const struct app *app, const struct view *view)
{
    return app->view_states[view_index(view)];
}

void app_say(struct app *app, enum role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_clear(&app->message);
    text_addv(&app->message, format, arguments);
    va_end(arguments);
    app->message_role = role;
}

struct plan *app_draft(struct app *app)
{
    return plan_fork(document_snapshot(&app->document));
}

static void keep_selection_in_range(struct app *app)
{
    if (document_is_open(&app->document)) {
        app->task = MIN(app->task, app_plan(app)->task_count - 1);
        app->worker = MIN(app->worker, app_plan(app)->workers.count - 1);
    }
}

bool app_commit(struct app *app, struct plan *draft, enum edit_effect effect, const char *format,
                ...)
{
    struct text title = {0};
    struct error error;
    va_list arguments;
    va_start(arguments, format);
    text_addv(&title, format, arguments);
    va_end(arguments);
    const bool made = document_edit(&app->document, draft, text_string(&title), effect, &error);
    if (!made) {
        app_say(app, BAD, "%s", error.message);
    }
    text_free(&title);
    keep_selection_in_range(app);
    return made;
}

void app_amend(struct app *app, struct plan *draft)
{
    struct error error;
    if (!document_amend(&app->document, draft, &error)) {
        app_say(app, BAD, "%s", error.message);
    }
}

void app_push(struct app *app, struct overlay *overlay)
{
    overlay->below = app->overlay;
    app->overlay = overlay;
}

void app_close(struct app *app, struct overlay *overlay)
{
    struct overlay **link = &app->overlay;
    while (*link != overlay) {
        link = &(*link)->below;
    }
    *link = overlay->below;
    overlay->below = app->closed;
    app->closed = overlay;
}

void app_hot_spot(struct app *app, struct rect area, void (*click)(struct app *, int, int),
                  int first, int second)
{
    PUSH(app->hot_spots, app->hot_spot_count, (struct hot_spot){area, click, first, second});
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
    } else if (app->view->intercept && app->view->intercept(app, event)) {
        return;
    } else if (event->kind == EVENT_WHEEL) {
        app->view->move(app, 0, WHEEL_ROWS * event->turn);
    } else if (event->kind == EVENT_PASTE) {
        app_say(app, WARNING, "Paste into a prompt, or into the cells of the Plan screen.");
    } else {
        action_press(app, event->key);
    }
}

void app_press(struct app *app, int key)
{
    deliver(app, &(struct event){.kind = EVENT_KEY, .key = key});
}

void app_handle(struct app *app, const struct event *event)
{
    text_clear(&app->message);
    deliver(app, event);
    keep_selection_in_range(app);
    free_closed_overlays(app);
    /* They describe a frame that is now out of date. */
    app->hot_spot_count = 0;
}

/* A negative time is never. */
static double sooner(double a, double b)
{
    return a < 0 || (b >= 0 && b < a) ? b : a;
}

double app_tick(struct app *app)
{
    double next = keeper_tick(app);
    if (!document_is_open(&app->document)) {
        return next;
    }
    document_poll(&app->document);
    watch_follow(&app->risk, &risk_watch_kind, document_outcome(&app->document),
                 risk_applies(app_plan(app)));
    next = sooner(next, document_is_searching(&app->document) ? SPINNER_INTERVAL : -1);
    for (int i = 0; i < view_count(); i++) {
        const struct view *view = view_at(i);
        next = sooner(next, view->tick ? view->tick(app, view == app->view) : -1);
    }
    return next;
}
