/* Whom to tell: those whose work has changed since the schedule was issued, and what to send them.
 */
#include "base/file.h"
#include "base/utf8.h"
#include "io/plan/examples.h"
#include "news/message.h"
#include "plan/issued.h"
#include "ui/actions/destination.h"
#include "ui/actions/exporting.h"
#include "ui/actions/obstacles.h"
#include "ui/actions/shared.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/settling.h"
#include "ui/term/terminal.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_NAMES = 14, MOST_NAMES = 28, WIDEST_MESSAGE = 90, EVERYONE = 0 };

struct sent_message {
    int worker;
    char *text;
};

struct messages_state {
    int cursor, first;
    int first_line, page;
    bool has_more;
    int saving;                /* the id of the worker whose message it is, or EVERYONE */
    struct sent_message *sent; /* copied or saved; one that has changed since no longer counts */
    int sent_count;
    enum view_id came_from;
};

static struct messages_state *state_of(const struct app *app)
{
    return app_state(app, VIEW_MESSAGES);
}

static struct notices find_notices(const struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    return outcome ? notices_find(outcome) : (struct notices){0};
}

static const struct notice *selected(const struct app *app, const struct notices *notices)
{
    return &notices->items[CLAMP(state_of(app)->cursor, 0, notices->count - 1)];
}

static struct sent_message *find_sent(const struct messages_state *state, int worker)
{
    for (int i = 0; i < state->sent_count; i++) {
        if (state->sent[i].worker == worker) {
            return &state->sent[i];
        }
    }
    return NULL;
}

static bool is_sent(const struct app *app, const struct notices *notices,
                    const struct notice *notice)
{
    const struct sent_message *sent = find_sent(state_of(app), notice->worker);
    struct text message = {0};
    if (sent) {
        message_write(notices, notice, &message);
    }
    const bool same = sent && string_equal(sent->text, text_string(&message));
    text_free(&message);
    return same;
}

static void mark_sent(const struct app *app, const struct notices *notices,
                      const struct notice *notice)
{
    struct messages_state *state = state_of(app);
    struct sent_message *sent = find_sent(state, notice->worker);
    struct text message = {0};
    message_write(notices, notice, &message);
    if (sent) {
        free(sent->text);
        sent->text = message.bytes;
    } else {
        PUSH(state->sent, state->sent_count, (struct sent_message){notice->worker, message.bytes});
    }
}

static void click_person(struct app *app, int index, int unused)
{
    (void)unused;
    state_of(app)->cursor = index;
    state_of(app)->first_line = 0;
}

static void draw_people(struct app *app, const struct notices *notices, struct rect area)
{
    struct messages_state *state = state_of(app);
    state->cursor = CLAMP(state->cursor, 0, notices->count - 1);
    state->first = scroll_to_show(state->first, state->cursor, area.height, notices->count);
    for (int i = state->first; i < MIN(notices->count, state->first + area.height); i++) {
        struct pen pen = pen_in(area, i - state->first);
        app_hot_spot(app, (struct rect){area.x, pen.y, area.width, 1}, click_person, i, 0);
        pen_put(&pen, style_of(GOOD), is_sent(app, notices, &notices->items[i]) ? "✓ " : "  ");
        pen_cell(&pen, style_of(i == state->cursor ? SELECTED : PLAIN),
                 issued_name(app_plan(app), notices->items[i].worker), pen_room(&pen), ALIGN_LEFT);
    }
}

/* The lines of an item hang under its dash. */
static void draw_message(struct messages_state *state, const char *message, struct rect area)
{
    struct pieces lines = pieces_split(message, '\n');
    int row = -state->first_line;
    for (int i = 0; i < lines.count; i++) {
        int indent = 0;
        for (const char *rest = lines.items[i]; *rest; row++) {
            const size_t length = utf8_wrap(rest, area.width - indent);
            struct pen pen = pen_in(area, row);
            pen.x += indent;
            pen_putf(&pen, style_of(i ? PLAIN : STRONG), "%.*s", (int)length, rest);
            rest = string_skip_blanks(rest + length);
            indent = i && *lines.items[i] == '-' ? 2 : 0;
        }
    }
    state->page = MAX(area.height - 1, 1);
    state->has_more = row > area.height;
    pieces_free(&lines);
}

static void draw_notices(struct app *app, const struct notices *notices, struct rect area)
{
    struct messages_state *state = state_of(app);
    int width = LEAST_NAMES;
    for (int i = 0; i < notices->count; i++) {
        width = MAX(width, 3 + utf8_width(issued_name(app_plan(app), notices->items[i].worker)));
    }
    const struct rect foot = rect_cut_bottom(&area, 1);
    draw_people(app, notices, rect_cut_left(&area, MIN(width, MIN(MOST_NAMES, area.width / 3))));
    const struct rect divider = rect_cut_left(&area, 3);
    for (int row = 0; row < divider.height; row++) {
        struct pen pen = pen_in(divider, row);
        pen_put(&pen, style_of(FAINT), " │");
    }
    struct text message = {0};
    message_write(notices, selected(app, notices), &message);
    area.width = MIN(area.width, WIDEST_MESSAGE);
    draw_message(state, text_string(&message), area);
    text_free(&message);
    struct pen pen = pen_in(foot, 0);
    pen_offer(&pen, style_of(ACCENT), state->has_more ? "→ shows the rest." : "", 1);
    pen_put(&pen, style_of(FAINT),
            !document_is_settled(&app->document)
                ? "Still searching, so these may change."
                : "Once they are told, i issues the schedule and clears this list.");
}

static const char *why_none(const struct app *app)
{
    if (needs_schedule(app)) {
        return "There is no schedule to tell anyone of.";
    }
    return plan_is_issued(app_plan(app))
               ? "Nobody to tell. Everyone's work is as it was issued."
               : "The schedule has not been issued yet. Once the crew has it, press i. From then "
                 "on, each person whose days or tasks change has a message here, ready to send.";
}

static void draw(struct app *app, struct rect area)
{
    struct notices notices = find_notices(app);
    draw_rule(rect_cut_top(&area, 1), notices.count
                                          ? label_of("Whom to tell: %d %s", notices.count,
                                                     notices.count == 1 ? "person" : "people")
                                                .text
                                          : "Whom to tell");
    app->page = MAX(area.height - 1, 1);
    state_of(app)->has_more = false;
    if (notices.count) {
        draw_notices(app, &notices, area);
    } else {
        rect_cut_top(&area, 1);
        draw_wrapped(area, style_of(PLAIN), why_none(app));
    }
    notices_free(&notices);
}

static void move(struct app *app, int across, int down)
{
    struct messages_state *state = state_of(app);
    state->cursor = CLAMP(state->cursor + down, 0, 2 * WORKER_LIMIT);
    if (down) {
        state->first_line = 0;
    } else if (across < 0 || state->has_more) {
        state->first_line = MAX(state->first_line + across * state->page, 0);
    }
}

static const char *needs_message(const struct app *app)
{
    struct notices notices = find_notices(app);
    const bool has_one = notices.count > 0;
    notices_free(&notices);
    return has_one ? NULL : "There is nobody to tell.";
}

static void copy(struct app *app)
{
    if (settling_defers(app, copy, needs_message)) {
        return;
    }
    struct notices notices = find_notices(app);
    const struct notice *notice = selected(app, &notices);
    struct text message = {0};
    message_write(&notices, notice, &message);
    terminal_copy(&message);
    mark_sent(app, &notices, notice);
    app_say(app, GOOD, "Copied for %s. If it will not paste, s saves it to a file.",
            issued_name(app_plan(app), notice->worker));
    text_free(&message);
    notices_free(&notices);
}

static bool check_name(const char *path, struct error *error)
{
    return string_equal(file_extension(path), "txt") ||
           fail(error, "messages are saved in a file that ends in .txt");
}

static bool write_messages(struct app *app, const char *path, struct error *error)
{
    const int worker = state_of(app)->saving;
    struct notices notices = find_notices(app);
    struct text messages = {0};
    int count = 0;
    for (int i = 0; i < notices.count; i++) {
        if (worker == EVERYONE || worker == notices.items[i].worker) {
            text_add(&messages, count++ ? "\n" : "");
            message_write(&notices, &notices.items[i], &messages);
        }
    }
    const bool written = count ? file_write(path, &messages, error)
                               : fail(error, "there is no longer anything to tell");
    for (int i = 0; written && i < notices.count; i++) {
        if (worker == EVERYONE || worker == notices.items[i].worker) {
            mark_sent(app, &notices, &notices.items[i]);
        }
    }
    if (written) {
        app_say(app, GOOD, "Saved %s in %s", label_count(count, "message").text, path);
    }
    text_free(&messages);
    notices_free(&notices);
    return written;
}

static void ask_where(struct app *app, int worker, app_step *then)
{
    static const struct destination destination = {.title = "Save to",
                                                   .help = "Plain text, to send or to print.",
                                                   .extension = "txt",
                                                   .check = check_name,
                                                   .write = write_messages};
    const char *path = app->document.path;
    const bool beside = path && !example_is_named(path);
    const struct moment now = app_plan(app)->site->now;
    char *stem = file_stem(path);
    struct text name = {0};
    state_of(app)->saving = worker;
    text_addf(&name, "%.*s%s-%s", beside ? (int)(file_name(path) - path) : 0, beside ? path : "",
              stem, worker ? "message-" : "messages");
    for (const char *at = worker ? issued_name(app_plan(app), worker) : ""; *at; at++) {
        text_add_bytes(&name, strchr("/\\ :", *at) ? "-" : at, 1);
    }
    if (now.kind >= MOMENT_DATE) {
        text_addf(&name, "-%s", date_iso_label(date_day_of(now.value)).text);
    }
    text_add(&name, ".txt");
    destination_ask(app, &destination, text_string(&name), then);
    text_free(&name);
    free(stem);
}

static void save_one(struct app *app)
{
    if (settling_defers(app, save_one, needs_message)) {
        return;
    }
    struct notices notices = find_notices(app);
    ask_where(app, selected(app, &notices)->worker, NULL);
    notices_free(&notices);
}

static void save_all(struct app *app)
{
    if (settling_defers(app, save_all, needs_message)) {
        return;
    }
    ask_where(app, EVERYONE, NULL);
}

static void settle_unsent(struct app *app, struct subject subject, int key)
{
    (void)subject;
    if (key == 'y') {
        telling_issue(app);
    } else {
        ask_where(app, EVERYONE, telling_issue);
    }
}

static void issue(struct app *app)
{
    if (settling_defers(app, issue, needs_schedule)) {
        return;
    }
    struct notices notices = find_notices(app);
    int unsent = 0;
    for (int i = 0; i < notices.count; i++) {
        unsent += !is_sent(app, &notices, &notices.items[i]);
    }
    notices_free(&notices);
    if (!unsent) {
        telling_issue(app);
        return;
    }
    choice_open(app,
                label_of("Issuing clears %s that you have not copied or saved.",
                         label_count(unsent, "message").text)
                    .text,
                "s save them all, then issue|y they know; issue it", settle_unsent,
                (struct subject){0});
}

static void show_slip(struct app *app)
{
    app_show(app, VIEW_SLIP);
}

static void go_back(struct app *app)
{
    app_show(app, state_of(app)->came_from);
}

/* It borrows the Crew tab only while it shows. */
static double follow(struct app *app, bool showing)
{
    if (!showing) {
        state_of(app)->came_from = app->showing;
        if (app->last_shown[TAB_CREW] == VIEW_MESSAGES) {
            app->last_shown[TAB_CREW] = VIEW_CREW;
        }
    }
    return -1;
}

static const char *bar(const struct app *app)
{
    return needs_message(app) ? "i y Esc Ctrl-S u" : "c s a i y Esc ↓";
}

static void release(void *block)
{
    struct messages_state *state = block;
    for (int i = 0; i < state->sent_count; i++) {
        free(state->sent[i].text);
    }
    free(state->sent);
}

static const struct action actions[] = {
    {"c Enter", "copy", "Copy this person's message to the clipboard", copy, needs_message},
    {"s", "save", "Save this person's message to a file", save_one, needs_message},
    {"a", "save all", "Save everyone's messages to one file", save_all, needs_message},
    {"i", "issue", "Issue: record that the crew has this schedule", issue, needs_schedule},
    {"y", "why late", "Why is the finish late?", show_slip, NULL},
    {"Esc " TELLING_KEY, "back", "Leave the messages", go_back, NULL},
    {0},
};

static const struct action_group own = {"Whom to tell", actions};
static const struct action_group *const groups[] = {&own, SHARED_ACTIONS};

const struct view messages_view = {.name = "Crew",
                                   .tab = TAB_CREW,
                                   .state_size = sizeof(struct messages_state),
                                   .groups = groups,
                                   .draw = draw,
                                   .move = move,
                                   .bar = bar,
                                   .tick = follow,
                                   .release = release};
