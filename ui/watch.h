#ifndef CREWPLAN_UI_VIEWS_CREW_STUDY_H
#define CREWPLAN_UI_VIEWS_CREW_STUDY_H

#include "solve/runner.h"
#include "study/crew.h"

/* Keeps a study of the crew up to date with a schedule, in the background. A zeroed one is idle. */
struct crew_watch {
    struct runner *runner;
    struct outcome *asked; /* what the study is about, or NULL */
    struct crew_study *study;
};

/* Call before each frame. A NULL outcome stops the work. */
void crew_watch_follow(struct crew_watch *watch, const struct outcome *outcome, bool showing);
void crew_watch_free(struct crew_watch *watch);

#endif
