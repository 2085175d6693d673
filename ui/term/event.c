#include "ui/term/event.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <string.h>

static const struct {
    int key;
    const char *label;
} names[] = {
    {PRESS_TAB, "Tab"},
    {PRESS_ENTER, "Enter"},
    {PRESS_ESCAPE, "Esc"},
    {PRESS_BACKSPACE, "Backspace"},
    {' ', "Space"},
    {PRESS_UP, "↑"},
    {PRESS_DOWN, "↓"},
    {PRESS_LEFT, "←"},
    {PRESS_RIGHT, "→"},
    {PRESS_SHIFT_UP, "Shift-↑"},
    {PRESS_SHIFT_DOWN, "Shift-↓"},
    {PRESS_SHIFT_LEFT, "Shift-←"},
    {PRESS_SHIFT_RIGHT, "Shift-→"},
    {PRESS_PAGE_UP, "PgUp"},
    {PRESS_PAGE_DOWN, "PgDn"},
    {PRESS_HOME, "Home"},
    {PRESS_END, "End"},
    {PRESS_DELETE, "Del"},
    {PRESS_BACK_TAB, "Shift-Tab"},
    {PRESS_F1, "F1"},
};

struct label key_label(int key)
{
    for (int i = 0; i < COUNT(names); i++) {
        if (names[i].key == key) {
            return label_of("%s", names[i].label);
        }
    }
    return key < ' ' ? label_of("Ctrl-%c", key + '@') : label_of("%c", key < 127 ? key : '?');
}

int key_named(const char *labels)
{
    const size_t length = strcspn(labels, " ");
    for (int i = 0; i < COUNT(names); i++) {
        if (strlen(names[i].label) == length && string_starts(labels, names[i].label)) {
            return names[i].key;
        }
    }
    if (string_starts(labels, "Ctrl-")) {
        return CONTROL(labels[strlen("Ctrl-")]);
    }
    return length == 1 ? *labels : 0;
}

bool key_is_among(int key, const char *labels)
{
    for (; *labels; labels = string_skip_blanks(labels + strcspn(labels, " "))) {
        if (key && key_named(labels) == key) {
            return true;
        }
    }
    return false;
}

bool key_is_text(int key)
{
    return key < PRESS_UP && !utf8_is_control(key);
}
