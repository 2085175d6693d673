#ifndef CREWPLAN_UI_VIEWS_CREW_CURSOR_H
#define CREWPLAN_UI_VIEWS_CREW_CURSOR_H

#include "study/crew.h"
#include "ui/app/lineup.h"

/* The Crew screen. Its rows are the lineup, then the resources, then the site's fields. */
struct crew_screen {
    int row, column, first_row, first_use;
    int people_rows;
    bool roomy;
    bool swapped; /* where only one fits below the table, the site and the use change places */
    struct watch watch; /* its answer is a struct crew_study */
};

struct form_fields crew_site_rows(const struct app *app);
/* Those that can be edited, which come first. */
struct form_fields crew_columns(const struct app *app);

struct crew_screen *crew_state(const struct app *app);
/* The rows before the site's. */
int crew_member_count(const struct app *app);
/* An index, or -1. */
int crew_selected_resource(const struct app *app);
const struct field *crew_selected_field(const struct app *app, struct target *target);
void crew_select(struct app *app, int row, int column);
/* Puts the cursor on the worker or the trade that is selected, if any is. */
void crew_follow_selection(struct app *app);
void crew_click(struct app *app, int row, int column);

#endif
