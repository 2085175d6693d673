/* Crew's second view, which gives the whole screen to who is on site. */
#include "plan/counted.h"
#include "ui/actions/shared.h"
#include "ui/actions/worker.h"
#include "ui/views/crew/days.h"

static void draw(struct app *app, struct rect area)
{
    crew_draw_days(app, area, app_state(app, VIEW_DAYS));
}

static void move(struct app *app, int across, int down)
{
    struct days_scroll *scroll = app_state(app, VIEW_DAYS);
    const struct plan *plan = app_plan(app);
    scroll->week = MAX(scroll->week + across, 0);
    if (down && plan->workers.count) {
        app->worker = (int)CLAMP((int64_t)app->worker + down, 0, plan->workers.count - 1);
        app->trade = counted_home(plan, plan->workers.items[app->worker]);
    }
}

static void go_back(struct app *app)
{
    app_show(app, VIEW_CREW);
}

static void show_later(struct app *app)
{
    move(app, 1, 0);
}

static const char *bar(const struct app *app)
{
    (void)app;
    return "Esc → ! $ b o W u";
}

static const struct action actions[] = {
    {"Esc #", "back", "Back to the crew's weeks and rates", go_back, NULL},
    {"→ l", "←→\tweeks", "Show later weeks", show_later, NULL},
    {0},
};

static const struct action_group own = {"Who is on site", actions};
static const struct action_group *const groups[] = {&own, &worker_actions, SHARED_ACTIONS};

const struct view days_view = {.name = "Crew",
                               .tab = TAB_CREW,
                               .state_size = sizeof(struct days_scroll),
                               .groups = groups,
                               .draw = draw,
                               .move = move,
                               .bar = bar};
