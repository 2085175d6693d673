#ifndef CREWPLAN_UI_TERM_KEYBOARD_H
#define CREWPLAN_UI_TERM_KEYBOARD_H

#include "ui/term/event.h"

/*
 * Divides the terminal's bytes into characters, escape sequences and pastes. Curses cannot: it
 * passes on a sequence that terminfo lacks as separate keys, each of which is a command here.
 */
struct keyboard {
    int descriptor;
    int escape_wait_ms; /* an Esc that nothing follows for this long is the key */
    bool has_mouse;

    /* The rest starts zeroed. */
    unsigned char unread[2]; /* a stack */
    int unread_count;
    double lone_escape_at; /* when the last thing read was one */
    struct text pasted;
};

/* Waits only for the rest of something that has begun. False when there is no event. */
bool keyboard_read(struct keyboard *keyboard, struct event *event);
void keyboard_free(struct keyboard *keyboard);

#endif
