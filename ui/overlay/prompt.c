#include "ui/overlay/prompt.h"

#include "base/utf8.h"
#include "ui/widgets/line.h"

#include <stdlib.h>

struct prompt {
    struct overlay overlay;
    const struct prompt_kind *kind;
    struct subject subject;
    char *title, *help;
    struct line line;
    struct text reading;
    enum style_id reading_role;
    struct pieces candidates;
    size_t candidates_from;
    int candidate; /* the one that Tab last put in, or -1 */
};

static void read_ahead(struct app *app, struct prompt *prompt)
{
    const char *typed = text_string(&prompt->line.text);
    struct error error;
    text_clear(&prompt->reading);
    prompt->reading_role = GOOD;
    if (*typed && prompt->kind->preview &&
        !prompt->kind->preview(app, prompt->subject, typed, &prompt->reading, &error)) {
        /* Half-typed text is usually wrong, so this is no alarm yet. */
        prompt->reading_role = FAINT;
        text_add(&prompt->reading, error.message);
    }
}

static void find_candidates(const struct app *app, struct prompt *prompt)
{
    pieces_free(&prompt->candidates);
    prompt->candidate = -1;
    if (prompt->kind->complete) {
        const char *typed = prompt->line.selected ? "" : text_string(&prompt->line.text);
        prompt->candidates_from =
            prompt->kind->complete(app, prompt->subject, typed, &prompt->candidates);
    }
}

static void put_candidate(struct app *app, struct prompt *prompt, int index)
{
    prompt->candidate = index;
    line_set(&prompt->line, prompt->candidates_from, prompt->candidates.items[index]);
    read_ahead(app, prompt);
    if (prompt->candidates.count == 1) {
        find_candidates(app, prompt);
    }
}

static void click_candidate(struct app *app, int index, int unused)
{
    (void)unused;
    put_candidate(app, (struct prompt *)app->overlay, index);
}

static void draw_candidates(struct app *app, const struct prompt *prompt, struct pen pen)
{
    for (int i = MAX(0, prompt->candidate - 1); i < prompt->candidates.count && pen_room(&pen);
         i++) {
        const int x = pen.x;
        pen_put(&pen, style_of(i == prompt->candidate ? SELECTED : ACCENT),
                prompt->candidates.items[i]);
        app_hot_spot(app, (struct rect){x, pen.y, pen.x - x, 1}, click_candidate, i, 0);
        pen.x += 3;
    }
}

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    const struct prompt *prompt = (const struct prompt *)overlay;
    const int help_rows = wrapped_height(prompt->help, area.width - 2);
    const int reading_rows = wrapped_height(text_string(&prompt->reading), area.width - 2);
    struct rect panel = rect_cut_bottom(&area, 2 + CLAMP(reading_rows, 1, 4) + help_rows +
                                                   (prompt->kind->complete != NULL));
    draw_clear(panel);
    draw_rule(rect_cut_top(&panel, 1), prompt->title);
    struct pen pen = pen_in(rect_cut_top(&panel, 1), 0);
    pen_put(&pen, style_of(KEYCAP), "► ");
    if (app->overlay == overlay) {
        line_draw(&prompt->line, pen);
    }
    rect_cut_left(&panel, 2);
    draw_wrapped(rect_cut_bottom(&panel, help_rows), style_of(FAINT), prompt->help);
    if (prompt->kind->complete) {
        draw_candidates(app, prompt, pen_in(rect_cut_bottom(&panel, 1), 0));
    }
    draw_wrapped(panel, style_of(prompt->reading_role), text_string(&prompt->reading));
}

static bool accept(struct app *app, struct prompt *prompt)
{
    struct error error;
    if (prompt->kind->accept(app, prompt->subject, text_string(&prompt->line.text), &error)) {
        app_close(app, &prompt->overlay);
        return true;
    }
    text_clear(&prompt->reading);
    text_addf(&prompt->reading, "Not accepted: %s", error.message);
    prompt->reading_role = BAD;
    prompt->line.selected = false;
    return false;
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    struct prompt *prompt = (struct prompt *)overlay;
    const int key = event->kind == EVENT_KEY ? event->key : 0;
    const int across = (key == PRESS_TAB) - (key == PRESS_BACK_TAB);
    const int down = (key == PRESS_DOWN) - (key == PRESS_UP);
    const int count = prompt->candidates.count;
    if (overlay_is_dismissed(event)) {
        app_close(app, overlay);
    } else if (key == PRESS_ENTER) {
        accept(app, prompt);
    } else if ((across || down) && prompt->kind->in_grid) {
        if (accept(app, prompt)) {
            app_view(app)->move(app, across, down);
        }
    } else if ((across || down) && count) {
        const int next = across + down > 0 ? prompt->candidate + 1 : MAX(prompt->candidate, 0) - 1;
        put_candidate(app, prompt, (next + count) % count);
    } else if (line_handle(&prompt->line, event)) {
        read_ahead(app, prompt);
        find_candidates(app, prompt);
    }
}

static const char *bar(const struct overlay *overlay)
{
    const struct prompt *prompt = (const struct prompt *)overlay;
    if (prompt->kind->in_grid) {
        return "Enter accept|Tab accept, next column|↓ accept, next row|Esc cancel";
    }
    return prompt->candidates.count ? "Enter accept|Tab complete|Ctrl-U clear|Esc cancel"
                                    : "Enter accept|Ctrl-U clear|Esc cancel";
}

static void release(struct overlay *overlay)
{
    struct prompt *prompt = (struct prompt *)overlay;
    free(prompt->title);
    free(prompt->help);
    text_free(&prompt->line.text);
    text_free(&prompt->reading);
    pieces_free(&prompt->candidates);
}

void prompt_open(struct app *app, const struct prompt_kind *kind, struct subject subject,
                 struct prompt_words words)
{
    static const struct overlay_kind overlay_kind = {draw, handle, bar, release};
    struct prompt *prompt = NEW(struct prompt, 1);
    *prompt = (struct prompt){.overlay.kind = &overlay_kind,
                              .kind = kind,
                              .subject = subject,
                              .title = string_copy(words.title),
                              .help = string_copy(words.help)};
    line_set(&prompt->line, 0, words.initial ? words.initial : "");
    prompt->line.selected = !words.keeps_initial;
    read_ahead(app, prompt);
    find_candidates(app, prompt);
    app_push(app, &prompt->overlay);
}
