/* The way into the lab: its models, with the problem of the one that is selected. */
#include "lab/models/table.h"
#include "ui/actions/movement.h"
#include "ui/views/lab/bench.h"
#include "ui/views/lab/general.h"

enum { NAME_WIDTH = 18, WIDTH = 100, DETAIL_ROWS = 7 };

static void open_model(struct app *app)
{
    app_show(app, VIEW_LAB);
}

static void leave(struct app *app)
{
    app_show(app, app->way_back);
}

static void click_model(struct app *app, int model, int unused)
{
    (void)unused;
    lab_of(app)->chosen = model;
    open_model(app);
}

static void draw_detail(const struct app *app, const struct lab_model *model, struct rect area)
{
    const char *message = text_string(&app->message);
    draw_wrapped(rect_cut_bottom(&area, *message != '\0'), style_of(app->message_style), message);
    draw_rule(rect_cut_top(&area, 1), model->authors);
    rect_cut_top(&area, draw_wrapped(area, style_of(PLAIN), model->problem));
    struct pen pen = pen_in(area, 0);
    for (int i = 0; i < model->method_count; i++) {
        pen_putf(&pen, style_of(FAINT), "%s%s", i ? ", " : "Methods: ", model->methods[i].name);
    }
}

static void draw(struct app *app, struct rect area)
{
    const int chosen = lab_of(app)->chosen;
    const int count = lab_model_count();
    rect_cut_left(&area, (area.width - WIDTH) / 2);
    area.width = MIN(area.width, WIDTH);
    rect_cut_top(&area, (area.height - count - DETAIL_ROWS - 3) / 3);
    struct pen pen = pen_in(rect_cut_top(&area, 2), 0);
    pen_offer(&pen, style_of(ACTIVE_TAB), " Lab ", 1);
    pen_put(&pen, style_of(PLAIN), "Models of scheduling in which times change, from IWDSP 2021");
    const struct rect list = rect_cut_top(&area, MIN(count, area.height - DETAIL_ROWS));
    const int first = scroll_to_show(0, chosen, list.height, count);
    app->page = list.height;
    for (int i = first; i < MIN(count, first + list.height); i++) {
        pen = pen_in(list, i - first);
        app_hot_spot(app, (struct rect){pen.x, pen.y, list.width, 1}, click_model, i, 0);
        pen_put(&pen, style_of(i == chosen ? SELECTED : PLAIN), " ");
        pen_cell(&pen, style_of(i == chosen ? SELECTED : STRONG), lab_model_at(i)->name, NAME_WIDTH,
                 ALIGN_LEFT);
        pen_cell(&pen, style_of(i == chosen ? SELECTED : PLAIN), lab_model_at(i)->title,
                 pen_room(&pen), ALIGN_LEFT);
    }
    rect_cut_top(&area, area.height > DETAIL_ROWS);
    draw_detail(app, lab_model_at(chosen), area);
}

static void move(struct app *app, int across, int down)
{
    (void)across;
    struct lab *lab = lab_of(app);
    lab->chosen = CLAMP(lab->chosen + down, 0, lab_model_count() - 1);
}

static const char *bar(const struct app *app)
{
    (void)app;
    return "↓ Enter Esc q";
}

static const struct action actions[] = {
    {"Enter", "open", "Open the model", open_model, NULL},
    {"Esc", "back", "Leave the lab, which stays as it is\tback plan", leave, NULL},
    {0},
};

static const struct action_group own = {"Models", actions};
static const struct action_group *const groups[] = {&own, &lab_general_actions, &move_actions,
                                                    NULL};

const struct view lab_models_view = {.name = "Lab",
                                     .tab = NO_TAB,
                                     .stands_apart = true,
                                     .groups = groups,
                                     .draw = draw,
                                     .move = move,
                                     .bar = bar};
