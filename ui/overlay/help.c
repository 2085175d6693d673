/* The keys of the screen, straight from the action tables. */
#include "ui/overlay/help.h"

#include "ui/app/dispatch.h"
#include "ui/overlay/overlay.h"

#include <stdlib.h>

enum { COLUMN_WIDTH = 74, KEYS_WIDTH = 15 };

struct help_line {
    const char *keys; /* a title has none */
    struct label words;
};

struct help {
    struct overlay overlay;
    struct help_line *lines;
    int count, first, page;
};

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    struct help *help = (struct help *)overlay;
    const int columns = area.width >= 2 * COLUMN_WIDTH + 4 ? 2 : 1;
    const struct rect inside =
        draw_box(area, columns * COLUMN_WIDTH, (help->count + columns - 1) / columns,
                 label_of("Keys on %s", app_view(app)->name).text);
    help->page = MAX(inside.height, 1);
    help->first = CLAMP(help->first, 0, help->count - columns * help->page);
    for (int i = 0; i < MIN(columns * help->page, help->count - help->first); i++) {
        const struct help_line *line = &help->lines[help->first + i];
        struct pen pen = pen_in(inside, i % help->page);
        pen.x += i / help->page * COLUMN_WIDTH;
        pen.right = MIN(pen.right, pen.x + COLUMN_WIDTH);
        if (line->keys) {
            pen_cell(&pen, style_of(KEYCAP), line->keys, KEYS_WIDTH, ALIGN_RIGHT);
            pen.x += 2;
        }
        pen_put(&pen, style_of(line->keys ? PLAIN : STRONG), line->words.text);
    }
    if (help->first + columns * help->page < help->count) {
        draw_box_more(inside);
    }
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    struct help *help = (struct help *)overlay;
    const int key = event->kind == EVENT_KEY ? event->key : 0;
    help->first += overlay_movement(event, help->page) + (key == 'j') - (key == 'k') +
                   (key == ' ' ? help->page : 0);
    if (overlay_is_dismissed(event) || key_is_among(key, "q ? Enter F1")) {
        app_close(app, overlay);
    }
}

static const char *bar(const struct overlay *overlay)
{
    (void)overlay;
    return "↑↓ scroll|Space next page|Esc close";
}

static void release(struct overlay *overlay)
{
    free(((struct help *)overlay)->lines);
}

void help_open(struct app *app)
{
    static const struct overlay_kind kind = {draw, handle, bar, release};
    struct help *help = NEW(struct help, 1);
    help->overlay.kind = &kind;
    for (const struct action_group *const *group = app_view(app)->groups; *group; group++) {
        PUSH(help->lines, help->count, (struct help_line){NULL, label_of("%s", (*group)->title)});
        for (const struct action *action = (*group)->actions; action->run; action++) {
            const char *keys = action_keys(app, action);
            if (*keys || !*action->keys) {
                PUSH(help->lines, help->count,
                     (struct help_line){*keys ? keys : "with :", action_help(action)});
            }
        }
    }
    app_push(app, &help->overlay);
}
