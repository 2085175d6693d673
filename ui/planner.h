#ifndef CREWPLAN_UI_PLANNER_H
#define CREWPLAN_UI_PLANNER_H

#include "io/text/import.h"
#include "solve/solve.h"

struct planner_options {
    struct plan *plan; /* taken over; NULL shows the start screen */
    const char *path;
    struct request request;
    struct import_options import;
    bool previews; /* the path is a file to import, and there is no plan yet */
    bool learning, mouse;
};

/* Runs the terminal program until the user quits. False if the terminal cannot be used. */
bool planner_run(const struct planner_options *options, struct error *error);

#endif
