#include "ui/loop.h"

#include "ui/actions/reload.h"
#include "ui/actions/restore.h"
#include "ui/app/dispatch.h"
#include "ui/frame.h"
#include "ui/model/risk_watch.h"
#include "ui/overlay/settling.h"
#include "ui/term/terminal.h"

#define SPINNER_INTERVAL 0.125

#define DECLARE(id, name) extern const struct view name;
#define ADDRESS(id, name) [id] = &(name),
VIEWS(DECLARE)
static const struct view *const views[] = {VIEWS(ADDRESS)};

void loop_init(struct app *app, const struct request *request)
{
    app_init(app, views, request);
}

/* A negative time is never. */
static double sooner(double a, double b)
{
    return a < 0 || (b >= 0 && b < a) ? b : a;
}

/* A solver that was chosen by name is left to give its own answer. */
static void follow_offers(struct app *app)
{
    const struct document *document = &app->document;
    const struct outcome *shown = document_outcome(document);
    watch_follow(&app->offer, &offer_watch_kind, shown,
                 shown && document->request.method.solver == solver_at(0) && !document->better &&
                     offer_is_likely(shown, document_is_searching(document)));
}

double loop_tick(struct app *app)
{
    reload_if_changed(app);
    double next = restore_tick(app);
    const bool has_plan = document_is_open(&app->document);
    if (has_plan) {
        document_poll(&app->document);
        watch_follow(&app->risk, &risk_watch_kind, document_outcome(&app->document),
                     risk_applies(app_plan(app)));
        settling_tick(app);
        follow_offers(app);
        next = sooner(next, app_is_searching(app) ? SPINNER_INTERVAL : -1);
    }
    for (int i = 0; i < VIEW_COUNT; i++) {
        const struct view *view = views[i];
        if (view->tick && (has_plan || view->stands_apart)) {
            next = sooner(next, view->tick(app, view == app_view(app)));
        }
    }
    return next;
}

/* Clicks and paging go by what was last drawn. Text typed into a box does not. */
static bool needs_frame(const struct app *app, const struct event *event)
{
    return !app->overlay || event->kind != EVENT_KEY || !key_is_text(event->key);
}

void loop_run(struct app *app)
{
    struct event event;
    while (!app->quitting && !terminal_ending_signal()) {
        const double next = loop_tick(app);
        bool has_event = terminal_read(&event);
        if (!has_event || needs_frame(app, &event)) {
            frame_draw(app);
        }
        if (!has_event) {
            terminal_wait(next);
            has_event = terminal_read(&event);
        }
        if (has_event) {
            dispatch_event(app, &event);
        }
    }
}
