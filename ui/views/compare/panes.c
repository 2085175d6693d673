#include "ui/views/compare/panes.h"

#include "base/utf8.h"

static void next_pane(struct app *app)
{
    int id = (int)app->showing;
    do {
        id = (id + 1) % VIEW_COUNT;
    } while (app->views[id]->tab != TAB_COMPARE);
    app_show(app, (enum view_id)id);
}

static const struct action actions[] = {
    {"v", "next view", "Show the next view of Compare", next_pane, NULL},
    {0},
};

const struct action_group pane_actions = {"Compare", actions};

static void click_pane(struct app *app, int id, int unused)
{
    (void)unused;
    app_show(app, (enum view_id)id);
}

void panes_draw(struct app *app, struct rect *area)
{
    struct pen pen = pen_in(rect_cut_top(area, area->height > 24 ? 2 : 1), 0);
    for (int id = 0; id < VIEW_COUNT; id++) {
        const struct view *pane = app->views[id];
        if (pane->tab != TAB_COMPARE) {
            continue;
        }
        const bool active = pane == app_view(app);
        const struct label name = label_of(active ? "[%s]" : " %s ", pane->groups[0]->title);
        app_hot_spot(app, (struct rect){pen.x, pen.y, utf8_width(name.text), 1}, click_pane, id, 0);
        pen_offer(&pen, active ? style_with(style_of(ACCENT), BOLD) : style_of(PLAIN), name.text,
                  1);
    }
    pen.x++;
    pen_offer(&pen, style_of(KEYCAP), actions[0].keys, 1);
    pen_offer(&pen, style_of(FAINT), "switches", 1);
    pen_repeat(&pen, style_of(FAINT), "─", pen_room(&pen));
}
