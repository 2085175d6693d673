#ifndef CREWPLAN_UI_TERM_SEQUENCE_H
#define CREWPLAN_UI_TERM_SEQUENCE_H

#include "ui/term/event.h"

/*
 * What a whole escape sequence means, given without its Esc. Terminals often send other spellings
 * than TERM promises, so the common ones hold under every TERM. Call once curses has started.
 */

/* The key, or 0 if it is none that the planner uses. */
int sequence_key(const char *sequence);
/* False unless it reports a click or a turn of the wheel. */
bool sequence_mouse(const char *sequence, struct event *event);

#endif
