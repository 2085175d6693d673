#ifndef CREWPLAN_UI_TERM_EVENT_H
#define CREWPLAN_UI_TERM_EVENT_H

#include "base/text.h"

/* A key is a Unicode character, a control code, or one of these. */
enum special_key {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_SHIFT_UP,
    PRESS_SHIFT_DOWN,
    PRESS_SHIFT_LEFT,
    PRESS_SHIFT_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_DELETE,
    PRESS_BACK_TAB,
    PRESS_F1,
};

#define CONTROL(letter) ((letter)&0x1F)

enum event_kind { EVENT_KEY, EVENT_PASTE, EVENT_CLICK, EVENT_WHEEL };

struct event {
    enum event_kind kind;
    int key;
    int x, y;
    int turn;           /* of the wheel: -1 up, 1 down */
    const char *pasted; /* valid until the next event is read */
};

/* "a", "Enter", "Ctrl-S". */
struct label key_label(int key);
/* The key that the first word of a list of such labels names, or 0. */
int key_named(const char *labels);
bool key_is_among(int key, const char *labels);
bool key_is_text(int key);

#endif
