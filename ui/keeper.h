#ifndef CREWPLAN_UI_KEEPER_H
#define CREWPLAN_UI_KEEPER_H

#include "ui/recovery.h"

/* Sees that nothing is lost: keeps unsaved work, offers it back, and notices others' changes. */
struct keeper {
    struct recovery recovery;
    struct remnant remnant; /* while it is being offered */
    bool warned;            /* that unsaved work cannot be kept */
    char *watched;
};

struct app;

/* At the start: offers, or mentions, what another planner left unsaved. */
void keeper_begin(struct app *app);
/* Restoring it replaces the open plan. */
void keeper_offer_remnant(struct app *app);
/* Call before each frame. Gives the seconds until it next has work, or a negative number. */
double keeper_tick(struct app *app);
/* Unless the user chose to quit, unsaved work is left for the next start. */
void keeper_end(struct app *app);
/* Opens the document's file again, staying on the same screen. */
bool keeper_reload(struct app *app, struct error *error);

#endif
