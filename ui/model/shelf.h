#ifndef CREWPLAN_UI_MODEL_SHELF_H
#define CREWPLAN_UI_MODEL_SHELF_H

#include "solve/runner.h"
#include "solve/solve.h"

/*
 * The scenarios of the open plan. Each is a question that is asked of the plan as it was last
 * opened or saved, so that they stay comparable. They are outside the history, since the edits
 * behind one are undone once it is kept.
 */

struct scenario {
    char *name;
    struct node *entry; /* NULL for the saved plan itself, which comes first */
    struct arena arena;
    struct outcome *outcome; /* NULL until it is worked out, or with a `failure` */
    char *failure;
};

struct shelf {
    struct scenario *items;
    int count;
    struct plan *base; /* the plan as it was opened or saved */
    long base_serial;
    const char *awaited; /* what to call the base once it has a schedule; NULL after that */
    bool is_modified;
    struct runner *runner;
    int working; /* on this scenario, counted from 1; or 0 */
};

/* A zeroed shelf is closed. */
void shelf_open(struct shelf *shelf, const struct plan *plan, long serial);
void shelf_close(struct shelf *shelf);
/* The plan has been saved with these scenarios, and they are now to be asked of that. */
void shelf_mark_saved(struct shelf *shelf, const struct plan *plan, long serial);
/* For plan_set_scenarios, with the names that this plan has. */
struct scenarios *shelf_spell(const struct shelf *shelf, const struct plan *plan);

void shelf_keep(struct shelf *shelf, const char *name, const struct outcome *outcome);
int shelf_kept_count(const struct shelf *shelf);
void shelf_rename(struct shelf *shelf, int index, const char *name);
void shelf_drop(struct shelf *shelf, int index);

/* Any scenario that shows a schedule of that problem shows this one instead. */
void shelf_update(struct shelf *shelf, const struct problem *problem,
                  const struct outcome *outcome);
/* Call with each schedule of the revision that has this serial. */
void shelf_offer_base(struct shelf *shelf, const struct outcome *outcome, long serial);
/* Call before each frame. Works out the scenarios in turn, in the background, while `wanted`. */
void shelf_follow(struct shelf *shelf, const struct request *request, bool wanted);

#endif
