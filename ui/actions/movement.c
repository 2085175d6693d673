#include "ui/actions/movement.h"

enum { FAR = 1 << 20 };

#define MOVE(name, across, down)                                                                   \
    static void name(struct app *app)                                                              \
    {                                                                                              \
        app_view(app)->move(app, across, down);                                                    \
    }

MOVE(move_up, 0, -1)
MOVE(move_down, 0, 1)
MOVE(move_left, -1, 0)
MOVE(move_right, 1, 0)
MOVE(page_up, 0, -MAX(app->page - 1, 1))
MOVE(page_down, 0, MAX(app->page - 1, 1))
MOVE(move_to_top, 0, -FAR)
MOVE(move_to_bottom, 0, FAR)

static const struct action moves[] = {
    {"↑ k", "up", "Up", move_up, NULL},
    {"↓ j", "↑↓\tchoose", "Down", move_down, NULL},
    {"← h", "left", "Left", move_left, NULL},
    {"→ l", "right", "Right", move_right, NULL},
    {"PgUp", "page up", "A page up", page_up, NULL},
    {"PgDn", "page down", "A page down", page_down, NULL},
    {"Home", "top", "To the top", move_to_top, NULL},
    {"End G", "bottom", "To the bottom", move_to_bottom, NULL},
    {0},
};

const struct action_group move_actions = {"Moving", moves};
