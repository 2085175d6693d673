#include "ui/widgets/line.h"

#include "base/utf8.h"

#include <string.h>

enum { LINE_LIMIT = 1 << 16 };

static void splice(struct line *line, size_t from, size_t to, const char *string)
{
    struct text joined = {0};
    text_add_bytes(&joined, text_string(&line->text), from);
    text_add(&joined, string);
    line->cursor = joined.length;
    text_add(&joined, text_string(&line->text) + to);
    text_free(&line->text);
    line->text = joined;
}

void line_set(struct line *line, size_t from, const char *string)
{
    splice(line, from, line->text.length, string);
    line->selected = false;
}

static size_t before(const struct line *line, size_t at)
{
    while (at && ((unsigned char)line->text.bytes[--at] & 0xC0) == 0x80) {
    }
    return at;
}

static size_t after(const struct line *line, size_t at)
{
    const char *cursor = text_string(&line->text) + at;
    if (*cursor) {
        utf8_next(&cursor);
    }
    return (size_t)(cursor - text_string(&line->text));
}

static size_t word_before(const struct line *line, size_t at)
{
    while (at && strchr(" /", line->text.bytes[at - 1])) {
        at--;
    }
    while (at && !strchr(" /", line->text.bytes[at - 1])) {
        at--;
    }
    return at;
}

static bool move_cursor(struct line *line, int key)
{
    if (key == PRESS_LEFT || key == PRESS_RIGHT) {
        line->cursor = (key == PRESS_LEFT ? before : after)(line, line->cursor);
    } else if (key_is_among(key, "Home Ctrl-A")) {
        line->cursor = 0;
    } else if (key_is_among(key, "End Ctrl-E")) {
        line->cursor = line->text.length;
    } else {
        return false;
    }
    line->selected = false;
    return true;
}

bool line_handle(struct line *line, const struct event *event)
{
    struct text typed = {0};
    size_t from = line->cursor;
    size_t to = line->cursor;
    if (move_cursor(line, event->key)) {
        return false;
    }
    if (event->kind == EVENT_PASTE) {
        utf8_add_printable(&typed, event->pasted);
    } else if (key_is_text(event->key)) {
        utf8_add(&typed, event->key);
    } else if (event->key == PRESS_BACKSPACE) {
        from = before(line, from);
    } else if (event->key == PRESS_DELETE) {
        to = after(line, to);
    } else if (event->key == CONTROL('W')) {
        from = word_before(line, from);
    } else if (event->key == CONTROL('U')) {
        from = 0;
    } else if (event->key == CONTROL('K')) {
        to = line->text.length;
    } else {
        return false;
    }
    if (line->selected) {
        line_set(line, 0, text_string(&typed));
    } else if (!typed.length || line->text.length + typed.length <= LINE_LIMIT) {
        splice(line, from, to, text_string(&typed));
    }
    text_free(&typed);
    return true;
}

void line_draw(const struct line *line, struct pen pen)
{
    const char *whole = text_string(&line->text);
    size_t first = line->cursor;
    int width = 0;
    while (first && width + 4 < pen_room(&pen)) {
        first = before(line, first);
        const char *character = whole + first;
        width += utf8_character_width(utf8_next(&character));
    }
    pen_put(&pen, style_of(FAINT), first ? "…" : "");
    draw_cursor_at(pen.x + width, pen.y);
    pen_put(&pen, style_of(line->selected ? SELECTED : STRONG), whole + first);
}
