#include "ui/overlay/choice.h"

#include <stdlib.h>
#include <string.h>

enum { CHOICE_WIDTH = 60 };

struct choice {
    struct overlay overlay;
    char *question;
    struct text options;
    choice_made *made;
    struct subject subject;
};

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    (void)app;
    const struct choice *choice = (const struct choice *)overlay;
    const int width = MIN(CHOICE_WIDTH, area.width - 4);
    struct pieces options = pieces_split(text_string(&choice->options), '|');
    struct rect inside =
        draw_box(area, width, wrapped_height(choice->question, width) + 1 + options.count, NULL);
    rect_cut_top(&inside, draw_wrapped(inside, style_of(STRONG), choice->question) + 1);
    for (int i = 0; i < options.count; i++) {
        struct pen pen = pen_in(inside, i);
        const char *words = strchr(options.items[i], ' ');
        pen_cell(&pen, style_of(KEYCAP), key_label(key_named(options.items[i])).text, 4,
                 ALIGN_RIGHT);
        pen_putf(&pen, style_of(PLAIN), " %s", words);
    }
    pieces_free(&options);
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    const struct choice *choice = (const struct choice *)overlay;
    if (overlay_is_dismissed(event)) {
        app_close(app, overlay);
        return;
    }
    for (const char *option = text_string(&choice->options); strchr(option, '|');
         option = strchr(option, '|') + 1) {
        if (event->kind == EVENT_KEY && key_named(option) == event->key) {
            app_close(app, overlay);
            choice->made(app, choice->subject, event->key);
            return;
        }
    }
}

static const char *bar(const struct overlay *overlay)
{
    return text_string(&((const struct choice *)overlay)->options);
}

static void release(struct overlay *overlay)
{
    struct choice *choice = (struct choice *)overlay;
    free(choice->question);
    text_free(&choice->options);
}

void choice_open(struct app *app, const char *question, const char *options, choice_made *made,
                 struct subject subject)
{
    static const struct overlay_kind kind = {draw, handle, bar, release};
    struct choice *choice = NEW(struct choice, 1);
    *choice = (struct choice){
        .overlay.kind = &kind, .question = string_copy(question), .made = made, .subject = subject};
    text_addf(&choice->options, "%s|Esc go back", options);
    app_push(app, &choice->overlay);
}
