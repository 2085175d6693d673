#ifndef CREWPLAN_UI_VIEWS_COMPARE_H
#define CREWPLAN_UI_VIEWS_COMPARE_H

#include "ui/app.h"

/* One of the things that Compare can show. Its members mean what they do in a view. */
struct pane {
    struct action_group actions; /* their title is the pane's name */
    size_t state_size;
    void (*draw)(struct app *app, struct rect area);
    void (*move)(struct app *app, int across, int down);
    const char *(*bar)(const struct app *app);

    /* The rest may be NULL. */
    double (*tick)(struct app *app, bool showing);
    void (*release)(void *state);
};

/* A new pane is a file that defines NAME_pane, and a row here. The screen opens on the first. */
#define PANES(ROW) ROW(scenarios) ROW(race) ROW(risk)

#define DECLARE_PANE(name) extern const struct pane name##_pane;
PANES(DECLARE_PANE)

void compare_show(struct app *app, const struct pane *pane);
void *pane_state(const struct app *app, const struct pane *pane);

#endif
