#ifndef CREWPLAN_UI_APP_LINEUP_H
#define CREWPLAN_UI_APP_LINEUP_H

#include "ui/app/app.h"

/*
 * The crew as the screens list it: each trade once, followed by its people while it is open, and
 * each worker who has no trade.
 */
struct lineup_entry {
    int trade;  /* an id, or 0 */
    int worker; /* an index, or -1 for the trade itself */
    bool is_open;
};

struct lineup {
    struct lineup_entry *entries;
    int count;
    int selected; /* or -1 */
};

struct lineup lineup_of(const struct app *app);
void lineup_free(struct lineup *lineup);
const struct member *lineup_member(const struct plan *plan, struct lineup_entry entry);
/* A place outside the lineup selects nobody. */
void lineup_select(struct app *app, const struct lineup *lineup, int place);

/* The selected worker or trade, or NULL. */
const struct member *lineup_selected(const struct app *app);
/* Where a worker's field of the selection is edited: for a trade, in all of its people. */
struct target lineup_target(const struct app *app);
/* Opens or closes the selected trade, or the one that the selected worker is listed under. */
void lineup_toggle(struct app *app);
const char *lineup_needs_trade(const struct app *app);

#endif
