#include "ui/frame.h"

#include "base/file.h"
#include "base/utf8.h"
#include "ui/actions/telling.h"
#include "ui/app/dispatch.h"
#include "ui/widgets/answer.h"

#include <string.h>

enum { LEAST_WIDTH = 56, LEAST_HEIGHT = 14, BAR_GAP = 2, NARROW = 72 };

static void click_tab(struct app *app, int tab, int unused)
{
    (void)unused;
    app_show_tab(app, (enum tab)tab);
}

static void draw_title(struct app *app, struct rect row)
{
    const struct document *document = &app->document;
    const bool numbered = !app_view(app)->takes_digits || !app_view(app)->takes_digits(app);
    /* Neighbours then share the blank between them, to leave room for the plan's name. */
    const bool tight = row.width < NARROW;
    for (int i = TAB_COUNT - 1; i >= 0; i--) {
        const struct view *view = app->views[app->last_shown[i]];
        const struct rect tab = rect_cut_right(&row, (int)strlen(view->name) + 4 - tight);
        struct pen pen = pen_in(tab, 0);
        const bool active = view == app_view(app);
        pen.right += tight && active;
        pen_putf(&pen, style_of(active ? ACTIVE_TAB : KEYCAP), " %c", numbered ? '1' + i : ' ');
        pen_putf(&pen, style_of(active ? ACTIVE_TAB : PLAIN), " %s", view->name);
        pen_put(&pen, style_of(active ? ACTIVE_TAB : PLAIN), " ");
        app_hot_spot(app, tab, click_tab, i, 0);
    }
    const char *name = app_plan(app)->site->name;
    struct pen pen = pen_in(row, 0);
    pen.right -= 3;
    pen_put(&pen, style_of(STRONG),
            name             ? name
            : document->path ? file_name(document->path)
                             : "New plan");
    pen.right += 3;
    pen_put(&pen, style_of(WARNING), history_is_modified(&document->history) ? " *" : "");
}

static void click_key(struct app *app, int key, int unused)
{
    (void)unused;
    dispatch_key(app, key);
}

static void draw_key(struct app *app, struct pen *pen, int key, const char *cap, const char *words)
{
    const int width = utf8_width(cap) + 1 + utf8_width(words);
    if (width <= pen_room(pen)) {
        if (key) {
            app_hot_spot(app, (struct rect){pen->x, pen->y, width, 1}, click_key, key, 0);
        }
        pen_offer(pen, style_of(KEYCAP), cap, 1);
        pen_offer(pen, style_of(PLAIN), words, BAR_GAP);
    }
}

static void draw_actions(struct app *app, struct pen *pen, const char *keys)
{
    for (; *keys; keys = string_skip_blanks(keys + strcspn(keys, " "))) {
        const int key = key_named(keys);
        const struct action *action = action_for_key(app, key);
        if (action && !action_obstacle(app, action)) {
            const char *tab = strchr(action->brief, '\t');
            const struct label cap =
                tab ? label_of("%.*s", (int)(tab - action->brief), action->brief) : key_label(key);
            draw_key(app, pen, key, cap.text, tab ? tab + 1 : action->brief);
        }
    }
}

/* It has a place of its own on every screen, so that nobody is forgotten. */
static void draw_telling_key(struct app *app, struct rect *row)
{
    const struct label hint = telling_hint(app);
    if (*hint.text && action_for_key(app, *TELLING_KEY)) {
        const struct rect place = rect_cut_right(row, 2 + utf8_width(hint.text) + BAR_GAP);
        struct pen pen = pen_in(place, 0);
        app_hot_spot(app, place, click_key, *TELLING_KEY, 0);
        pen_offer(&pen, style_of(KEYCAP), TELLING_KEY, 1);
        pen_put(&pen, style_of(WARNING), hint.text);
    }
}

static void draw_key_bar(struct app *app, struct rect row)
{
    if (app->overlay) {
        struct pen pen = pen_in(row, 0);
        struct pieces hints = pieces_split(app->overlay->kind->bar(app->overlay), '|');
        for (int i = 0; i < hints.count; i++) {
            char *blank = strchr(hints.items[i], ' ');
            *blank = '\0';
            draw_key(app, &pen, key_named(hints.items[i]), hints.items[i], blank + 1);
        }
        pieces_free(&hints);
        return;
    }
    struct pen always = pen_in(rect_cut_right(&row, (int)strlen(": more  ? help")), 0);
    draw_telling_key(app, &row);
    struct pen pen = pen_in(row, 0);
    pen.right -= BAR_GAP;
    draw_actions(app, &pen, app_view(app)->bar(app));
    draw_actions(app, &always, ": ?");
}

static void draw_overlays(struct app *app, struct rect area)
{
    for (const struct overlay *drawn = NULL; drawn != app->overlay;) {
        struct overlay *overlay = app->overlay;
        while (overlay->below != drawn) {
            overlay = overlay->below;
        }
        app->hot_spot_count = 0;
        overlay->kind->draw(app, overlay, area);
        drawn = overlay;
    }
}

void frame_draw(struct app *app)
{
    struct rect area = draw_begin();
    app->hot_spot_count = 0;
    app->height = area.height;
    if (area.width < LEAST_WIDTH || area.height < LEAST_HEIGHT) {
        draw_wrapped(area, style_of(WARNING),
                     label_of("The window is %dx%d, and needs to be %dx%d.", area.width,
                              area.height, LEAST_WIDTH, LEAST_HEIGHT)
                         .text);
        draw_end();
        return;
    }
    rect_cut_left(&area, 1);
    rect_cut_right(&area, 1);
    const struct rect key_bar = rect_cut_bottom(&area, 1);
    if (document_is_open(&app->document) && !app_view(app)->stands_apart) {
        draw_title(app, rect_cut_top(&area, 1));
        answer_draw(app, &area);
    }
    app_view(app)->draw(app, area);
    draw_overlays(app, area);
    draw_key_bar(app, key_bar);
    draw_end();
}
