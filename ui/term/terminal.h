#ifndef CREWPLAN_UI_TERM_TERMINAL_H
#define CREWPLAN_UI_TERM_TERMINAL_H

#include "base/error.h"
#include "ui/term/event.h"

/* Takes over the terminal, and gives it back however the program ends. One thread only. */

bool terminal_open(bool mouse, struct error *error);
void terminal_close(void);
/* Stops the program as Ctrl-Z does, and returns once it is continued. */
void terminal_suspend(void);
void terminal_repaint(void);
/* Offers the text for the clipboard. A terminal may ignore that, and does not say. */
void terminal_copy(const struct text *text);

/* A byte written here ends terminal_wait. */
int terminal_wake_descriptor(void);
/* A change to this file also ends terminal_wait, where the system can tell. NULL is none. */
void terminal_watch_file(const char *path);
/* Sleeps until something happens, or for so long; a negative time is for ever. */
void terminal_wait(double seconds);
/* Never waits. False when there is no event. */
bool terminal_read(struct event *event);
/* The signal that asked the program to end, or 0. A closed terminal counts as SIGHUP. */
int terminal_ending_signal(void);

#endif
