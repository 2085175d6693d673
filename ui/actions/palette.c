#include "ui/actions/palette.h"

#include "ui/actions/movement.h"
#include "ui/app/dispatch.h"
#include "ui/overlay/picker.h"

enum { GROUP_STRIDE = 256 };

static void run_chosen(struct app *app, struct subject subject, int value)
{
    (void)subject;
    action_run(app, &app_view(app)->groups[value / GROUP_STRIDE]->actions[value % GROUP_STRIDE]);
}

void palette_open(struct app *app)
{
    struct picker *picker = picker_open(app, "Every action", run_chosen, (struct subject){0});
    for (int g = 0; app_view(app)->groups[g]; g++) {
        const struct action *actions = app_view(app)->groups[g]->actions;
        for (int i = 0; actions[i].run && app_view(app)->groups[g] != &move_actions; i++) {
            picker_add(picker, g * GROUP_STRIDE + i, action_help(&actions[i]).text,
                       action_keys(app, &actions[i]),
                       action_obstacle(app, &actions[i]) ? FAINT : PLAIN);
            picker_add_words(picker, action_words(&actions[i]));
        }
    }
}
