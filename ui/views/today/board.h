#ifndef CREWPLAN_UI_VIEWS_TODAY_BOARD_H
#define CREWPLAN_UI_VIEWS_TODAY_BOARD_H

#include "chart/agenda.h"
#include "ui/app/app.h"

/* Draws an agenda: one day as a list, and more as a table for each week. */
struct board {
    const struct agenda *agenda;
    int cursor;     /* an entry */
    int first_line; /* moves so that the cursor shows */
    void (*click)(struct app *app, int entry, int unused);
};

/* Tells whether there is more below. */
bool board_draw(struct app *app, struct board *board, struct rect area);

#endif
