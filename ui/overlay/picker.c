#include "ui/overlay/picker.h"

#include "base/utf8.h"
#include "ui/app/dispatch.h"
#include "ui/widgets/line.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct entry {
    char *label, *detail;
    const char *words;
    int value;
    enum style_id style_id;
};

struct picker {
    struct overlay overlay;
    char *title;
    picker_choose *choose;
    struct subject subject;
    struct line filter;
    struct entry *entries;
    int *shown; /* the entries that match the filter */
    int count, shown_count, cursor, first, page, label_width, detail_width;
};

static bool has_word_starting(const char *words, const char *start)
{
    for (words += strspn(words, " \t"); *words; words += strspn(words, " \t")) {
        if (string_starts_folded(words, start)) {
            return true;
        }
        words += strcspn(words, " \t");
    }
    return false;
}

enum likelihood { POSSIBLE, LIKELY, EXACT };

/* A few letters begin too many unseen words to say what is meant. */
static enum likelihood likelihood_of(const struct entry *entry, const char *filter)
{
    enum { LEAST_LETTERS = 4 };
    if (strcasecmp(entry->label, filter) == 0) {
        return EXACT;
    }
    const bool begins =
        string_starts_folded(entry->label, filter) ||
        (strlen(filter) >= LEAST_LETTERS && has_word_starting(entry->words, filter));
    return begins ? LIKELY : POSSIBLE;
}

static bool has_every_word(const struct entry *entry, const struct pieces *words)
{
    for (int i = 0; i < words->count; i++) {
        if (!string_contains_folded(entry->label, words->items[i]) &&
            !string_contains_folded(entry->detail, words->items[i]) &&
            !has_word_starting(entry->words, words->items[i])) {
            return false;
        }
    }
    return true;
}

static void narrow(struct picker *picker)
{
    const char *filter = text_string(&picker->filter.text);
    struct pieces words = pieces_split(filter, ' ');
    picker->shown_count = 0;
    picker->cursor = 0;
    for (int wanted = EXACT; wanted >= POSSIBLE; wanted--) {
        for (int i = 0; i < picker->count; i++) {
            if ((int)likelihood_of(&picker->entries[i], filter) == wanted &&
                has_every_word(&picker->entries[i], &words)) {
                picker->shown[picker->shown_count++] = i;
            }
        }
    }
    pieces_free(&words);
}

static void click_entry(struct app *app, int place, int unused)
{
    (void)unused;
    ((struct picker *)app->overlay)->cursor = place;
    dispatch_key(app, PRESS_ENTER);
}

static void draw(struct app *app, struct overlay *overlay, struct rect area)
{
    struct picker *picker = (struct picker *)overlay;
    const int width =
        MAX(picker->label_width + 2 + picker->detail_width, MAX(utf8_width(picker->title) + 2, 30));
    struct rect inside = draw_box(area, width, MIN(picker->count, 24) + 1, picker->title);
    struct pen pen = pen_in(rect_cut_top(&inside, 1), 0);
    pen_put(&pen, style_of(KEYCAP), "► ");
    line_draw(&picker->filter, pen);
    pen_put(&pen, style_of(FAINT), picker->filter.text.length ? "" : "type to narrow");
    const int label_width =
        MIN(picker->label_width, MAX(inside.width - 2 - picker->detail_width, inside.width / 3));
    picker->page = inside.height;
    picker->first =
        scroll_to_show(picker->first, picker->cursor, inside.height, picker->shown_count);
    for (int i = picker->first; i < MIN(picker->shown_count, picker->first + inside.height); i++) {
        const struct entry *entry = &picker->entries[picker->shown[i]];
        const bool here = i == picker->cursor;
        pen = pen_in(inside, i - picker->first);
        app_hot_spot(app, (struct rect){pen.x, pen.y, inside.width, 1}, click_entry, i, 0);
        pen_cell(&pen, style_of(here ? SELECTED : entry->style_id), entry->label, label_width,
                 ALIGN_LEFT);
        pen_put(&pen, style_of(here ? SELECTED : PLAIN), "  ");
        pen_cell(&pen, style_of(here ? SELECTED : FAINT), entry->detail, pen_room(&pen),
                 ALIGN_LEFT);
    }
    if (picker->first + inside.height < picker->shown_count) {
        draw_box_more(inside);
    }
    if (!picker->shown_count) {
        draw_wrapped(inside, style_of(FAINT), "Nothing matches.");
    }
}

static void handle(struct app *app, struct overlay *overlay, const struct event *event)
{
    struct picker *picker = (struct picker *)overlay;
    const int movement = overlay_movement(event, picker->page);
    if (overlay_is_dismissed(event)) {
        app_close(app, overlay);
    } else if (movement) {
        picker->cursor = CLAMP(picker->cursor + movement, 0, picker->shown_count - 1);
    } else if (event->kind == EVENT_KEY && event->key == PRESS_ENTER && picker->shown_count) {
        app_close(app, overlay);
        picker->choose(app, picker->subject, picker->entries[picker->shown[picker->cursor]].value);
    } else if (line_handle(&picker->filter, event)) {
        narrow(picker);
    }
}

static const char *bar(const struct overlay *overlay)
{
    (void)overlay;
    return "↑↓ choose|Enter take|Esc cancel";
}

static void release(struct overlay *overlay)
{
    struct picker *picker = (struct picker *)overlay;
    for (int i = 0; i < picker->count; i++) {
        free(picker->entries[i].label);
        free(picker->entries[i].detail);
    }
    free(picker->entries);
    free(picker->shown);
    free(picker->title);
    text_free(&picker->filter.text);
}

struct picker *picker_open(struct app *app, const char *title, picker_choose *choose,
                           struct subject subject)
{
    static const struct overlay_kind kind = {draw, handle, bar, release};
    struct picker *picker = NEW(struct picker, 1);
    *picker = (struct picker){
        .overlay.kind = &kind, .title = string_copy(title), .choose = choose, .subject = subject};
    app_push(app, &picker->overlay);
    return picker;
}

void picker_add(struct picker *picker, int value, const char *label, const char *detail,
                enum style_id style_id)
{
    const struct entry entry = {string_copy(label), string_copy(detail), "", value, style_id};
    PUSH(picker->shown, picker->shown_count, picker->count);
    PUSH(picker->entries, picker->count, entry);
    picker->label_width = MAX(picker->label_width, utf8_width(label));
    picker->detail_width = MAX(picker->detail_width, utf8_width(detail));
}

void picker_add_words(struct picker *picker, const char *words)
{
    picker->entries[picker->count - 1].words = words;
}

void picker_select(struct picker *picker, int value)
{
    for (int i = 0; i < picker->count; i++) {
        picker->cursor = picker->entries[i].value == value ? i : picker->cursor;
    }
}
