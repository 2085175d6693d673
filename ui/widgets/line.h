#ifndef CREWPLAN_UI_WIDGETS_LINE_H
#define CREWPLAN_UI_WIDGETS_LINE_H

#include "ui/term/draw.h"
#include "ui/term/event.h"

/* One line of text being typed. A zeroed one is empty. */
struct line {
    struct text text;
    size_t cursor;
    bool selected; /* all of it, so that typing replaces it */
};

/* Replaces everything from a byte on, and puts the cursor at the end. */
void line_set(struct line *line, size_t from, const char *string);
/* Takes typing, pasting and the usual editing keys. True if the text changed. */
bool line_handle(struct line *line, const struct event *event);
void line_draw(const struct line *line, struct pen pen);

#endif
