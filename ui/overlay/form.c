#include "ui/overlay/form.h"

#include "base/utf8.h"
#include "ui/app/dispatch.h"

enum { FORM_WIDTH = 84, HELP_ROWS = 2, PROMPT_ROWS = 6 };

struct form {
    struct overlay overlay;
    const struct form_kind *kind;
    struct subject subject;
    int cursor, first, count, name_width;
};

static void click_row(struct app *app, int index, int unused)
{
    (void)unused;
    ((struct form *)app->overlay)->cursor = index;
    dispatch_key(app, PRESS_ENTER);
}

/* An edit may add rows, remove them or rename them. */
static void measure(const struct app *app, struct form *form)
{
    struct form_row row = {0};
    form->count = form->name_width = 0;
    for (; form->kind->row(app, form->subject, form->count, &row); form->count++) {
        form->name_width = MAX(form->name_width, MIN(utf8_width(row.name), FORM_WIDTH / 3));
        text_clear(&row.value);
    }
    form->cursor = MIN(form->cursor, form->count - 1);
    text_free(&row.value);
}

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    struct form *form = (struct form *)overlay;
    const bool editing = app->overlay != overlay;
    struct form_row row = {0};
    measure(app, form);
    /* The box stays where it is while a prompt is open, unless the prompt would cover it. */
    const int height = form->count + 1 + HELP_ROWS;
    if (editing && (area.height - height - 2) * 2 / 3 < PROMPT_ROWS) {
        draw_clear(area);
        rect_cut_bottom(&area, PROMPT_ROWS);
    }
    form->kind->title(app, form->subject, &row.value);
    struct rect inside = draw_box(area, FORM_WIDTH, height, text_string(&row.value));
    const struct rect whole = inside;
    const struct rect help = rect_cut_bottom(&inside, editing ? 0 : HELP_ROWS);
    rect_cut_bottom(&inside, !editing);
    form->first = scroll_to_show(form->first, form->cursor, inside.height, form->count);
    for (int i = form->first; i < MIN(form->count, form->first + inside.height); i++) {
        struct pen pen = pen_in(inside, i - form->first);
        const bool here = i == form->cursor;
        text_clear(&row.value);
        form->kind->row(app, form->subject, i, &row);
        app_hot_spot(app, (struct rect){pen.x, pen.y, inside.width, 1}, click_row, i, 0);
        pen_cell(&pen, style_of(here ? STRONG : FAINT), row.name, form->name_width + 2, ALIGN_LEFT);
        pen_cell(&pen, style_of(here ? SELECTED : PLAIN), text_string(&row.value), pen_room(&pen),
                 ALIGN_LEFT);
        if (here) {
            draw_wrapped(help, style_of(FAINT), row.help);
        }
    }
    if (form->first + inside.height < form->count) {
        draw_box_more(whole);
    }
    text_free(&row.value);
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    struct form *form = (struct form *)overlay;
    measure(app, form);
    const int key = event->kind == EVENT_KEY ? event->key : 0;
    const int movement = overlay_movement(event, form->count) + (key == 'j') - (key == 'k') +
                         form->count * ((key == PRESS_END) - (key == PRESS_HOME));
    if (overlay_is_dismissed(event) || key == 'q') {
        app_close(app, overlay);
    } else if (movement) {
        form->cursor = CLAMP(form->cursor + movement, 0, form->count - 1);
    } else if (key == PRESS_DELETE || key == PRESS_BACKSPACE) {
        form->kind->clear(app, form->subject, form->cursor);
    } else if (key == PRESS_ENTER) {
        form->kind->edit(app, form->subject, form->cursor);
    } else if (key_is_text(key) && key != ' ') {
        form->kind->edit(app, form->subject, form->cursor);
        dispatch_key(app, key);
    }
}

static const char *bar(const struct overlay *overlay)
{
    (void)overlay;
    return "↑↓ choose|Enter edit|Del reset|Esc close";
}

void form_open(struct app *app, const struct form_kind *kind, struct subject subject)
{
    static const struct overlay_kind overlay_kind = {draw, handle, bar, NULL};
    struct form *form = NEW(struct form, 1);
    *form = (struct form){.overlay.kind = &overlay_kind, .kind = kind, .subject = subject};
    app_push(app, &form->overlay);
}
