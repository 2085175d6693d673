#ifndef CREWPLAN_UI_VIEWS_CREW_CURSOR_H
#define CREWPLAN_UI_VIEWS_CREW_CURSOR_H

#include "study/crew.h"
#include "ui/app/app.h"

/* The Crew screen. Its rows are the workers, then the resources, then the site's fields. */
struct crew_screen {
    int row, column, first_row;
    struct watch watch; /* its answer is a struct crew_study */
};

enum { CREW_SITE_ROWS = 4 };
const struct field *crew_site_row(int index);

struct crew_screen *crew_state(const struct app *app);
/* The rows before the site's. */
int crew_member_count(const struct app *app);
const struct field *crew_selected_field(const struct app *app, struct target *target);
void crew_select(struct app *app, int row, int column);
void crew_click(struct app *app, int row, int column);

#endif
