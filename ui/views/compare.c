/* The Compare screen: a row of panes, one of which has the room and the keys. */
#include "ui/views/compare.h"

#include "base/utf8.h"
#include "ui/actions/actions.h"
#include "ui/views/views.h"

#include <stdlib.h>

#define ADDRESS(name) &name##_pane,
static const struct pane *const panes[] = {PANES(ADDRESS)};

struct compare_screen {
    int current;
    void *states[COUNT(panes)]; /* made when first asked for */
};

static void next_pane(struct app *app);

static const struct action actions[] = {
    {"v", "next view", "Show the next view of Compare", next_pane, NULL},
    {0},
};

static const struct action_group own = {"Compare", actions};
/* The first is always that of the pane on show. */
static const struct action_group *groups[] = {&scenarios_pane.actions, &own, &worker_actions,
                                              SHARED_ACTIONS};

static struct compare_screen *screen_of(const struct app *app)
{
    return app_state(app, &compare_view);
}

static const struct pane *current_pane(const struct app *app)
{
    return panes[screen_of(app)->current];
}

static int index_of(const struct pane *pane)
{
    int index = 0;
    while (index < COUNT(panes) - 1 && panes[index] != pane) {
        index++;
    }
    return index;
}

void *pane_state(const struct app *app, const struct pane *pane)
{
    void **state = &screen_of(app)->states[index_of(pane)];
    if (!*state) {
        *state = memory_zeroed(1, pane->state_size);
    }
    return *state;
}

static void show_pane(struct app *app, int index, int unused)
{
    (void)unused;
    screen_of(app)->current = index;
    groups[0] = &panes[index]->actions;
}

void compare_show(struct app *app, const struct pane *pane)
{
    app_show(app, &compare_view);
    show_pane(app, index_of(pane), 0);
}

static void next_pane(struct app *app)
{
    show_pane(app, (screen_of(app)->current + 1) % COUNT(panes), 0);
}

static void draw(struct app *app, struct rect area)
{
    struct pen pen = pen_in(rect_cut_top(&area, area.height > 24 ? 2 : 1), 0);
    for (int i = 0; i < COUNT(panes); i++) {
        const bool active = panes[i] == current_pane(app);
        const struct label name = label_of(active ? "[%s]" : " %s ", panes[i]->actions.title);
        app_hot_spot(app, (struct rect){pen.x, pen.y, utf8_width(name.text), 1}, show_pane, i, 0);
        pen_offer(&pen, active ? style_with(style_of(ACCENT), BOLD) : style_of(PLAIN), name.text,
                  1);
    }
    pen.x++;
    pen_offer(&pen, style_of(KEYCAP), actions[0].keys, 1);
    pen_offer(&pen, style_of(FAINT), "switches", 1);
    pen_repeat(&pen, style_of(FAINT), "─", pen_room(&pen));
    current_pane(app)->draw(app, area);
}

static void move(struct app *app, int across, int down)
{
    current_pane(app)->move(app, across, down);
}

static const char *bar(const struct app *app)
{
    return current_pane(app)->bar(app);
}

static double tick_panes(struct app *app, bool showing)
{
    double next = -1;
    for (int i = 0; i < COUNT(panes); i++) {
        const double wanted =
            panes[i]->tick ? panes[i]->tick(app, showing && panes[i] == current_pane(app)) : -1;
        next = next < 0 || (wanted >= 0 && wanted < next) ? wanted : next;
    }
    return next;
}

static void release(void *state)
{
    const struct compare_screen *screen = state;
    for (int i = 0; i < COUNT(panes); i++) {
        if (screen->states[i] && panes[i]->release) {
            panes[i]->release(screen->states[i]);
        }
        free(screen->states[i]);
    }
    groups[0] = &panes[0]->actions;
}

const struct view compare_view = {
    .name = "Compare",
    .state_size = sizeof(struct compare_screen),
    .groups = groups,
    .draw = draw,
    .move = move,
    .bar = bar,
    .tick = tick_panes,
    .release = release,
};
