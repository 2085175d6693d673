#include "ui/overlay/settling.h"

#include "plan/issued.h"
#include "ui/overlay/overlay.h"

enum { SETTLING_WIDTH = 56 };

struct settling {
    struct overlay overlay;
    app_step *step;
    const char *(*why_not)(const struct app *app);
};

static void go_on(struct app *app, struct overlay *overlay)
{
    const struct settling *settling = (const struct settling *)overlay;
    const char *obstacle = settling->why_not(app);
    app_close(app, overlay);
    if (obstacle) {
        app_say(app, WARNING, "%s", obstacle);
    } else {
        settling->step(app);
    }
}

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    (void)overlay;
    const struct outcome *outcome = document_outcome(&app->document);
    const int width = MIN(SETTLING_WIDTH, area.width - 4);
    const struct label words = label_of(
        "So far it moves %s. This goes on by itself in a few seconds.",
        label_count(outcome ? outcome->score.reassigned + outcome->score.shifted : 0, "task").text);
    draw_wrapped(draw_box(area, width, wrapped_height(words.text, width),
                          "Waiting for the search to settle"),
                 style_of(PLAIN), words.text);
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    if (overlay_is_dismissed(event)) {
        app_close(app, overlay);
    } else if (event->kind == EVENT_KEY && event->key == PRESS_ENTER) {
        document_hold(&app->document);
        go_on(app, overlay);
    }
}

static const char *bar(const struct overlay *overlay)
{
    (void)overlay;
    return "Enter use it as it is|Esc go back";
}

static const struct overlay_kind kind = {draw, handle, bar, NULL};

bool settling_defers(struct app *app, app_step *step, const char *(*why_not)(const struct app *))
{
    if (!plan_is_issued(app_plan(app)) || document_await_settled(&app->document)) {
        return false;
    }
    struct settling *settling = NEW(struct settling, 1);
    *settling = (struct settling){{&kind, NULL}, step, why_not};
    app_push(app, &settling->overlay);
    return true;
}

void settling_tick(struct app *app)
{
    if (app->overlay && app->overlay->kind == &kind && document_is_settled(&app->document)) {

        go_on(app, app->overlay);
        app_end_event(app);
    }
}
