#ifndef CREWPLAN_UI_VIEWS_PLAN_CELLS_H
#define CREWPLAN_UI_VIEWS_PLAN_CELLS_H

#include "ui/app/lineup.h"

/* What the table says of one task under a trade or a worker. */

/* A task, with what the schedule on screen does with it. */
struct row {
    const struct plan *plan;
    const struct task *task;
    int way;                       /* the one that is shown, from 0 */
    const struct outcome *outcome; /* NULL if it has no place for the task */
    int booked;                    /* the task's index there */
    int lead, lead_trade;          /* ids, or 0 */
};

struct row row_of(const struct app *app, int task);
/* Such as "4", "►4" for the lead, "►7+1" with a helper, or "+2". */
struct label row_cell(const struct row *row, struct lineup_entry column, enum style_id *style_id);

#endif
