#ifndef CREWPLAN_UI_MODEL_BACKGROUND_RACE_H
#define CREWPLAN_UI_MODEL_BACKGROUND_RACE_H

#include "solve/runner.h"
#include "study/race.h"

/* Keeps a race of the solvers up to date with the plan, in the background. Zeroed, it is idle. */
struct background_race {
    struct runner *runner;
    struct request request; /* what each solver is allowed */
    struct race *race;      /* one entrant for each solver, or NULL before the first race */
    bool current;           /* the race is on the plan as it stands */
};

/* Call before each frame. A race starts only while `showing`, and an edit ends it. */
void background_race_follow(struct background_race *background, const struct plan *plan,
                            const struct request *request, bool showing);
/* Call after changing the race: runs those that wait, and starts afresh one that was running. */
void background_race_resume(struct background_race *background);
/* Forgets every result, and runs everyone who is in. */
void background_race_restart(struct background_race *background);
bool background_race_is_running(const struct background_race *background);
void background_race_free(struct background_race *background);

#endif
