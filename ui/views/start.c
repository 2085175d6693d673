/* What the planner shows before a plan is open. */
#include "base/file.h"
#include "io/plan/examples.h"
#include "ui/actions/files.h"
#include "ui/actions/general.h"
#include "ui/actions/movement.h"
#include "ui/model/recent.h"

#include <stdlib.h>
#include <string.h>

enum { NEW_ENTRY, OPEN_ENTRY, LAB_ENTRY, FIRST_PLAN };
enum { NAME_WIDTH = 24, WIDTH = 76 };

struct start {
    bool listed;
    struct pieces recent;
    int cursor, first;
};

static void show_lab(struct app *app)
{
    app_show(app, VIEW_LAB_MODELS);
}

static const struct {
    const char *name, *detail;
    app_step *take;
} fixed_entries[FIRST_PLAN] = {
    [NEW_ENTRY] = {"New plan", "start from nothing", file_new},
    [OPEN_ENTRY] = {"Open a file", "a plan, a spreadsheet saved as CSV, or MS Project XML",
                    file_ask_open},
    [LAB_ENTRY] = {"Lab", "for study: models in which times change", show_lab},
};

static struct start *state_of(const struct app *app)
{
    struct start *start = app_state(app, VIEW_START);
    if (!start->listed) {
        start->listed = true;
        start->recent = recent_list();
        start->cursor = FIRST_PLAN;
    }
    return start;
}

static int entry_count(const struct start *start)
{
    return FIRST_PLAN + start->recent.count + example_count();
}

static const char *path_of(const struct start *start, int entry)
{
    const int example = entry - FIRST_PLAN - start->recent.count;
    return example < 0 ? start->recent.items[entry - FIRST_PLAN] : example_at(example)->path;
}

static void take(struct app *app)
{
    const struct start *start = state_of(app);
    struct error error;
    if (start->cursor < FIRST_PLAN) {
        fixed_entries[start->cursor].take(app);
        return;
    }
    /* Opening a plan frees this screen's state. */
    char *path = string_copy(path_of(start, start->cursor));
    if (!file_open(app, path, &error)) {
        app_say(app, BAD, "%s", error.message);
    }
    free(path);
}

static void click_entry(struct app *app, int entry, int unused)
{
    (void)unused;
    state_of(app)->cursor = entry;
    take(app);
}

static void draw_entry(const struct start *start, int entry, struct pen pen)
{
    const int example = entry - FIRST_PLAN - start->recent.count;
    const char *name = NULL;
    const char *detail = NULL;
    if (entry < FIRST_PLAN) {
        name = fixed_entries[entry].name;
        detail = fixed_entries[entry].detail;
    } else {
        const char *path = path_of(start, entry);
        name = example < 0 ? file_name(path) : strchr(path, ':') + 1;
        detail = example < 0 ? path : example_at(example)->summary;
    }
    const char *heading = !example ? "Examples" : entry == FIRST_PLAN ? "Recent" : "";
    const bool here = entry == start->cursor;
    pen_cell(&pen, style_of(ACCENT), heading, 10, ALIGN_LEFT);
    pen_put(&pen, style_of(here ? SELECTED : PLAIN), " ");
    pen_cell(&pen, style_of(here ? SELECTED : STRONG), name, NAME_WIDTH - 10, ALIGN_LEFT);
    pen_put(&pen, style_of(here ? SELECTED : PLAIN), " ");
    pen_cell(&pen, style_of(here ? SELECTED : FAINT), detail, pen_room(&pen), ALIGN_LEFT);
}

static void draw(struct app *app, struct rect area)
{
    struct start *start = state_of(app);
    const int count = entry_count(start);
    rect_cut_left(&area, (area.width - WIDTH) / 2);
    area.width = MIN(area.width, WIDTH);
    rect_cut_top(&area, (area.height - count - 7) / 3);
    draw_wrapped(rect_cut_top(&area, 1), style_of(KEYCAP), "crewplan");
    draw_wrapped(rect_cut_top(&area, 2), style_of(PLAIN),
                 "Who does what and when, so that the job ends soonest.");
    draw_wrapped(rect_cut_bottom(&area, 3), style_of(app->message_style),
                 text_string(&app->message));
    start->first = scroll_to_show(start->first, start->cursor, area.height - 2, count);
    for (int entry = start->first; entry < count && area.height; entry++) {
        const bool heads = entry == FIRST_PLAN || entry == FIRST_PLAN + start->recent.count;
        rect_cut_top(&area, heads);
        const struct rect row = rect_cut_top(&area, 1);
        draw_entry(start, entry, pen_in(row, 0));
        app_hot_spot(app, row, click_entry, entry, 0);
    }
}

static void move(struct app *app, int across, int down)
{
    (void)across;
    struct start *start = state_of(app);
    start->cursor = CLAMP(start->cursor + down, 0, entry_count(start) - 1);
}

static const char *bar(const struct app *app)
{
    (void)app;
    return "↓ Enter n L q";
}

static void release(void *state)
{
    pieces_free(&((struct start *)state)->recent);
}

static const struct action actions[] = {
    {"Enter", "open", "Open what is selected", take, NULL},
    {"n", "new plan", "Start a new plan", file_new, NULL},
    {"L", "lab", "Go to the lab", show_lab, NULL},
    {0},
};

static const struct action_group own = {"Start", actions};
static const struct action_group *const groups[] = {&own, &file_actions, &general_actions,
                                                    &move_actions, NULL};

const struct view start_view = {.name = "Start",
                                .tab = NO_TAB,
                                .state_size = sizeof(struct start),
                                .groups = groups,
                                .draw = draw,
                                .move = move,
                                .bar = bar,
                                .release = release};
