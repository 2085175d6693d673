#include "ui/app/app.h"

#include "plan/issued.h"
#include "study/whatif.h"
#include "ui/model/risk_watch.h"
#include "ui/term/terminal.h"

#include <stdlib.h>

static void free_views(struct app *app, bool keeps_apart)
{
    for (int id = 0; id < VIEW_COUNT; id++) {
        if (keeps_apart && app->views[id]->stands_apart) {
            continue;
        }
        if (app->views[id]->release) {
            app->views[id]->release(app->view_states[id]);
        }
        free(app->view_states[id]);
        app->view_states[id] = NULL;
    }
}

static void start_views(struct app *app)
{
    /* Backwards, so that each tab is left with its first view. */
    for (int id = VIEW_COUNT - 1; id >= 0; id--) {
        const struct view *view = app->views[id];
        if (!app->view_states[id]) {
            app->view_states[id] = memory_zeroed(1, view->state_size);
        }
        if (view->tab != NO_TAB) {
            app->last_shown[view->tab] = (enum view_id)id;
        }
    }
}

void app_init(struct app *app, const struct view *const *views, const struct request *request)
{
    *app = (struct app){.views = views, .showing = VIEW_START, .task = -1, .worker = -1, .page = 1};
    document_init(&app->document, request, terminal_wake_descriptor());
    start_views(app);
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
    free_views(app, false);
    unsaved_copy_leave(&app->offered);
    recovery_end(&app->recovery, &app->document, !app->quitting);
    watch_free(&app->risk);
    watch_free(&app->offer);
    document_free(&app->document);
    free(app->watched_file);
    free(app->sought);
    free(app->open_trades);
    free(app->pending);
    free(app->hot_spots);
    text_free(&app->message);
}

void app_open(struct app *app, struct plan *plan, const char *path)
{
    free_views(app, true);
    start_views(app);
    /* A unit lets "30m" and "2d" be typed from the first task on. */
    if (!plan->task_count && !plan->site->unit) {
        plan_change_site(plan)->unit = string_copy("hours");
    }
    document_open(&app->document, plan, path);
    app->showing = VIEW_PLAN;
    app->task = plan->task_count ? 0 : -1;
    app->worker = -1;
    app->trade = app->open_trade_count = 0;
}

void app_show(struct app *app, enum view_id id)
{
    if (!app_view(app)->stands_apart) {
        app->way_back = app->showing;
    }
    /* Arriving on a time cell would make the next screen's digit type a time. */
    if (id == VIEW_PLAN && app->way_back != id) {
        app->worker = -1;
        app->trade = 0;
    }
    app->showing = id;
    if (app_view(app)->tab != NO_TAB) {
        app->last_shown[app_view(app)->tab] = id;
    }
}

void app_show_tab(struct app *app, enum tab tab)
{
    app_show(app, app->last_shown[tab]);
}

const struct view *app_view(const struct app *app)
{
    return app->views[app->showing];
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

struct offer app_offer(const struct app *app)
{
    const struct document *document = &app->document;
    const struct outcome *shown = document_outcome(document);
    const struct offer *offer = app->offer.answer;
    if (document->better) {
        return (struct offer){OFFER_SOONER, document->better};
    }
    /* Once the crew has been told, a saving is not worth telling them all again. */
    const bool upsets = offer &&
                        (offer->kind == OFFER_CHEAPER || offer->kind == OFFER_FEWER_DAYS) &&
                        plan_is_issued(app_plan(app));
    const bool applies = offer && !upsets && shown && shown->problem == app->offer.asked->problem &&
                         (offer->kind != OFFER_CALMER || document->before);
    return applies ? *offer : (struct offer){OFFER_NONE, NULL};
}

bool app_is_searching(const struct app *app)
{
    return document_is_searching(&app->document) ||
           (app->offer.asked && runner_is_busy(app->offer.runner));
}

void *app_state(const struct app *app, enum view_id id)
{
    return app->view_states[id];
}

void app_say(struct app *app, enum style_id style_id, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_clear(&app->message);
    text_addv(&app->message, format, arguments);
    va_end(arguments);
    app->message_style = style_id;
}

void app_say_caveats(struct app *app, const struct plan *draft)
{
    struct text caveats = {0};
    whatif_add_caveats(app_plan(app), draft, &caveats);
    if (caveats.length) {
        app_say(app, WARNING, "%.*s", (int)caveats.length - 1, caveats.bytes);
    }
    text_free(&caveats);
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
        if (plan_member_index(app_plan(app), &app_plan(app)->trades, app->trade) < 0) {
            app->trade = 0;
        }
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

void app_end_event(struct app *app)
{
    keep_selection_in_range(app);
    free_closed_overlays(app);
    /* They describe a frame that is now out of date. */
    app->hot_spot_count = 0;
}
