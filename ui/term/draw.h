#ifndef CREWPLAN_UI_TERM_DRAW_H
#define CREWPLAN_UI_TERM_DRAW_H

#include "base/text.h"
#include "ui/term/theme.h"

/*
 * Text on the screen, clipped by display width. Strings are UTF-8. Control characters never reach
 * the terminal, and one without UTF-8 gets the nearest ASCII.
 */

struct rect {
    int x, y, width, height;
};

/* Writes along one row, up to but not including column `right`. */
struct pen {
    int x, y, right;
};

enum align { ALIGN_LEFT, ALIGN_RIGHT };

void draw_prepare(void);
bool draw_has_unicode(void);
/* A frame starts blank, and only what differs from the last is sent. */
struct rect draw_begin(void);
void draw_cursor_at(int x, int y);
void draw_end(void);

/* A row outside the area gives a pen that writes nothing. */
struct pen pen_in(struct rect area, int row);
int pen_room(const struct pen *pen);
/* What does not fit ends in an ellipsis. */
void pen_put(struct pen *pen, struct style style, const char *string);
void pen_putf(struct pen *pen, struct style style, const char *format, ...) PRINTF_LIKE(3, 4);
/* Writes the string and a gap after it, or nothing if the whole string does not fit. */
bool pen_offer(struct pen *pen, struct style style, const char *string, int gap);
/* Fills exactly `width` columns. */
void pen_cell(struct pen *pen, struct style style, const char *string, int width, enum align align);
void pen_repeat(struct pen *pen, struct style style, const char *glyph, int times);

void draw_clear(struct rect area);
/* Each gives the number of rows that the text takes; the second draws no more than fit. */
int wrapped_height(const char *string, int width);
int draw_wrapped(struct rect area, struct style style, const char *string);
/* A line across the area's first row, with a title unless that is NULL. */
void draw_rule(struct rect area, const char *title);
/* Clears and frames a box in the middle of the area, and returns its inside. */
struct rect draw_box(struct rect area, int width, int height, const char *title);
/* Marks the frame of such a box, to say that there is more below. */
void draw_box_more(struct rect inside);

/* Each cuts a strip off the area and returns it. */
struct rect rect_cut_top(struct rect *area, int rows);
struct rect rect_cut_bottom(struct rect *area, int rows);
struct rect rect_cut_left(struct rect *area, int columns);
struct rect rect_cut_right(struct rect *area, int columns);

/* The first of `count` items to show in `room` places, so that `cursor` is among them. */
int scroll_to_show(int first, int cursor, int room, int count);

#endif
